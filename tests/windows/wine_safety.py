"""Kills, Ctrl-C and racing writers lose nothing on Windows either."""
import signal
import subprocess
import time

from test_crash import (  # noqa: F401
    test_kills_at_random_moments_lose_nothing,
    test_racing_writers_keep_every_edit_and_readers_see_whole_files)

PATIENCE_SECONDS = 120
STATUS_CONTROL_C_EXIT = 0xC000013A


def test_the_unit_tests_of_files_paths_and_locks_pass(os_tests):
    os_tests()


def test_ctrl_c_stops_a_job_and_leaves_a_sound_world(orogen, native):
    command = orogen.command("generate", "w", "--preset=default", "--size=30000", "--threads=1")
    deadline = time.monotonic() + PATIENCE_SECONDS
    with subprocess.Popen(command, cwd=orogen.folder, stdout=subprocess.DEVNULL) as process:
        try:
            while not list(orogen.folder.glob("w/regions/*.orr")):
                assert process.poll() is None and time.monotonic() < deadline
                time.sleep(0.05)
            process.send_signal(signal.SIGINT)  # Wine delivers it as Ctrl-C
            assert process.wait(PATIENCE_SECONDS) == STATUS_CONTROL_C_EXIT & 0xff
        finally:
            process.kill()
    assert not [name for name in orogen.files("w") if ".orogen-tmp-" in name]
    assert native.json("verify", "w")["chunks"] > 0
