"""orogen seeds, against `column` and against brute force over exact maps."""
import signal
import subprocess

import numpy
import pytest
from PIL import Image

LAYERS = {"n": {"noise": "perlin", "frequency": 0.004, "octaves": 2},
          "wide": {"noise": "perlin", "frequency": 0.0002},
          "line": {"noise": "perlin", "frequency": 0.003},
          "cold": {"spline": "height + 20 * line", "smooth": True,
                   "points": [[30, 0], [42, 1], [60, 0.2]]}}
BIOMES = [{"name": "sea", "when": "height < sea_level && wetness == 0"},
          {"name": "river", "when": "water_depth > 0"},
          {"name": "moor", "when": "cold > 0.8"},
          {"name": "rest"}]


def world(orogen, **keys):
    return orogen.write_config({"world": {"height": 128, "sea_level": 32}, "layers": LAYERS,
                                "terrain": {"height": "38 + 40 * n"}, "biomes": BIOMES, **keys})


def spot(orogen, when):
    return world(orogen, biomes=[{"name": "spot", "when": when}, {"name": "rest"}])


def search(orogen, *args, tries=24, **options):
    return orogen.json("seeds", *args, "--tries", tries, "--limit", tries, **options)


def seeds_of(report):
    return [int(hit["seed"]) for hit in report["seeds"]]


def column(orogen, config, seed, place):
    return orogen.json("column", config, "--seed", seed, place["x"], place["z"])


def biomes_within(orogen, config, seed, radius):
    side = 2 * radius + 1
    orogen("map", config, "--seed", seed, "--layer=biome", "-o", "b.png",
           f"--area={-radius},{-radius},{side},{side}")
    down, across = numpy.indices((side, side)) - radius
    ids = numpy.array(Image.open(orogen.folder / "b.png"))[down ** 2 + across ** 2 <= radius ** 2]
    return {BIOMES[i]["name"] for i in numpy.unique(ids)}


@pytest.mark.slow
@pytest.mark.parametrize("x, z", [(0, 0), (999_999_990, -999_000_000)])
def test_without_drainage_the_filter_at_one_place_is_exact(orogen, x, z):
    config = world(orogen, rivers={"type": "contour", "field": "line", "edge": 0.3, "depth": 12})
    truth = [column(orogen, config, seed, {"x": x, "z": z})["biome"] for seed in range(40)]
    assert len(set(truth)) >= 3
    for name in set(truth):
        report = search(orogen, config, "--biome", name, f"--near={x},{z}", tries=40)
        assert seeds_of(report) == [seed for seed in range(40) if truth[seed] == name]
        assert report["candidates"] == truth.count(name)
        others = search(orogen, config, "--no-biome", name, f"--near={x},{z}", tries=40)
        assert seeds_of(others) == [seed for seed in range(40) if truth[seed] != name]


def test_conditions_with_a_radius_agree_with_exact_maps(orogen):
    config = world(orogen)
    truth = [biomes_within(orogen, config, seed, 60) for seed in range(24)]
    wanted = [seed for seed in range(24) if "moor" in truth[seed] and "sea" not in truth[seed]]
    report = search(orogen, config, "--no-biome=sea@60", "--biome=moor@60")
    assert 0 < len(wanted) < 24 and seeds_of(report) == wanted
    for hit in report["seeds"]:
        centre, place = hit["places"]
        assert centre == {"condition": "no-biome", "value": "sea", "radius": 60, "x": 0, "z": 0,
                          "distance": 0}
        assert column(orogen, config, hit["seed"], place)["biome"] == "moor"
        assert place["x"] ** 2 + place["z"] ** 2 <= 60 ** 2


@pytest.mark.parametrize("x, z", [(300, 400), (-500, 0), (0, 500), (-37, 211), (-300, -400)])
def test_one_column_within_the_radius_spoils_no_biome(orogen, x, z):
    config = spot(orogen, f"x == {x} && z == {z}")
    assert seeds_of(search(orogen, config, "--no-biome=spot@500", tries=1, status=1)) == []


def test_the_radius_is_a_circle_that_includes_its_edge(orogen):
    config = spot(orogen, "x >= 30 && z >= 40")
    assert seeds_of(search(orogen, config, "--no-biome=spot@49", tries=1)) == [0]
    search(orogen, config, "--biome=spot@49", tries=1, status=1)
    place = search(orogen, config, "--where=x >= 50@50", tries=1)["seeds"][0]["places"][0]
    assert (place["x"], place["z"], place["distance"]) == (50, 0, 50)


def test_nothing_beyond_the_edge_of_the_world_counts(orogen):
    args = spot(orogen, "x > 1000000000"), "--near=1000000000,0"
    search(orogen, *args, "--biome=spot@100", tries=1, status=1)
    assert seeds_of(search(orogen, *args, "--no-biome=spot@100", tries=1)) == [0]


@pytest.mark.slow
@pytest.mark.parametrize("expression, holds", [
    ("height == 40", lambda c: c["height"] == 40),
    ("abs(n) < 0.1 && cold > 0.5",
     lambda c: abs(c["layers"]["n"]) < 0.1 and c["layers"]["cold"] > 0.5),
    ("slope > 0.2", lambda c: c["layers"]["steep"] > 0.2)])
