"""What the Minecraft and Luanti exports refuse and report. tests/interop reads them back."""
import json

import pytest

GAMES = pytest.mark.parametrize("game", ["anvil", "luanti"])
PLAIN = {"world": {"height": 48, "sea_level": 10}, "terrain": {"height": "12 + x / 8"},
         "biomes": [{"name": "plains"}]}


def export(source, game, *more, area="-20,-20,40,40", output="out"):
    return "export", source, "--format", game, "--area", area, "-o", output, *more


@GAMES
def test_blocks_without_a_name_are_all_reported_with_the_fix(orogen, game):
    config = orogen.write_config({**PLAIN, "blocks": {"chalk": {}, "flint": {}}})
    error = orogen.fails(*export(config, game))
    assert '"chalk", "flint"' in error and f'{{"export": {{"{game}": {{"blocks": {{"chalk"' in error
    assert "--mapping" in error
    assert [path.name for path in orogen.folder.iterdir()] == [config]


def test_a_biome_without_a_name_falls_back_with_a_warning(orogen):
    config = orogen.write_config({**PLAIN, "biomes": [{"name": "moor"}]})
    assert 'minecraft:plains: "moor"' in orogen(*export(config, "anvil")).stderr


@pytest.mark.parametrize(("section", "message"), [
    ({"anvil": {"blocks": {"stoen": "tuff"}}}, 'did you mean "stone"'),
    ({"anvil": {"biomes": {"plain": "meadow"}}}, 'did you mean "plains"'),
    ({"anvil": {"blocks": {"air": "tuff"}}}, "air is always air"),
    *[({"anvil": {"blocks": {"stone": name}}}, "export.anvil.blocks.stone")
      for name in ("Tuff", "a:b:c", "a[", "a[b=c", "a[b=c,b=d]", "a[b=c]d", ":a", "a" * 200)],
    ({"anvil": {"biomes": {"plains": "a[b=c]"}}}, "not a name"),
    ({"luanti": {"blocks": {"stone": "stone"}}}, "default:obsidian"),
])
def test_bad_names_are_refused(orogen, section, message):
    assert message in orogen.fails("check", orogen.write_config({**PLAIN, "export": section}))


def test_names_do_not_make_a_different_world(orogen):
    named = {**PLAIN, "export": {"luanti": {"blocks": {"stone": "default:cobble"}}}}
    orogen("generate", "world", "--config", orogen.write_config(PLAIN), "--size", 16)
    orogen("generate", "world", "--config", orogen.write_config(named), "--size", 48)
    assert "export" not in json.loads((orogen.folder / "world/world.json").read_text())["config"]


@pytest.mark.parametrize(("game", "reach"), [("anvil", 29999984), ("luanti", 30912)])
def test_the_area_may_reach_the_games_edge_and_no_further(orogen, game, reach):
    config = orogen.write_config(PLAIN)
    for area in (f"{reach},0,1,1", f"0,{reach - 1},1,2", f"{-reach - 1},0,9,9"):
        assert f"from {-reach} to {reach - 1}" in orogen.fails(*export(config, game, area=area))
    orogen(*export(config, game, area=f"{reach - 1},{-reach},1,1"))


def test_a_tall_world_fits_only_while_its_top_is_sky(orogen):
    config = orogen.write_config({**PLAIN, "world": {"height": 512}, "terrain": {"height": "x"}})
    assert "384,384,0 would be at y = 320" in orogen.fails(*export(config, "anvil",
                                                                   area="380,0,5,1"))
    assert "use -64 to 319" in orogen.fails(*export(config, "anvil", "--y-offset", -65))
    assert "lower --y-offset" in orogen.fails(*export(config, "anvil", "--y-offset", 310))
    assert orogen.json(*export(config, "anvil", area="380,0,4,1"))["y_offset"] == -64


@GAMES
def test_the_report_says_where_the_sea_went_and_threads_change_no_byte(orogen, game):
    config = orogen.write_config(PLAIN)
    one = orogen(*export(config, game, "--y-offset", -5, "--threads", 1))
    orogen(*export(config, game, "--y-offset", -5, "--threads", 3, output="again"))
    assert "floor is at y = -5, sea level at y = 5, and the spawn at 0,8," in one.stdout
    assert orogen.files("out") == orogen.files("again")


