"""orogen export, read back with NumPy."""
import json
import re

import numpy as np
import pytest


def export(orogen, *args):
    """The array, and the sidecar's list of blocks."""
    report = orogen.json("export", *args, "--format=npy", "-o", "out.npy")
    assert report["files"] == ["out.npy", "out.npy.json"]
    sidecar = json.loads((orogen.folder / "out.npy.json").read_text())
    return np.load(orogen.folder / "out.npy"), sidecar["blocks"]


def names(array, blocks):
    return np.array([block["name"] for block in blocks])[array].tolist()


@pytest.mark.parametrize("stored", [False, True])
def test_npy_is_the_exact_area_indexed_z_x_y(orogen, stairs, stairs_column, stored):
    orogen("generate", "w", "--config", stairs, "--size=160", "--no-preview")
    array, blocks = export(orogen, "w" if stored else stairs, "--area=-19,-7,41,75")
    assert (array.dtype, array.shape) == (np.uint16, (75, 41, 48))
    assert names(array, blocks) == [[stairs_column(x, z) for x in range(-19, 22)]
                                    for z in range(-7, 68)]


def test_the_sidecar_gives_each_value_a_name_and_a_kind(orogen, stairs):
    _, blocks = export(orogen, stairs, "--size=1")
    kinds = {block["name"]: block["kind"] for block in blocks}
    assert len(kinds) == len(blocks)
    assert kinds.items() >= {"air": "air", "chalk": "solid", "water": "liquid", "oak_log": "log",
                             "oak_leaves": "leaves", "poppy": "plant"}.items()


def test_a_row_too_long_to_hold_in_memory_is_written_in_order(orogen):
    config = orogen.write_config({
        "extends": "flat", "world": {"height": 1024},
        "terrain": {"height": "1 + floor(x / 64) + z"}})
    array, blocks = export(orogen, config, "--area=0,0,33000,2")
    (orogen.folder / "out.npy").unlink()
    assert blocks[0]["name"] == "air"
    for z in 0, 1:
        assert np.array_equal(np.count_nonzero(array[z], axis=1), 2 + np.arange(33000) // 64 + z)


def test_the_help_names_every_format(orogen):
    refusal = orogen.fails("export", "--preset", "flat", "--format", "?", "-o", "x")
    [listed] = re.findall(r"The format to write:(.*?)\n +-",
                          orogen("export", "--help").stdout, re.S)
    assert re.split(r",\s+|\s+or\s+", listed.strip()) == refusal.split("one of:")[1].split()


def test_a_world_is_exported_whole_by_default(orogen, stairs):
    orogen("generate", "w", "--config", stairs, "--area=-16,0,48,16", "--no-preview")
    assert export(orogen, "w")[0].shape == (16, 48, 48)


@pytest.mark.parametrize("args, message", [
    (["w", "--format=npy", "-o", "out.npy", "--area=0,0,16,200"], "has not been generated"),
    (["w", "--format=obj", "-o", "out.npy"], "unknown format 'obj'; use one of: npy"),
    (["w", "--format=npy", "-o", "absent/out.npy"], "absent"),
    (["w", "--format=npy", "-o", "w"], "w: cannot write"),
    (["w", "--format=npy", "-o", "w/world"], "replace its own source"),
    (["stairs.json", "--format=npy", "-o", "stairs"], "replace its own source"),
    (["stairs.json", "--format=npy", "-o", "out.npy", "--size=2000000001"], "the disk has"),
])
def test_a_failed_export_changes_nothing(orogen, stairs, args, message):
    orogen("generate", "w", "--config", stairs, "--area=0,0,16,128", "--no-preview")
    export(orogen, "w")
    before = orogen.files()
    assert message in orogen.fails("export", *args)
    assert orogen.files() == before
