"""The viewer opens a world of each format version where its player left off."""
import shutil

import pytest

SHOT = ("--window", "160x90", "--distance", 2, "--set", "far_terrain=off", "--set", "quality=low",
        "--screenshot", "shot.png")


@pytest.mark.parametrize(("version", "pos", "look"), [("v1", "0.5,106,20.5", "10,-35"),
                                                      ("v2", "4.5,93,10.5", "350,-20")])
def test_the_player_file_means_what_it_meant(viewer, root, version, pos, look):
    world = shutil.copytree(root / f"tests/fixtures/{version}/world", viewer.folder / "world")
    assert not viewer(world, *SHOT).stderr
    resumed = (viewer.folder / "shot.png").read_bytes()
    (world / "player.json").unlink()
    viewer(world, *SHOT, "--pos", pos, "--look", look, "--time", 0.25,
           "--mode", "fly", "--season", "autumn")
    assert (viewer.folder / "shot.png").read_bytes() == resumed
