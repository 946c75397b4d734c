"""orogen find, against brute force over a biome map."""
import numpy
import pytest
from PIL import Image


def spots(orogen, when, **layers):
    return orogen.write_config({"extends": "flat", "layers": layers, "biomes": [
        {"name": "spot", "when": when, "color": "#ff0000", "surface": ["sand"]},
        {"name": "rest", "color": "#00ff00", "surface": ["grass"]}]})


@pytest.mark.parametrize("seed, x, z, step", [(1, 0, 0, 1), (2, -77, 301, 3), (3, 5, 5, 8),
                                              (4, 999_000_001, -999_000_000, 2)])
def test_the_place_is_the_nearest(orogen, seed, x, z, step):
    config = spots(orogen, "n > 0.62", n={"noise": "perlin", "frequency": 0.01})
    half = 400
    orogen("map", config, "--seed", seed, "--layer=biome", "--scale", step, "-o", "b.png",
           f"--area={x - half * step},{z - half * step},{2 * half * step},{2 * half * step}")
    offsets = numpy.argwhere(numpy.array(Image.open(orogen.folder / "b.png")) == 0) - half
    squared, down, across = min((int(j * j + i * i), j, i) for j, i in offsets)
    assert 0 < squared < half * half
    found = orogen.json("find", config, "--seed", seed, "--biome=spot", f"--near={x},{z}",
                        "--step", step)
    assert (found["x"], found["z"]) == (x + across * step, z + down * step)
    assert found["distance"] == round(squared ** 0.5 * step)


def test_a_nearer_place_in_a_later_ring_wins(orogen):
    config = spots(orogen, "(x == 31 && z == 31) || (x == -40 && z == 0)")
    found = orogen.json("find", config, "--biome=spot", "--step=1")
    assert (found["x"], found["z"], found["height"]) == (-40, 0, 32)


def test_the_radius_is_a_circle_that_includes_its_edge(orogen):
    config = spots(orogen, "x >= 240 && z >= 320")
    assert orogen.json("find", config, "--biome=spot", "--radius=400")["distance"] == 400
    assert "within 399" in orogen.fails("find", config, "--biome=spot", "--radius=399", status=1)
    assert not orogen.json("find", config, "--biome=spot", "--radius=399", status=1)["found"]


def test_nothing_is_found_beyond_the_edge_of_the_world(orogen):
    config = spots(orogen, "x > 1000000200")
    orogen.fails("find", config, "--biome=spot", "--near=1000000000,0", "--radius=999", status=1)


def test_a_world_says_when_the_place_is_not_stored(orogen):
    orogen("generate", "w", "--config", spots(orogen, "x > 100"), "--size=32", "--no-preview")
    assert orogen.json("find", "w", "--biome=rest")["stored"]
    assert not orogen.json("find", "w", "--biome=spot")["stored"]
    assert "not generated" in orogen("find", "w", "--biome=spot").stdout
    assert "not generated" not in orogen("find", "w", "--biome=rest").stdout


@pytest.mark.parametrize("flag, message", [
    ("--biome=spto", 'did you mean "spot"'), ("--biome=volcano", "one of: spot, rest"),
    ("--near=1", "expected X,Z"), ("--near=1,2,3", "expected X,Z"), ("--near=1,a", "Z must be"),
    ("--radius=100001", "--radius must be"), ("--step=0", "--step must be")])
def test_mistakes_are_named(orogen, flag, message):
    biome = [] if flag.startswith("--biome") else ["--biome=spot"]
    assert message in orogen.fails("find", spots(orogen, "x > 0"), flag, *biome)
