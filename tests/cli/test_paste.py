"""Builds from files: `paste`, "file" templates, and the schem and vox exports."""
import gzip
import json

import numpy
import pytest

import builds
from builds import HOOK, HOOK_COLORS, HOOK_SIZE, Short

FLOOR = 5  # the lowest layer of air
FLAT = {"world": {"height": 32}, "terrain": {"height": FLOOR - 1}, "biomes": [{"name": "plains"}]}
HOOK_FILES = builds.hook_files()


def new_world(orogen, name="w", config=FLAT, area="0,0,32,32"):
    orogen("generate", name, "--config", orogen.write_config(config), "--area", area,
           "--no-preview")


@pytest.fixture
def world(orogen):
    new_world(orogen)


def paste(orogen, data, *flags, at=f"0,{FLOOR},0", world="w"):
    (orogen.folder / "build").write_bytes(data)
    return orogen.json("paste", world, "build", at, *flags)


def above_ground(orogen, source="w", area="0,0,32,32"):
    """The blocks that are not air, by x, y, z, with y counted from FLOOR."""
    orogen("export", source, "--format", "npy", "--area", area, "-o", "out.npy")
    names = json.loads((orogen.folder / "out.npy.json").read_text())["blocks"]
    array = numpy.load(orogen.folder / "out.npy")[:, :, FLOOR:]
    return {(x, y, z): names[array[z, x, y]]["name"] for z, x, y in numpy.argwhere(array).tolist()}


@pytest.mark.parametrize("name", HOOK_FILES)
def test_every_format_arrives_unmirrored(orogen, world, name):
    report = paste(orogen, HOOK_FILES[name], at=f"14,{FLOOR},15")
    colored = name.endswith(".vox")
    assert above_ground(orogen) == {
        (x + 14, y, z + 15): f"color:{HOOK_COLORS[block]}" if colored else block
        for (x, y, z), block in HOOK.items()}
    assert report == {"area": {"x": 14, "z": 15, "width": 4, "depth": 3}, "y": FLOOR, "height": 2,
                      "blocks_changed": 4, "chunks_changed": 3, "chunks_generated": 0,
                      "foreign_states": 4 if colored else 0, "warnings": []}
    orogen("verify", "w")


@pytest.mark.parametrize("flags, move, facing", [
    (["--rotate", 90], lambda x, z: (2 - z, x), "south"),
    (["--rotate", 180], lambda x, z: (3 - x, 2 - z), "west"),
    (["--rotate", -90], lambda x, z: (z, 3 - x), "north"),
    (["--mirror", "x"], lambda x, z: (3 - x, z), "west"),
    (["--mirror", "z"], lambda x, z: (x, 2 - z), "east"),
    (["--mirror", "x", "--rotate", 90], lambda x, z: (2 - z, 3 - x), "north"),
])
def test_places_and_states_turn_together(orogen, world, flags, move, facing):
    given = {(1, 0, 0): "oak_stairs[facing=east]", (2, 0, 0): "furnace[facing=east]"}
    paste(orogen, builds.schem(HOOK_SIZE, {**HOOK, **given}), *flags)
    turned = {(1, 0, 0): f"oak_stairs[facing={facing}]".replace("[facing=north]", ""),
              (2, 0, 0): f"minecraft:furnace[facing={facing}]"}
    assert above_ground(orogen) == {(move(x, z)[0], y, move(x, z)[1]): block
                                    for (x, y, z), block in {**HOOK, **turned}.items()}


@pytest.mark.parametrize("flags, states", [
    (["--rotate", 90], {
        "oak_sign[rotation=14]": "oak_sign[rotation=2]",
        "bone_block[axis=x]": "bone_block[axis=z]",
        "powered_rail[shape=north_south]": "powered_rail[shape=east_west]",
        "powered_rail[shape=ascending_west]": "powered_rail[shape=ascending_north]",
        "rail[shape=north_east]": "rail[shape=south_east]",
        "redstone_wire[north=up,west=side]": "redstone_wire[east=up,north=side]",
        "hopper[facing=down]": "hopper[facing=down]"}),
    (["--mirror", "x"], {
        "oak_sign[rotation=3]": "oak_sign[rotation=13]",
        "chest[type=left,facing=north]": "chest[facing=north,type=right]",
        "quartz_stairs[shape=outer_right]": "quartz_stairs[shape=outer_left]"}),
])
def test_minecraft_states_turn(orogen, world, flags, states):
    paste(orogen, builds.schem((1, 8, 1), {(0, y, 0): s for y, s in enumerate(states)}), *flags)
    assert list(above_ground(orogen).values()) == [f"minecraft:{s}" for s in states.values()]


