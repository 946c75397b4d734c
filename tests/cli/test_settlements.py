"""What a settlement's keys do. The walk to each door is tested with the other structures."""
import pytest


def village(orogen, **settlement):
    return orogen.write_config({
        "extends": "flat",
        "structures": {"village": {"spacing": 176, "settlement": {"radius": 60, **settlement}}}})


def listed(orogen, config):
    return orogen.json("structures", config, "--size", 400)["structures"]


def blocks_of_one(orogen, config):
    """Counts the blocks of one village, without their states."""
    area = listed(orogen, config)[0]["area"]
    box = ",".join(str(area[key]) for key in ("x", "z", "width", "depth"))
    orogen("generate", "w", "--config", config, f"--area={box}", "--no-preview")
    counts = {}
    for name, count in orogen.json("info", "w")["blocks"].items():
        counts[name.split("[")[0]] = counts.get(name.split("[")[0], 0) + count
    return counts


@pytest.mark.parametrize("hall, windmill", [(False, 0), (True, 1)])
def test_each_building_has_one_door(orogen, hall, windmill):
    config = village(orogen, houses=[6, 6], hall=hall, fields=0, styles=[{"windmill": windmill}])
    blocks = blocks_of_one(orogen, config)
    assert blocks["oak_door"] == 2 * (6 + hall + windmill)
    assert "farmland" not in blocks


def test_the_first_style_that_suits_is_used(orogen):
    styles = [{"when": "height < 0", "blocks": {"door": "acacia_door"}},
              {"when": "height > 0", "biomes": "plains", "blocks": {"door": "spruce_door"}}, {}]
    blocks = blocks_of_one(orogen, village(orogen, styles=styles))
    assert [name for name in blocks if name.endswith("_door")] == ["spruce_door"]
    assert 0 < blocks["wheat"] <= blocks["farmland"]


@pytest.mark.parametrize("settlement", [{"styles": [{"when": 0}]}, {"houses": [200, 200]}])
def test_a_site_without_a_style_or_room_is_given_up(orogen, settlement):
    assert listed(orogen, village(orogen, **settlement)) == []


@pytest.mark.parametrize("settlement, message", [
    ({"houses": [9, 3]}, "the fewest houses must come first"),
    ({"radius": 100}, "cannot fit a spacing of 176"),
    ({"styles": [{"biomes": "plain"}]}, 'unknown biome "plain"'),
    ({"styles": [{"blocks": {"roof": "thatch"}}]}, 'needs a block with the shape "stairs"'),
    ({"styles": [{"blocks": {"street": "water"}}]}, 'this needs "solid"'),
])
def test_a_bad_settlement_is_refused(orogen, settlement, message):
    assert message in orogen.fails("structures", village(orogen, **settlement))
