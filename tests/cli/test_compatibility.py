"""Worlds and configs of each format version keep working. Released fixtures never change."""
import json
import re
import shutil
from itertools import product
from pathlib import Path

import pytest

FIXTURES = Path(__file__).resolve().parent.parent / "fixtures/v1"
CONFIGS = sorted(FIXTURES.parent.glob("v*/*.json"))
# What `orogen fill` was told when the world was made.
EDITS = {**dict.fromkeys(product(range(-2, 2), (100, 101), (3, 4)), "glow"),
         **dict.fromkeys(product((-9, -8), (10, 11, 12), (20, 21)), "air"),
         (5, 102, 5): "brine"}


@pytest.fixture
def world(orogen):
    """A copy, away from the config and image that it was made from."""
    return shutil.copytree(FIXTURES / "world", orogen.folder / "world")


def check_lock(orogen, source, name, folder=FIXTURES):
    # With the report in stderr, a failure shows where the world changed.
    orogen("hash", source, "--check", folder / f"{name}.lock", stdout=2)


def schema_keys(schema, path=""):
    """The path of every key, with * for an item or a name that the user chooses."""
    keys = set()
    for key, inner in schema.get("properties", {}).items():
        keys |= {f"{path}/{key}"} | schema_keys(inner, f"{path}/{key}")
    for inner in schema.get("anyOf", []):
        keys |= schema_keys(inner, path)
    for inner in (schema.get("items"), schema.get("additionalProperties")):
        if isinstance(inner, dict):
            keys |= schema_keys(inner, f"{path}/*")
    return keys


def used_keys(value, known, path=""):
    keys = set()
    if isinstance(value, (dict, list)):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            place = f"{path}/{key}" if f"{path}/{key}" in known else f"{path}/*"
            if inner is not None:
                keys |= {place} | used_keys(inner, known, place)
    return keys


def test_the_configs_use_every_key_of_the_schema(root):
    known = schema_keys(json.loads((root / "configs/schema.json").read_text()))
    assert {"/rivers/field", "/trees/*/grammar/rules/*/*/weight"} <= known
    used = set()
    for path in CONFIGS:
        used |= used_keys(json.loads(re.sub(r"(?m)^//.*", "", path.read_text())), known)
    assert not known - used


@pytest.mark.parametrize("config", CONFIGS, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_config_gives_its_recorded_blocks(orogen, config):
    check_lock(orogen, config, config.stem, config.parent)


def test_the_world_opens_verifies_and_hashes_as_recorded(orogen, world):
    before = orogen.files(world)
    assert orogen.json("verify", world).items() >= {"sound": True, "chunks": 4}.items()
    assert re.search(r"Chunks +4 \(3 edited\)", orogen("info", world).stdout)
    check_lock(orogen, world, "world")
    assert orogen.files(world) == before


def test_the_world_extends_as_recorded_and_keeps_its_edits(orogen, world):
    orogen("generate", world, "--area", "-32,-16,64,64", "--no-preview")
    orogen("verify", world)
    check_lock(orogen, world, "extended")
    changed = orogen.json("diff", FIXTURES / "every-key.json", world, status=1)["blocks"]
    assert {(block["x"], block["y"], block["z"]): block["after"] for block in changed} == EDITS
    assert (world / "player.json").read_bytes() == (FIXTURES / "world/player.json").read_bytes()


def test_the_world_still_knows_that_its_job_was_finished(orogen, world):
    (world / "regions/r.0.0.orr").unlink()
    orogen("verify", world, status=1)


def test_a_newer_block_upgrades_the_world_and_changes_no_other_chunk(orogen, world):
    def version():
        return json.loads((world / "world.json").read_text())["format"]

    orogen("fill", world, "stone", "5,103,5")
    orogen("fill", world, "air", "5,103,5")
    assert version() == 1
    orogen("fill", world, "oak_stairs[facing=east]", "5,103,5")
    assert version() == 2 and "oak_stairs[facing=east]" in orogen("column", world, 5, 5).stdout
    assert orogen.json("verify", world)["sound"]
    orogen("fill", world, "air", "5,103,5")
    check_lock(orogen, world, "world")


def test_the_world_of_version_2_opens_and_hashes_as_recorded(orogen):
    folder = FIXTURES.parent / "v2"
    world = shutil.copytree(folder / "world", orogen.folder / "world")
    assert orogen.json("verify", world).items() >= {"sound": True, "chunks": 4}.items()
    assert orogen.json("column", world, 3, 3)["blocks"][90] == "oak_stairs[facing=east]"
    check_lock(orogen, world, "world", folder)

    orogen("generate", world, "--area", "-32,-16,64,64", "--no-preview")
    check_lock(orogen, world, "extended", folder)
    changed = orogen.json("diff", folder / "foreign.json", world, status=1)["blocks"]
    assert len(changed) == 9
    assert {block["after"] for block in changed} >= {
        "minecraft:furnace[facing=east]", "marble_stairs[half=top]",
        "oak_slab[type=top,waterlogged=true]"}
