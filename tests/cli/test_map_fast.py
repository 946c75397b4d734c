"""map --fast, and the fast web map."""
import json
import subprocess

import numpy
import pytest
from PIL import Image

RIVER = (0x14, 0x5c, 0xbe)


def draw(orogen, *flags):
    orogen("map", "--seed", 42, *flags, "-o", "m.png")
    return numpy.array(Image.open(orogen.folder / "m.png"))


def area(x, z, side, scale):
    return ["--scale", scale, "--area", f"{x * scale},{z * scale},{side * scale},{side * scale}"]


@pytest.mark.parametrize("layer", ["biome", "height", "temperature"])
def test_without_drainage_or_caves_it_is_exact(orogen, layer):
    config = orogen.write_config({
        "extends": "flat", "terrain": {"height": "70 + 40 * n"},
        "layers": {"n": {"noise": "perlin", "frequency": 0.001, "octaves": 3},
                   "temperature": {"expr": "n - height / 100"}},
        "biomes": [{"name": "hot", "when": "temperature > -0.7", "surface": ["sand"]},
                   {"name": "cold", "surface": ["snow"]}]})
    flags = [config, "--layer", layer, *area(-50, -50, 100, 700)]
    exact = draw(orogen, *flags)
    assert len(numpy.unique(exact)) > 1
    assert numpy.array_equal(draw(orogen, *flags, "--fast"), exact)


def test_the_estimate_of_erosion_halves_the_error_in_mountains(orogen):
    flags = ["--preset", "default", *area(-64, -64, 128, 32)]
    exact, fast = (draw(orogen, *flags, "--layer", "height", *more) / 257
                   for more in ([], ["--fast"]))
    uneroded = draw(orogen, *flags, "--layer", "ground", "--grey", "--range", "0,255") / 257
    high = uneroded > 120
    assert high.sum() > 500
    assert abs(fast - exact)[high].mean() < 0.5 * abs(uneroded - exact)[high].mean()


@pytest.mark.slow
@pytest.mark.parametrize("preset, share", [("default", 0.88), ("continents", 0.9)])
def test_biomes_mostly_agree_with_the_exact_map(orogen, preset, share):
    flags = ["--preset", preset, "--layer", "biome", *area(-96, -96, 192, 32)]
    assert (draw(orogen, *flags) == draw(orogen, *flags, "--fast")).mean() > share


@pytest.mark.parametrize("layer, scale", [("biome", 24), ("relief", 7), ("relief", 150),
                                          ("biome", 3000), ("relief", 65536)])
def test_a_pixel_does_not_depend_on_area_threads_or_instruction_set(orogen, layer, scale):
    flags = ["--preset", "continents", "--fast", "--layer", layer]
    whole = draw(orogen, *flags, *area(-150, -150, 300, scale), "--threads", 2)
    orogen("map", "--seed", 42, *flags, *area(-37, -91, 131, scale), "--threads", 1, "-o", "p.png",
           env={"OROGEN_SIMD": "scalar"})
    assert len(numpy.unique(whole)) > 3
    assert numpy.array_equal(numpy.array(Image.open(orogen.folder / "p.png")),
                             whole[59:190, 113:244])


def test_trunk_rivers_are_where_the_exact_map_has_rivers(orogen):
    flags = ["--preset", "continents", "--layer", "biome", *area(-256, -256, 512, 8)]
    exact, fast = draw(orogen, *flags), draw(orogen, *flags, "--fast")
    palette = Image.open(orogen.folder / "m.png").getpalette()
    river = [tuple(palette[i:i + 3]) for i in range(0, len(palette), 3)].index((0x4f, 0x93, 0xd6))
    assert (fast == river).sum() > 100
    assert (exact[fast == river] == river).mean() > 0.85


@pytest.mark.parametrize("scale, shown", [(128, True), (513, False)])
def test_wide_maps_draw_rivers_as_lines(orogen, scale, shown):
    draw(orogen, "--preset", "continents", "--fast", "--layer", "rivers", *area(-256, -256, 512,
                                                                                scale))
    colours = numpy.array(Image.open(orogen.folder / "m.png").convert("RGB"))
    assert (colours == RIVER).all(axis=2).any() == shown


@pytest.mark.slow
@pytest.mark.parametrize("scale", [1024, 4096, 65536])
def test_the_estimated_distance_to_the_sea_has_the_right_mean(orogen, scale):
    config = orogen.write_config({"extends": "continents",
                                  "layers": {"far": {"expr": "sea_distance"}}})
    flags = [config, "--layer", "far", "--grey", "--range", "0,16384"]
    exact = draw(orogen, *flags, *area(0, 0, 128, 8192))
    fast = draw(orogen, *flags, "--fast", *area(0, 0, max(128, (1 << 20) // scale), scale))
    assert fast.mean() == pytest.approx(exact.mean(), rel=0.25)


@pytest.mark.parametrize("size", [4096, 1 << 20])  # a small relief map still has wide margins
def test_a_slow_map_says_so_at_once(orogen, size):
    command = orogen.command("map", "--preset", "default", "--scale", 1024, "--threads", 1,
                             "--size", size, "-o", orogen.folder / "m.png")
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        line = process.stderr.readline()
        process.kill()
    assert "warning" in line and "--fast" in line


@pytest.mark.parametrize("flags", [["--fast"], ["--layer", "plates"],
                                   ["--layer", "biome", "--size", 2048]])
def test_a_quick_map_gives_no_warning(orogen, flags):
    assert not orogen("map", "--preset", "default", "--scale", 1024, *flags, "-o", "m.png").stderr


@pytest.mark.parametrize("words, named", [
    (["map", "--fast", "--layer", "top", "-o", "m.png"], "--layer relief"),
    (["map", "--fast", "--scale", 0, "-o", "m.png"], "--scale"),
    (["map", "--fast", "--scale", (1 << 20) + 1, "-o", "m.png"], "--scale"),
    (["export", "--format", "web", "--fast", "--scale", 24, "-o", "w"], "power of 2"),
    (["export", "--format", "web", "--scale", 16, "-o", "w"], "--fast"),
    (["export", "--format", "r16", "--fast", "-o", "w"], "web"),
])
def test_bad_requests(orogen, words, named):
    assert named in orogen(*words, "--preset", "default", status=2).stderr


def test_a_fast_web_map_has_the_pixels_of_a_fast_map(orogen):
    where = area(-300, -300, 600, 1024)
    report = json.loads(orogen("export", "--preset", "continents", "--seed", 42, "--format", "web",
                               "--fast", *where, "--json", "-o", "web").stdout)
    tiles = orogen.folder / "web/tiles"
    assert report["scale"] == 1024
    assert sorted(path.name for path in tiles.iterdir()) == ["biome", "relief"]
    assert sorted(path.name for path in (tiles / "relief").iterdir()) == ["10", "11", "12"]
    assert (tiles / "biome/10/2_2.js").exists()
    relief = draw(orogen, "--preset", "continents", "--fast", *where)
    assert numpy.array_equal(numpy.array(Image.open(tiles / "relief/10/1_0.png"))[..., :3],
                             relief[:256, 256:512])
