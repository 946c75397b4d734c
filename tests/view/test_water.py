"""What water shows: reflections at any level, and nothing of the world above in its depths."""
import numpy as np
import pytest

from bare import BARE
from screenshot import screenshot

# A red wall stands behind two pools. The western is the wider, and the eastern lies 3 higher.
BOXES = [
    ("stone", "-24,25,-12", "24,32,12"),
    ("water", "-24,26,-12", "5,32,12"),
    ("stone", "6,33,-12", "14,35,12"),
    ("water", "7,30,-12", "13,35,11"),
    ("red_sand", "-24,33,-13", "24,44,-13"),
    ("red_sand", "-11,33,-1", "-11,33,-1"),
]
ACROSS = ("4,38,11", "0,-12")
LOW_POOL = np.s_[52:60, 40:70]
HIGH_POOL = np.s_[46:52, 102:118]


@pytest.fixture(scope="module")
def shoot(module_orogen, module_viewer):
    module_orogen("generate", "w", "--preset", "flat", "--size", 64, "--no-preview")
    for box in BOXES:
        module_orogen("fill", "w", *box)

    def take(view, reflections):
        return screenshot(module_viewer, "w", f"--pos={view[0]}", f"--look={view[1]}",
                          "--distance", 3, "--time", 0.25, "--window", "160x90", *BARE,
                          "--set=shadows=off", "--set=antialiasing=off", "--set=bloom=off",
                          "--set=clouds=off", f"--set=reflections={reflections}")
    return take


def redness(picture):
    return picture[..., 0] - picture[..., 2]


def test_water_at_both_levels_reflects_the_wall(shoot):
    gain = redness(shoot(ACROSS, "on")) - redness(shoot(ACROSS, "off"))
    assert gain[LOW_POOL].mean() > 25
    assert gain[HIGH_POOL].mean() > 25
    assert not gain[:30].any()


def test_what_is_above_the_water_does_not_leak_into_it(shoot):
    red = redness(shoot(("-10,35.5,0", "0,-89"), "off"))[:65]  # the sun glints below
    block = red > 70
    assert block.sum() > 1000
    assert red[~block].max() < np.median(red[~block]) + 40
