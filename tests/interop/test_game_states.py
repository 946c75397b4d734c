"""Both games' readers find the blocks of format 2, in their states and the right way round."""
import itertools
from types import SimpleNamespace

import numpy as np
import pytest
from games import manual_table, point, run_luanti

SIDE, HEIGHT, GROUND, SEA_LEVEL = 16, 32, 2, 7
FACINGS = ("north", "east", "south", "west")
CORNERS = ("straight", "inner_left", "inner_right", "outer_left", "outer_right")
CONFIG = {
    "world": {"height": HEIGHT, "sea_level": SEA_LEVEL}, "terrain": {"height": GROUND},
    "blocks": {"marble_stairs": {"shape": "stairs"},
               "clinker_slab": {"shape": "slab", "material": "bricks"}},
    "biomes": [{"name": "old_birch_forest", "surface": ["stone"]}],
    "export": {"anvil": {"blocks": {"marble_stairs": "quartz_stairs"}},
               "luanti": {"blocks": {"marble_stairs": "stairs:stair_steelblock"}}}}
STAIRS = [f"oak_stairs[facing={facing},half={half},shape={corner}]"
          for facing, half, corner in itertools.product(FACINGS, ("bottom", "top"), CORNERS)]
DOORS = [f"oak_door[facing={facing},hinge={hinge},open={ajar}]"
         for facing in FACINGS for hinge in ("left", "right") for ajar in ("false", "true")]
LADDERS = [f"ladder[facing={facing}]" for facing in FACINGS]
PANES = ["glass_pane[east=true,west=true]", "iron_bars[north=true,south=true]"]
OTHERS = ["oak_door[half=upper]", "oak_slab[type=top,waterlogged=true]", "oak_log[axis=x]",
          "sunflower[half=upper]", "lantern[hanging=true]", "snow_layer[layers=5]",
          "vine[east=true]", "oak_fence[north=true]", "marble_stairs[facing=east,shape=inner_left]",
          *(f"{crop}[age={age}]" for crop in ("wheat", "carrots") for age in range(1, 8))]
SPECIAL = ["clinker_slab[type=top]", "rail[facing=east]", "cobblestone_wall[east=true,west=true]"]
KELP = (3, GROUND + 1, 3)
CORALS = {"red_coral": "default:coral_pink", "blue_coral": "default:coral_cyan",
          "yellow_coral": "default:coral_green"}


@pytest.fixture(scope="module")
def world(module_orogen, root):
    """Every newer block and many states, a block apart."""
    newer = list(manual_table(root, "luanti.md")[2])
    variants = [f"{name}[{state}]" for name in newer for ending, state in (
        ("_stairs", "shape=inner_left"), ("_stairs", "shape=outer_left"), ("_slab", "type=double"))
        if name.endswith(ending)]
    names = dict.fromkeys(newer + variants + STAIRS + DOORS + LADDERS + PANES + OTHERS + SPECIAL)
    places = dict(zip(names, ((x, y, z) for y in range(16, HEIGHT, 3) for z in range(0, SIDE, 2)
                              for x in range(0, SIDE, 2))))
    assert len(places) == len(names)
    module_orogen("generate", "world", "--config", module_orogen.write_config(CONFIG),
                  "--area", point(0, 0, SIDE, SIDE), "--no-preview")
    for name, place in places.items():
        module_orogen("fill", "world", name, point(*place))
    module_orogen("fill", "world", "kelp", point(*KELP), point(KELP[0], KELP[1] + 2, KELP[2]))
    for x, name in enumerate(CORALS):
        module_orogen("fill", "world", name, point(x, GROUND + 1, 0))
    reports = {game: module_orogen.json("export", "world", "--format", game, "--y-offset", 0,
                                        "-o", game) for game in ("anvil", "luanti")}
    return SimpleNamespace(places=places, newer=newer, reports=reports, folder=module_orogen.folder)


@pytest.fixture(scope="module")
def minecraft(world, node):
    read = node("read_states.js", world.folder / "anvil", stdin=list(world.places.values()))
    return SimpleNamespace(blocks=dict(zip(world.places, read["blocks"])), wrong=read["wrong"])


def probes(name):
    """Points within a block that tell its turns apart."""
    if name in STAIRS:
        return list(itertools.product((0.25, 0.75), repeat=3))
    return [(0.5, 0.5, 0.03), (0.96, 0.5, 0.5), (0.5, 0.5, 0.96), (0.03, 0.5, 0.5)]


