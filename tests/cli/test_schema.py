"""configs/schema.json and docs/config.md say what the loader does."""
import copy
import json
import re
import shutil
import subprocess

import jsonschema
import pytest
from PIL import Image
from slow import slow_except

EVERY_KEY = {
    "$schema": "schema.json", "version": 1, "seed": 1, "world": {"height": 1024, "sea_level": 3},
    "layers": {
        "n": {"noise": "cellular", "frequency": 1, "octaves": 2, "lacunarity": 2, "persistence": 1,
              "fractal": "ridged", "output": "cell", "scale": 2,
              "warp": {"amount": 1, "frequency": 1, "octaves": 1}},
        "w": {"noise": "value", "frequency": 1, "warp": {"x": "x", "z": 1}},
        "s": {"spline": "x", "points": [[-5, 0], [1e9, 1]], "smooth": True},
        "e": {"expr": "x"},
        "i": {"image": "x", "range": [0, 9], "origin": [1, 2], "scale": 2, "outside": "repeat",
              "sampling": "smooth", "encoding": "brightness"},
        "p": {"image": "x", "colors": ["#fff"], "scale": [1, 2]},
        "r": {"image": "x.r16", "size": [1, 1], "byte_order": "big"}},
    "terrain": {"height": "x", "bedrock": True,
                "overhangs": {"amount": "x", "max_y": "x", "frequency": 0.01, "size": 1,
                              "squash": 2}},
    "rivers": {"type": "contour", "field": "x", "core": 0, "edge": 1e9, "depth": 3},
    "erosion": {"strength": "x", "talus": 2},
    "caves": {"tunnels": {"frequency": 0.01, "width": 1}, "min_y": 1, "entrances": 1,
              "caverns": {"frequency": 0.01, "size": 1, "max_y": 9}, "lava_level": 2},
    "strata": [{"where": "x", "shift": "x", "min_y": 0, "max_y": 9, "bands": [["clay", 2]]}],
    "ores": [{"block": "clay", "veins": 1, "size": 2, "min_y": 0, "max_y": 9}],
    "blocks": {"x": {}, "b": {"color": "#123", "kind": "log", "tinted": True, "transparent": True,
                              "emissive": True}},
    "trees": {"t": {"shape": "pine", "log": "oak_log", "leaves": "oak_leaves", "height": [2, 64],
                    "radius": 2, "evergreen": True},
              "g": {"grammar": {
                  "start": "A", "rules": {"A": ["F", {"to": "F", "weight": 2}]}, "iterations": 2,
                  "dialect": "world", "angle": 9, "angle_jitter": 1, "fit": False, "length": 1,
                  "length_jitter": 0, "length_decay": 1, "trunk_radius": 1, "radius_decay": 1,
                  "droop": 0, "leaf_size": 1, "leaf_aspect": 1}}},
    "biomes": [
        {"name": "a", "when": "x", "color": "#123456", "tint": "#123", "surface": ["sand"],
         "climate": "warm",
         "underwater": "mud", "cliff": {"slope": 1, "surface": []},
         "patches": [{"when": "x", "surface": ["snow"], "bare": True}],
         "trees": [{"tree": "oak", "density": 1, "where": 1}],
         "plants": [{"block": "fern", "density": 1, "where": 1}]},
        {"name": "b"}],
    "export": {"anvil": {"blocks": {"mud": "dirt"}, "biomes": {"a": "meadow"}},
               "luanti": {"blocks": {"mud": "default:dirt"}}},
}
DRAINAGE = {"type": "drainage", "rain": "x", "spring_area": 5000, "width": 1, "meander": 1,
            "lake_depth": 3, "basin_size": 4096}
LEAST = {"terrain": {"height": 1}, "biomes": [{"name": "a"}]}
FACE = {"surface": ["clay"],
        "growth": [{"block": "fern", "stem": "clay", "density": 1, "length": [1, 2], "radius": 1}]}
BOX = {"layers": [["..."] * 3] * 3}
# The keys of format version 2. Those that share a rule, such as a style's blocks, appear once.
LATER_SECTIONS = {
    "noise3d": ("layers", {"n": {"noise3d": "perlin", "frequency": 0.1, "squash": 2}}),
    "shapes": ("blocks", {"b": {"shape": "post", "material": "clay", "waterlogged": True,
                                "hangs": True}}),
    "plants": ("biomes", [{"name": "a", "plants": [
        {"block": ["fern"], "density": 1, "on": "land", "height": 2, "height_jitter": 1}]}]),
    "volumes": ("volumes", {
        "c": {"type": "carve", "density": "x", "min_y": 1, "max_y": 9, "water_level": 2},
        "f": {"type": "fill", "density": 1, "block": "clay", "top": FACE, "underside": {},
              "trees": [{"tree": "oak", "density": 0.01}]}}),
    "cave_biomes": ("cave_biomes", [{"name": "c", "when": "x", "min_y": 1, "max_y": 9,
                                     "wall": "clay", "floor": {}, "ceiling": {}}]),
    "templates": ("templates", {"t": {"layers": [["."]], "key": {"#": ["clay"]}, "sink": 1},
                                "f": {"file": "x.schem", "skip_air": True}}),
    "sites": ("structures", {"s": {
        "template": ["x"], "spacing": 64, "chance": 1, "tries": 1, "when": "x", "depth": [3, 9],
        "placement": "ground", "max_rise": 1, "level": True, "blend": 1, "foundation": "clay",
        "clear_trees": True, "decay": 1, "landmark": True}}),
    "settlement": ("structures", {"s": {"settlement": {
        "radius": 32, "houses": [1, 2], "fields": 1, "trees": 1, "hall": True, "pier": True,
        "styles": [{"when": "x", "biomes": "a", "walls": "log", "roofs": "hip", "wings": 1,
                    "windmill": 1, "blocks": {"wall": ["clay"], "yard": "clay"}}]}}}),
    "roads": ("structures", {"x": {"template": "x"}, "r": {"roads": {
        "between": "x", "width": 2, "max_grade": 0.1, "paving": "clay",
        "bridges": [{"up_to": 8, "deck": "clay", "slab": "oak_slab", "pier": "clay",
                     "rail": "clay", "light": "clay"}]}}}),
    "passages": ("structures", {"s": {"passages": {
        "radius": 64, "corridors": 1, "width": 3, "height": 3, "length": [4, 9],
        "stairs_chance": 1, "floor": "clay", "steps": "clay", "post": "clay", "rail": "air",
        "support_spacing": 2, "entrance": "x", "rooms": "x", "room_chance": 1}}}),
}
# What a schema cannot know: names, and rules between values.
BEYOND_A_SCHEMA = re.compile(
    "unknown (block|tree|structure)|has the kind|64-bit|\"when\"|must rise|is below|a band is"
    "|not a name in|applies only to \\.r16|unknown biome|must be the same everywhere"
    "|to vary|give either|not in \"key\"|not a build|exactly one of these keys")


