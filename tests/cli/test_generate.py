"""orogen generate: new worlds, resuming, extending, and what it refuses."""
import ctypes
import json
import resource
import signal
import subprocess
import time

import pytest
from PIL import Image


def limit_file_size(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def test_a_new_world_is_1024_blocks_around_the_origin_with_previews(orogen, stairs):
    report = orogen.json("generate", "deep/er/w", "--config", stairs)
    assert report["area"] == {"x": -512, "z": -512, "width": 1024, "depth": 1024}
    assert (report["chunks_generated"], report["chunks_kept"]) == (4096, 0)
    assert set(orogen.files("deep/er/w")) == {
        "world.json", "job.json", "preview/height.png", "preview/biome.png", "preview/relief.png",
        *(f"regions/r.{x}.{z}.orr" for x in (-1, 0) for z in (-1, 0))}


def test_an_area_is_rounded_out_to_whole_chunks(orogen, stairs):
    report = orogen.json("generate", "w", "--config", stairs, "--area=-1,15,2,18", "--no-preview")
    assert report["area"] == {"x": -16, "z": 0, "width": 32, "depth": 48}
    assert not (orogen.folder / "w/preview").exists()


def test_equal_jobs_write_equal_bytes_on_any_thread_count(orogen):
    for threads in (1, 2, 7):
        orogen("generate", threads, "--seed=5", "--area=-80,-48,160,96", "--threads", threads)
    assert orogen.files("1") == orogen.files("2") == orogen.files("7")


def test_extending_makes_only_the_missing_chunks_and_needs_no_config(orogen, stairs):
    orogen("generate", "whole", "--config", stairs, "--size=128")
    orogen("generate", "grown", "--config", stairs, "--size=64")
    (orogen.folder / stairs).unlink()
    report = orogen.json("generate", "grown", "--size=128")
    assert (report["chunks_generated"], report["chunks_kept"]) == (48, 16)
    assert orogen.files("grown") == orogen.files("whole")


def test_a_world_carries_its_images(orogen):
    Image.new("L", (64, 64), 255).save(orogen.folder / "land.png")
    config = orogen.write_config({
        "version": 1, "layers": {"land": {"image": "land.png", "range": [0, 25.5]}},
        "terrain": {"height": "land"}, "biomes": [{"name": "all", "color": "#808080"}]})
    orogen("generate", "w", "--config", config, "--area=0,0,16,16")
    (orogen.folder / "land.png").unlink()
    orogen("generate", "w", "--area=32,32,16,16")
    assert orogen.json("column", "w", 40, 40)["height"] == 25


def test_previews_show_the_whole_world_unless_it_is_mostly_gaps(orogen, stairs):
    def preview_after(area):
        orogen("generate", "w", "--config", stairs, "--area", area)
        return Image.open(orogen.folder / "w/preview/biome.png").convert("RGB")

    preview_after("-32,0,32,16")
    both = preview_after("0,0,32,16")
    assert sorted(both.getcolors()) == [(512, (0, 255, 0)), (512, (255, 255, 255))]
    assert preview_after("900000000,0,48,32").getcolors() == [(48 * 32, (0, 255, 0))]


def test_with_no_area_the_last_job_is_done_again(orogen, stairs):
    orogen("generate", "w", "--config", stairs, "--area=5000,5000,16,16")
    orogen("generate", "w", "--area=496,0,32,16")
    finished = orogen.files("w")
    assert orogen.json("generate", "w")["chunks_generated"] == 0
    (orogen.folder / "w/regions/r.1.0.orr").unlink()
    assert orogen.json("generate", "w")["chunks_generated"] == 1
    assert orogen.files("w") == finished


def test_no_area_is_invented_if_the_record_is_lost(orogen, stairs):
    orogen("generate", "w", "--config", stairs, "--size=16")
    record = orogen.folder / "w/job.json"
    record.write_text('{"area": {"x": 1e99, "z": 0, "width": 16, "depth": 16}}')
    assert "job.json: damaged; give --area" in orogen.fails("generate", "w", status=1)
    record.unlink()
    assert "give --area or --size" in orogen.fails("generate", "w")


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_cleanly_and_keeps_finished_regions(orogen, stairs, stop):
    job = subprocess.Popen(orogen.command("generate", "w", "--config", stairs, "--size=32768"),
                           cwd=orogen.folder, stderr=subprocess.PIPE, text=True,
                           preexec_fn=lambda: signal.signal(stop, signal.SIG_DFL))
    while job.poll() is None and not list(orogen.folder.glob("w/regions/r.*.orr")):
        time.sleep(0.002)
    job.send_signal(stop)
    assert "interrupted; finished regions are kept" in job.communicate()[1]
    assert job.returncode == -stop
    assert not list(orogen.folder.rglob(".*"))
    info = orogen.json("info", "w")
    assert info["chunks"] == 1024 * info["regions"] > 0


def test_a_job_that_a_failed_write_stopped_resumes_to_the_same_bytes(orogen, stairs):
    job = ("--config", stairs, "--area=496,0,4096,512")  # the first region is 1/32 of the others
    orogen("generate", "clean", *job)
    limit = (orogen.folder / "clean/regions/r.1.0.orr").stat().st_size - 1
    message = orogen.fails("generate", "w", *job, "--threads=2", preexec_fn=limit_file_size(limit))
    assert "r.1.0.orr" in message and "'orogen generate w' resumes" in message
    assert not list(orogen.folder.rglob(".*"))
    assert orogen.json("generate", "w")["chunks_kept"] == 32
    assert orogen.files("w") == orogen.files("clean")


def test_two_processes_share_a_world(orogen, stairs):
    jobs = [subprocess.Popen(orogen.command("generate", "w", "--config", stairs, "--area", area),
                             cwd=orogen.folder, stdout=subprocess.DEVNULL)
            for area in ("0,0,256,512", "256,0,256,512")]
    assert [job.wait() for job in jobs] == [0, 0]
    assert orogen("hash", "w").stdout == orogen("hash", stairs, "--area=0,0,512,512").stdout


def test_another_seed_or_config_is_refused_but_another_key_order_is_not(orogen, stairs):
    orogen("generate", "w", "--config", stairs, "--size=32")
    before = orogen.files("w")
    assert "has seed 7, not 8" in orogen.fails("generate", "w", "--seed=8")
    assert "--force" in orogen.fails("generate", "w", "--preset=flat", "--seed=7", "--size=64")
    config = json.loads((orogen.folder / stairs).read_text())
    reordered = orogen.write_config(dict(reversed(config.items())))
    orogen("generate", "w", "--config", reordered, "--seed=7")
    assert orogen.files("w") == before


def test_force_makes_every_chunk_again_even_outside_the_area(orogen, stairs):
    for world, config in ("forced", ("--config", stairs)), ("clean", ("--preset", "flat")):
        for area in ("-2000,0,32,32", "0,0,64,64"):
            orogen("generate", world, *config, "--area", area)
    for world in "forced", "clean":
        orogen("generate", world, "--preset=flat", "--area=0,0,16,16", "--force")
    assert orogen.files("forced") == orogen.files("clean")


def test_force_leaves_no_previews_of_the_old_world(orogen, stairs):
    orogen("generate", "w", "--config", stairs, "--size=32")
    orogen("generate", "w", "--preset=flat", "--force", "--no-preview")
    assert not orogen.files("w/preview")


def test_a_stopped_force_is_never_read_as_a_mix_and_resumes(orogen, stairs):
    area = "--area=496,0,528,512"
    orogen("generate", "clean", "--preset=flat", area)
    orogen("generate", "w", "--config", stairs, area)
    limit = (orogen.folder / "clean/regions/r.1.0.orr").stat().st_size - 1
    orogen.fails("generate", "w", "--preset=flat", "--force", preexec_fn=limit_file_size(limit))
    assert "r.1.0.orr" in orogen.fails("hash", "w", status=1)
    orogen("generate", "w")
    assert orogen.files("w") == orogen.files("clean")


def test_a_region_that_may_hide_edits_is_replaced_only_when_they_are_discarded(orogen, stairs):
    orogen("generate", "w", "--config", stairs, "--area=0,0,32,32")
    (orogen.folder / "w/regions/r.0.0.orr").write_bytes(b"junk")
    before = orogen.files("w")
    assert "r.0.0.orr" in orogen.fails("generate", "w", status=1)
    assert "r.0.0.orr" in orogen.fails("generate", "w", "--seed=8", "--force", status=1)
    assert orogen.files("w") == before
    report = orogen.json("generate", "w", "--seed=8", "--force", "--discard-edits")
    assert report["chunks_generated"] == 4


@pytest.mark.parametrize("args, message", [
    (["--area=1,2,3"], "expected X,Z,W,D"),
    (["--area=1,2,3,4,5"], "expected X,Z,W,D"),
    (["--area=0,0,0,16"], "W must be a whole number from 1"),
    (["--area=0,0,16,-16"], "D must be a whole number from 1"),
    (["--area=a,0,16,16"], "X must be a whole number"),
    (["--area=-1000000001,0,16,16"], "X must be a whole number from -1,000,000,000"),
    (["--area=4294967296,0,16,16"], "X must be a whole number"),
    (["--area=0,1000000000,1,2"], "past the world's edge"),
    (["--area=1000000000,0,2000000001,1"], "past the world's edge"),
    (["--size=0"], "--size must be"),
    (["--size=2000000002"], "--size must be"),
    (["--size=2000000001"], "the disk has"),
    (["--size=16", "--area=0,0,16,16"], "keep one"),
    (["--preset=flta"], "flat"),
    (["--config=absent.json"], "absent.json"),
    (["--config=wrong.json"], "terain"),
    (["--config=missing_image.json"], "absent.png"),
    (["--config=corrupt_image.json"], "corrupt.png"),
])
def test_bad_input_writes_nothing(orogen, args, message):
    orogen.write_config({"extends": "flat", "terain": {}}, "wrong.json")
    for name, image in ("missing_image.json", "absent.png"), ("corrupt_image.json", "corrupt.png"):
        layers = {"land": {"image": image, "range": [0, 9]}}
        orogen.write_config({"extends": "flat", "layers": layers}, name)
    (orogen.folder / "corrupt.png").write_bytes(b"\x89PNG\r\n\x1a\n" + bytes(40))
    assert message in orogen.fails("generate", "w", *args)
    assert not (orogen.folder / "w").exists()


def test_an_unknown_instruction_set_writes_nothing(orogen):
    assert "OROGEN_SIMD" in orogen.fails("generate", "w", env={"OROGEN_SIMD": "mmx"})
    assert not (orogen.folder / "w").exists()


@pytest.mark.parametrize("world", ["papers", "papers/notes.txt", "papers/notes.txt/w"])
def test_a_path_that_is_not_a_world_is_left_alone(orogen, world):
    (orogen.folder / "papers").mkdir()
    (orogen.folder / "papers/notes.txt").write_text("mine")
    assert "papers" in orogen.fails("generate", world, "--preset=flat", "--size=16")
    assert [path.name for path in (orogen.folder / "papers").iterdir()] == ["notes.txt"]
    assert orogen.files() == {"papers/notes.txt": b"mine"}


def obey_permissions():
    """Makes even root's next program respect file modes."""
    pr_capbset_drop, cap_dac_override = 24, 1
    ctypes.CDLL(None).prctl(pr_capbset_drop, cap_dac_override, 0, 0, 0)


@pytest.mark.parametrize("world", ["locked", "locked/w"])
def test_an_unwritable_folder_is_refused(orogen, world):
    locked = orogen.folder / "locked"
    locked.mkdir(mode=0o555)
    if subprocess.run(["test", "-w", locked], preexec_fn=obey_permissions).returncode == 0:
        pytest.skip("this user may write anywhere")
    message = orogen.fails("generate", world, "--preset=flat", preexec_fn=obey_permissions)
    assert "locked" in message and "Permission denied" in message
    assert not list(locked.iterdir())