@pytest.fixture(scope="module")
def luanti(world, luanti_server, root):
    """A node's position is its middle there."""
    points = [(name, *np.add(world.places[name], offset))
              for name in STAIRS + DOORS + LADDERS + PANES for offset in probes(name)]
    read = run_luanti(luanti_server, root, world.folder / "luanti", {
        "low": {"x": 0, "y": 0, "z": -SIDE}, "high": {"x": SIDE - 1, "y": HEIGHT - 1, "z": -1},
        "probes": [{"x": x - 0.5, "y": y - 0.5, "z": -z - 0.5} for _, x, y, z in points]})
    nodes = np.array(read["nodes"].split(), dtype=int).reshape(SIDE, HEIGHT, SIDE, 3)[::-1]
    inside = {}
    for (name, *_), found in zip(points, read["inside"], strict=True):
        inside.setdefault(name, []).append(found == "1")

    def at(x, y, z):
        return read["names"][str(nodes[z, y, x, 0])], nodes[z, y, x, 2]
    return SimpleNamespace(at=at, inside=inside, unknown=read["unknown"])


def test_minecraft_has_every_block_with_exactly_these_properties(world, minecraft, root):
    renamed = manual_table(root, "anvil.md")[2]
    assert not minecraft.wrong
    for name in world.newer:
        assert minecraft.blocks[name]["name"] == renamed.get(name, name)


def test_minecraft_finds_each_state(minecraft):
    for name in STAIRS + DOORS + LADDERS + PANES + OTHERS:
        found = {f"{key}={value}".lower()
                 for key, value in minecraft.blocks[name]["properties"].items()}
        assert set(name[:-1].partition("[")[2].split(",")) <= found, name
    slab, rail, wall = (minecraft.blocks[name] for name in SPECIAL)
    assert (slab["name"], slab["properties"]["type"]) == ("brick_slab", "top")
    assert rail["properties"]["shape"] == "east_west"
    assert (wall["properties"]["east"], wall["properties"]["up"]) == ("low", False)
    assert slab["biome"] == "birch_forest"


def test_cave_biomes_fill_minecrafts_cells(orogen, node):
    config = orogen.write_config({
        "world": {"height": 96, "sea_level": 1}, "terrain": {"height": 80}, "caves": {},
        "biomes": [{"name": "plains"}],
        "cave_biomes": [{"name": "lush_caves", "when": "x >= 8", "min_y": 20, "max_y": 39}]})
    orogen("export", config, "--format", "anvil", "--area", "0,0,16,16", "--y-offset", -24,
           "-o", "a")
    places = [(x, y, 5) for x in (7, 8) for y in range(-30, 70)]
    read = node("read_states.js", orogen.folder / "a", stdin=places)
    assert [block["biome"] for block in read["blocks"]] == \
        ["lush_caves" if x >= 8 and 20 <= y + 24 <= 39 else "plains" for x, y, _ in places]


def test_an_unnamed_block_is_reported(world):
    for report in world.reports.values():
        assert any('most like them: "clinker_slab";' in text for text in report["warnings"])


def test_minetest_game_has_every_node(world, luanti, root):
    rooted = ("default:sand_with_kelp", *CORALS.values())
    assert not luanti.unknown
    for name, theirs in manual_table(root, "luanti.md")[2].items():
        found = luanti.at(*world.places[name])[0]
        # With no ground to root in, a water plant leaves only its water.
        assert found == "default:river_water_source" if theirs in rooted else \
            found in (theirs, f"{theirs}_a", f"{theirs}_1"), name
    assert luanti.at(*world.places["oak_door[half=upper]"])[0] == "doors:hidden"
    assert luanti.at(*world.places["marble_stairs[facing=east,shape=inner_left]"]) == \
        ("stairs:stair_inner_steelblock", 1)


def test_shapes_fill_the_same_space_in_both_games(minecraft, luanti):
    for name, inside in luanti.inside.items():
        boxes = np.array(minecraft.blocks[name]["shapes"])
        assert inside == [((boxes[:, :3] < probe) & (probe < boxes[:, 3:])).all(axis=1).any()
                          for probe in probes(name)], name
        assert any(inside) and not all(inside)


def test_water_plants_take_root_in_luanti(luanti):
    assert luanti.at(KELP[0], GROUND, KELP[2]) == ("default:sand_with_kelp", 3 * 16)
    assert [luanti.at(x, GROUND, 0)[0] for x in range(len(CORALS))] == list(CORALS.values())
    assert luanti.at(*KELP) == luanti.at(0, GROUND + 1, 0) == ("default:water_source", 0)
