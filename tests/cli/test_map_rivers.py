"""Rivers on coarse maps of a config, and of a stored world."""
import numpy
import pytest
from PIL import Image
from scipy import ndimage

SIDE = 1024
CONFIG = {"extends": "flat", "world": {"height": 256, "sea_level": 20},
          "layers": {"n": {"noise": "perlin", "frequency": 0.001, "octaves": 4}},
          "terrain": {"height": "100 + 90 * n"}, "rivers": {"type": "drainage"}, "erosion": {}}


def pixels(path):
    return numpy.array(Image.open(path).convert("RGB")).astype(int)


def water(picture):
    return picture[..., 2] - picture[..., 0] > 25


def draw(orogen, layer, scale, area=f"0,0,{SIDE},{SIDE}"):
    config = orogen.write_config(CONFIG)
    orogen("map", config, "--layer", layer, "--scale", scale, "--area", area, "-o", "m.png")
    return pixels(orogen.folder / "m.png")


@pytest.mark.parametrize("scale", [4, 16])
def test_rivers_are_unbroken_and_thin(orogen, scale):
    exact = draw(orogen, "rivers", 1)
    assert (exact == (0x14, 0x5c, 0xbe)).all(axis=2).sum() > 2000
    coarse = water(draw(orogen, "rivers", scale))
    pieces = [ndimage.label(mask, numpy.ones((3, 3)))[1]
              for mask in (coarse, water(exact), water(exact)[::scale, ::scale])]
    assert pieces[0] <= 2 * pieces[1] < pieces[2]
    assert ndimage.distance_transform_edt(~water(exact))[::scale, ::scale][
        1:-1, 1:-1][coarse[1:-1, 1:-1]].max() <= scale


@pytest.mark.parametrize("layer", ["relief", "rivers"])
def test_lines_do_not_depend_on_the_area(orogen, layer):
    part = draw(orogen, layer, 8, "104,200,800,400")
    assert (draw(orogen, layer, 8)[25:75, 13:113] == part).all()


def draw_world(orogen, layer, scale):
    orogen("map", "w", "--layer", layer, "--scale", scale, "-o", "m.png")
    return pixels(orogen.folder / "m.png")


def count_pieces(picture):
    return ndimage.label(water(picture), numpy.ones((3, 3)))[1]


@pytest.mark.slow
@pytest.mark.parametrize("layer", ["relief", "rivers"])
def test_rivers_do_not_break_into_dots(orogen, layer):
    orogen("generate", "w", "--config", orogen.write_config(CONFIG), "--area", "0,0,768,768")
    exact = draw_world(orogen, layer, 1)
    assert 0 < 2 * count_pieces(draw_world(orogen, layer, 4)) < count_pieces(exact[::4, ::4])


def test_a_scaled_preview_has_the_same_lines(orogen):
    orogen("generate", "w", "--config", orogen.write_config(CONFIG), "--area", "0,256,4112,64")
    preview = pixels(orogen.folder / "w/preview/relief.png")
    assert count_pieces(preview) > 0
    assert numpy.array_equal(preview, draw_world(orogen, "relief", 3))