@pytest.mark.parametrize(("game", "z"), [("anvil", 4), ("luanti", -5)])
def test_the_spawn_is_reported_in_the_games_coordinates(orogen, game, z):
    config = orogen.write_config(PLAIN)
    report = orogen.json(*export(config, game, "--y-offset", 7, area="16,4,1,1"))
    assert report["spawn"] == {"x": 16, "y": 12 + 16 // 8 + 1 + 7, "z": z}


@GAMES
def test_a_missing_chunk_is_refused(orogen, game):
    orogen("generate", "world", "--config", orogen.write_config(PLAIN), "--size", 16)
    assert "has not been generated" in orogen.fails(*export("world", game))
    assert not (orogen.folder / "out").exists()


@GAMES
def test_a_mapping_file_names_a_stored_worlds_blocks_as_its_config_would(orogen, game):
    chalk = {**PLAIN, "blocks": {"chalk": {}}, "biomes": [{"name": "plains", "surface": ["chalk"]}]}
    names = {"export": {game: {"blocks": {"chalk": "mod:chalk", "stone": "mod:rock"}}}}
    older = {"export": {game: {"blocks": {"stone": "mod:other"}}}}
    orogen("generate", "world", "--config", orogen.write_config({**chalk, **older}), "--size", 64)
    orogen(*export("world", game, "--mapping", orogen.write_config(names, "names.json")))
    orogen(*export(orogen.write_config({**chalk, **names}), game, output="direct"))
    assert orogen.files("out") == orogen.files("direct")
    for bad, message in [(names["export"], 'no "export" section'), ([], "an object"),
                         ({"export": {game: {"blocks": {"chlak": "a:b"}}}}, 'mean "chalk"')]:
        error = orogen.fails(*export("world", game, "--mapping", orogen.write_config(bad, "b.json"),
                                     output="bad"))
        assert "b.json:1:" in error and message in error


STABLE = {"cactus": 0, "plants": 0, "falling": 0, "leaves": 0}


@pytest.fixture
def unstable(orogen):
    """Edits level ground, whose top is at y = 9, and returns the export's counts that are not 0."""
    config = orogen.write_config({"world": {"height": 32, "sea_level": 1}, "terrain": {"height": 9},
                                  "biomes": [{"name": "plains", "surface": ["stone"]}]})
    orogen("generate", "w", "--config", config, "--area", "0,0,32,16", "--no-preview")

    def run(edits, names=None, game="anvil", area="0,0,32,16"):
        for edit in edits.split(";"):
            orogen("fill", "w", *edit.split())
        mapping = orogen.write_config({"export": {game: {"blocks": names or {}}}}, "names.json")
        report = orogen.json(*export("w", game, "--mapping", mapping, area=area))
        counts = {kind: count for kind, count in report["unstable_blocks"].items() if count}
        assert report["unstable_blocks"].keys() == STABLE.keys()
        assert [int(warning.split()[0]) for warning in report.get("warnings", [])] \
            == list(counts.values())
        return counts
    return run


CACTUS = "sand 15,9,5; cactus 15,10,5 15,13,5"  # on a chunk's edge


@pytest.mark.parametrize(("edits", "counts"), [
    (CACTUS, {}),
    (CACTUS + "; stone 15,9,5", {"cactus": 4}),
    (CACTUS + "; stone 15,11,6", {"cactus": 3}),
    (CACTUS + "; oak_leaves 16,12,5", {"cactus": 2}),
    (CACTUS + "; cactus 14,12,5 14,13,5", {"cactus": 4}),
    (CACTUS + "; water 15,14,5", {"cactus": 1}),
    (CACTUS + "; sand 16,9,5; dead_bush 16,10,5; water 14,10,5", {}),
    (CACTUS + "; air 15,8,5", {"cactus": 4, "falling": 1}),
    ("mud 1,9,1 3,9,1; poppy 1,10,1; fern 2,10,1; dead_bush 3,10,1", {}),
    ("terracotta 1,9,1 3,9,1; poppy 1,10,1; fern 2,10,1; dead_bush 3,10,1", {"plants": 2}),
    ("dead_bush 1,10,1; tall_grass 2,15,1", {"plants": 2}),
    ("gravel 1,11,1 1,13,1; water 2,10,1; red_sand 2,11,1; sand 3,0,1", {"falling": 5}),
    ("oak_leaves 1,20,1", {}),
])
def test_blocks_that_break_minecrafts_rules_are_counted(unstable, edits, counts):
    assert unstable(edits) == counts


def test_the_rules_follow_the_mapped_names(unstable):
    names = {"cactus": "moss_block", "oak_leaves": "oak_leaves[persistent=false]",
             "glass": "red_concrete_powder", "fern": "large_fern"}
    edits = "cactus 1,20,1; poppy 1,21,1; oak_leaves 2,20,1; glass 3,20,1; dirt 4,9,1; fern 4,10,1"
    assert unstable(edits, names) == {"plants": 1, "falling": 1, "leaves": 1}


def test_a_block_outside_the_area_harms_no_cactus(unstable):
    assert unstable(CACTUS + "; stone 16,10,5; sand 20,20,5", area="0,0,16,16") == {}


def test_luanti_drops_only_what_has_no_support(unstable):
    edits = "cactus 1,20,1; poppy 2,10,1; poppy 3,20,1; red_sand 4,20,1 4,21,1"
    assert unstable(edits, game="luanti") == {"plants": 1, "falling": 2}


def test_a_generated_cactus_with_arms_gets_a_warning(orogen):
    result = orogen("export", "--preset", "canyon", "--seed", 42, "--format", "anvil",
                    "--area", "150,-63,12,12", "-o", "out")
    assert "cactus blocks will not survive in Minecraft" in result.stderr
    assert "1.21 takes its sea level to be y = -63" in result.stdout
