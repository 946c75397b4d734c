"""Animals reach the picture, with their shadows and a pack's skins."""
import numpy as np
import pytest
from PIL import Image

from screenshot import screenshot

# Four cows stand here on the flat preset.
SHOT = ("--preset", "flat", "--window", "160x90", "--distance", 2, "--time", 0.1,
        "--pos=8,39,-66", "--look=0,-45", "--set", "clouds=off", "--set", "far_terrain=off")


def count_where_most(picture, channel):
    return np.count_nonzero(picture.argmax(axis=2) == channel)


@pytest.mark.slow
@pytest.mark.parametrize("terrain", ["blocks", "smooth"])
def test_animals_stand_on_the_grass_and_shade_it(viewer, terrain):
    empty = screenshot(viewer, *SHOT, "--terrain", terrain, "--set", "animals=off")
    grazed = screenshot(viewer, *SHOT, "--terrain", terrain)
    assert count_where_most(empty, 0) == 0
    assert count_where_most(grazed, 0) > 60
    darker = grazed[..., 1] < 0.8 * empty[..., 1]
    assert np.count_nonzero(darker & (grazed[..., 1] > 1.4 * grazed[..., 0])) > 60


def test_a_pack_dresses_them_if_its_layout_allows(viewer):
    folder = viewer.folder / "pack/assets/minecraft/textures/entity/cow"
    folder.mkdir(parents=True)
    Image.new("RGB", (30, 100), "red").save(folder / "cow.png")
    square = Image.new("RGB", (200, 200), "red")
    square.paste("blue", (0, 0, 200, 100))
    square.save(folder / "temperate_cow.png")
    picture = screenshot(viewer, *SHOT, "--pack", "pack")
    assert count_where_most(picture, 2) > 100
    assert count_where_most(picture, 0) == 0

    (folder / "cow.png").write_bytes(b"no picture")
    assert "cow/cow.png" in viewer.fails(*SHOT, "--screenshot", "shot.png", "--pack", "pack")