def test_luanti_nodes_turn_and_doors_and_fences_are_completed(orogen, world):
    column = [("default:chest", 3), ("default:torch_wall", 4), ("stairs:slab_ice", 5),
              ("default:apple", 1), ("doors:door_wood_a", 0), ("doors:hidden", 0)]
    nodes = {(0, y, 0): (*node, 127) for y, node in enumerate(column)}
    paste(orogen, builds.mts((2, 6, 1), {**nodes, (1, 0, 0): ("default:fence_wood", 0, 127)}),
          "--rotate", 90)
    assert list(above_ground(orogen).values()) == [
        "default:chest[param2=0]", "default:torch_wall[param2=2]", "stairs:slab_ice[param2=14]",
        "default:apple[param2=1]", "oak_door[facing=east]", "oak_door[facing=east,half=upper]",
        "oak_fence[north=true]"]


@pytest.mark.parametrize("data, flags, changed", [
    (builds.schem((2, 1, 1), {}), [], 2),
    (builds.schem((2, 1, 1), {}), ["--skip-air"], 0),
    (builds.schem((2, 1, 1), {(0, 0, 0): "structure_void"}), [], 1),
    (builds.structure((2, 1, 1), {(0, 0, 0): "minecraft:air"}), [], 1),
    (builds.mts((2, 1, 1), {(0, 0, 0): ("air", 0, 127)}), [], 1),
], ids=range(5))
def test_air_clears_and_gaps_keep(orogen, world, data, flags, changed):
    assert paste(orogen, data, *flags, at="0,1,0")["blocks_changed"] == changed


def test_a_vox_scene_is_placed_by_its_graph(orogen, world):
    """The rotation 17 takes x to y. Colours 1, 2 and 216 are those of the default palette."""
    report = paste(orogen, builds.vox(
        builds.vox_model((3, 1, 1), {(0, 0, 0): 1, (1, 0, 0): 216, (2, 0, 0): 2}),
        builds.vox_transform(0, 1, _t="100 -7 3"), builds.vox_group(1, 2, 3, 4),
        builds.vox_transform(2, 9), builds.vox_transform(3, 9, _t="5 0 1", _r="17"),
        builds.vox_transform(4, 9, hidden="1", _t="9 9 9"), builds.vox_shape(9, 0)))
    first, middle, last = "color:ffffff", "color:ee0000", "color:ffffcc"
    assert above_ground(orogen) == {(0, 0, 1): first, (1, 0, 1): middle, (2, 0, 1): last,
                                    (5, 1, 2): first, (5, 1, 1): middle, (5, 1, 0): last}
    assert report["warnings"] == ["build: left out 1 hidden object"]


@pytest.mark.parametrize("version", [2, 3])
def test_what_is_left_out_is_counted(orogen, world, version):
    data = builds.schem(HOOK_SIZE, HOOK, version, BlockEntities=[{}, {}], Entities=[{}])
    [warning] = paste(orogen, data)["warnings"]
    assert "2 block entities" in warning and "1 entity" in warning


def test_a_jigsaw_block_becomes_its_final_state(orogen, world):
    data = builds.structure((2, 1, 1), {(0, 0, 0): "jigsaw", (1, 0, 0): "chest"},
                            {(0, 0, 0): {"final_state": "minecraft:sand"}, (1, 0, 0): {}})
    assert "1 block entity" in paste(orogen, data)["warnings"][0]
    assert above_ground(orogen) == {(0, 0, 0): "sand", (1, 0, 0): "minecraft:chest"}


def test_foreign_blocks_get_a_fitting_kind(orogen, world):
    kinds = {"quartz_stairs": "fixture", "oak_sapling": "plant", "stripped_oak_log": "log",
             "flowering_azalea_leaves": "leaves", "water[level=3]": "liquid",
             "nether_wart_block": "solid"}
    paste(orogen, builds.schem((8, 1, 1), {(x, 0, 0): name for x, name in enumerate(kinds)}))
    above_ground(orogen)
    listed = json.loads((orogen.folder / "out.npy.json").read_text())["blocks"]
    assert {b["name"][10:]: b["kind"] for b in listed if b["name"][:10] == "minecraft:"} == kinds


