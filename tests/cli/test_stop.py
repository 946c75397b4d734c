"""Every command ends on a stop signal, and a long one says that it is long."""
import contextlib
import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest

PATIENCE_SECONDS = 30
WIDE = "--preset default --size 200000"
# Each would run for many minutes, or else waits for ever on the pipe "fifo".
ENDLESS = [
    "generate big --preset default --size 30000 --threads 1",
    "map --preset default --layer biome --scale 1024 -o a.png",
    f"map {WIDE} --layer top --scale 32 -o a.jpg",
    f"diff {WIDE} fifo",
    f"diff {WIDE} stairs.json",
    f"hash {WIDE}",
    "column fifo 0 0",
    "find never.json --biome never --step 1024 --radius 100000",
    "seeds --preset default --where height>9999@2000 --tries 1000000",
    "structures --preset continents --size 2000000",
    "tree fifo oak -o a.png",
    f"export {WIDE} --format png16 --resolution 513 -o a.png",
    "check fifo",
    "paste w fifo 0,0,0",
]
# These are kept from ending by a full pipe on stdout.
BRIEF = ["merge m w", "info w", "fill w stone 0,0,0", "verify w", "init -o new.json", "presets"]


def test_no_command_is_left_out(orogen, root):
    table = set(re.findall(r"&COMMAND_(\w+)", (root / "gen/cli/commands.c").read_text()))
    assert {line.split()[0].upper() for line in ENDLESS + BRIEF} == table


@contextlib.contextmanager
def running(orogen, line, stdout=subprocess.DEVNULL):
    with subprocess.Popen(orogen.command(*line.split()), cwd=orogen.folder, stdout=stdout,
                          stderr=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until_under_way(process, busy_ticks=30):
    """Until it catches SIGTERM, and has either worked for a while or waits on a pipe."""
    folder = Path(f"/proc/{process.pid}")
    asleep = 0
    while True:
        assert process.poll() is None, process.stderr.read()
        fields = (folder / "stat").read_text().rpartition(")")[2].split()
        catches = int(fields[31]) >> (signal.SIGTERM - 1) & 1
        asleep = asleep + 1 if fields[0] == "S" else 0
        if catches and (int(fields[11]) > busy_ticks or asleep > 20):
            return
        time.sleep(0.01)


def check_stops(orogen, process, number):
    wait_until_under_way(process)
    process.send_signal(number)
    assert process.wait(PATIENCE_SECONDS) == -number
    assert "memory" not in process.stderr.read()
    assert not list(orogen.folder.glob("a.*")) and not list(orogen.folder.glob(".*"))


@pytest.fixture
def sources(orogen, stairs):
    os.mkfifo(orogen.folder / "fifo")
    orogen("generate", "w", "--preset", "flat", "--size", 16)
    orogen.write_config({"extends": "default", "biomes": [
        {"name": "never", "when": "height > 0 && x > 1e8"}, {"name": "b"}]}, "never.json")


@pytest.mark.parametrize("line", ENDLESS)
def test_a_long_command_stops(orogen, sources, line):
    with running(orogen, line) as process:
        check_stops(orogen, process, [signal.SIGTERM, signal.SIGINT][ENDLESS.index(line) % 2])


@pytest.mark.parametrize("line", BRIEF)
def test_a_command_whose_report_is_not_read_stops(orogen, line):
    orogen("generate", "w", "--preset", "flat", "--size", 16)
    reader, writer = os.pipe2(os.O_NONBLOCK)
    with contextlib.suppress(BlockingIOError):
        while True:
            os.write(writer, bytes(4096))
    os.set_blocking(writer, True)
    with open(reader), open(writer), running(orogen, line, writer) as process:
        check_stops(orogen, process, signal.SIGTERM)


@pytest.mark.parametrize("line", [f"hash {WIDE} --threads 1", ENDLESS[7]])
def test_a_long_command_says_so_on_a_pipe(orogen, sources, line):
    with running(orogen, line) as process:
        assert "note: this may take about" in process.stderr.readline()
