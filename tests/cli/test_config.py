"""Configs as people write them, through `check`, `init` and `presets`."""
import json

import pytest
from PIL import Image

MINIMAL = {"terrain": {"height": 9}, "biomes": [{"name": "a"}]}
NOISE = {"noise": "perlin", "frequency": 0.01}
TEXT = """{
  "terrain": {"height": "9 + x"},
  "biomes": [{"name": "Höhle 🌲 // not a comment", "surface": ["sand"]}]
}
"""


def report(orogen, data):
    (orogen.folder / "c.json").write_bytes(data)
    return orogen.json("check", "c.json")


def refusal(orogen, **sections):
    return orogen.fails("check", orogen.write_config({**MINIMAL, **sections}))


def resolved(orogen, config, name="config.json"):
    return json.loads(orogen("check", orogen.write_config(config, name), "--resolved").stdout)


def fingerprint(orogen, **sections):
    return orogen.json("check", orogen.write_config({**MINIMAL, **sections}))["fingerprint"]


@pytest.mark.parametrize("data", [
    TEXT.encode("utf-8-sig"),
    TEXT.encode("utf-16-le"),
    TEXT.encode("utf-16-be"),
    ("\ufeff" + TEXT).encode("utf-16-le"),
    ("\ufeff" + TEXT).encode("utf-16-be"),
    TEXT.replace("\n", " // note\r\n").encode(),
    TEXT.replace("\n", " // note\r").encode(),
    TEXT.replace(":", '/* " */:/**/').encode(),
    TEXT.replace("]", ",]").replace("}", ", }").encode(),
    TEXT.replace("  ", "\u00a0\t").encode(),
    json.dumps(json.loads(TEXT), sort_keys=True).encode(),
], ids=range(11))
def test_every_way_of_saving_gives_the_same_config(orogen, data):
    saved = report(orogen, data)
    assert saved["biomes"] == ["Höhle 🌲 // not a comment"]
    assert saved == report(orogen, TEXT.encode())


@pytest.mark.parametrize("data, place, cause", [
    (b"", "1:1", "the file ends"),
    (b'{"a": 1\r\n "b": 2}', "2:2", "a comma or }"),
    ('{"é": 1 x}'.encode(), "1:9", "found x"),
    (b'{"a": [1,,]}', "1:10", "expected a value"),
    (b'{"a" 1}', "1:6", "colon"),
    (b"{a: 1}", "1:2", "double quotes"),
    (b"{'a': 1}", "1:2", "straight double quotes"),
    ("{“a”: 1}".encode(), "1:2", "straight double quotes"),
    (b'{"a": 1, "\\u0061": 2}', "1:10", 'duplicate key "a"'),
    (b"{} {}", "1:4", "the end of the file"),
    (b'{"a": 1e999}', "1:7", "too large"),
    (b'{"a": .5}', "1:7", "not a JSON number"),
    (b'{"a": 010}', "1:7", "not a JSON number"),
    (b'{"a": NaN}', "1:7", "found NaN"),
    (b'{"a": truely}', "1:7", "found truely"),
    (b'{"a": "b\\u0000c"}', "1:9", "\\u0000"),
    (b'{"a": "\\ud800"}', "1:7", "surrogate"),
    (b'{"a": "C:\\maps"}', "1:10", "backslash"),
    (b'{"a": "b\n}', "1:7", "not closed"),
    (b"{ /* }", "1:3", "never closed"),
    (b'{\n"H\xf6hle": 1}', "2:1", '"H\u00f6hle"'),
    (b"{} \0{}", "1:4", "not UTF-8"),
    (b"[]", "1:1", "expected an object"),
    (b'{"seed": 1e3, ' + json.dumps(MINIMAL)[1:].encode(), "1:2", "64-bit integer"),
])
def test_bad_text_is_refused_with_its_place(orogen, data, place, cause):
    (orogen.folder / "c.json").write_bytes(data)
    message = orogen.fails("check", "c.json")
    assert f"c.json:{place}: " in message
    assert cause in message


