"""Roads: their keys, and that a village with its roads is the same however it is generated."""
import json
import subprocess

import pytest

REGION = 512
WORLD = ("--preset=continents", "--seed=42")
REACH = 80  # blocks around the corner that are compared


def hash_of(orogen, *args, **options):
    return orogen.json("hash", *args, **options)["hash"]


def area_flag(x, z, side):
    return f"--area={x},{z},{side},{side}"


@pytest.fixture(scope="module")
def corner(module_orogen):
    """A corner of four regions in a village with a road, the area around it, and its hash."""
    villages = module_orogen.json("structures", *WORLD, "--structure=village", "--size=8000")
    places = [(max(abs(v["x"] - x), abs(v["z"] - z)), x, z) for v in villages["structures"]
              for x, z in [(round(v["x"] / REGION) * REGION, round(v["z"] / REGION) * REGION)]]
    for distance, x, z in sorted(places):
        assert distance < 64
        area = area_flag(x - REACH, z - REACH, 2 * REACH)
        if module_orogen.json("structures", *WORLD, "--structure=road", area)["structures"]:
            return x, z, area, hash_of(module_orogen, *WORLD, area, "--threads=1")
    return pytest.fail("no village has a road")


def test_threads_change_nothing_in_a_village(orogen, corner):
    *_, area, expected = corner
    orogen("generate", "w", *WORLD, area, "--threads=7", "--no-preview")
    assert hash_of(orogen, "w") == expected


def test_the_order_of_its_quarters_changes_nothing(orogen, corner):
    x, z, _, expected = corner
    for left, top in ((x, z), (x - REACH, z - REACH), (x - REACH, z), (x, z - REACH)):
        orogen("generate", "w", *WORLD, area_flag(left, top, REACH), "--no-preview")
    assert hash_of(orogen, "w") == expected


def test_shards_change_nothing_in_a_village(orogen, corner):
    *_, area, expected = corner
    for number in range(1, 5):
        orogen("generate", f"p{number}", *WORLD, area, f"--shard={number}/4")
    orogen("merge", "w", "p4", "p2", "p3", "p1")
    assert hash_of(orogen, "w") == expected


@pytest.mark.parametrize("path", ["scalar", "avx2", "avx512"])
def test_the_instruction_set_changes_nothing_in_a_village(orogen, corner, path):
    *_, area, expected = corner
    env = {"OROGEN_SIMD": path}
    if subprocess.run(orogen.command("--version"), env=env, capture_output=True).returncode:
        pytest.skip(f"this processor lacks {path}")
    assert hash_of(orogen, *WORLD, area, env=env) == expected


@pytest.fixture
def huts(root):
    return json.loads((root / "tests/fixtures/v2/roads.json").read_text())


def test_chance_is_the_share_of_roads_that_are_built(orogen, huts):
    def roads(chance):
        huts["structures"]["road"]["chance"] = chance
        listed = orogen.json("structures", orogen.write_config(huts), "--seed=1",
                             "--structure=road", "--size=1000")
        return {(road["x"], road["z"]) for road in listed["structures"]}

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