@pytest.fixture(scope="module")
def schema(root):
    return json.loads((root / "configs/schema.json").read_text())


def mutations(value, changes):
    """Copies of a JSON value that each differ in one place."""
    if isinstance(value, (dict, list)):
        for key in value if isinstance(value, dict) else range(len(value)):
            for changed in [*changes, *mutations(value[key], changes)]:
                mutant = copy.copy(value)
                mutant[key] = changed
                yield mutant
    if isinstance(value, dict):
        yield {**value, "unheard_of": 1}


def schema_keys(node):
    if isinstance(node, dict):
        yield from node.get("properties", ())
    if isinstance(node, (dict, list)):
        for child in node.values() if isinstance(node, dict) else node:
            yield from schema_keys(child)


def test_the_schema_file_is_up_to_date(orogen, root):
    orogen("init", "--schema", "-o", "schema.json")
    assert (orogen.folder / "schema.json").read_text() == \
        (root / "configs/schema.json").read_text(), \
        "run: orogen init --schema --force -o configs/schema.json"


def test_the_sample_and_the_manual_have_every_key(schema, root):
    pages = ("config", "biomes", "caves", "expressions", "structures", "templates", "settlements",
             "roads", "passages")
    manual = "".join((root / f"docs/{page}.md").read_text() for page in pages)
    samples = json.dumps({**EVERY_KEY, "extends": DRAINAGE}) + "".join(
        path.read_text() for path in root.glob("tests/fixtures/v2/*.json"))
    for key in set(schema_keys(schema)):
        assert f'"{key}":' in samples
        assert re.search(rf"[`.]{re.escape(key)}[`.]", manual), key


def check_both_agree(orogen, schema, configs):
    validator = jsonschema.Draft7Validator(schema)
    for config in configs:
        command = orogen.command("check", orogen.write_config(config))
        result = subprocess.run(command, cwd=orogen.folder, capture_output=True, text=True)
        assert result.returncode in (0, 2), result.stderr
        if not BEYOND_A_SCHEMA.search(result.stderr):
            assert validator.is_valid(config) == (result.returncode == 0), (config, result.stderr)


@pytest.mark.parametrize(("section", "value"), slow_except(
    [("rivers", DRAINAGE)], [*EVERY_KEY.items(), ("rivers", DRAINAGE)]))
def test_the_schema_and_the_loader_agree(orogen, schema, section, value):
    Image.new("L", (1, 1)).save(orogen.folder / "x", "PNG")
    (orogen.folder / "x.r16").write_bytes(bytes(2))
    mutants = mutations({section: value}, [None, True, -1, 0.5, 2e9, "x", ""])
    check_both_agree(orogen, schema, ({**LEAST, **each} for each in [{section: value}, *mutants]))


@pytest.mark.slow
@pytest.mark.parametrize(("section", "value"), LATER_SECTIONS.values(), ids=LATER_SECTIONS)
def test_they_agree_on_the_keys_of_format_version_2(orogen, root, schema, section, value):
    """With fewer changes, since the test above has tried each type of rule."""
    shutil.copy(root / "tests/fixtures/v2/templates.schem", orogen.folder / "x.schem")
    (orogen.folder / "x").touch()
    least = {**LEAST, "templates": {"x": BOX}}
    orogen("check", orogen.write_config({**least, section: value}))
    mutants = mutations(value, [None, -1, 2e9, "x"])
    check_both_agree(orogen, schema, ({**least, section: each} for each in mutants))


def test_presets_and_the_manuals_examples_pass_both(orogen, schema, root):
    jsonschema.Draft7Validator.check_schema(schema)
    examples = re.findall(r"```json\n(.*?)```", (root / "docs/config.md").read_text(), re.S)
    files = root.glob("configs/presets/*.json")
    presets = [re.sub(r"//.*", "", file.read_text()) for file in files]
    assert examples and presets
    for config in map(json.loads, examples + presets):
        jsonschema.Draft7Validator(schema).validate(config)
        orogen("check", orogen.write_config(config))


def test_the_manual_lists_every_built_in_block(root):
    catalog = (root / "common/voxel/block_catalog.c").read_text()
    names = re.findall(r'\{"(\w+)", BLOCK_KIND_', catalog)
    manual = (root / "docs/blocks.md").read_text()
    assert len(names) > 150 and [name for name in names if f"`{name}`" not in manual] == []
