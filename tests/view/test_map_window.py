"""The full-screen map in a real window: zooming, travelling, bookmarks and following a config."""
import json
import shutil

import pytest
from PIL import ImageGrab

from desktop import HEIGHT, WIDTH, Window, XServer

EYES = 1.62
UNIT = WIDTH / 640  # pixels; the interface shrinks to fit a small window
MIDDLE = (WIDTH // 2, HEIGHT // 2)
NAME = 'Gem "mine" \\ 1'  # its letters G, E and M also open screens


def config(east="#ff0000"):
    """Level land at y = 40, with a plateau at y = 60 from x = 1000 on."""
    return {"version": 1, "world": {"height": 128, "sea_level": 0},
            "terrain": {"height": "x >= 1000 ? 60 : 40"},
            "biomes": [{"name": "high_plateau", "when": "x >= 1000", "color": east,
                        "surface": ["stone"]},
                       {"name": "meadow", "color": "#00ff00", "surface": ["sand"]}]}


@pytest.fixture(scope="module")
def server():
    server = XServer()
    yield server
    server.stop()


def pixel(window, x, y):
    return ImageGrab.grab((x, y, x + 1, y + 1), xdisplay=window.server.display).getpixel((0, 0))


def shows_map(window):
    """Only the map has a dark bar in that corner."""
    return max(pixel(window, WIDTH - 2, HEIGHT - 2)) < 50


def open_map(window):
    window.do("key", "g")
    window.wait("map", lambda: shows_map(window))


def enter(window, key, text):
    window.do("key", key)
    window.do("type", "--delay", 0, "--", text)
    window.do("key", "Return")


def arrive(window):
    window.wait("arrival", lambda: not shows_map(window))
    player = window.save("w")
    return player["x"], round(player["y"] - EYES, 6), player["z"], player["mode"]


@pytest.mark.slow
def test_the_map_travels_by_click_and_by_name_and_keeps_bookmarks(server, orogen, viewer):
    orogen("generate", "w", "--config", orogen.write_config(config()), "--area", "0,0,16,16",
           "--no-preview")
    with Window(server, viewer, "w", "--pos", "0.5,0.5", "--set=day_cycle=off") as window:
        window.wait_title("w")
        open_map(window)
        window.do("key", "plus")  # from 4 blocks per unit to 2
        window.press("Right")  # 64 units
        window.do("mousemove", MIDDLE[0] + 90, MIDDLE[1] - 30, "click", 4, "click", 4)
        window.screenshot()
        window.do("click", 1)  # on the place that the wheel held still
        clicked = (0.5 + 128 + 90 / UNIT * 2, 41, 0.5 - 30 / UNIT * 2, "walk")
        assert arrive(window) == clicked

        open_map(window)
        enter(window, "p", NAME)
        enter(window, "Return", "High pl")
        x, y, _, mode = arrive(window)
        assert 1000 <= x < 1016 and (y, mode) == (61, "walk")

    kept = json.loads((orogen.folder / "w/bookmarks.json").read_text())["bookmarks"]
    assert [(mark["name"], mark["x"], mark["z"]) for mark in kept] == [(NAME, *clicked[::2])]
    orogen("verify", "w")
    orogen("merge", "merged", "w")

    with Window(server, viewer, "w", "--pos", "2000,~30,0", "--look", "0,-80") as window:
        window.wait_title("w")
        open_map(window)
        enter(window, "Return", "-300, 77")
        assert arrive(window) == (-299.5, round(41 + 30 - EYES, 6), 77.5, "fly")
        open_map(window)
        enter(window, "Return", "gem")
        assert arrive(window)[:3] == clicked[:3]


@pytest.mark.slow
def test_the_map_follows_a_config_and_its_bookmarks_follow_it_into_a_world(server, orogen, viewer):
    orogen.write_config(config())
    with Window(server, viewer, "config.json", "--pos", "0,0", "--set=day_cycle=off") as window:
        window.wait_title("config.json")
        open_map(window)
        enter(window, "l", "biome")
        window.do("mousemove", 400, 100, "mousedown", 1, "mousemove", 100, 100, "mouseup", 1)
        window.wait("plateau", lambda: pixel(window, 150, 100) == (255, 0, 0))
        window.do("key", "Left", "Left", "Left")
        window.wait("meadow", lambda: pixel(window, 150, 100) == (0, 255, 0))

        orogen.write_config(config(east="#0000ff"))
        window.wait("new colour", lambda: pixel(window, 400, 100) == (0, 0, 255))
        assert pixel(window, 150, 100) == (0, 255, 0)

        enter(window, "b", "here")
        window.press("ctrl+s")
        window.do("key", "ctrl+a")
        window.do("type", "saved")
        window.do("key", "Return")
        window.wait_title("saved")
    kept = json.loads((orogen.folder / "saved/bookmarks.json").read_text())["bookmarks"]
    assert [mark["name"] for mark in kept] == ["here"]


def test_a_released_bookmark_leads_where_it_led(server, viewer, root):
    shutil.copytree(root / "tests/fixtures/v2/world", viewer.folder / "w")
    with Window(server, viewer, "w", "--pos", "0,120,0") as window:
        window.wait_title("w")
        open_map(window)
        enter(window, "Return", "lookout")
        assert arrive(window) == (4.5, round(93 - EYES, 6), 10.5, "fly")
