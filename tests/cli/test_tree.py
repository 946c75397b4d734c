"""Grammars in a config, and the tree command."""
import json
import re

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage


def species(orogen, name="mine", **keys):
    return orogen.write_config({"extends": "flat", "trees": {name: keys}})


def grow(orogen, *args):
    return orogen.json("tree", *args, "-o", "t.png")["variants"]


def leaf_pixels(orogen):
    """Of leaves that the config has made magenta."""
    pixels = np.asarray(Image.open(orogen.folder / "t.png")).astype(int)
    return int(((pixels[..., 0] > 60) & (pixels[..., 1] == 0)).sum())


@pytest.mark.parametrize(("name", "symbols", "segments"),
                         [("broad", 126293, 9424), ("fountain", 368, 63)])
def test_the_reference_grammars_ship(orogen, name, symbols, segments):
    [tree] = grow(orogen, "--preset", "flat", name)
    assert (tree["symbols"], tree["segments"]) == (symbols, segments)


def test_an_unfitted_grammar_is_measured_in_blocks(orogen):
    grammar = {"start": "F+F", "angle": 90, "length": 5, "fit": False, "leaf_size": 0}
    assert grow(orogen, species(orogen, grammar=grammar), "mine") == [
        {"symbols": 3, "segments": 2, "leaves": 0, "blocks": 11, "height": 6, "reach": 5}]


def test_a_tree_can_fill_the_limits(orogen):
    grammar = {"start": "F[+F][-F]", "angle": 90}
    [tree] = grow(orogen, species(orogen, grammar=grammar, height=64), "mine")
    assert (tree["height"], tree["reach"]) == (64, 32)


def test_typeset_symbols_read_as_ascii(orogen):
    pictures = []
    for rule in ["[&FL!A]//'[^F-A]", "[&FL!A]//\u2019 [\u2227F\u2212A]", "[&FL!A]//'[FA]"]:
        grow(orogen, species(orogen, grammar={"start": "FA", "rules": {"A": rule}}), "mine")
        pictures.append((orogen.folder / "t.png").read_bytes())
    assert pictures[0] == pictures[1] != pictures[2]


def test_the_picture_shows_the_species_blocks_or_its_skeleton(orogen):
    config = orogen.write_config({"extends": "flat", "blocks": {"oak_leaves": {"color": "#f0f"}}})
    counts = []
    for flags in [["--skeleton"], [], ["--variants", 4]]:
        grow(orogen, config, "oak", "--scale", 8, *flags)
        counts.append(leaf_pixels(orogen))
    assert 0 < 2 * counts[0] < counts[1] < counts[2] / 2


def test_the_seed_picks_the_trees(orogen):
    first, again, other = (grow(orogen, "--preset", "flat", "oak", "--variants", 3, "--seed", seed)
                           for seed in (1, 1, 2))
    assert first == again != other
    assert len({tree["blocks"] for tree in first}) == 3


def test_the_trees_are_those_that_the_world_grows(orogen):
    config = orogen.write_config({"extends": "flat", "seed": 5, "biomes": [
        {"name": "park", "surface": ["grass"], "trees": [{"tree": "birch", "density": 0.0005}]}]})
    orogen("export", config, "--format=npy", "--size=256", "-o", "w.npy")
    blocks = json.loads((orogen.folder / "w.npy.json").read_text())["blocks"]
    wood = np.array([block["kind"] in ("log", "leaves") for block in blocks])[
        np.load(orogen.folder / "w.npy")]
    crowns, _ = ndimage.label(wood.any(axis=2), np.ones((3, 3)))
    grown = [(int(wood[box].sum()), int(wood[box].any(axis=(0, 1)).sum()))
             for box in ndimage.find_objects(crowns)]
    drawn = {(tree["blocks"], tree["height"])
             for tree in grow(orogen, config, "birch", "--variants", 12)}
    # The rest touch another tree, or are cut by the edge of the area.
    assert sum(tree in drawn for tree in grown) > len(grown) / 2 > 5


def test_a_shipped_species_keeps_what_is_not_changed(orogen):
    [plain] = grow(orogen, "--preset", "flat", "oak")
    [lush] = grow(orogen, species(orogen, "oak", grammar={"leaf_size": 3}), "oak")
    assert lush["symbols"] == plain["symbols"] and lush["blocks"] > plain["blocks"]
    assert grow(orogen, species(orogen, "oak", shape="pine"), "oak")[0]["symbols"] == 0
    assert grow(orogen, species(orogen, "pine", grammar={"start": "FF"}), "pine")[0]["symbols"] == 2


def test_a_world_keeps_its_grammars(orogen):
    config = species(orogen, grammar={"rules": {"F": ["F[+F]", {"to": "F[&F]F", "weight": 0.3}]}})
    orogen("generate", "w", "--config", config, "--size", 32)
    assert grow(orogen, "w", "mine", "--variants", 3) == \
        grow(orogen, config, "mine", "--variants", 3)


@pytest.mark.parametrize(("grammar", "place", "cause"), [
    ({"rules": {"F": "FFFFFFFFFF"}, "iterations": 32}, "grammar:", "to 4 or less"),
    ({"start": "F[[F]"}, "grammar.start", 'the [ at "[[F]" has no ]'),
    ({"rules": {"A": "F]["}}, "grammar.rules.A", "has no ["),
    ({"rules": {"A": ["F", {"to": "[F", "weight": 1}]}}, "grammar.rules.A[1]", "unbalanced"),
    ({"rules": {"AB": "F"}}, "grammar.rules.AB", "one ASCII character"),
    ({"rules": {"[": "F"}}, "grammar.rules", "other than a bracket"),
    ({"start": "F(l*2)"}, "grammar.start", "a number"),
    ({"start": "F(1.."}, "grammar.start", "a number"),
    ({"start": "F(1"}, "grammar.start", "a number"),
    ({"start": "A\u2192F"}, "grammar.start", "no symbol"),
    ({"start": "F" * 1025}, "grammar.start", "over 1024"),
    ({"rules": {"A": ["F"] * 40, "B": ["F"] * 40}}, "grammar.rules.B", "too many rules"),
])
def test_a_bad_grammar_is_refused_by_name(orogen, grammar, place, cause):
    message = orogen.fails("check", species(orogen, grammar=grammar))
    assert f"trees.mine.{place}" in message and cause in message


def test_mistakes_leave_no_picture(orogen):
    assert 'mean "oak"' in orogen.fails("tree", "--preset", "flat", "oek", "-o", "t.png")
    config = species(orogen, shape="pine", grammar={})
    assert "do not go together" in orogen.fails("tree", config, "mine", "-o", "t.png")
    assert not (orogen.folder / "t.png").exists()


def test_a_grammar_that_draws_nothing_is_pointed_out(orogen):
    config = species(orogen, grammar={"start": "A"})
    assert "drew nothing" in orogen("tree", config, "mine", "-o", "t.png").stderr


def test_the_manuals_example_grows(orogen, root):
    [example] = re.findall(r"```json\n(.*?)```", (root / "docs/trees.md").read_text(), re.S)
    [tree] = grow(orogen, orogen.write_config(json.loads(example)), "elm")
    assert 14 <= tree["height"] <= 18 and tree["segments"] > 30