def test_the_order_of_pastes_does_not_change_the_hash(orogen):
    for name, order in ("a", [0, 1]), ("b", [1, 0]):
        new_world(orogen, name)
        for x in order:
            paste(orogen, builds.schem((1, 1, 1), {(0, 0, 0): f"mod:block_{x}"}),
                  at=f"{x},{FLOOR},0", world=name)
    assert orogen("hash", "a").stdout == orogen("hash", "b").stdout


def test_merging_keeps_pasted_blocks_or_refuses(orogen):
    for name in "a", "b":
        new_world(orogen, name)
    paste(orogen, HOOK_FILES["a.vox"], world="b")
    orogen("merge", "fresh", "a", "--no-preview")
    for target in "fresh", "new":
        orogen("merge", target, "a", "b", "--no-preview")
        assert above_ground(orogen, target) == above_ground(orogen, "b") != {}
    paste(orogen, builds.schem((1, 1, 1), {(0, 0, 0): "anvil"}), world="a", at="20,9,20")
    assert "merge first" in orogen.fails("merge", "other", "a", "b")


ONE_VOXEL = builds.vox_model((1, 1, 1), {(0, 0, 0): 1})
BAD_FILES = [
    (b"", "not a build"),
    (builds.nbt({"Materials": "Alpha"}), "MCEdit"),
    (builds.nbt({"Regions": {}}), "Litematica"),
    (builds.nbt({"Data": {}}), "holds no build"),
    (gzip.compress(b"\x0a\0\0" * 100_000), "nested too deeply"),
    (b"\x0a\0\0\x09\0\0\0\x7f\xff\xff\xff\0", "invalid"),
    (builds.schem(HOOK_SIZE, HOOK, Version=4), "version 4"),
    (builds.schem(HOOK_SIZE, HOOK, Width=Short(0)), "empty"),
    (builds.schem(HOOK_SIZE, HOOK, Width=Short(5)), "fewer blocks"),
    (builds.schem(HOOK_SIZE, HOOK, Width=Short(3)), "more blocks"),
    (builds.schem(HOOK_SIZE, HOOK, Palette={"air": 0}), "not in the palette"),
    (builds.schem(HOOK_SIZE, HOOK, Width=Short(65535), Length=Short(65535)), "smaller parts"),
    (builds.schem((1, 1, 1), {(0, 0, 0): "a b"}), '"a b" is not a block state'),
    (builds.schem((1, 1, 1), {(0, 0, 0): "a" * 300}), "too long"),
    (builds.schem((5000, 1, 1), {(x, 0, 0): f"b{x}" for x in range(5000)}), "fewer kinds"),
    (builds.schem((1, 28, 1), {}), "y = 4 or lower"),
    (builds.structure((1, 1, 1), {(0, 1, 0): "stone"}), "outside"),
    (builds.vox(builds.vox_model((1, 1, 1), {(1, 0, 0): 1})), "outside"),
    (builds.vox(ONE_VOXEL, builds.vox_transform(0, 1), builds.vox_group(1, 0)), "holds itself"),
    (builds.vox(ONE_VOXEL, *(builds.vox_group(i, i + 1, i + 1) for i in range(60)),
                builds.vox_group(60)), "too many objects"),
    (builds.vox(ONE_VOXEL, builds.vox_shape(0, 1)), "model is missing"),
    (builds.vox(ONE_VOXEL, builds.vox_transform(0, 1, _r="0")), "nTRN"),
    *((data[:-9], "damaged") for data in HOOK_FILES.values()),
]


@pytest.mark.parametrize("data, cause", BAD_FILES, ids=[cause for _, cause in BAD_FILES])
def test_a_bad_file_is_refused_by_name_and_changes_nothing(orogen, world, data, cause):
    before = orogen.files("w")
    (orogen.folder / "bad.file").write_bytes(data)
    error = orogen.fails("paste", "w", "bad.file", f"0,{FLOOR},0")
    assert "bad.file: " in error and cause in error
    assert orogen.files("w") == before


def test_bad_options_are_refused(orogen, world):
    for flag, value in ("--rotate", 45), ("--mirror", "y"):
        assert flag in orogen.fails("paste", "w", "none", "0,0,0", flag, value)
    export = ["export", "w", "--format", "schem", "-o", "a.schem"]
    for value in "5", "9,8", "0,32":
        assert "--y-range" in orogen.fails(*export, "--y-range", value)
    assert "smaller part" in orogen.fails(*export, "--size", 20000)


