"""orogen map and the previews, read back with Pillow."""
import shutil

import numpy as np
import pytest
from PIL import Image

LAYERS = ["biome", "height", "relief", "top", "rivers"]
SEA, LAND = (0x2b, 0x5f, 0xa8), (0x79, 0xc0, 0x5a)
STRIPES = {(58, 59, 65), (73, 74, 81)}
AREA = "-160,-144,320,304"


def config(height, **more):
    return {
        "version": 1, "seed": 7, "world": {"height": 128, "sea_level": 40},
        "layers": {"hills": {"noise": "perlin", "frequency": 0.012, "octaves": 3},
                   "ramp": {"expr": "x + 2 * z"}, "top": {"expr": "3"}},
        "terrain": {"height": height},
        "biomes": [
            {"name": "sea", "when": "height < sea_level", "color": "#2b5fa8", "surface": ["sand"]},
            {"name": "land", "color": "#79c05a", "surface": ["grass"]}],
        **more}


@pytest.fixture(scope="module")
def hills(module_orogen):
    """The command, beside config.json and its world w."""
    module_orogen.write_config(config("44 + 40 * hills"))
    module_orogen("generate", "w", "--config", "config.json", "--area", AREA)
    return module_orogen


def pixels(path):
    with Image.open(path) as image:
        return np.array(image.convert("RGB") if image.mode == "P" else image).astype(int)


def draw(orogen, source, layer, *flags):
    orogen("map", source, "--layer", layer, "-o", "map.png", *flags)
    return pixels(orogen.folder / "map.png")


def colours(picture):
    return set(map(tuple, picture.reshape(-1, 3)))


def test_pixels_are_the_columns_that_the_formula_names(orogen):
    source = orogen.write_config(config("50 + (x + 2 * z) / 8"))
    flags = ["--area", "-101,-50,200,100", "--scale", 3]
    z, x = np.mgrid[-50:50:3, -101:99:3]
    y = np.floor(50 + (x + 2 * z) / 8)
    assert np.array_equal(draw(orogen, source, "height", *flags), np.floor(y * 65535 / 127 + 0.5))
    assert np.array_equal(draw(orogen, source, "biome", *flags),
                          np.where((y < 40)[..., None], SEA, LAND))
    shares = orogen.json("map", source, "--layer", "biome", "-o", "b.png", *flags)["shares"]
    assert shares == pytest.approx({"sea": (y < 40).mean(), "land": (y >= 40).mean()})


@pytest.mark.parametrize("layer", ["biome", "height", "top"])
@pytest.mark.parametrize("scale", [1, 3, 20])
def test_a_world_and_its_config_agree(hills, layer, scale):
    flags = ["--area", "-37,-21,150,131", "--scale", scale]
    stored, made = (draw(hills, source, layer, *flags) for source in ("w", "config.json"))
    # Shadows reach in from the north-west, where a coarse map looks beyond the stored world.
    assert np.array_equal(stored[6:, 6:], made[6:, 6:])
    assert layer == "top" or np.array_equal(stored, made)


@pytest.mark.parametrize("source", ["w", "config.json"])
@pytest.mark.parametrize("layer", LAYERS)
def test_a_part_equals_the_whole_and_threads_change_no_byte(hills, source, layer):
    whole = draw(hills, source, layer, "--area", AREA, "--threads", 1)
    first = (hills.folder / "map.png").read_bytes()
    draw(hills, source, layer, "--area", AREA, "--threads", 5)
    assert (hills.folder / "map.png").read_bytes() == first
    for x, z, width, depth in [(-9, -7, 30, 21), (-160, 90, 1, 70)]:
        part = draw(hills, source, layer, "--area", f"{x},{z},{width},{depth}")
        assert np.array_equal(part, whole[z + 144:, x + 160:][:depth, :width])