@pytest.mark.parametrize("sections, path, cause", [
    ({"World": {}}, "World", 'did you mean "world"'),
    ({"cavs": None}, "cavs", 'did you mean "caves"'),
    ({"version": 2, "later": 1}, "version", "update orogen"),
    ({"seed": 2 ** 64}, "seed", "64-bit"),
    ({"seed": ""}, "seed", "empty"),
    ({"world": {"height": "128"}}, "world.height", "expected a whole number"),
    ({"world": {"height": 2000}}, "world.height", "from 16 to 1024"),
    ({"world": {"height": 64, "sea_level": 64}}, "world.sea_level", "below world.height"),
    ({"terrain": {}}, "terrain", 'missing key "height"'),
    ({"layers": {"n": {"noize": "perlin"}}}, "layers.n.noize", 'did you mean "noise"'),
    ({"layers": {"n": {"frequency": 1}}}, "layers.n", "noise, spline, expr, image"),
    ({"layers": {"n": {**NOISE, "expr": 1}}}, "layers.n", "do not go together"),
    ({"layers": {"n": {**NOISE, "noise": "perlim"}}}, "layers.n.noise", 'mean "perlin"'),
    ({"layers": {"n": {**NOISE, "output": "edge"}}}, "layers.n.output", "cellular"),
    ({"layers": {"height": NOISE}}, "layers.height", "built-in"),
    ({"layers": {"a-b": NOISE}}, "layers.a-b", "letters, digits"),
    ({"layers": {"s": {"spline": "x", "points": [[1, 0], [1, 2]]}}}, "points[1]", "must rise"),
    ({"layers": {"hills": NOISE}, "terrain": {"height": "2 * hils"}},
     "terrain.height: column 5", 'did you mean "hills"'),
    ({"layers": {"a": {"expr": "b"}, "b": {"spline": "c", "points": [[0, 0], [1, 1]]},
                 "c": {**NOISE, "warp": {"x": 0, "z": "b"}}}}, "layers.b", "cycle b -> c -> b"),
    ({"layers": {"a": {"expr": "slope"}}, "terrain": {"height": "a"}},
     "terrain.height", 'layer "a" depends on "slope"'),
    ({"rivers": {"type": "contour", "field": "height"}}, "rivers.field", "ground is shaped"),
    ({"rivers": {"type": "contur"}}, "rivers.type", 'did you mean "contour"'),
    ({"rivers": {"field": "x"}}, "rivers", 'missing key "type"'),
    ({"rivers": {"type": "contour", "field": "x", "core": 0.1}}, "rivers", "must be above"),
    ({"ores": [{"block": "clay", "veins": 1, "min_y": 9, "max_y": 8}]}, "ores[0].max_y", "below"),
    ({"biomes": [{"name": "a", "when": 1}]}, "biomes[0].when", "last biome"),
    ({"biomes": [{"name": "a"}, {"name": "b"}]}, "biomes[0]", '"when"'),
    ({"biomes": [{"name": "a", "when": 1}, {"name": "a"}]}, "biomes[1].name", "rename"),
    ({"biomes": [{"name": "a\x1b[2J"}]}, "biomes[0].name", "control character"),
    ({"biomes": [{"name": "a", "color": "red"}]}, "biomes[0].color", "#79c05a"),
    ({"biomes": [{"name": "a", "surface": ["dirt", "gras"]}]}, "surface[1]", 'mean "grass"'),
    ({"biomes": [{"name": "a", "surface": ["water"]}]}, "surface[0]", 'needs "solid"'),
    ({"biomes": [{"name": "a", "trees": [{"tree": "oek", "density": 0}]}]}, "tree", 'mean "oak"'),
    ({"blocks": {"stone": {"kind": "plant"}}}, "blocks.stone.kind", "cannot change"),
    ({"trees": {"oak": {"height": [9, 3]}}}, "trees.oak.height", "lesser"),
    ({"extends": "clasic"}, "extends", 'did you mean "classic"'),
    ({"extends": "none.json"}, "extends", "none.json: cannot read"),
    ({"layers": {"i": {"image": "none.png"}}}, "layers.i.image", "none.png: cannot read"),
    ({"layers": {"i": {"image": "config.json"}}}, "layers.i.image", "PNG"),
])
def test_a_mistake_is_refused_with_its_path(orogen, sections, path, cause):
    message = refusal(orogen, **sections)
    assert "config.json:1:" in message
    assert f"{path}: " in message
    assert cause in message
    assert "\x1b" not in message