def test_a_schem_export_keeps_foreign_blocks_and_comes_back_the_same(orogen, world):
    many = {(x, 1, z): f"mod:block_{x}_{z}" for x in range(20) for z in range(1, 11)}
    state = "minecraft:repeater[delay=2,facing=west,locked=false,powered=true]"
    paste(orogen, builds.schem((20, 2, 11), {**HOOK, **many, (5, 0, 5): state}))
    report = orogen.json("export", "w", "--format", "schem", "-o", "a.schem")
    assert (report["y"], report["height"]) == (0, FLOOR + 2)
    data = (orogen.folder / "a.schem").read_bytes()
    assert builds.payload(state) in gzip.decompress(data)
    new_world(orogen, "copy")
    paste(orogen, data, at="0,0,0", world="copy")
    assert above_ground(orogen, "copy") == above_ground(orogen)


def test_a_wide_and_tall_vox_export_comes_back_the_same(orogen):
    area = "0,0,259,5"
    for name in "w", "copy":
        new_world(orogen, name, {**FLAT, "world": {"height": 272}}, area)
    paste(orogen, HOOK_FILES["a.vox"], at=f"254,{FLOOR + 255},1")
    report = orogen.json("export", "w", "--format", "vox", "--area", area, "-o", "a.vox",
                         "--y-range", f"{FLOOR},270")
    assert report["models"] == 4
    paste(orogen, (orogen.folder / "a.vox").read_bytes(), world="copy")
    assert above_ground(orogen, "copy", area) == above_ground(orogen, "w", area) != {}


def test_too_many_colours_for_vox_give_a_warning(orogen, world):
    for z in range(2):
        paste(orogen, builds.vox(
            builds.vox_model((15, 1, 10), {(i % 15, 0, i // 15): i + 1 for i in range(150)}),
            builds.vox_palette(f"{i:02x}00{z:02x}" for i in range(150))), at=f"0,{FLOOR},{z}")
    report = orogen.json("export", "w", "--format", "vox", "-o", "a.vox", "--y-range", "5,20")
    assert "45 rarest" in report["warnings"][0]


def test_colours_go_to_the_games_as_their_blocks(orogen, world):
    paste(orogen, HOOK_FILES["a.vox"])
    orogen("export", "w", "--format", "schem", "-o", "a.schem")
    assert b"color:" not in gzip.decompress((orogen.folder / "a.schem").read_bytes())


def with_template(**template):
    return {**FLAT, "templates": {"hut": template},
            "structures": {"hut": {"template": "hut", "spacing": 32}}}


def test_a_world_keeps_its_own_copy_of_a_file_template(orogen):
    file = orogen.folder / "hut.schem"
    file.write_bytes(builds.schem(HOOK_SIZE, {**HOOK, (1, 0, 0): "furnace[facing=east]"}))
    new_world(orogen, config=with_template(file="hut.schem"))
    area = "0,0,256,256"
    expected = above_ground(orogen, "config.json", area)
    assert [data for name, data in orogen.files("w").items() if name.endswith(".schem")] == [
        file.read_bytes()]

    file.write_bytes(HOOK_FILES["2.schem"])
    assert "--force" in orogen.fails("generate", "w", "--config", "config.json")
    file.unlink()
    orogen("generate", "w", "--area", area, "--no-preview")
    assert above_ground(orogen, "w", area) == expected

    # However it is turned, each furnace has the bricks behind it.
    behind = {"east": (-1, 0), "west": (1, 0), "north": (0, 1), "south": (0, -1)}
    furnaces = {at: name[25:-1] for at, name in expected.items()
                if "furnace" in name and 0 < at[0] < 255 and 0 < at[2] < 255}
    assert set(furnaces.values()) == set(behind)
    for (x, y, z), facing in furnaces.items():
        assert expected[x + behind[facing][0], y, z + behind[facing][1]] == "bricks"


@pytest.mark.parametrize("template, cause", [
    ({}, 'either "layers" or "file"'),
    ({"file": "long.schem", "layers": [["."]]}, 'either "layers" or "file"'),
    ({"file": "long.schem", "key": {}}, "applies only"),
    ({"layers": [["."]], "skip_air": True}, "applies only"),
    ({"file": "long.schem"}, "long.schem: the build is 257 x 1 x 1"),
    ({"file": "config.json"}, "not a build"),
])
def test_a_bad_template_is_refused(orogen, template, cause):
    (orogen.folder / "long.schem").write_bytes(builds.schem((257, 1, 1), {}))
    error = orogen.fails("check", orogen.write_config(with_template(**template)))
    assert "templates.hut" in error and cause in error
