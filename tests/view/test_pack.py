"""A pack and a skybox reach the picture."""
from PIL import Image

from bare import BARE
from screenshot import screenshot

SHOT = ("--preset", "flat", "--window", "160x90", "--distance", 2, "--time", 0.25,
        "--set", "clouds=off", *BARE)


def centre(viewer, *args):
    return screenshot(viewer, *SHOT, *args)[35:55, 60:100].mean(axis=(0, 1))


def test_a_pack_changes_the_ground(viewer):
    folder = viewer.folder / "pack/assets/minecraft/textures/block"
    folder.mkdir(parents=True)
    Image.new("RGB", (40, 40), (200, 20, 200)).save(folder / "grass_block_top.png")
    assert centre(viewer, "--look", "0,-80").argmax() == 1
    assert centre(viewer, "--look", "0,-80", "--pack", "pack").argmin() == 1

    (folder / "sand.png").write_bytes(b"no picture")
    assert "block/sand.png" in viewer.fails(*SHOT, "--screenshot", "shot.png", "--pack", "pack")


def test_each_picture_of_a_skybox_lies_in_its_direction(viewer):
    colors = {"px": "red", "nz": "lime", "py": "blue", "nx": "black", "pz": "black", "ny": "black"}
    for name, color in colors.items():
        Image.new("RGB", (8, 8), color).save(viewer.folder / f"{name}.png")
    for channel, look in enumerate(("90,30", "0,30", "0,85")):
        assert centre(viewer, "--skybox", ".", "--look", look).argmax() == channel
