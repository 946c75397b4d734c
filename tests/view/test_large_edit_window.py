"""A million-block fill in a real window: frames go on, and a kill at any moment harms nothing."""
import ctypes
import ctypes.util
import itertools
import math
import time

import pytest

from desktop import PATIENCE_SECONDS, Window, XServer

CONFIG = {"extends": "flat", "world": {"height": 208}}
LOW, HIGH = (-50, 32, -50), (29, 191, 29)  # a block of the ground, and one set in the air
# The box's blocks in each of its four regions, in the order in which they are saved.
PER_REGION = [width * depth * 160 for depth in (50, 30) for width in (50, 30)]
BLOCKS = sum(PER_REGION)
SELECT, BRICKS = "9", "5"


class TitleChanges:
    """Counts the changes of a window's title, which polling would miss. A frame makes one at
    most."""

    def __init__(self, server, window):
        self.xlib = ctypes.CDLL(ctypes.util.find_library("X11"))
        self.xlib.XOpenDisplay.restype = ctypes.c_void_p
        self.display = ctypes.c_void_p(self.xlib.XOpenDisplay(server.display.encode()))
        self.name = self.xlib.XInternAtom(self.display, b"_NET_WM_NAME", 0)
        self.seen = 0
        property_change_mask = ctypes.c_long(1 << 22)
        self.xlib.XSelectInput(self.display, ctypes.c_long(int(window.id)), property_change_mask)
        self.xlib.XSync(self.display, 0)

    def count(self):
        event = (ctypes.c_long * 24)()
        atom = 5  # the index of that field in an XPropertyEvent
        self.xlib.XSync(self.display, 0)
        while self.xlib.XPending(self.display):
            self.xlib.XNextEvent(self.display, event)
            self.seen += event[atom] == self.name
        return self.seen

    def close(self):
        self.xlib.XCloseDisplay(self.display)


def view_through_both_corners():
    east, up, south = LOW[0] - HIGH[0], LOW[1] - HIGH[1] + 0.5, LOW[2] - HIGH[2]
    eye = [at + 0.5 - way / 25 for at, way in zip(HIGH, (east, up, south))]
    yaw = math.degrees(math.atan2(east, -south)) % 360
    pitch = math.degrees(math.atan2(up, math.hypot(east, south)))
    return ["--pos", ",".join(map(str, eye)), "--look", f"{yaw},{pitch}"]


@pytest.fixture(scope="module")
def server():
    server = XServer()
    yield server
    server.stop()


@pytest.fixture
def window(server, orogen, viewer):
    """With the box selected, and bricks in hand."""
    orogen.write_config(CONFIG, "tall.json")
    orogen("generate", "w", "--config", "tall.json", "--area", "0,0,16,16", "--no-preview")
    orogen("fill", "w", "stone", ",".join(map(str, HIGH)))
    with Window(server, viewer, "w", *view_through_both_corners(), "--set=autosave=0") as window:
        window.wait_title("w")
        window.press("t", SELECT, BRICKS)
        for button, keys in (1, ["Delete"]), (3, []):  # the first corner hides the second
            window.do("click", button)
            window.screenshot()
            window.press(*keys)
        window.wait_title("w (1 unsaved)")
        yield window


@pytest.fixture
def titles(server, window):
    titles = TitleChanges(server, window)
    yield titles
    titles.close()


def kill_when(window, condition):
    """Polls much more often than Window.wait() does, so as not to miss the moment."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert window.process.poll() is None and time.monotonic() < deadline, window.stderr()
        time.sleep(0.0005)
    window.process.kill()
    window.process.wait()


def verified_changes(orogen):
    orogen("verify", "w")
    return orogen.json("diff", "tall.json", "w", status=1)["blocks_changed"]


def test_frames_go_on_during_the_fill_and_its_undo_and_a_kill_saves_nothing(orogen, window, titles):
    window.do("key", "f")
    window.wait_title(f"w ({BLOCKS} unsaved)")
    filling = titles.count()
    window.do("key", "ctrl+z")
    window.wait_title("w (1 unsaved)")
    undoing = titles.count() - filling
    assert min(filling, undoing) >= 4
    window.do("key", "ctrl+y")
    kill_when(window, lambda: titles.count() > filling + undoing)
    assert verified_changes(orogen) == 1


@pytest.mark.slow
@pytest.mark.parametrize("files", [1, 3])
def test_a_kill_during_the_save_leaves_each_region_old_or_new(orogen, window, titles, files):
    """The kill comes once that many new files are there, temporary or whole."""
    regions = orogen.folder / "w/regions"
    before = set(regions.iterdir())
    window.do("key", "f")
    window.wait("the fill", titles.count)
    window.do("key", "ctrl+s")
    kill_when(window, lambda: len(set(regions.iterdir()) - before) >= files)
    # Until the last region is saved, it holds the block that was set in the air.
    outcomes = [saved + 1 for saved in itertools.accumulate([0, *PER_REGION[:-1]])] + [BLOCKS]
    assert verified_changes(orogen) in outcomes[files - 1:]
