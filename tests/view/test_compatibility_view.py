"""The viewer opens a world of format version 1 where its player left off."""
import shutil

SHOT = ("--window", "160x90", "--distance", 2, "--set", "far_terrain=off", "--set", "quality=low",
        "--screenshot", "shot.png")


def test_the_player_file_means_what_it_meant(viewer, root):
    world = shutil.copytree(root / "tests/fixtures/v1/world", viewer.folder / "world")
    assert not viewer(world, *SHOT).stderr
    resumed = (viewer.folder / "shot.png").read_bytes()
    (world / "player.json").unlink()
    viewer(world, *SHOT, "--pos", "0.5,106,20.5", "--look", "10,-35", "--time", 0.25,
           "--mode", "fly", "--season", "autumn")
    assert (viewer.folder / "shot.png").read_bytes() == resumed
