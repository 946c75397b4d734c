"""prismarine-provider-anvil reads the Minecraft export."""
import functools
from types import SimpleNamespace

import numpy as np
import pytest
from games import AREA_TEXT, DEPTH, HEIGHT, SEA_LEVEL, WIDTH, X, Z, make_world, manual_table
from PIL import Image

MIN_Y, LAYERS, SEA_Y = -64, 384, 62
OFFSET = SEA_Y - SEA_LEVEL
INSIDE = [(x, z) for z in range(Z, Z + DEPTH) for x in range(X, X + WIDTH)]
OUTSIDE = [(X - 1, Z), (X, Z - 1), (X + WIDTH, Z), (X, Z + DEPTH)]


@pytest.fixture(scope="module")
def save(module_orogen, node, root):
    ours = make_world(module_orogen)
    report = module_orogen.json("export", "world", "--format", "anvil", "--area", AREA_TEXT,
                                "-o", "save")
    places = INSIDE + OUTSIDE
    read = node("read_anvil.js", module_orogen.folder / "save", stdin=places)
    blocks, biomes, _ = manual_table(root, "anvil.md")
    return SimpleNamespace(ours=ours, report=report, level=read["level"], states=read["states"],
                           columns=dict(zip(places, read["columns"])),
                           blocks={**blocks, "chalk": "bone_block"},
                           biomes={**biomes, "downs": "meadow"})


def stack(save, names):
    below = OFFSET - MIN_Y
    return ["air"] * below + [save.blocks[name] for name in names] + \
        ["air"] * (LAYERS - below - HEIGHT)


def test_every_block_of_every_column_is_in_place(save):
    assert (save.report["y_offset"], save.report["sea_level"]) == (OFFSET, SEA_Y)
    assert set(save.ours.flat) == set(save.blocks)
    for z, x in np.ndindex(DEPTH, WIDTH):
        assert save.columns[X + x, Z + z]["blocks"] == stack(save, save.ours[z, x]), (x, z)
    for place in OUTSIDE:
        assert set(save.columns[place]["blocks"]) == {"air"}


def test_every_other_column_is_as_orogen_column_says(save, module_orogen):
    @functools.cache
    def column(x, z):
        return module_orogen.json("column", "world", x, z)

    places = [(x, z) for x, z in INSIDE if (x + z) % 2 == 0]
    for x, z in places:
        middle = column(x // 4 * 4 + 2, z // 4 * 4 + 2)  # of the cell that has one biome
        assert save.columns[x, z] == {"blocks": stack(save, column(x, z)["blocks"]),
                                      "biome": save.biomes[middle["biome"]]}, (x, z)
    assert {column(x, z)["biome"] for x, z in places} == {"ocean", "downs", "forest"}


def test_every_shipped_biome_is_one_of_the_games(orogen, node, save):
    names = sorted(set(save.biomes) - {"downs"})
    biomes = [{"name": name, "when": f"x < {8 * (i + 1)}", "color": f"#0000{i:02x}"}
              for i, name in enumerate(names)]
    del biomes[-1]["when"]
    config = orogen.write_config({"terrain": {"height": 5}, "biomes": biomes})
    area = f"0,0,{8 * len(names)},16"
    assert not orogen("export", config, "--format", "anvil", "--area", area, "-o", "save").stderr
    orogen("map", config, "--layer", "biome", "--area", area, "-o", "biome.png")
    ours = np.array(Image.open(orogen.folder / "biome.png").convert("RGB"))[:, :, 2]
    read = node("read_anvil.js", orogen.folder / "save",
                stdin=[(x, z) for z, x in np.ndindex(ours.shape)])
    assert [column["biome"] for column in read["columns"]] == \
        [save.biomes[names[i]] for i in ours.flat]


def test_leaves_persist_and_states_are_kept(save):
    leaves = [state for name, state in save.states.items() if name.endswith("_leaves")]
    assert len(leaves) == 5 and all(state["persistent"] is True for state in leaves)
    assert (save.states["oak_log"], save.states["bone_block"]) == ({"axis": "y"}, {"axis": "z"})


def test_the_spawn_is_on_open_land(save):
    x, y, z = spawn = [save.level[f"Spawn{axis}"] for axis in "XYZ"]
    assert dict(zip("xyz", spawn)) == save.report["spawn"]
    assert save.level["DataVersion"] == 3700
    assert len(save.level["WorldGenSettings"]["dimensions"]) == 3
    blocks = save.columns[x, z]["blocks"]
    assert blocks[y - 1 - MIN_Y] == "grass_block"
    assert set(blocks[y - MIN_Y:]) <= {"air", "poppy"}


def test_the_owner_starts_at_the_spawn(save):
    x, y, z = save.report["spawn"].values()
    player = save.level["Player"]
    assert player["Pos"] == [x + 0.5, y, z + 0.5]
    assert (player["Dimension"], player["playerGameType"]) == ("minecraft:overworld", 1)
