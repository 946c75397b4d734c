"""Heightmaps and masks, read back by Pillow and compared with a slope worked out by hand."""
import json

import numpy as np
import pytest
from PIL import Image

STEP = 255 / 65535  # blocks per value
NAMES = ["../West", "west", "</script><b>", "森"]


def slope(x, z):
    return 100.3 + x / 8 - z / 16


@pytest.fixture
def land(orogen):
    bands = ["x < -10", "x < 0", "z < 5"]
    return orogen.write_config({
        "version": 1,
        "terrain": {"height": "100.3 + x / 8 - z / 16"},
        "biomes": [{"name": name, "when": when} for name, when in zip(NAMES, bands)]
        + [{"name": NAMES[-1]}],
    })


def export(orogen, source, *args, format="png16", out="out"):
    """The sidecar, with each tile's `y` in blocks and its `weights` by biome."""
    orogen("export", source, "--format", format, "-o", out, *args)
    folder = orogen.folder / out
    sidecar = json.loads((folder / "heightmap.json").read_text(encoding="utf-8"))
    for tile in sidecar["tiles"]:
        path = folder / tile["file"]
        image = (Image.open(path) if format == "png16" else
                 Image.frombytes("I;16", sidecar["samples"], path.read_bytes()))
        masks = [Image.open(folder / tile["masks"][name]) for name in NAMES]
        assert {mask.mode for mask in masks} == {"L"}
        tile["y"] = np.array(image) * sidecar["height_scale"]
        tile["weights"] = np.array([np.array(mask) for mask in masks], int)
        assert (tile["weights"].sum(axis=0) == 255).all()
    return sidecar


@pytest.mark.parametrize("format", ["r16", "png16"])
def test_each_column_has_its_unterraced_height_and_biome(orogen, land, format):
    tile, = export(orogen, land, "--area", "-37,-21,300,270", format=format)["tiles"]
    z, x = np.mgrid[-21:249, -37:263]
    assert np.abs(tile["y"] - slope(x, z)).max() < 0.51 * STEP
    biomes = np.select([x < -10, x < 0, z < 5], [0, 1, 2], 3)
    assert (tile["weights"].argmax(axis=0) == biomes).all()
    assert list(tile["masks"].values()) == [
        f"masks/{stem}.png" for stem in ["00_west", "01_west", "02_script_b", "03_biome"]]


@pytest.mark.parametrize("resolution", [1009, 300, 37, 2])
def test_resampling_keeps_the_slope_from_corner_to_corner(orogen, land, resolution):
    tile, = export(orogen, land, "--area", "-300,-200,601,601", "--resolution", resolution)["tiles"]
    x, z = np.meshgrid(np.linspace(-300, 300, resolution), np.linspace(-200, 400, resolution))
    assert np.abs(tile["y"] - slope(x, z)).max() < 0.51 * STEP


def test_tiles_are_overlapping_cuts_of_the_whole_padded_with_its_edge(orogen, land):
    args = ["--area", "-40,-20,90,50", "--resolution", 129]
    whole, = export(orogen, land, *args, out="whole")["tiles"]
    tiles = export(orogen, land, *args, "--tile", 65)["tiles"]
    assert whole["y"].shape == (71, 129)
    padded = np.pad(whole["y"], ((0, 58), (0, 0)), "edge")
    for tile, (i, j) in zip(tiles, [(0, 0), (1, 0), (0, 1), (1, 1)], strict=True):
        assert tile["file"] == f"height_x{i}_y{j}.png"
        assert (tile["x"], tile["z"]) == (-40 + 44.5 * i, -20 + 44.5 * j)
        assert np.abs(tile["y"] - padded[64 * j:64 * j + 65, 64 * i:64 * i + 65]).max() < 0.05
    for key in "y", "weights":
        assert (tiles[0][key][..., -1] == tiles[1][key][..., 0]).all()
        assert (tiles[0][key][..., -1, :] == tiles[2][key][..., 0, :]).all()


def test_a_world_is_unterraced_except_where_an_edit_changed_the_height(orogen, land):
    orogen("generate", "w", "--config", land, "--size", 32, "--no-preview")
    orogen("fill", "w", "stone", "-3,200,4")
    orogen("fill", "w", "air", "5,50,5", "5,255,5")
    orogen("fill", "w", "air", "6,50,6")
    z, x = np.mgrid[-16:16, -16:16]
    expected = slope(x, z)
    expected[20, 13], expected[21, 21] = 200, 49
    assert np.abs(export(orogen, "w")["tiles"][0]["y"] - expected).max() < 0.51 * STEP


def test_each_engines_numbers_put_the_far_corner_in_its_place(orogen, land):
    sidecar = export(orogen, land, "--area", "-40,10,65,65", "--resolution", 33, format="r16")
    value = sidecar["tiles"][0]["y"][32, 32] / STEP
    corner = pytest.approx([24, slope(24, 74), 74], abs=STEP)
    unreal, unity, godot = sidecar["unreal"], sidecar["unity"], sidecar["godot"]
    local = np.array([32, 32, (value - 32768) / 128])
    metres = (local * unreal["scale"] + unreal["location"]) / 100
    assert metres[[0, 2, 1]] == corner
    flipped = np.array([1, value / 65535, 0]) * unity["terrain_size"] + unity["position"]
    assert flipped * [1, 1, -1] == corner and unity["fits"]
    across = 32 * godot["vertex_spacing"]
    y = np.interp(value, [0, 65535], godot["r16_range"])
    assert np.array([across, y, across]) + godot["position"] == corner


def test_the_bytes_do_not_depend_on_threads(orogen):
    for threads in 1, 3:
        orogen("export", "--preset", "default", "--format", "png16", "--size", 300,
               "--resolution", 505, "--threads", threads, "-o", threads)
    assert orogen.files("1") == orogen.files("3")
