"""The Python package, against worlds worked out by hand and against the command."""
import dataclasses
import json
import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from conftest import ROOT, TIMEOUT_SECONDS, Orogen
from doc_pages import examples
from package import FOLDER, orogen

AREA = (-21, -3, 40, 19)
AREA_OPTION = "--area=-21,-3,40,19"
ENDLESS = (0, 0, 60_000, 60_000)  # minutes of work
Z, X = np.mgrid[-3:16, -21:19]


@pytest.fixture
def command(tmp_path):
    return Orogen(tmp_path)


@pytest.fixture
def world(tmp_path, stairs):
    return orogen.open(tmp_path / stairs)


@pytest.fixture
def stored(world, tmp_path):
    world.generate(tmp_path / "w", *AREA, preview=False)
    return tmp_path / "w"


def test_columns_are_indexed_by_z_and_then_x(world):
    heights = np.clip(20 + X - 2 * Z, 4, 40)
    levels, kinds = world.water(*AREA)
    for array, dtype, expected in [
        (world.heights(*AREA), np.int16, heights),
        (world.heights(*AREA, step=3), np.int16, heights[::3, ::3]),
        (world.biomes(*AREA) == world.biome_id("west"), bool, X < 0),
        (world.layer("ramp", *AREA), np.float32, 20 + X - 2 * Z),
        (levels, np.int16, np.where(heights < 10, 10, -1)),
        (kinds, np.uint8, np.where(heights < 10, orogen.Water.SEA, orogen.Water.NONE)),
    ]:
        assert array.dtype == dtype and np.array_equal(array, expected)


def test_blocks_are_indexed_by_z_x_and_y(world, stairs_column):
    blocks = world.blocks(*AREA)
    assert np.array(world.block_names)[blocks].tolist() == [
        [stairs_column(x, z) for x in X[0]] for z in Z[:, 0]]
    assert np.array_equal(world.blocks(*AREA, min_y=5, height=7), blocks[:, :, 5:12])
    assert np.array_equal(world.biomes_3d(*AREA, min_y=46), np.dstack([world.biomes(*AREA)] * 2))


def test_a_world_describes_itself(world, command):
    assert (world.seed, world.height, world.sea_level, world.stored) == ("7", 48, 10, False)
    assert (world.layer_names, world.stored_area()) == (("ramp", "tenth"), None)
    assert world.biome_types[1] == orogen.Biome("east", "surface", (0, 255, 0))
    assert world.block_types[world.block_id("chalk")] == orogen.Block(
        "chalk", "solid", (0xee, 0xee, 0xdd), False, False, False, False)
    glass, lava, grass = (world.block_types[world.block_id(name)]
                          for name in ("glass", "lava", "grass"))
    assert glass.transparent and lava.emissive and grass.tinted
    assert orogen.__version__ == command("--version").stdout.split()[1]
    assert {"default", "continents", "flat"} <= set(orogen.presets())


@pytest.mark.parametrize("seed", [np.int8(-42), 2 ** 64 - 1, "fjörd"])
def test_seeds_and_hashes_are_the_commands(command, seed):
    report = command.json("hash", "--preset=classic", f"--seed={seed}", AREA_OPTION)
    assert orogen.open(preset="classic", seed=seed).hash(*AREA) == report["hash"]


def test_a_config_can_be_a_dict_or_text(world, tmp_path, stairs):
    text = (tmp_path / stairs).read_text()
    for config in (text, {**json.loads(text), "seed": np.int64(7)}):
        assert orogen.open(config=config).hash(*AREA) == world.hash(*AREA)


def test_structures_and_fast_maps_are_the_commands(command, tmp_path):
    source = ("--preset=continents", "--seed=42", "--area=0,-200,256,256")
    expected = command.json("structures", *source)["structures"]
    world = orogen.open(preset="continents", seed=42)
    assert len(expected) > 1
    assert [{**dataclasses.asdict(found), "site": dict(zip("xyz", found.site))}
            for found in world.structures(0, -200, 256, 256)] == expected
    assert [found.name for found in world.structures(0, -200, 256, 256, name="village")] == [
        "village"]
    command("map", *source, "--fast", "--scale=4", "--legend", "--markers", "-o", "theirs.png")
    world.map(tmp_path / "ours.png", 0, -200, 256, 256, fast=True, scale=4, legend=True,
              markers=True)
    assert (tmp_path / "ours.png").read_bytes() == (tmp_path / "theirs.png").read_bytes()


def test_a_layers_map_is_the_commands(world, command, stairs, tmp_path):
    command("map", stairs, AREA_OPTION, "--layer=ramp", "--grey", "--range=-5,30", "-o", "b.png")
    world.map(tmp_path / "a.png", *AREA, layer="ramp", grey=True, range=(-5, 30))
    assert (tmp_path / "a.png").read_bytes() == (tmp_path / "b.png").read_bytes()


def test_a_stored_world_has_its_edits_and_keeps_them(world, stored, command, monkeypatch):
    assert world.generate(stored, preview=False) == 0
    command("fill", stored, "bricks", "2,45,3")
    monkeypatch.chdir(stored.parent)
    edited = orogen.open("w")
    monkeypatch.chdir(ROOT)
    assert edited.stored_area() == (-32, -16, 64, 32)
    assert edited.heights(2, 3, 1, 1) == 45
    assert edited.hash() == command.json("hash", stored)["hash"]
    with pytest.raises(orogen.MissingChunkError):
        edited.heights(500, 0, 1, 1)
    assert orogen.open(stored, generate_missing=True).heights(500, 0, 1, 1) == 40
    other = orogen.open(stored.parent / "stairs.json", seed=8)
    with pytest.raises(orogen.ConflictError):
        other.generate(stored, *AREA)
    with pytest.raises(orogen.EditedError):
        other.generate(stored, *AREA, force=True)
    assert other.generate(stored, *AREA, force=True, discard_edits=True, preview=False) == 8


