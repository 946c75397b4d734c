"""Kills, failing disks and races lose nothing. OROGEN_KILLS sets the number of random kills."""
import itertools
import json
import os
import random
import shutil
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from slow import slow_except

KILLS = int(os.environ.get("OROGEN_KILLS", "12"))
CONFIG = {"version": 1, "world": {"height": 48, "sea_level": 10},
          "layers": {"ramp": {"expr": "20 + x / 3 - z / 2"}},
          "terrain": {"height": "clamp(ramp, 4, 40)"},
          "biomes": [{"name": "land", "color": "#00ff00", "surface": ["grass"]}]}
OTHER_CONFIG = {**CONFIG, "terrain": {"height": "30"}}


def generate(folder, *more, area="-32,-8,64,16", config="a.json"):
    """By default the area lies in four regions."""
    return ["generate", folder, "--config", config, "--area", area, "--no-preview", *more]


EDIT = ["fill", "w", "bricks", "1,45,1"]
# For each job, the setup commands and then the command under test.
JOBS = {
    "generate": [["generate", "w", "--config", "a.json", "--area", "-32,-8,64,16"]],
    "extend": [generate("w", area="0,0,16,16"), EDIT, generate("w")],
    "force": [generate("w"), generate("w", "--force", config="b.json")],
    "fill": [generate("w"), EDIT, ["fill", "w", "glass", "-40,5,-8", "40,30,7"]],
    "merge": [generate("p1", "--shard", "1/2"), generate("p2", "--shard", "2/2"),
              ["merge", "w", "p1", "p2", "--no-preview"]],
    "repair": [generate("w"), EDIT, ["verify", "w", "--repair"]],
}
KILLED_JOBS = ["generate", "force", "fill", "merge"]


class Job:
    """A command, the world as it was before, and the world that a clean run leaves."""

    def __init__(self, orogen, name):
        self.orogen, self.name, self.world = orogen, name, orogen.folder / "w"
        *preparations, self.args = JOBS[name]
        orogen.write_config(CONFIG, "a.json")
        orogen.write_config(OTHER_CONFIG, "b.json")
        for args in preparations:
            orogen(*args)
        if name == "repair":
            region = self.world / "regions/r.0.0.orr"
            region.write_bytes(region.read_bytes()[:-1])
        self.before = orogen.files("w")
        started = time.monotonic()
        orogen(*self.args)
        self.seconds = time.monotonic() - started
        self.after = orogen.files("w")
        self.hash = orogen("hash", "w").stdout

    def reset(self):
        shutil.rmtree(self.world, ignore_errors=True)
        for name, data in self.before.items():
            (self.world / name).parent.mkdir(parents=True, exist_ok=True)
            (self.world / name).write_bytes(data)

    def identity(self, name):
        status = (self.world / name).stat()
        return status.st_ino, status.st_mtime_ns

    def check_resumes(self, env):
        now = {name: data for name, data in self.orogen.files("w").items()
               if ".orogen-tmp-" not in name}
        assert set(self.before) <= set(now)
        if "job.json" in now and not json.loads(now["job.json"])["finished"]:
            del now["job.json"]
        if "world.json" in now and self.name not in ("force", "repair"):
            self.orogen("verify", "w")  # a job that was cut short is not damage
        for name, data in now.items():
            assert data in (self.before.get(name), self.after.get(name)), f"{name} is torn"
        done = {name: self.identity(name) for name, data in now.items()
                if name.endswith(".orr") and data == self.after[name]}
        if self.name == "force" and now not in (self.before, self.after):
            assert "another config" in self.orogen.fails("hash", "w", status=1)
        self.orogen(*self.args, env=env)
        assert self.orogen.files("w") == self.after
        assert {name: self.identity(name) for name in done} == done, "a region was redone"


