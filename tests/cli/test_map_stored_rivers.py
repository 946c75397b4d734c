"""Rivers on coarse maps and previews of a stored world."""
import numpy
import pytest
from PIL import Image
from scipy import ndimage

CONFIG = {"extends": "flat", "world": {"height": 256, "sea_level": 20},
          "layers": {"n": {"noise": "perlin", "frequency": 0.001, "octaves": 4}},
          "terrain": {"height": "100 + 90 * n"}, "rivers": {"type": "drainage"}, "erosion": {}}


def pixels(path):
    return numpy.array(Image.open(path).convert("RGB")).astype(int)


def draw(orogen, layer, scale):
    orogen("map", "w", "--layer", layer, "--scale", scale, "-o", "m.png")
    return pixels(orogen.folder / "m.png")


def pieces(picture):
    water = picture[..., 2] - picture[..., 0] > 25
    return ndimage.label(water, numpy.ones((3, 3)))[1]


@pytest.mark.parametrize("layer", ["relief", "rivers"])
def test_rivers_do_not_break_into_dots(orogen, layer):
    orogen("generate", "w", "--config", orogen.write_config(CONFIG), "--area", "0,0,768,768")
    exact = draw(orogen, layer, 1)
    assert 0 < 2 * pieces(draw(orogen, layer, 4)) < pieces(exact[::4, ::4])


def test_a_scaled_preview_has_the_same_lines(orogen):
    orogen("generate", "w", "--config", orogen.write_config(CONFIG), "--area", "0,256,4112,64")
    preview = pixels(orogen.folder / "w/preview/relief.png")
    assert pieces(preview) > 0
    assert numpy.array_equal(preview, draw(orogen, "relief", 3))
