"""The settings that are remembered between runs, in a real window."""
import json

import pytest

from bare import BARE
from desktop import Window, XServer

FLAT = ("--preset", "flat")


@pytest.fixture(scope="module")
def server():
    server = XServer()
    yield server
    server.stop()


@pytest.fixture
def file(viewer):
    folder = viewer.folder / ".config/orogen"
    folder.mkdir(parents=True)
    return folder / "settings.conf"


def test_the_file_is_read_and_only_the_panel_changes_it(server, viewer, file):
    old = "colour=blue\nfov=90\nterrain=smooth\n"
    file.write_text(old)
    with Window(server, viewer, *FLAT, "--set=fov=50", "--set=mist=3") as window:
        window.wait_message("settings.conf:1: this line is ignored")
        window.wait_title("flat")
        window.press("F1", "Down", "Down", "Right")  # from the file's smooth, round to blocks
        window.wait("a save", lambda: file.read_text() != old)
    assert file.read_text() == "colour=blue\nfov=90\nterrain=blocks\n"


@pytest.mark.slow
def test_screenshots_and_the_benchmark_ignore_the_file(server, viewer, file):
    def run(*args):
        return viewer(*FLAT, *BARE, "--window=64x36", "--set=quality=low", *args,
                      env={"XDG_CONFIG_HOME": str(file.parents[1]), "DISPLAY": server.display})
    run("--screenshot", "before.png")
    file.write_text("nonsense\ndistance=1\nfov=20\n")
    assert not run("--screenshot", "after.png").stderr
    assert viewer.files()["before.png"] == viewer.files()["after.png"]
    report = json.loads(run("--bench", "--bench-window", "--bench-blocks=0", "--bench-frames=2",
                            "--look=0,0").stdout)
    assert (report["distance"], report["blocks"], report["width"]) == (5, 0, 64)
    assert report["pass_ms"]["swap"] > 0
    assert file.read_text() == "nonsense\ndistance=1\nfov=20\n"