@pytest.fixture(scope="module")
def shim(root, tmp_path_factory):
    """The environment that preloads tests/faults/shim.c."""
    library = tmp_path_factory.mktemp("shim") / "shim.so"
    compiler = next(filter(shutil.which, ["cc", "gcc", "clang"]))
    subprocess.run([compiler, "-D_GNU_SOURCE", "-shared", "-fPIC", "-o", library,
                    root / "tests/faults/shim.c"], check=True)
    return {"LD_PRELOAD": str(library),
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"}


OUTCOMES = {"error": (2, "Input/output error"), "full": (2, "No space left"),
            "kill": (-signal.SIGKILL, ""), "interrupt": (-signal.SIGINT, "")}


@pytest.mark.parametrize("name, kind", slow_except([("extend", "kill"), ("fill", "full")], [
    *itertools.product(JOBS, ["error", "full", "kill"]), ("extend", "interrupt")]))
def test_a_fault_at_each_write_sync_and_rename_loses_nothing(orogen, shim, name, kind):
    job = Job(orogen, name)
    mark = orogen.folder / "reached"
    status, cause = OUTCOMES[kind]
    for call in itertools.count(1):
        job.reset()
        fault = {"FAULT_AT": str(call), "FAULT_KIND": kind, "FAULT_MARK": str(mark)}
        result = subprocess.run(orogen.command(*job.args), cwd=orogen.folder, text=True,
                                env={**os.environ, **shim, **fault}, capture_output=True)
        if not mark.exists():
            break
        mark.unlink()
        assert result.returncode == status and cause in result.stderr, (call, result.stderr)
        job.check_resumes(shim)
    assert result.returncode == 0
    assert call > 8, "two files take eight calls"


def test_an_interrupted_repair_still_tells_a_pipe_which_edits_it_lost(orogen, shim):
    orogen("generate", "w", "--preset=flat", "--area=496,0,32,16", "--no-preview")
    orogen("fill", "w", "glass", "511,1,0", "512,1,0")
    for region in orogen.folder.glob("w/regions/*"):
        region.write_bytes(region.read_bytes()[:-1])
    fault = {"FAULT_AT": "1", "FAULT_KIND": "interrupt", "FAULT_MARK": "reached"}
    result = orogen("verify", "w", "--repair", "--threads=1", env={**shim, **fault},
                    status=-signal.SIGINT)
    assert result.stdout.count("had edits, which are lost") == 1


@pytest.mark.parametrize("name", slow_except(["fill"], KILLED_JOBS))
def test_kills_at_random_moments_lose_nothing(orogen, name):
    job = Job(orogen, name)
    moments = random.Random(name)
    kills, longest = 0, job.seconds
    while kills * len(KILLED_JOBS) < KILLS:
        job.reset()
        with subprocess.Popen(orogen.command(*job.args), cwd=orogen.folder,
                              stdout=subprocess.DEVNULL) as process:
            time.sleep(moments.uniform(0, longest))
            process.kill()
        if process.returncode == 0:
            longest *= 0.9
            continue
        assert process.returncode == -signal.SIGKILL
        kills += 1
        job.check_resumes({})
        assert orogen("hash", "w").stdout == job.hash


def test_racing_writers_keep_every_edit_and_readers_see_whole_files(orogen):
    orogen.write_config(CONFIG, "a.json")
    commands = []
    for i in range(16):
        commands += [["fill", "w", "glass", f"{i},44,3"],
                     ["fill", "w", "bricks", f"{16 * i},45,3"],
                     generate("w", area=f"0,0,{16 * (i + 1)},32"), ["verify", "w"]]
    worlds = []
    for workers in (1, 8):
        orogen(*generate("w", area="0,0,16,16"))
        with ThreadPoolExecutor(workers) as pool:
            list(pool.map(lambda args: orogen(*args), commands))
        worlds.append(orogen.files("w/regions"))
        assert "glass" in orogen("column", "w", 15, 3).stdout
        shutil.rmtree(orogen.folder / "w")
    assert worlds[0] == worlds[1]
