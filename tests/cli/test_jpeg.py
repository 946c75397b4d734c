"""Pictures for sharing, written as JPEG."""
import numpy as np
import pytest
from PIL import Image


@pytest.mark.parametrize("command, name", [
    ("map --size 200 --legend", "m.jpg"), ("map --size 99 --layer top", "m.JPEG"),
    ("map --area 0,0,9,1500", "tall.jpeg"), ("tree oak --scale 8", "t.Jpg")])
def test_a_jpeg_shows_what_the_png_does(orogen, stairs, command, name):
    first, *rest = command.split()
    for output in name, "exact.png":
        orogen(first, stairs, *rest, "-o", output)
    jpeg, png = Image.open(orogen.folder / name), Image.open(orogen.folder / "exact.png")
    assert (jpeg.format, jpeg.size) == ("JPEG", png.size)
    assert np.abs(np.asarray(jpeg, int) - np.asarray(png.convert("RGB"), int)).mean() < 4


@pytest.mark.parametrize("flags, words", [
    *[(f"--layer {layer} --legend", "exact values")
      for layer in ("biome", "height", "rivers", "ramp")],
    ("--area 0,0,65501,1", "too large for a JPEG"), ("--size 8193", "too large for a JPEG")])
def test_data_and_huge_maps_stay_png(orogen, stairs, flags, words):
    message = orogen.fails("map", stairs, *flags.split(), "-o", "m.jpg")
    assert words in message and ".png" in message
    assert list(orogen.files()) == [stairs]
