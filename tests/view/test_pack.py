"""A pack and a skybox reach the picture."""
import struct
import zipfile

import numpy as np
import pytest
from PIL import Image

from bare import BARE
from screenshot import screenshot

SHOT = ("--preset", "flat", "--window", "160x90", "--distance", 2, "--time", 0.25,
        "--set", "clouds=off", *BARE)
BLOCKS = "assets/minecraft/textures/block/"
FACES = ("px", "nx", "py", "ny", "pz", "nz")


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


@pytest.mark.slow
def test_each_picture_of_a_skybox_lies_in_its_direction(viewer):
    colors = {"px": "red", "pz": "lime", "py": "blue", "nx": "black", "nz": "black", "ny": "black"}
    for name, color in colors.items():
        Image.new("RGB", (8, 8), color).save(viewer.folder / f"{name}.png")
    for channel, look in enumerate(("90,30", "0,30", "0,85")):
        assert centre(viewer, "--skybox", ".", "--look", look).argmax() == channel


def write_gradient(folder, names):
    """A cube map, by OpenGL's table, whose colour is the direction."""
    folder.mkdir()
    t, s = np.mgrid[-1:1:64j, -1:1:64j]
    o = np.ones_like(s)
    faces = ((o, -t, -s), (-o, -t, s), (s, o, t), (s, -o, -t), (s, -t, o), (-s, -t, -o))
    for name, face in zip(names, faces):
        Image.fromarray((127 + 110 * np.dstack(face)).astype("u1")).save(folder / name, quality=98)


@pytest.mark.slow
@pytest.mark.parametrize("yaw, pattern, names", [
    (45, "{}.png", FACES),
    (135, "sky_{}.jpg", FACES),
    (225, "{}.JPG", ("Right", "Left", "Up", "Down", "Front", "Back")),
    (315, "Day-{}.jpeg", ("left", "right", "top", "bottom", "front", "back")),
    (45, "desert{}.png", ("ft", "bk", "up", "dn", "rt", "lf")),
    (135, "{}.PNG", ("+X", "-X", "+Y", "-Y", "+Z", "-Z"))])
def test_a_skybox_has_no_seams_however_it_is_named(viewer, yaw, pattern, names):
    write_gradient(viewer.folder / "sky", map(pattern.format, names))
    (viewer.folder / "sky/desert.png").touch()
    sky = screenshot(viewer, *SHOT, "--skybox", "sky", "--look", f"{yaw},50",
                     "--set", "fov=80", "--set", "bloom=off")
    assert np.ptp(sky[..., 0]) > 60
    # The sun's rim is a step too, but a much shorter one than a seam.
    for axis in (0, 1):
        assert (np.abs(np.diff(sky, axis=axis)).max(axis=2) > 20).sum() < 40


def test_two_skyboxes_in_a_folder_are_refused(viewer):
    for name in FACES:
        for prefix in ("day_", "night_"):
            Image.new("RGB", (4, 4)).save(viewer.folder / f"{prefix}{name}.png")
    assert "'day_' and 'night_'" in viewer.fails(*SHOT, "--skybox", ".", "--screenshot", "s.png")


def write_zip(viewer, name, padding=0, copies=()):
    Image.new("RGB", (16, 16), (200, 20, 200)).save(viewer.folder / "top.png")
    data = (viewer.folder / "top.png").read_bytes() + bytes(padding)
    with zipfile.ZipFile(viewer.folder / "p.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as z:
        for entry in (name, *copies):
            z.writestr(entry, data)
        z.writestr(f"__MACOSX/{BLOCKS}._stone.png", "no picture")
    return viewer.folder / "p.zip"


@pytest.mark.parametrize("folder", [BLOCKS, f"My Pack/v2/{BLOCKS}", "plain/",
                                    BLOCKS.replace("/", "\\")])
def test_a_pack_may_be_a_zip(viewer, folder):
    write_zip(viewer, folder + "grass_block_top.png")
    assert centre(viewer, "--look", "0,-80", "--pack", "p.zip").argmin() == 1


def test_a_bad_zip_is_refused_with_cause_and_fix(viewer):
    def refusal(data):
        path.write_bytes(data)
        return viewer.fails(*SHOT, "--pack", "p.zip", "--screenshot", "shot.png")

    def with_field(offset, value):
        """Changes a number in the first file's record of the central directory."""
        data = bytearray(whole)
        struct.pack_into("<I", data, whole.index(b"PK\1\2") + offset, value)
        return data

    path = write_zip(viewer, BLOCKS + "stone.png", padding=1 << 20)
    whole = path.read_bytes()
    checksum, size = 16, 24
    assert "cut short; download it again" in refusal(whole[:len(whole) // 2])
    assert "damaged" in refusal(with_field(checksum, 1))
    assert "damaged" in refusal(with_field(size, 100))
    assert "unpacks to 4.0 GB" in refusal(with_field(size, 4_000_000_000))
    write_zip(viewer, BLOCKS + "stone.png", 50 << 20, (BLOCKS + "dirt.png",))
    assert "far more than" in refusal(path.read_bytes())


@pytest.mark.slow
def test_a_screenshot_replaces_no_file_of_a_pack_or_skybox(viewer):
    write_gradient(viewer.folder / "sky", (f"a_{name}.png" for name in FACES))
    write_zip(viewer, BLOCKS + "stone.png").rename(viewer.folder / "zipped")
    (viewer.folder / "pack" / BLOCKS).mkdir(parents=True)
    for name in (f"pack/{BLOCKS}stone.png", f"pack/{BLOCKS}unused.png", "pack/pack.png",
                 "log_oak.png", "pig.png"):
        Image.new("RGB", (4, 4)).save(viewer.folder / name)
    (viewer.folder / "link.png").symlink_to("sky/a_py.png")
    before = viewer.files()
    for flag, source, target in (
            ("--skybox", "sky", "sky/a_nz.png"), ("--skybox", "sky", "link.png"),
            ("--pack", "zipped", "zipped"), ("--pack", "pack", f"pack/{BLOCKS}unused.png"),
            ("--pack", "pack", "pack/pack.png"), ("--pack", ".", "log_oak.png"),
            ("--pack", ".", "pig.png")):
        assert "is part of the" in viewer.fails(*SHOT, flag, source, "--screenshot", target)
    assert viewer.files() == before
    viewer(*SHOT, "--pack", ".", "--screenshot", "top.png")
