"""Image layers read elevation files and painted maps, and init fits a config to a heightmap."""
import numpy
import pytest
from PIL import Image

RAMP = 20 + 3 * numpy.mgrid[:8, :8][1] + 5 * numpy.mgrid[:8, :8][0]


def write(orogen, height="i", biomes=({"name": "b"},), **layer):
    return orogen.write_config({"world": {"height": 1024}, "layers": {"i": layer},
                                "terrain": {"height": height}, "biomes": biomes})


def height_at(orogen, source, x, z):
    return orogen.json("column", source, x, z)["height"]


def rgb(packed):
    return Image.fromarray(numpy.dstack([packed >> 16, packed >> 8, packed]).astype("u1"))


FILES = {
    "a.HGT": (lambda path: RAMP.astype(">i2").tofile(path), {}),
    "a.R16": (lambda path: RAMP.astype("<u2").tofile(path), {}),
    "a.raw": (lambda path: RAMP[:4].astype(">u2").tofile(path),
              {"size": [8, 4], "byte_order": "big"}),
    "a.TIF": (lambda path: Image.fromarray(RAMP.astype("f4")).save(path, compression="tiff_lzw"),
              {}),
    "a.png": (lambda path: rgb(RAMP * 10 + 100000).save(path), {"encoding": "terrain-rgb"}),
    "b.png": (lambda path: rgb(RAMP + 32768 << 8).save(path), {"encoding": "terrarium"}),
    "a.JPG": (lambda path: Image.new("L", (8, 8), 45).save(path, quality=100),
              {"range": [0, 255]}),
}


@pytest.mark.parametrize("name", FILES)
def test_a_world_keeps_each_format_and_a_cut_file_is_refused(orogen, name):
    save, keys = FILES[name]
    path = orogen.folder / name
    save(path)
    config = write(orogen, image=name, **keys)
    orogen("generate", "w", "--config", config, "--area=16,0,16,16", "--no-preview")
    path.write_bytes(path.read_bytes()[:41])
    assert name in orogen.fails("check", config)
    orogen("generate", "w", "--area=0,0,16,16", "--no-preview")
    assert height_at(orogen, "w", 5, 2) == 45


def test_nodata_is_filled_with_a_warning(orogen):
    holed = numpy.where(RAMP == 45, -9999, RAMP)
    Image.fromarray(holed.astype("i4")).save(orogen.folder / "a.tif", tiffinfo={42113: "-9999"})
    config = write(orogen, "round(i)", image="a.tif")
    assert "2 voids" in orogen("check", config).stderr
    assert height_at(orogen, config, 5, 2) == 45


@pytest.mark.parametrize(("sampling", "height"), [("nearest", 40), ("linear", 65), ("smooth", 62)])
def test_sampling_between_pixels_that_are_not_square(orogen, sampling, height):
    (10 * numpy.mgrid[:8, :8][1] ** 2).astype("<u2").tofile(orogen.folder / "a.r16")
    config = write(orogen, image="a.r16", scale=[4, 1], sampling=sampling)
    assert height_at(orogen, config, 10, 3) == height


@pytest.mark.parametrize("sampling", ["nearest", "smooth"])
def test_a_painted_map_invents_no_index(orogen, sampling):
    rgb(numpy.array([[0x1010e0, 0xf02010]])).save(orogen.folder / "a.png")
    config = write(orogen, "10 + 10 * i", image="a.png", scale=4, sampling=sampling,
                   colors=["#00f", "#0f0", "#f00"])
    assert {height_at(orogen, config, x, 0) for x in range(6)} == {10, 30}


def test_misused_images_get_warnings(orogen):
    def warning(image, *args, **keys):
        image.save(orogen.folder / "a.png")
        return orogen("check", write(orogen, *args, image="a.png", **keys)).stderr

    grey = Image.fromarray(RAMP.astype("u1"))
    mask = Image.fromarray(numpy.array([[0, 255]], "u1"))
    three = [{"name": "a", "when": "i < 0.3"}, {"name": "b", "when": "i < 0.7"}, {"name": "c"}]
    assert '"encoding": "terrain-rgb"' in warning(rgb(100000 + 16 * numpy.arange(64)[None]))
    assert "terraces 4 blocks" in warning(grey, "1020 * i")
    assert not warning(grey, range=[0, 255])
    assert "third biome" in warning(mask, 9, three, scale=8)
    assert not warning(mask, 9, three, scale=8, sampling="nearest")
    assert not warning(mask, 9, three[1:], scale=8)


@pytest.mark.parametrize("height", [128, 256, 1024])
@pytest.mark.parametrize(("kind", "target", "file"), [
    ("png16", "h.png", "h.png"), ("r16", "h.r16", "h.r16"), ("png16", "h", "h/height.png")])
def test_our_own_heightmap_comes_back(orogen, height, kind, target, file):
    config = orogen.write_config({"world": {"height": height}, "biomes": [{"name": "b"}],
                                  "terrain": {"height": "x + 32 * z"}})
    orogen("export", config, "--format", kind, "--area=0,0,32,32", "-o", target)
    assert "--area 0,0,32,32" in orogen("init", "--heightmap", file, "-o", "back.json").stdout
    for x, z in [(1, 0), (2, 0), (17, 1), (30, 3), (9, 7), (21, 20), (31, 31)]:
        assert height_at(orogen, "back.json", x, z) == min(x + 32 * z, height - 1)


def test_a_height_just_under_a_whole_block_stays_under_it(orogen):
    config = orogen.write_config({"terrain": {"height": 100.9999}, "biomes": [{"name": "a"}]})
    orogen("export", config, "--format", "png16", "--size", 16, "-o", "under.png")
    orogen("init", "--heightmap", "under.png", "--world-height", 256, "-o", "back.json")
    assert orogen.json("column", config, 3, 3)["height"] == 100
    assert orogen.json("column", "back.json", 3, 3)["height"] == 100
