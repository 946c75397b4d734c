"""Listing, finding and marking structures."""
import math

import pytest
from PIL import Image, ImageChops

CAIRNS = {
    "extends": "flat",
    "templates": {"cairn": {"key": {"#": "stone_bricks"},
                            "layers": [["###"] * 3, ["   ", " # ", "   "]]},
                  "pebble": {"key": {"#": "cobblestone"}, "layers": [["#"]]}},
    "structures": {"old_cairn": {"template": "cairn", "spacing": 200, "chance": 0.7},
                   "pebble": {"template": "pebble", "spacing": 64,
                              "landmark": False, "level": False}},
}


@pytest.fixture
def config(orogen):
    return orogen.write_config(CAIRNS)


def listed(orogen, config, *args):
    return orogen.json("structures", config, *args)["structures"]


def sites(orogen, config, *args):
    return [{**place["site"], "title": place["title"]} for place in listed(orogen, config, *args)]


def test_each_listed_structure_stands_there_and_has_a_name(orogen, config):
    places = listed(orogen, config, "--size", 600)
    assert len(places) >= 3 and len({place["title"] for place in places}) > 1
    for place in places:
        assert place["name"] == "old_cairn" and place["title"].endswith(" Old Cairn")
        site = place["site"]
        assert "stone_bricks" in orogen("column", config, site["x"], site["z"]).stdout
        assert place["x"] <= site["x"] < place["x"] + place["width"]
        assert place["z"] <= site["z"] < place["z"] + place["depth"]
    assert places[0]["title"] in orogen("structures", config, "--size", 600).stdout


def test_parts_of_an_area_list_each_structure_once_on_any_threads(orogen, config):
    whole = listed(orogen, config, "--area", "-2500,-700,5000,1400", "--threads", 3)
    parts = [place for z in (-700, 0)
             for place in listed(orogen, config, "--area", f"-2500,{z},5000,700", "--threads", 1)]
    assert whole == parts and len(whole) > 80
    assert len({(place["x"], place["z"]) for place in whole}) == len(whole)


def test_small_features_are_listed_only_by_name(orogen, config):
    places = listed(orogen, config, "--size", 256, "--structure", "pebble")
    assert len(places) >= 9 and {place["name"] for place in places} == {"pebble"}


@pytest.mark.parametrize("x, z", [(0, 0), (255, -256), (-700, 513)])
def test_find_gives_the_nearest(orogen, config, x, z):
    nearest = min(sites(orogen, config, "--size", 3000),
                  key=lambda place: math.hypot(place["x"] - x, place["z"] - z))
    found = orogen.json("find", config, "--structure", "old_cairn", "--near", f"{x},{z}")
    assert all(found[key] == nearest[key] for key in ("x", "y", "z", "title"))
    orogen("find", config, "--structure", "old_cairn", "--near", f"{x},{z}",
           "--radius", found["distance"] - 1, status=1)


def test_seeds_gives_exactly_the_seeds_with_a_structure_in_reach(orogen, config):
    hits = orogen.json("seeds", config, "--structure", "old_cairn@80",
                       "--tries", 16, "--limit", 16)["seeds"]
    expected = [str(seed) for seed in range(16)
                if any(math.hypot(place["x"], place["z"]) <= 80
                       for place in sites(orogen, config, "--seed", seed, "--size", 200))]
    assert [hit["seed"] for hit in hits] == expected and 0 < len(expected) < 16


def test_markers_are_drawn_on_the_sites_and_only_when_asked_for(orogen, config):
    orogen("map", config, "--size", 600, "--layer", "biome", "-o", "plain.png")
    orogen("map", config, "--size", 600, "--layer", "biome", "--markers", "-o", "marked.png")
    plain, marked = (Image.open(orogen.folder / name).convert("RGB")
                     for name in ("plain.png", "marked.png"))
    changed = ImageChops.difference(plain, marked).convert("L")
    places = sites(orogen, config, "--size", 600)
    assert all(changed.getpixel((place["x"] + 300, place["z"] + 300)) for place in places)
    assert 200 * len(places) < 600 * 600 - changed.histogram()[0] < 2500 * len(places)


@pytest.mark.parametrize("args, message", [
    (["structures", "--structure", "old_carin"], 'did you mean "old_cairn"'),
    (["seeds", "--structure", "pebbel"], 'did you mean "pebble"'),
    (["find"], "--biome NAME or --structure NAME"),
    (["find", "--biome", "plains", "--structure", "pebble"], "not both"),
    (["find", "--structure", "pebble", "--step", 4], "--step is for --biome"),
    (["map", "--layer", "height", "--markers", "-o", "a.png"], "--markers would overwrite"),
])
def test_bad_requests_are_refused(orogen, config, args, message):
    assert message in orogen.fails(args[0], config, *args[1:])


def test_a_structure_that_cannot_fit_is_refused_by_name(orogen):
    config = orogen.write_config({**CAIRNS,
                                  "structures": {"wide": {"template": "cairn", "spacing": 8}}})
    assert '"wide" needs' in orogen.fails("check", config)


def test_decay_leaves_a_wholly_sunken_template_as_it_is(orogen):
    def hashed(decay):
        config = orogen.write_config({
            "extends": "flat",
            "templates": {"vault": {"key": {"#": "bricks"}, "layers": [["###"] * 3], "sink": 9}},
            "structures": {"vault": {"template": "vault", "spacing": 32, "decay": decay}}})
        return orogen.json("hash", config, "--size", 64)["hash"]
    assert hashed(1) == hashed(0)
