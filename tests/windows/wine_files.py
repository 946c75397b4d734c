"""orogen.exe reads and writes the same files as the native command, under any name."""
import ctypes
import ctypes.util
import io
import shutil
import sqlite3
import subprocess

import numpy as np
import pytest
from PIL import Image

SOURCE = ["--preset=default", "--seed=42"]
UNICODE = "Wörld 世界 🌍"
LONG = "/".join(["a-long-folder-name-" * 4] * 5)
TIFF_COMPRESSIONS = {"none": 1, "lzw": 5, "deflate": 8, "packbits": 32773, "pixarlog": 32909,
                     "lerc": 34887, "lzma": 34925, "zstd": 50000}


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


def blocks_in(database):
    with sqlite3.connect(database) as connection:
        return connection.execute("SELECT pos, data FROM blocks ORDER BY pos").fetchall()


def test_worlds_and_their_edits_pass_both_ways(orogen, native):
    steps = [["generate", *SOURCE, "--area=-32,-32,64,64", "--no-preview"],
             ["fill", "glass", "-5,60,-5", "5,90,5"],
             ["generate", "--area=-32,-32,96,64", "--no-preview"],
             ["fill", "oak_stairs[facing=east]", "40,100,3"]]
    worlds = {"native": [native] * 4, "there": [native, orogen] * 2, "back": [orogen, native] * 2}
    for world, runners in worlds.items():
        for run, (command, *args) in zip(runners, steps):
            run(command, world, *args)
    assert orogen.files("there") == orogen.files("back") == orogen.files("native")
    assert orogen.json("column", "back", 40, 3)["blocks"][100] == "oak_stairs[facing=east]"
    assert orogen("hash", "back").stdout == native("hash", "there").stdout


@pytest.mark.parametrize("folder", [UNICODE, f"{LONG}/{UNICODE}"], ids=["unicode", "long"])
@pytest.mark.parametrize("absolute", [False, True])
def test_any_path_serves(orogen, native, folder, absolute):
    top = orogen.folder / folder
    top.mkdir(parents=True)
    orogen.write_config({"extends": "flat"}, f"{folder}/ü.json")

    def path(name):
        return windows_path(top / name) if absolute else f"{folder}/{name}"

    orogen("generate", path("é"), "--config", path("ü.json"), "--size=32")
    orogen("fill", path("é"), "glass", "1,45,1")
    assert native.json("column", top / "é", 1, 1)["blocks"][45] == "glass"
    orogen("export", path("é"), "--format=luanti", "-o", path("ß"))
    native("export", top / "é", "--format=luanti", "-o", "reference")
    shutil.copy(top / "ß/map.sqlite", orogen.folder)
    assert blocks_in(orogen.folder / "map.sqlite") == blocks_in(
        orogen.folder / "reference/map.sqlite") != []


def test_messages_are_utf8(orogen):
    assert UNICODE in orogen.fails("info", UNICODE)


def test_a_pipe_gets_bytes_unchanged(orogen, native):
    def output(run, *args):
        return subprocess.run(run.command(*args), cwd=run.folder, check=True,
                              stdout=subprocess.PIPE).stdout

    for args in (["presets"], ["column", *SOURCE, 3, 4, "--json"]):
        assert output(orogen, *args) == output(native, *args)
    args = ["map", *SOURCE, "--size=64", "-o", "/dev/stdout"]
    ours, theirs = (np.asarray(Image.open(io.BytesIO(output(run, *args))))
                    for run in (orogen, native))
    assert ours.std() > 0 and np.array_equal(ours, theirs)


def write_tiff(path, samples, compression):
    """With this system's libtiff, as Pillow cannot ask for every compression."""
    libtiff = ctypes.CDLL(ctypes.util.find_library("tiff"))
    libtiff.TIFFOpen.restype = ctypes.c_void_p
    tiff = ctypes.c_void_p(libtiff.TIFFOpen(bytes(path), b"w"))
    tags = {256: samples.shape[1], 257: len(samples), 258: 16, 259: compression, 262: 1,
            278: len(samples), 284: 1}
    for tag, value in tags.items():
        assert libtiff.TIFFSetField(tiff, tag, value)
    size = ctypes.c_ssize_t(samples.nbytes)
    assert libtiff.TIFFWriteEncodedStrip(tiff, 0, samples.tobytes(), size) == samples.nbytes
    libtiff.TIFFClose(tiff)


@pytest.mark.parametrize("name", TIFF_COMPRESSIONS)
def test_every_tiff_compression_is_read(orogen, native, name):
    samples = np.random.default_rng(1).integers(0, 1 << 16, (32, 32), dtype="u2")
    write_tiff(orogen.folder / "a.tif", samples, TIFF_COMPRESSIONS[name])
    config = orogen.write_config({"extends": "flat", "layers": {"relief": {"image": "a.tif"}},
                                  "terrain": {"height": "20 + 30 * relief"}})
    area = "--area=-16,-16,48,48"
    assert orogen("hash", config, area).stdout == native("hash", config, area).stdout
