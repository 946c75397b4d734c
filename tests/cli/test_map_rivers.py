"""Rivers on coarse maps of a config."""
import numpy
import pytest
from PIL import Image
from scipy import ndimage

SIDE = 1024


def draw(orogen, layer, scale, area=f"0,0,{SIDE},{SIDE}"):
    config = orogen.write_config({
        "extends": "flat", "world": {"height": 256, "sea_level": 20},
        "layers": {"n": {"noise": "perlin", "frequency": 0.001, "octaves": 4}},
        "terrain": {"height": "100 + 90 * n"}, "rivers": {"type": "drainage"}, "erosion": {}})
    orogen("map", config, "--layer", layer, "--scale", scale, "--area", area, "-o", "m.png")
    return numpy.array(Image.open(orogen.folder / "m.png").convert("RGB")).astype(int)


@pytest.mark.parametrize("scale", [4, 16])
def test_rivers_are_unbroken_and_thin(orogen, scale):
    def water(pixels):
        return pixels[..., 2] - pixels[..., 0] > 25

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
