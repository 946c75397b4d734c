"""Roads: their keys, and that a village with its roads is the same however it is generated."""
import json
import subprocess

import pytest

REGION = 512
REACH = 96  # blocks around the corner that are compared
NEAR_A_CORNER = " && ".join(f"abs({axis} - 512 * floor({axis} / 512 + 0.5)) < 32" for axis in "xz")
CONFIG = {"extends": "continents", "seed": 42,
          "structures": {"village": {"when": f"slope < 0.3 && {NEAR_A_CORNER}", "tries": 256}}}


def hash_of(orogen, *args, **options):
    return orogen.json("hash", *args, **options)["hash"]


def area_flag(x, z, side):
    return f"--area={x},{z},{side},{side}"


def comes_near(box, x, z):
    return (box["x"] - REACH < x < box["x"] + box["width"] + REACH
            and box["z"] - REACH < z < box["z"] + box["depth"] + REACH)


@pytest.fixture(scope="module")
def corner(module_orogen):
    """A corner of four regions in a village with a road: its x and z, the config, the area around
    it, and that area's hash."""
    config = module_orogen.folder / module_orogen.write_config(CONFIG)
    villages = module_orogen.json("structures", config, "--structure=village", "--size=2500")
    roads = module_orogen.json("structures", config, "--structure=road", "--size=2500")
    for village in villages["structures"]:
        x, z = (round(village["site"][axis] / REGION) * REGION for axis in "xz")
        area = area_flag(x - REACH, z - REACH, 2 * REACH)
        if any(comes_near(road, x, z) for road in roads["structures"]):
            return x, z, config, area, hash_of(module_orogen, config, area, "--threads=1")
    return pytest.fail("no village has a road")


def test_threads_change_nothing_in_a_village(orogen, corner):
    *_, config, area, expected = corner
    orogen("generate", "w", "--config", config, area, "--threads=7", "--no-preview")
    assert hash_of(orogen, "w") == expected


@pytest.mark.slow
def test_the_order_of_its_quarters_changes_nothing(orogen, corner):
    x, z, config, _, expected = corner
    for left, top in ((x, z), (x - REACH, z - REACH), (x - REACH, z), (x, z - REACH)):
        orogen("generate", "w", "--config", config, area_flag(left, top, REACH), "--no-preview")
    assert hash_of(orogen, "w") == expected


@pytest.mark.slow
def test_shards_change_nothing_in_a_village(orogen, corner):
    *_, config, area, expected = corner
    for number in range(1, 5):
        orogen("generate", f"p{number}", "--config", config, area, f"--shard={number}/4")
    orogen("merge", "w", "p4", "p2", "p3", "p1")
    assert hash_of(orogen, "w") == expected


@pytest.mark.slow
@pytest.mark.parametrize("path", ["scalar", "avx2", "avx512"])
def test_the_instruction_set_changes_nothing_in_a_village(orogen, corner, path):
    *_, config, area, expected = corner
    env = {"OROGEN_SIMD": path}
    if subprocess.run(orogen.command("--version"), env=env, capture_output=True).returncode:
        pytest.skip(f"this processor lacks {path}")
    assert hash_of(orogen, config, area, env=env) == expected


@pytest.fixture
def huts(root):
    return json.loads((root / "tests/fixtures/v2/roads.json").read_text())


def test_chance_is_the_share_of_roads_that_are_built(orogen, huts):
    def roads(chance):
        huts["structures"]["road"]["chance"] = chance
        listed = orogen.json("structures", orogen.write_config(huts), "--seed=1",
                             "--structure=road", "--size=1000")
        return {(road["site"]["x"], road["site"]["z"]) for road in listed["structures"]}

    every, half = roads(1), roads(0.5)
    assert half < every and 0.35 < len(half) / len(every) < 0.65
    assert not roads(0)


BRIDGE = {"up_to": 16, "deck": "planks", "pier": "planks", "rail": "oak_fence"}


@pytest.mark.parametrize("hut, roads, message", [
    ({}, {"between": "hat"}, 'unknown structure "hat"'),
    ({}, {"between": "road"}, 'roads cannot link "road"'),
    ({"landmark": False}, {}, 'roads cannot link "hut"'),
    ({"spacing": 40}, {}, "has a spacing of 40, and roads need one from 64 to 4096"),
    ({}, {"bridges": [BRIDGE, BRIDGE]}, "must be more than the 16 of the style before it"),
])
def test_roads_that_cannot_be_built_are_refused(orogen, huts, hut, roads, message):
    huts["structures"]["hut"].update(hut)
    huts["structures"]["road"]["roads"].update(roads)
    assert message in orogen.fails("hash", orogen.write_config(huts), "--size=16")