def test_extends_merges_objects_replaces_lists_and_removes_nulls(orogen):
    orogen.write_config({
        "seed": 5, "world": {"height": 64, "sea_level": 9}, "caves": {}, "terrain": {"height": 1},
        "layers": {"n": {**NOISE, "octaves": 3}, "gone": NOISE},
        "biomes": [{"name": "a", "surface": "sand"}]}, "base.json")
    config = resolved(orogen, {
        "extends": "base.json", "world": {"sea_level": 20}, "caves": None,
        "layers": {"n": {"frequency": 2, "octaves": None}, "gone": None},
        "biomes": [{"name": "b"}]})
    assert (config["seed"], config["world"]) == ("5", {"height": 64, "sea_level": 20})
    assert "caves" not in config and "extends" not in config
    assert list(config["layers"]) == ["n"]
    assert (config["layers"]["n"]["frequency"], config["layers"]["n"]["octaves"]) == (2, 1)
    assert [(biome["name"], biome["surface"]) for biome in config["biomes"]] == [("b", [])]


def test_extends_can_change_the_kind_of_a_thing(orogen):
    cells = {"noise": "cellular", "output": "edge", "frequency": 3, "warp": {"amount": 4}}
    orogen.write_config({**MINIMAL, "layers": dict.fromkeys("abcd", cells),
                         "rivers": {"type": "contour", "field": "a"}}, "base.json")
    config = resolved(orogen, {"extends": "base.json", "rivers": {"type": "none"}, "layers": {
        "a": {"expr": "x"}, "b": {"noise": "value"}, "c": {"warp": {"x": 1, "z": 2}},
        "d": {"noise": None, "expr": 1}}})
    layers = config["layers"]
    assert (layers["a"], layers["d"]) == ({"expr": "x"}, {"expr": 1})
    assert layers["b"]["frequency"] == 3 and "output" not in layers["b"]
    assert (layers["c"]["warp"], layers["c"]["output"]) == ({"x": 1, "z": 2}, "edge")
    assert config["rivers"] == {"type": "none"}


@pytest.mark.parametrize("key, other", [("weight", {"to": "F"}), ("to", {"weight": 1})])
def test_null_removes_a_key_inside_a_list_of_rules(orogen, key, other):
    trees = {"t": {"grammar": {"rules": {"F": ["FF", {**other, key: None}]}}}}
    assert f'missing key "{key}"' in refusal(orogen, trees=trees)


def test_paths_are_relative_to_the_file_that_names_them(orogen):
    (orogen.folder / "lib/maps").mkdir(parents=True)
    (orogen.folder / "mine").mkdir()
    Image.new("L", (2, 2), 7).save(orogen.folder / "lib/maps/h.png")
    orogen.write_config({**MINIMAL, "layers": {"h": {"image": "maps\\h.png"}}}, "lib/base.json")
    child = {"extends": "../lib/base.json", "layers": {"h": {"scale": 2}}}
    before = resolved(orogen, child, "mine/c.json")["layers"]["h"]
    Image.new("L", (2, 2), 8).save(orogen.folder / "lib/maps/h.png")
    after = resolved(orogen, child, "mine/c.json")["layers"]["h"]
    assert before["scale"] == 2 and "/" not in before["image"]
    assert before["image"] != after["image"]


def test_a_mistake_in_a_base_is_placed_in_the_base(orogen):
    (orogen.folder / "base.json").write_text('{\n  "world": {\n    "hight": 64}}')
    assert "base.json:3:5: world.hight: " in refusal(orogen, extends="base.json", world={})


def test_a_cycle_of_files_is_named(orogen):
    orogen.write_config({"extends": "./config.json"}, "b.json")
    assert "config.json -> b.json -> ./config.json" in refusal(orogen, extends="b.json")


def test_a_chain_of_eight_files_is_the_limit(orogen):
    orogen.write_config(MINIMAL, "0.json")
    for number in range(1, 10):
        orogen.write_config({"extends": f"{number - 1}.json"}, f"{number}.json")
    orogen("check", "8.json")
    assert "the limit is 8" in orogen.fails("check", "9.json")


