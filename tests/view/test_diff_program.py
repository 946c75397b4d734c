"""orogen-view --diff as a user runs it. test_diff_view.c has the list of changes and the camera."""
import math

import numpy as np
import pytest
from PIL import Image

from bare import BARE
from desktop import Window, XServer
from screenshot import screenshot

SMALL = ["--window", "160x90", "--distance", "2", "--set=quality=low", *BARE]
CHANGED = ["--preset", "flat", "--diff", "after"]


@pytest.fixture
def after(orogen):
    """The preset `flat` with a brick tower at the origin, and a pit at x = 100."""
    orogen("generate", "after", "--preset", "flat", "--area", "0,0,16,16", "--no-preview")
    orogen("fill", "after", "bricks", "4,33,4", "7,38,7")
    orogen("fill", "after", "air", "100,31,4", "102,32,6")


def is_red(pixels):
    """Neither grass nor sky is."""
    return pixels[..., 0] > 1.2 * np.maximum(pixels[..., 1], pixels[..., 2])


def test_a_picture_shows_the_largest_change_in_its_middle(viewer, after):
    picture = screenshot(viewer, *CHANGED, *SMALL)
    rows, columns = np.nonzero(is_red(picture))
    assert len(rows) > 300
    assert abs(rows.mean() - 45) < 8 and abs(columns.mean() - 80) < 8
    assert np.array_equal(picture, screenshot(viewer, *CHANGED, *SMALL, "--threads", "3"))


def test_a_picture_from_a_given_place_has_the_marks_there(viewer, after):
    picture = screenshot(viewer, *CHANGED, *SMALL, "--pos", "101.5,38,5.5", "--look", "0,-90")
    red, green, blue = picture[45, 80]
    assert blue > green > red
    assert not is_red(picture).any()


def test_a_picture_of_equal_worlds_comes_with_a_warning(orogen, viewer):
    orogen("generate", "w", "--preset", "flat", "--area", "0,0,16,16", "--no-preview")
    result = viewer("--preset", "flat", "--diff", "w", *SMALL, "--screenshot", "shot.png")
    assert "nothing differs between flat and w in the 256 columns compared" in result.stderr


@pytest.mark.slow
def test_the_seed_is_for_the_side_that_is_a_config(orogen, viewer):
    config = orogen.write_config({
        "extends": "flat", "layers": {"bumps": {"noise": "perlin", "frequency": 0.1}},
        "terrain": {"height": "32 + 4 * bumps"}})
    orogen("generate", "w", "--config", config, "--seed", 5, "--area", "0,0,16,16", "--no-preview")
    for seed, same in ((5, True), (6, False)):
        result = viewer("w", "--diff", config, "--seed", seed, *SMALL, "--screenshot", "shot.png")
        assert ("nothing differs" in result.stderr) == same


def test_bad_input_is_named(viewer, after):
    def fails(*args):
        return viewer.fails("--preset", "flat", *SMALL, "--screenshot", "shot.png", *args)

    (viewer.folder / "bad.json").write_text('{"version": 1,\n  "wrld": {}}')
    (viewer.folder / "empty").mkdir()
    assert "nowhere: cannot open" in fails("--diff", "nowhere")
    assert "bad.json:2" in fails("--diff", "bad.json")
    assert "empty" in fails("--diff", "empty")
    assert "leave out --tree and --terrain smooth" in fails("--diff", "after", "--terrain=smooth")
    region = next((viewer.folder / "after" / "regions").iterdir())
    region.write_bytes(region.read_bytes()[:-5])
    assert region.name in fails("--diff", "after")
    assert not (viewer.folder / "shot.png").exists()


@pytest.mark.slow
def test_the_keys_step_to_a_change_and_show_the_other_side(orogen, viewer, after):
    def middle(window):
        with Image.open(window.screenshot()) as picture:
            return np.asarray(picture.convert("RGB"), dtype=float)[180, 240]

    def is_blue(pixel):
        return pixel[2] > pixel[1] > pixel[0]

    server = XServer()
    try:
        with Window(server, viewer, *CHANGED) as window:
            window.wait("the tower", lambda: is_red(middle(window)))
            window.press("n")
            window.wait("the pit", lambda: is_blue(middle(window)))
            window.do("key", "v")
            window.wait_title("after")
            player = window.save("after")
            assert math.hypot(player["x"] - 101.5, player["z"] - 5.5) < 15
            window.do("key", "v")
            window.wait_title("flat")
    finally:
        server.stop()
