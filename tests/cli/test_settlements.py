"""What a settlement's keys do. The walk to each door is tested with the other structures."""
import pytest


def village(orogen, config=None, **settlement):
    return orogen.write_config({
        "extends": "flat", **(config or {}),
        "structures": {"village": {"spacing": 176, "settlement": {"radius": 60, **settlement}}}})


def listed(orogen, config):
    return orogen.json("structures", config, "--size", 400)["structures"]


def blocks_of_one(orogen, config):
    """Counts the blocks of one village, without their states."""
    area = listed(orogen, config)[0]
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


def test_flowers_get_grass_on_bare_rock(orogen):
    config = village(orogen, {"biomes": [{"name": "rock", "surface": ["stone"]}]}, houses=[4, 4])
    blocks = blocks_of_one(orogen, config)
    assert blocks["grass"] >= blocks["poppy"] > 0


def hip_roofs(orogen, blocks, stairs):
    style = {"roofs": "hip", "blocks": {"roof": stairs}}
    return village(orogen, {"blocks": blocks}, houses=[4, 4], styles=[style])


def test_own_stairs_get_own_slabs_before_built_in_ones(orogen):
    blocks = {"steps": {"shape": "stairs", "material": "bricks"},
              "half": {"shape": "slab", "material": "bricks"}}
    counts = blocks_of_one(orogen, hip_roofs(orogen, blocks, "steps"))
    assert counts["half"] > 0 and "brick_slab" not in counts


def test_a_replaced_material_is_not_built_with(orogen):
    counts = blocks_of_one(orogen, hip_roofs(orogen, {"thatch": {}}, "thatch_stairs"))
    assert counts["thatch_slab"] > 0 and "" not in counts
    assert orogen.json("verify", "w")["sound"]


def test_a_replaced_slab_is_not_built_with(orogen):
    config = hip_roofs(orogen, {"thatch_slab": {}}, "thatch_stairs")
    assert "needs a slab" in orogen.fails("check", config)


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
