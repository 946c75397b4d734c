"""orogen diff."""
import json
import shutil
from collections import Counter

import numpy as np
import pytest
from PIL import Image


@pytest.fixture
def worlds(orogen, stairs):
    """Two equal worlds, a and b, of 8 x 8 chunks in four regions."""
    orogen("generate", "a", "--config", stairs, "--size", 128, "--no-preview")
    shutil.copytree(orogen.folder / "a", orogen.folder / "b")


@pytest.fixture
def config(orogen, stairs):
    return json.loads((orogen.folder / stairs).read_text())


def test_a_world_equals_its_copy_and_its_config(orogen, stairs, worlds):
    for pair in (("a", "b"), ("a", stairs), (stairs, "a")):
        report = orogen.json("diff", *pair)
        assert (report["identical"], report["chunks"], report["config_changes"]) == (True, 64, [])
    assert orogen("diff", "a", "b").stdout.startswith("Identical in all 16,384 columns\n")


def test_one_block_is_reported_as_that_block(orogen, stairs, worlds):
    orogen("fill", "b", "glass", "-3,2,17")
    for before in ("a", stairs):
        report = orogen.json("diff", before, "b", status=1)
        assert report["blocks"] == [{"x": -3, "y": 2, "z": 17, "before": "stone", "after": "glass"}]
        assert report["bounds"]["min"] == report["bounds"]["max"] == {"x": -3, "y": 2, "z": 17}
        assert (report["blocks_changed"], report["chunks_changed"]) == (1, 1)
    assert "-3,2,17  stone -> glass" in orogen("diff", "a", "b", status=1).stdout
    assert orogen.json("diff", "a", "b", "--area", "-2,17,5,5")["columns"] == 25


def test_counts_match_a_comparison_by_hand(orogen, stairs, stairs_column, config):
    config["layers"]["ramp"]["expr"] = "20 - x - 2 * z"
    config["world"]["height"] = 200
    other = orogen.write_config(config)
    swaps, rises = Counter(), []
    for x in range(-21, 19):
        for z in range(-9, 21):
            before = stairs_column(x, z)
            surface = "chalk" if x < 0 else "grass"
            after = [surface if name in ("chalk", "grass") else name
                     for name in stairs_column(-x, z)]
            swaps.update(pair for pair in zip(before, after) if pair[0] != pair[1])
            rises.append(after.index(surface) - before.index(surface))
    report, again = (orogen.json("diff", stairs, other, "--area", "-21,-9,40,30", "--threads", n,
                                 status=1) for n in (1, 5))
    assert report == again
    assert {(c["before"], c["after"]): c["count"] for c in report["block_changes"]} == swaps
    assert [c["count"] for c in report["block_changes"]] == sorted(swaps.values(), reverse=True)
    assert (report["blocks_changed"], report["blocks"]) == (sum(swaps.values()), None)
    assert report["columns_raised"] == sum(rise > 0 for rise in rises)
    assert report["heights_changed"] == report["columns_changed"] == np.count_nonzero(rises)
    assert (report["max_rise"], report["max_drop"]) == (max(rises), -min(rises))


def test_names_are_compared_but_not_ids_or_empty_sky(orogen, stairs, config):
    config["blocks"]["alabaster"] = {"color": "#ffffff"}
    config["biomes"].insert(0, {"name": "nowhere", "when": "x > 9999", "color": "#000000"})
    config["world"]["height"] = 300
    report = orogen.json("diff", stairs, orogen.write_config(config), "--size", 32)
    assert report["identical"]
    assert [change["key"] for change in report["config_changes"]] == [
        "biomes", "biomes[nowhere]", "blocks.alabaster", "world.height"]
    config["biomes"][1]["name"] = "left"
    report = orogen.json("diff", stairs, orogen.write_config(config), "--size", 32, status=1)
    assert report["biome_changes"] == [{"before": "west", "after": "left", "count": 512}]
    assert (report["blocks_changed"], report["chunks_changed"]) == (0, 2)
    assert report["bounds"]["max"] == {"x": -1, "z": 15}


def test_blocks_above_the_lower_world_are_seen(orogen):
    for name, height, ground in (("low.json", 64, "63"), ("high.json", 256, "163")):
        orogen.write_config({"extends": "flat", "world": {"height": height},
                             "terrain": {"height": ground}}, name)
    for pair in (("low.json", "high.json"), ("high.json", "low.json")):
        report = orogen.json("diff", *pair, "--size", 1, status=1)
        assert (report["blocks_changed"], report["bounds"]["max"]["y"]) == (104, 163)