def test_expressions_read_layers_and_terrain(orogen, expression, holds):
    config = world(orogen, layers={**LAYERS, "steep": {"expr": "slope"}})
    wanted = [seed for seed in range(48) if holds(column(orogen, config, seed, {"x": 0, "z": 0}))]
    assert wanted and seeds_of(search(orogen, config, "--where", expression, tries=48)) == wanted


def test_sea_distance_is_estimated_and_then_confirmed(orogen):
    keys = {"terrain": {"height": "38 + 40 * wide"}, "biomes": [{"name": "rest"}]}
    config = world(orogen, **keys, layers={**LAYERS, "inland": {"expr": "sea_distance"}})
    wanted = [seed for seed in range(16)
              if column(orogen, config, seed, {"x": 0, "z": 0})["layers"]["inland"] > 1200]
    report = search(orogen, world(orogen, **keys), "--where=sea_distance > 1200", tries=16)
    assert wanted and seeds_of(report) == wanted
    assert report["candidates"] < 16


def test_rivers_that_only_drainage_makes_are_found(orogen):
    config = world(orogen, terrain={"height": "80 + 40 * n"}, rivers={"type": "drainage"})
    report = orogen.json("seeds", config, "--biome=river@200", "--limit=2", "--tries=8")
    assert len(report["seeds"]) == 2
    for hit in report["seeds"]:
        assert column(orogen, config, hit["seed"], hit["places"][0])["biome"] == "river"
    # The filter knows no rivers, so only the exact check can reject this seed.
    spoilt = search(orogen, config, "--no-biome=river@200", "--from", hit["seed"], tries=1,
                    status=1)
    assert (spoilt["candidates"], spoilt["seeds"]) == (1, [])


def test_the_report_does_not_depend_on_threads(orogen):
    args = "seeds", world(orogen), "--where=n > 0.42", "--no-biome=sea@40", "--limit=7"
    reports = [orogen.json(*args, "--threads", threads) for threads in (1, 2, 9)]
    assert reports[0] == reports[1] == reports[2]
    assert len(reports[0]["seeds"]) == 7
    assert reports[0]["tried"] == seeds_of(reports[0])[-1] + 1 > 64


@pytest.mark.parametrize("first, seeds", [(-1, [-1, 0, 1]),
                                          (2 ** 64 - 2, [2 ** 64 - 2, 2 ** 64 - 1, 0])])
def test_seeds_count_up_from_any_integer(orogen, first, seeds):
    assert seeds_of(search(orogen, world(orogen), "--where=1", "--from", first, tries=3)) == seeds


def test_a_world_is_searched_through_its_config(orogen):
    config = world(orogen)
    orogen("generate", "w", "--config", config, "--size=16", "--seed=5", "--no-preview")
    assert search(orogen, "w", "--biome=moor") == search(orogen, config, "--biome=moor")


def test_no_hit_is_status_1_and_writes_no_image(orogen):
    args = "seeds", world(orogen), "--where=height > 200", "--tries=1500", "--image=s.png"
    assert "1,500 tried" in orogen.fails(*args, status=1)
    assert orogen.json(*args, status=1) == {"tried": 1500, "candidates": 0, "seeds": [],
                                            "warnings": []}
    assert not (orogen.folder / "s.png").exists()


def test_the_sheet_shows_each_seed_with_its_place_marked(orogen):
    orogen("seeds", world(orogen), "--where=x >= 384@384", "--limit=2", "--image=s.png")
    pixels = numpy.array(Image.open(orogen.folder / "s.png").convert("RGB"))
    first, second = (pixels[84:340, left:left + 256] for left in (16, 288))
    assert (first != second).any(axis=2).mean() > 0.5
    for one in first, second:  # at 8 blocks per pixel
        assert tuple(one[128, 128 + 48]) == (200, 30, 45) != tuple(one[128, 128 + 25])


def test_hits_are_printed_at_once_and_a_signal_stops_the_search(orogen):
    command = orogen.command("seeds", world(orogen), "--where=n > 0.66", "--tries=2000000000",
                             "--limit=100000")
    with subprocess.Popen(command, cwd=orogen.folder, stdout=subprocess.PIPE, text=True) as process:
        line = process.stdout.readline()
        process.send_signal(signal.SIGTERM)
        assert process.wait(timeout=30) == -signal.SIGTERM
    assert line.endswith("  n > 0.66 at 0,0\n")


@pytest.mark.parametrize("args, message", [
    ([], "needs a condition"), (["--biome=mor"], 'did you mean "moor"'),
    (["--biome=moor@-1"], "from 0 to 100,000"), (["--where=1@100001"], "from 0 to 100,000"),
    (["--no-biome=moor@4097"], "from 0 to 4,096"), (["--biome=moor@"], "the radius"),
    (["--where=n >"], "column 4"), (["--where=hieght"], 'did you mean "height"'),
    (["--where=1"] * 17, "at most 16"), (["--where=1", "--tries=0"], "--tries"),
    (["--where=1", "--limit=0"], "--limit"), (["--where=1", "--from=x"], "--from"),
    (["--where=1", "--image=no/s.png"], "no folder"), (["--where=1", "--image=s.jpg"], "s.jpg"),
    (["--where=1", "--image=/dev/stdout"], "printed there")])
def test_bad_input_is_explained(orogen, args, message):
    assert message in orogen.fails("seeds", world(orogen), *args)
