"""Where the blocks end, their water and the far terrain's meet unseen."""
import functools
import json

import pytest

from screenshot import screenshot

SEA = {"extends": "flat", "world": {"height": 64, "sea_level": 40}, "terrain": {"height": "20"}}
OFF = ["shadows", "bloom", "clouds", "reflections", "animals", "seasons"]


@pytest.fixture(scope="module")
def brightness(module_viewer):
    (module_viewer.folder / "sea.json").write_text(json.dumps(SEA))

    @functools.cache
    def take(distance):
        return screenshot(module_viewer, "sea.json", "--pos=104,52,8", "--look=20,-20",
                          "--time", 0.25, "--distance", distance, "--window", "240x136",
                          "--set=horizon=256", "--set=antialiasing=on",
                          *(f"--set={name}=off" for name in OFF), mode="L")
    return take


# With a distance of 1 the blocks end along the edge of a far patch, and with 2 they cross it.
@pytest.mark.parametrize("distance", [1, 2])
def test_no_bright_line_or_tick_marks_the_edge_of_the_blocks(brightness, distance):
    # The ripples are the same in both pictures, and the edge is not.
    brighter = brightness(distance) - brightness(4)
    assert (brighter > 3).sum() <= 2
