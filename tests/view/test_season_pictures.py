"""Each season changes the picture where it should, and nowhere else."""
import functools
import json

import numpy as np
import pytest

from bare import BARE
from screenshot import screenshot

SPRING, SUMMER, AUTUMN, WINTER = 0.14, 0.375, 0.625, 0.875

# Each is a position and a direction.
FIELD = ("-20,38,20", "0,-89")
OAK = ("-19.5,42,-3.5", "0,-89")
SPRUCE = ("-19.5,42,-13.5", "0,-89")
UNDER_ROOF = ("-6,35,-24", "0,-89")
CAVE = ("-20,13,-20", "40,-10")
DESERT = ("90,36,0", "90,-10")
SKY = ("-40,60,0", "0,60")

CONFIG = {
    "extends": "flat",
    "biomes": [{"name": "desert", "when": "x > 30", "climate": "warm", "surface": "grass"},
               {"name": "meadow", "surface": "grass"}],
}
BOXES = [
    ("oak_leaves", "-24,38,-7", "-15,39,0"),
    ("spruce_leaves", "-24,38,-17", "-15,39,-10"),
    ("stone", "-10,37,-28", "-2,37,-20"),
    ("air", "-30,10,-30", "-10,16,-10"),
]


@pytest.fixture(scope="module")
def shoot(module_orogen, module_viewer):
    """Takes a picture at a time of year, or with no seasons, as floats [y, x, channel]."""
    (module_viewer.folder / "c.json").write_text(json.dumps(CONFIG))
    module_orogen("generate", "w", "--config", "c.json", "--size", 64, "--no-preview")
    for box in BOXES:
        module_orogen("fill", "w", *box)

    @functools.cache
    def take(view, year=None):
        season = [] if year is None else ["--set=seasons=on", f"--set=year={year}"]
        return screenshot(module_viewer, "w", f"--pos={view[0]}", f"--look={view[1]}",
                          "--time", 0.25, "--distance", 2, "--window", "96x64", *BARE,
                          "--set=clouds=off", "--set=shadows=off", "--set=bloom=off",
                          "--set=reflections=off", *season)
    return take


def color(picture):
    return np.median(picture, axis=(0, 1))


def is_green(picture):
    red, green, blue = color(picture)
    return green > 1.1 * max(red, blue)


@pytest.mark.slow
def test_the_ground_is_lush_then_green_then_yellow_then_white(shoot):
    assert np.array_equal(shoot(FIELD, SUMMER), shoot(FIELD))
    assert is_green(shoot(FIELD, SPRING))
    assert np.ptp(color(shoot(FIELD, SPRING))) > np.ptp(color(shoot(FIELD))) + 3
    assert color(shoot(FIELD, AUTUMN))[0] > color(shoot(FIELD))[0] + 15
    assert color(shoot(FIELD, WINTER)).min() > 180


def test_oaks_turn_and_spruces_do_not(shoot):
    red, green, _ = color(shoot(OAK, AUTUMN))
    assert red > green
    assert is_green(shoot(SPRUCE, AUTUMN))


@pytest.mark.slow
def test_no_snow_lies_under_a_roof(shoot):
    assert color(shoot(UNDER_ROOF, WINTER))[2] < 100


@pytest.mark.slow
@pytest.mark.parametrize("view", [CAVE, DESERT])
def test_winter_never_comes(shoot, view):
    assert np.array_equal(shoot(view, WINTER), shoot(view))


@pytest.mark.slow
def test_flakes_fall_in_winter(shoot):
    brighter = shoot(SKY, WINTER)[..., 0] - shoot(SKY)[..., 0] > 8
    assert 0.005 < brighter.mean() < 0.5