@pytest.mark.parametrize("width, depth", [(3, 2500), (1000000, 40)])
def test_bands_join_without_seams(orogen, width, depth):
    source = orogen.write_config(config(f"40 + (x + z) - {(width + depth) // 2}"))
    orogen("map", source, "--layer", "biome", "--area", f"0,0,{width},{depth}", "-o", "map.png")
    with Image.open(orogen.folder / "map.png") as image:
        sea_per_row = (np.array(image) == 0).sum(axis=1)
    assert np.array_equal(sea_per_row, np.clip((width + depth) // 2 - np.arange(depth), 0, width))


@pytest.mark.parametrize("layer", ["relief", "top", "rivers"])
def test_light_comes_from_the_north_west(orogen, layer):
    source = orogen.write_config(config("110 - sqrt(x * x + z * z)"))
    picture = draw(orogen, source, layer, "--size", 80).sum(axis=2)
    assert picture[15:25, 15:25].mean() > 1.2 * picture[55:65, 55:65].mean()


def test_stored_relief_shows_no_terraces_and_no_edge(orogen):
    source = orogen.write_config(config("70 + x / 7"))
    orogen("generate", "w", "--config", source, "--size", 96)
    stored, smooth = draw(orogen, "w", "relief"), draw(orogen, source, "relief", "--size", 96)
    assert np.abs(stored - smooth)[:, 16:-16].max() <= 4
    assert np.abs(stored - smooth).max() <= 12


def test_deeper_water_is_darker_and_rivers_counts_it(orogen):
    source = orogen.write_config(config("40 + x / 2"))
    for layer in ("relief", "top"):
        deep, shallow = draw(orogen, source, layer, "--size", 128)[64, [4, 54]]
        assert deep[2] > deep[1] > deep[0] and deep.sum() < shallow.sum() - 60
    report = orogen.json("map", source, "--layer", "rivers", "--size", 128, "-o", "r.png")
    assert report["shares"] == {"land": 0.5, "sea": 0.5, "river": 0, "lake": 0}


def test_a_config_layer_spans_its_range(hills):
    flags = ["--area", "-10,0,300,20", "--grey"]
    z, x = np.mgrid[0:20, -10:290]
    report = hills.json("map", "w", "--layer", "ramp", "-o", "map.png", *flags)
    assert report["range"] == report["values"] == [-10, 327]
    assert np.abs(pixels(hills.folder / "map.png") - (x + 2 * z + 10) * 65535 / 337).max() <= 0.51
    cut = draw(hills, "w", "ramp", "--range", "0,257", *flags)
    assert np.array_equal(cut, np.clip(x + 2 * z, 0, 257) * 255)
    lightness = draw(hills, "w", "ramp", "--area", "0,0,200,1")[0, ::10] @ [2, 7, 1]
    assert (np.diff(lightness) > 0).all()
    assert hills.json("map", "w", "--layer", "layer:top", "-o", "map.png")["values"] == [3, 3]


@pytest.mark.parametrize("layer", LAYERS + ["hills"])
def test_a_legend_leaves_the_map_alone(hills, layer):
    plain, framed = draw(hills, "w", layer), draw(hills, "w", layer, "--legend")
    assert np.array_equal(framed[:304, :320], plain)
    assert len(np.unique(framed[304:])) > 50
    assert layer != "biome" or {SEA, LAND} <= colours(framed[304:])


@pytest.mark.parametrize("layer", LAYERS)
def test_missing_chunks_are_marked(hills, layer):
    report = hills.json("map", "w", "--layer", layer, "--area", "128,0,64,32", "-o", "map.png")
    picture = pixels(hills.folder / "map.png")
    assert report["missing_pixels"] == 32 * 32
    if layer == "height":
        assert (picture[:, 32:] == 1).all() and (picture[:, :32] > 1).all()
    else:
        assert colours(picture[:, 32:]) == STRIPES and not colours(picture[:, :32]) & STRIPES


def test_damage_is_an_error_and_keeps_the_old_picture(hills, orogen):
    shutil.copytree(hills.folder / "w", orogen.folder / "w")
    region = orogen.folder / "w/regions/r.0.0.orr"
    data = bytearray(region.read_bytes())
    data[len(data) * 3 // 4] ^= 1
    region.write_bytes(data)
    (orogen.folder / "map.png").write_text("old")
    assert "r.0.0.orr" in orogen.fails("map", "w", "--layer", "top", "-o", "map.png", status=1)
    assert (orogen.folder / "map.png").read_text() == "old"


@pytest.mark.parametrize("layer", ["biome", "height", "relief"])
def test_previews_are_the_maps_of_the_world(hills, layer):
    assert np.array_equal(pixels(hills.folder / f"w/preview/{layer}.png"), draw(hills, "w", layer))


def test_previews_of_a_long_world_are_scaled(orogen):
    orogen("generate", "w", "--config", orogen.write_config(config("44 + 40 * hills")),
           "--area", "-16,0,4112,16")
    assert np.array_equal(pixels(orogen.folder / "w/preview/relief.png"),
                          draw(orogen, "w", "relief", "--scale", 3))


@pytest.mark.parametrize("layer", LAYERS)
def test_the_whole_world_fits_one_map(hills, layer):
    picture = draw(hills, "config.json", layer, "--area", "-1000000000,999999990,2000000001,11",
                   "--scale", 1 << 20)
    assert picture.shape[:2] == (1, 1908)


@pytest.mark.parametrize("flags, cause", [
    (["--layer", "hils"], "did you mean 'hills'"),
    (["--scale", "0"], "--scale"),
    (["--grey"], "layer of the config"),
    (["--layer", "hills", "--range", "2,1"], "rising"),
    (["--layer", "hills", "--range", "1,"], "rising"),
    (["--area", "0,0,2000000,1"], "larger scale"),
])
def test_bad_requests_write_nothing(hills, flags, cause):
    assert cause in hills.fails("map", "w", "-o", "bad.png", *flags)
    assert not (hills.folder / "bad.png").exists()
