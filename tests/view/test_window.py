"""orogen-view in a real window: menus, editing, saving, quitting and reloading."""
import json
import math
import signal

import numpy as np
import pytest
from PIL import Image

from desktop import Window, XServer
from slow import slow_except

GROUND = 33  # the surface of the preset `flat`
AT_WORK = ["--pos", "8.5,8.5", "--look", "90,-30"]  # aims at the top of block 11,32,8


@pytest.fixture(scope="module")
def server():
    server = XServer()
    yield server
    server.stop()


@pytest.fixture
def world(orogen):
    orogen("generate", "w", "--preset", "flat", "--area", "0,0,32,32", "--no-preview")
    return "w"


def aimed_column(player):
    """Where the line of sight meets the ground."""
    reach = (player["y"] - GROUND) / math.tan(math.radians(-player["pitch"]))
    yaw = math.radians(player["yaw"])
    return (math.floor(player["x"] + reach * math.sin(yaw)),
            math.floor(player["z"] - reach * math.cos(yaw)))


def block(orogen, world, x, y, z):
    return orogen.json("column", world, x, z)["blocks"][y]


def changed(orogen, world):
    return orogen.json("diff", "--preset", "flat", world, status=1)["blocks_changed"]


def mean_color(path):
    """Of the bottom quarter of a picture."""
    pixels = np.asarray(Image.open(path))
    return pixels[-len(pixels) // 4:].mean(axis=(0, 1))


def turn(window, world, player, across, down):
    window.do("mousemove_relative", "--", across, down)
    return window.wait("turn", lambda: (now := window.save(world))["yaw"] != player["yaw"] and now)


@pytest.mark.slow
def test_a_new_world_is_walked_edited_saved_and_reopened(server, orogen, viewer):
    presets = [line.split()[0] for line in orogen("presets").stdout.splitlines()]
    with Window(server, viewer) as window:
        window.do("key", "Return")
        window.do("type", "meadow")
        window.do("key", "Tab", *["Right"] * (presets.index("flat") - presets.index("continents")))
        window.do("key", "Tab", "4", "2", "Return")
        window.wait_title("meadow")
        start = window.save("meadow")

        window.do("keydown", "w")
        window.screenshot()
        window.screenshot()
        window.do("keyup", "w")
        rest = [start]

        def has_stopped():
            rest.append(window.save("meadow"))
            return [rest[-1][key] for key in "xz"] == [rest[-2][key] for key in "xz"]
        window.wait("standstill", has_stopped)
        player = turn(window, "meadow", rest[-1], 37, 250)
        yaw = math.radians(start["yaw"])
        ahead = ((player["x"] - start["x"]) * math.sin(yaw)
                 - (player["z"] - start["z"]) * math.cos(yaw))
        assert ahead > 0.001
        assert player["y"] == pytest.approx(GROUND + 1.62)
        assert player["pitch"] == pytest.approx(-30)
        hole = aimed_column(player)

        # On a busy machine the button may be held for long enough to break further blocks.
        window.do("mousedown", 1)
        window.wait("broken block", window.unsaved)
        window.do("mouseup", 1)
        window.screenshot()
        for left in range(window.unsaved() - 1, 0, -1):
            window.press("ctrl+z")
            window.wait_title(f"meadow ({left} unsaved)")

        player = turn(window, "meadow", player, 1500, 0)
        pile = aimed_column(player)
        window.press("5")
        window.place()
        window.place()
        window.press("ctrl+z")
        window.wait_title("meadow (1 unsaved)")
        window.do("key", "m", "Down", "Return")
        window.wait_title("meadow")
        window.do("key", "m", "Up", "Return")
        assert window.wait_exit() == 0
        assert window.stderr() == ""

    def assert_only_the_edits():
        assert orogen.json("info", "meadow")["seed"] == "42"
        assert changed(orogen, "meadow") == 2
        assert block(orogen, "meadow", hole[0], GROUND - 1, hole[1]) == "air"
        assert block(orogen, "meadow", pile[0], GROUND, pile[1]) == "bricks"
    assert_only_the_edits()

    with Window(server, viewer) as window:
        window.do("key", "Down", "Return", "Down", "Return")
        window.wait_title("meadow")
        window.do("click", 2)  # picks the block in sight, so the saved one must be there
        window.screenshot()
        window.place()
        window.press("ctrl+z")
        again = window.save("meadow")
        window.close()
        assert window.wait_exit() == 0
    for key in ("x", "y", "z", "yaw", "pitch", "mode"):
        assert again[key] == pytest.approx(player[key])
    assert again["time"] > player["time"]
    assert_only_the_edits()


@pytest.mark.parametrize("how", slow_except(["close"], ["close", signal.SIGINT, signal.SIGTERM]))
def test_edits_are_saved_however_it_is_told_to_stop(server, orogen, viewer, world, how):
    with Window(server, viewer, world, *AT_WORK, "--set=autosave=0") as window:
        window.wait_title("w")
        window.place()
        if how == "close":
            window.close()
        else:
            window.process.send_signal(how)
        assert window.wait_exit() == (0 if how == "close" else -how)
    assert block(orogen, world, 11, GROUND, 8) == "stone"
    assert changed(orogen, world) == 1


@pytest.mark.slow
def test_edits_are_saved_when_the_display_goes_away(orogen, viewer, world):
    doomed = XServer()
    try:
        with Window(doomed, viewer, world, *AT_WORK, "--set=autosave=0") as window:
            window.wait_title("w")
            window.place()
            doomed.process.terminate()
            window.wait_exit()
    finally:
        doomed.stop()
    assert block(orogen, world, 11, GROUND, 8) == "stone"


@pytest.mark.slow
def test_autosave_keeps_edits_through_a_kill(server, orogen, viewer, world):
    with Window(server, viewer, world, *AT_WORK, "--set=autosave=1") as window:
        window.wait_title("w")
        window.do("click", 3)
        window.wait("autosave", lambda: block(orogen, world, 11, GROUND, 8) == "stone")
    assert changed(orogen, world) == 1


def test_a_failed_save_says_so_and_keeps_the_edits(server, orogen, viewer, world):
    regions, aside = orogen.folder / "w/regions", orogen.folder / "aside"
    with Window(server, viewer, world, *AT_WORK, "--set=autosave=0") as window:
        window.wait_title("w")
        window.place()
        regions.rename(aside)
        regions.touch()  # stops even root
        window.do("key", "ctrl+s")
        window.wait_message("w/regions")
        window.close()
        window.wait_message("w/regions", count=2)
        window.screenshot()
        assert window.unsaved() == 1
        regions.unlink()
        aside.rename(regions)
        window.do("key", "Return")  # "Save", in the question that stopped it from closing
        assert window.wait_exit() == 0
    assert block(orogen, world, 11, GROUND, 8) == "stone"


@pytest.mark.slow
def test_edits_that_cannot_be_saved_at_a_signal_are_reported(server, orogen, viewer, world):
    with Window(server, viewer, world, *AT_WORK, "--set=autosave=0") as window:
        window.wait_title("w")
        window.place()
        (orogen.folder / "w").rename(orogen.folder / "aside")
        (orogen.folder / "w").touch()
        window.process.terminate()
        assert window.wait_exit() == 2
        assert "lost" in window.stderr()


def test_closing_a_config_with_edits_asks_where_to_save(server, orogen, viewer):
    with Window(server, viewer, "--preset", "flat", *AT_WORK) as window:
        window.wait_title("flat")
        window.place()
        window.close()
        window.screenshot()
        window.do("key", "Return")
        window.do("type", "kept")
        window.do("key", "Return")
        assert window.wait_exit() == 0
    assert block(orogen, "kept", 11, GROUND, 8) == "stone"
    assert changed(orogen, "kept") == 1


@pytest.mark.slow
def test_the_edits_of_a_config_are_dropped_only_on_request(server, orogen, viewer):
    with Window(server, viewer, "--preset", "flat", *AT_WORK) as window:
        window.wait_title("flat")
        window.place()
        window.do("key", "m", "Up", "Return", "Right", "Return")
        assert window.wait_exit() == 0
    assert list(orogen.files()) == ["stderr.txt"]


@pytest.mark.slow
def test_a_signal_rescues_the_edits_of_a_config(server, orogen, viewer):
    (orogen.folder / "flat-rescued-1").touch()
    with Window(server, viewer, "--preset", "flat", *AT_WORK) as window:
        window.wait_title("flat")
        window.place()
        window.process.terminate()
        assert window.wait_exit() == -signal.SIGTERM
        assert "flat-rescued-2" in window.stderr()
    assert block(orogen, "flat-rescued-2", 11, GROUND, 8) == "stone"


@pytest.mark.slow
def test_a_config_reloads_with_its_base_and_survives_a_mistake(server, orogen, viewer):
    def paint(color):
        orogen.write_config({
            "extends": "flat", "blocks": {"paint": {"color": color}},
            "biomes": [{"name": "all", "color": color, "surface": ["paint"]}]}, "base.json")

    def strongest_channel():
        return "rgb"[mean_color(window.screenshot()).argmax()]

    paint("#ff0000")
    orogen.write_config({"extends": "base.json"})
    with Window(server, viewer, "config.json", *AT_WORK) as window:
        window.wait_title("config.json")
        assert strongest_channel() == "r"
        window.place()
        paint("#0000ff")
        window.wait_message("reloaded")
        window.wait_title("config.json (1 unsaved)")
        assert strongest_channel() == "b"

        orogen.write_config({"extends": "base.json", "wrold": {}})
        window.wait_title("config.json (has a mistake) (1 unsaved)")
        assert "config.json:1:" in window.stderr()
        assert strongest_channel() == "b"

        orogen.write_config({"extends": "later.json"})
        window.wait_message("later.json")
        orogen.write_config({"extends": "flat"}, "later.json")
        window.wait_message("reloaded", count=2)
        window.wait_title("config.json (1 unsaved)")
        assert strongest_channel() == "g"

        window.press("ctrl+s")
        window.do("key", "Return")
        window.wait_title("world")
    player = json.loads((orogen.folder / "world/player.json").read_text())
    assert [player[key] for key in ("x", "z", "yaw", "pitch")] == [8.5, 8.5, 90, -30]
    assert block(orogen, "world", 11, GROUND, 8) == "stone"


@pytest.mark.slow
def test_modes_resizing_and_losing_the_focus(server, viewer, world):
    with Window(server, viewer, world, "--pos", "8,50,8", "--look", "0,0",
                "--season", "winter") as window:
        window.wait_title("w")
        assert window.save(world)["year"] == pytest.approx(0.875, abs=0.05)
        assert window.save(world)["mode"] == "fly"
        window.press("F5")
        assert window.save(world)["mode"] == "orbit"
        window.press("p")
        assert window.save(world)["mode"] == "plane"
        window.wait("flight", lambda: window.save(world)["z"] < 4)
        window.press("p", "Tab")
        window.wait("landing", lambda: window.save(world)["y"] == pytest.approx(GROUND + 1.62))

        window.do("windowsize", "--sync", window.id, 320, 200)
        window.wait("new size", lambda: Image.open(window.screenshot()).size == (320, 200))

        # The menu opens, and its last item quits. Keys still reach what is under the pointer.
        window.do("windowfocus", server.xdotool("search", "--maxdepth", 0, "--name", ""))
        window.screenshot()
        window.do("key", "Up", "Return")
        assert window.wait_exit() == 0


def test_an_old_opengl_is_explained(server, viewer):
    old = {**server.env, "MESA_GL_VERSION_OVERRIDE": "3.0"}
    assert "OpenGL 3.3" in viewer.fails(env=old)
