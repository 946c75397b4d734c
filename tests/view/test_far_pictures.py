"""What far terrain and smooth terrain put in the picture."""
import functools
import json

import numpy as np
import pytest

from screenshot import screenshot

WIDTH, HEIGHT = 160, 90
FAR = 900000000
PLAIN = ["animals=off", "seasons=off", "clouds=off", "shadows=off", "antialiasing=off",
         "bloom=off", "reflections=off", "fog=off"]
# Gentle waves of grass, and a ridge 400 blocks north of the camera.
CONFIG = {"extends": "flat",
          "terrain": {"height": "20 + 3 * sin(x / 9) + max(35 - abs(z + 400) / 2, 0)"}}


@pytest.fixture(scope="module")
def shoot(module_viewer):
    (module_viewer.folder / "ridge.json").write_text(json.dumps(CONFIG))

    @functools.cache
    def take(pitch, *settings, x=0):
        return screenshot(module_viewer, "ridge.json", f"--pos={x},40,0", f"--look=0,{pitch}",
                          "--time", 0.25, "--distance", 2, "--window", f"{WIDTH}x{HEIGHT}",
                          *[f"--set={setting}" for setting in (*PLAIN, *settings)])
    return take


def is_sky(picture):
    return picture[..., 2] > picture[..., 1]


def test_the_horizon_decides_whether_a_distant_ridge_shows(shoot):
    just_above_level = HEIGHT // 2 - 1
    assert not is_sky(shoot(0, "horizon=512"))[just_above_level, 60:100].any()
    assert is_sky(shoot(0, "horizon=256"))[just_above_level].all()


@pytest.mark.slow
def test_the_longest_horizon_shows_a_range_30000_blocks_away(viewer):
    (viewer.folder / "range.json").write_text(json.dumps({
        "extends": "flat", "world": {"height": 1024},
        "terrain": {"height": "20 + clamp(3000 - abs(z + 30000), 0, 900)"}}))

    def take(horizon):
        return screenshot(viewer, "range.json", "--pos=0,40,0", "--look=0,0", "--time", 0.25,
                          "--distance", 1, "--window", f"{WIDTH}x{HEIGHT}", "--set=quality=low",
                          "--set=fov=10", f"--set=horizon={horizon}")

    # Through the usual haze. The top is 1.87 degrees up, which is 17 rows.
    change = np.abs(take(32768) - take(256)).max(axis=2)[:, WIDTH // 2]
    assert change[HEIGHT // 2 - 15:HEIGHT // 2 - 5].min() > 20
    assert change[:HEIGHT // 2 - 19].max() <= 1


@pytest.mark.slow
def test_far_terrain_joins_the_blocks_with_no_gap(shoot):
    lower = slice(HEIGHT // 3, None)
    assert is_sky(shoot(-25, "far_terrain=off"))[lower].any()
    assert not is_sky(shoot(-25, "horizon=256"))[lower].any()
    assert not is_sky(shoot(-25, "horizon=256", x=FAR))[lower].any()


@pytest.mark.slow
def test_smooth_terrain_has_the_colour_of_the_blocks_but_no_steps(shoot):
    near = slice(2 * HEIGHT // 3, None)
    blocks = shoot(-25, "horizon=256")[near]
    smooth = shoot(-25, "horizon=256", "terrain=smooth")[near]
    assert np.abs(smooth.mean(axis=(0, 1)) - blocks.mean(axis=(0, 1))).max() < 25
    assert np.abs(np.diff(smooth, axis=1)).max() < np.abs(np.diff(blocks, axis=1)).max() / 2