def test_changes_are_grouped_into_places(orogen, worlds):
    for box in (("-20,1,-20", "3,2,3"), ("16,3,16",), ("60,1,-60",)):
        orogen("fill", "b", "glass", *box)
    places = orogen.json("diff", "a", "b", status=1)["places"]
    assert [(*p["min"].values(), *p["max"].values(), p["chunks"]) for p in places] == [
        (-20, 1, -20, 16, 3, 16, 10), (60, 1, -60, 60, 1, -60, 1)]


def test_chunks_on_one_side_only(orogen, stairs, worlds):
    orogen("generate", "b", "--area", "900000000,0,32,16", "--no-preview")
    report = orogen.json("diff", "a", "b", "--image", "d.png", status=1)
    assert (report["chunks_only_before"], report["chunks_only_after"]) == (0, 2)
    assert report["places_only_after"][0]["min"] == {"x": 900000000, "z": 0}
    assert orogen.json("diff", "b", "a", status=1)["chunks_only_before"] == 2
    assert orogen.json("diff", "b", stairs)["chunks"] == 66
    assert orogen.json("diff", "a", stairs, "--size", 160, status=1)["chunks_only_after"] == 36
    assert "no stored chunks" in orogen.fails("diff", "a", "b", "--area", "5000,0,16,16")


@pytest.mark.parametrize("spoil", [
    lambda data: data[:-1] + bytes([data[-1] ^ 1]), lambda data: data[:-1],
    lambda data: data + b"\0", lambda data: b""])
def test_damage_is_never_identical(orogen, stairs, worlds, spoil):
    path = orogen.folder / "b/regions/r.0.-1.orr"
    path.write_bytes(spoil(path.read_bytes()))
    for pair in (("a", "b"), ("b", "a"), ("b", "b"), (stairs, "b"), (stairs, "b", "--size", 128)):
        assert "r.0.-1.orr" in orogen.fails("diff", *pair, "--tolerance", 100, status=1)


def test_tolerance_is_a_share_of_columns(orogen, worlds):
    orogen("fill", "b", "glass", "0,1,0", "63,2,63")
    report = orogen.json("diff", "a", "b", "--tolerance", "25%")
    assert (report["identical"], report["percent_changed"]) == (False, 25)
    assert not orogen.json("diff", "a", "b", "--tolerance", 24.99, status=1)["within_tolerance"]


def test_preset_is_before_and_seed_applies_to_configs(orogen):
    orogen("generate", "w", "--preset", "classic", "--seed", 5, "--size", 32, "--no-preview")
    orogen("diff", "--preset", "classic", "--seed", 5, "w")
    report = orogen.json("diff", "w", "--preset", "classic", "--seed", 6, status=1)
    assert [(c["key"], str(c["before"]), str(c["after"])) for c in report["config_changes"]] == [
        ("seed", "6", "5")]


@pytest.mark.parametrize("args, message", [
    (["a"], "needs two"), (["a", "b", "--preset", "flat"], "needs two"),
    (["a", "nothing"], "nothing: cannot open"), (["a", "b", "--seed", 1], "own seeds"),
    (["a", "b", "--tolerance", "nan"], "0 to 100"), (["a", "b", "--tolerance", "1x"], "0 to 100"),
    (["a", "b", "--json", "--markdown"], "keep one"), (["a", "b", "--image", "no/d.png"], "no/"),
])
def test_bad_arguments(orogen, worlds, args, message):
    assert message in orogen.fails("diff", *args)


def test_names_stay_text(orogen, stairs, config):
    config["biomes"][0]["name"] = "a|`<b>@c"
    name = orogen.write_config(config, "x\x1b[2J\n# y.json")
    markdown = orogen("diff", stairs, name, "--size", 32, "--markdown", status=1).stdout
    assert "| 512 | `west` → `` a\\|`<b>@c `` |\n" in markdown
    for text in (markdown, orogen("diff", stairs, name, "--size", 32, status=1).stdout):
        assert "x\\x1b[2J\\x0a# y.json" in text.replace("x1B", "x1b").replace("x0A", "x0a")


def test_picture_shows_the_change_where_it_is(orogen, worlds):
    orogen("fill", "b", "glowstone", "-64,47,-64", "-33,47,-49")
    orogen("diff", "a", "b", "--image", "d.png", status=1)
    pixels = np.asarray(Image.open(orogen.folder / "d.png")).astype(int)
    before, after, change = (pixels[80:592, left:left + 512] for left in (16, 544, 1072))
    expected = np.zeros((512, 512), bool)
    expected[:16 * 8, :32 * 8] = True  # the view is the 64 blocks in that corner
    assert np.array_equal(change[..., 0] - change[..., 2] > 100, expected)
    assert (before != after).any(axis=2)[expected].all()
    assert np.array_equal(before[400:], after[400:])
