"""orogen info and orogen column."""
from collections import Counter

import pytest


@pytest.fixture
def world(orogen, stairs):
    orogen("generate", "w", "--config", stairs, "--area=-16,-16,48,32", "--no-preview")
    return "w"


def test_info_counts_every_block_and_biome(orogen, world, stairs_column):
    assert orogen.json("info", world) == {
        "warnings": [],
        "seed": "7", "height": 48, "sea_level": 10, "regions": 4, "chunks": 6, "chunks_edited": 0,
        "area": {"x": -16, "z": -16, "width": 48, "depth": 32},
        "bytes": sum(map(len, orogen.files("w/regions").values())),
        "biomes": {"west": 16 * 32, "east": 32 * 32},
        "blocks": Counter(block for x in range(-16, 32) for z in range(-16, 16)
                          for block in stairs_column(x, z)),
    }
    assert "1,024   66.67%  east" in orogen("info", world).stdout


@pytest.mark.parametrize("seed", ["-9223372036854775808", "9007199254740993", 'my "wörld"'])
def test_info_gives_the_seed_back_exactly(orogen, seed):
    orogen("generate", "w", "--preset=flat", "--size=1", "--seed", seed, "--no-preview")
    assert orogen.json("info", "w")["seed"] == seed


def test_a_world_without_chunks_is_described_but_has_no_area(orogen, world):
    for region in orogen.folder.glob("w/regions/*"):
        region.unlink()
    info = orogen.json("info", world)
    assert (info["chunks"], info["area"], info["blocks"]) == (0, None, {})
    assert "no chunks yet" in orogen.fails("hash", world)


def test_info_needs_a_world(orogen, stairs):
    (orogen.folder / "empty").mkdir()
    for path in "empty", "absent", stairs:
        assert path in orogen.fails("info", path)


@pytest.mark.parametrize("x, z, height, water, biome", [
    (3, -2, 27, None, "east"), (-1, 0, 19, None, "west"), (-5, 5, 5, 10, "west")])
def test_column_of_a_world_and_of_its_config(orogen, world, stairs, stairs_column, x, z, height,
                                             water, biome):
    for source in world, stairs:
        assert orogen.json("column", source, x, z) == {
            "x": x, "z": z, "height": height, "water": water, "biome": biome,
            "blocks": stairs_column(x, z), "layers": {"ramp": height, "tenth": 0.1},
            "warnings": []}


def test_column_shows_runs_from_the_top_down(orogen, stairs):
    text = " ".join(orogen("column", stairs, -5, 5).stdout.split())
    assert "11..47 air 6..10 water 5 chalk 0..4 stone" in text


def test_column_outside_a_world_says_so(orogen, world):
    assert "has not been generated" in orogen.fails("column", world, 32, 0)