def test_the_longest_chain_of_deeply_nested_layers_loads(orogen):
    layers = {f"n{i:03}": {"expr": "(" * 60 + f"n{i + 1:03} + x" + ")" * 60} for i in range(255)}
    config = {**MINIMAL, "layers": {**layers, "n255": NOISE}}
    assert len(orogen.json("check", orogen.write_config(config))["layers"]) == 256


def test_the_most_species_and_blocks_load(orogen):
    config = resolved(orogen, {**MINIMAL, "trees": {f"t{i}": {} for i in range(48)},
                               "blocks": {f"b{i}": {} for i in range(128)}})
    assert (len(config["trees"]), len(config["blocks"])) == (48, 128)


@pytest.mark.parametrize("one, other", [
    ({}, {"version": 1, "$schema": "s", "world": {"height": 256.0}, "ores": [], "seed": 3}),
    ({}, {"rivers": {"type": "none"}, "caves": None}),
    ({"caves": {}}, {"caves": {"tunnels": {"width": 5}}}),
    ({"terrain": {"height": -2.5}}, {"terrain": {"height": " - 2.50"}}),
    ({"terrain": {"height": "x*100"}}, {"terrain": {"height": "x * 1e2"}}),
    ({"biomes": [{"name": "a", "color": "#F80", "surface": "sand"}]},
     {"biomes": [{"surface": ["sand"], "color": "#ff8800", "name": "a"}]}),
])
def test_formatting_does_not_change_the_fingerprint(orogen, one, other):
    assert fingerprint(orogen, **one) == fingerprint(orogen, **other)


def test_meaning_changes_the_fingerprint(orogen):
    layers = {"n1": NOISE, "n01": NOISE}
    configs = [
        {}, {"caves": {}}, {"caves": {"min_y": 5}}, {"world": {"height": 255}},
        {"caves": {"entrances": 0.15000000000000002}},
        {"world": {"height": 20, "sea_level": 17}}, {"world": {"height": 21, "sea_level": 16}},
        {"terrain": {"height": -9}}, {"terrain": {"height": 9, "bedrock": True}},
        {"layers": layers, "terrain": {"height": "n1"}},
        {"layers": layers, "terrain": {"height": "n01"}},
        {"biomes": [{"name": "a", "surface": ["sand", "mud"]}]},
        {"biomes": [{"name": "a", "surface": ["mud", "sand"]}]},
        {"blocks": {"grass": {"tinted": False}}}, {"blocks": {"grass": {"tinted": True}}},
    ]
    assert len({fingerprint(orogen, **config) for config in configs}) == len(configs)


def test_the_seed_flag_replaces_the_seed_and_keeps_its_text(orogen):
    name = orogen.write_config({**MINIMAL, "seed": 2 ** 64 - 1})
    assert orogen.json("check", name)["seed"] == "18446744073709551615"
    assert orogen.json("check", name, "--seed", "île")["seed"] == "île"
    assert "seed" in orogen.fails("check", name, "--seed", "")


def test_init_writes_each_listed_preset_with_its_comments(orogen, root):
    presets = orogen.json("presets")["presets"]
    files = sorted((root / "configs/presets").glob("*.json"))
    assert [preset["name"] for preset in presets] == [file.stem for file in files]
    for preset, file in zip(presets, files):
        orogen("init", "--preset", preset["name"], "-o", file.name)
        assert (orogen.folder / file.name).read_bytes() == file.read_bytes()
        assert file.read_text().startswith(f"// {preset['description']}\n")
        assert preset["description"] in orogen("presets").stdout
        assert orogen.json("check", file.name) == orogen.json("check", "--preset", file.stem)


def test_init_overwrites_only_with_force(orogen, root):
    path = orogen.folder / "c.json"
    path.write_text("mine")
    assert "--force" in orogen.fails("init", "-o", path)
    assert "did you mean" in orogen.fails("init", "-o", path, "--force", "--preset", "flatt")
    assert path.read_text() == "mine"
    assert list(orogen.folder.iterdir()) == [path]
    orogen("init", "-o", path, "--force")
    assert path.read_bytes() == (root / "configs/presets/default.json").read_bytes()