def test_damage_is_an_error(stored):
    for region in stored.glob("regions/*"):
        content = region.read_bytes()
        region.write_bytes(content[:-9] + bytes(byte ^ 255 for byte in content[-9:]))
    with pytest.raises(orogen.DamagedError):
        orogen.open(stored).hash()


@pytest.mark.parametrize("error, words, action", [
    (orogen.ArgumentError, "x must be at most", lambda w: w.heights(2 ** 32, 0, 1, 1)),
    (orogen.ArgumentError, "z must be at least", lambda w: w.hash(0, -2 ** 64, 1, 1)),
    (orogen.ArgumentError, "area.s width", lambda w: w.heights(10 ** 9, 0, 2, 1)),
    (orogen.ArgumentError, "width", lambda w: w.biomes(0, 0, np.int64(2 ** 32 + 1), 1)),
    (orogen.ArgumentError, "depth", lambda w: w.blocks(0, 0, 1, -1)),
    (orogen.ArgumentError, "step", lambda w: w.heights(*AREA, step=0)),
    (orogen.ArgumentError, "height", lambda w: w.blocks(*AREA, min_y=40, height=9)),
    (orogen.ArgumentError, "scale", lambda w: w.map("m.png", *AREA, scale=2 ** 32 + 1)),
    (orogen.ArgumentError, "seed", lambda w: orogen.open(seed=2 ** 64)),
    (orogen.ArgumentError, "threads", lambda w: orogen.open(threads=2 ** 32 + 1)),
    (orogen.ArgumentError, "zero byte", lambda w: w.layer("ramp\0!", *AREA)),
    (orogen.ArgumentError, "zero byte", lambda w: w.generate("w\0!", *AREA)),
    (orogen.ArgumentError, "rump", lambda w: w.layer("rump", *AREA)),
    (orogen.ArgumentError, "only one", lambda w: orogen.open("a.json", preset="flat")),
    (orogen.InputError, "hieght", lambda w: orogen.open(config={"extends": "flat", "hieght": 1})),
    (orogen.FileError, "absent.json", lambda w: orogen.open("absent.json")),
    (MemoryError, "shape", lambda w: w.blocks(0, 0, 10 ** 9, 10 ** 9)),
    (TypeError, "x must be an integer", lambda w: w.heights(0.5, 0, 1, 1)),
    (TypeError, "width must be an integer", lambda w: w.hash(0, 0)),
    (TypeError, "progress", lambda w: w.heights(*AREA, progress=True)),
    (TypeError, "pickled", pickle.dumps),
])
def test_bad_arguments_raise(world, tmp_path, monkeypatch, error, words, action):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(error, match=words):
        action(world)
    assert os.listdir() == ["stairs.json"]


def test_a_warning_names_the_callers_line(tmp_path, stairs):
    config = {**json.loads((tmp_path / stairs).read_text()), "terrain": {"height": "900"}}
    with pytest.warns(orogen.WorldWarning) as caught:
        orogen.open(config=config).generate(tmp_path / "w", *AREA, preview=False)
    assert caught[0].filename == __file__


def test_progress_runs_on_the_callers_thread_and_may_close_the_world(world):
    reports = []

    def progress(fraction):
        world.close()
        reports.append((fraction, threading.current_thread()))

    assert world.heights(0, 0, 256, 256, progress=progress)[0, 0] == 20
    fractions, threads = zip(*reports)
    assert (fractions[0], fractions[-1], set(threads)) == (0, 1, {threading.current_thread()})
    world.close()
    with pytest.raises(orogen.ArgumentError, match="closed"):
        world.heights(*AREA)
    assert world.biome_names == ("west", "east")


def test_an_exception_in_progress_stops_the_call(world):
    reports = []

    def progress(fraction):
        reports.append(fraction)
        if len(reports) == 2:
            raise KeyError("enough")

    with pytest.raises(KeyError, match="enough"):
        world.hash(*ENDLESS, progress=progress)
    assert len(reports) == 2 and threading.active_count() == 1
    assert world.heights(0, 0, 1, 1) == 20


def test_another_thread_runs_during_a_call_and_ctrl_c_stops_it(world):
    timer = threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        world.hash(*ENDLESS)
    timer.join()
    assert threading.active_count() == 1


def test_threads_share_a_world_while_one_closes_it():
    world = orogen.open(preset="classic", threads=1)
    expected = world.blocks(0, 0, 16, 16 * 8)

    def read(row):
        if row == 16:
            world.close()
        try:
            start = row % 8 * 16
            return np.array_equal(world.blocks(0, start, 16, 16), expected[start:start + 16])
        except orogen.ArgumentError as error:
            return str(error)

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(read, range(24))) == {True, "the world is closed"}


def test_the_manuals_examples_run(tmp_path):
    program = "".join(text for kind, text in examples("docs/python.md") if kind == "python")
    program += "".join(text for kind, text in examples("README.md") if kind == "py")
    subprocess.run([sys.executable, "-Werror", "-c", program], cwd=tmp_path, check=True,
                   env={**os.environ, "PYTHONPATH": str(FOLDER)}, timeout=TIMEOUT_SECONDS)
    assert (tmp_path / "village.png").read_bytes().startswith(b"\x89PNG")
