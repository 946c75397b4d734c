"""Checks of glb output that need no glTF reader. tests/interop/test_glb.py has the geometry."""
import struct

import pytest

GLB = ["--format", "glb", "-o", "a.glb"]


@pytest.mark.parametrize("style", [[], ["--smooth"]])
def test_the_bytes_do_not_depend_on_the_threads(orogen, stairs, style):
    files = []
    for threads in (1, 3):
        report = orogen.json("export", stairs, *GLB, *style, "--area", "-70,-3,300,5",
                             "--threads", threads)
        files.append(orogen.files()["a.glb"])
    assert files[0] == files[1]
    assert struct.unpack_from("<4sII", files[0]) == (b"glTF", 2, len(files[0]))
    assert report["origin"] == {"x": -70, "y": 0, "z": -3}


def test_an_area_over_the_limit_is_refused_and_the_old_file_kept(orogen, stairs):
    (orogen.folder / "a.glb").write_text("old")
    before = orogen.files()
    message = orogen.fails("export", stairs, *GLB, "--smooth", "--size", 16000)
    assert "at most 4 GB" in message and "--area" in message
    assert orogen.files() == before


def test_the_number_of_tiles_is_limited(orogen, stairs):
    assert "65536 tiles" in orogen.fails("export", stairs, *GLB, "--size", 17000)


def test_a_missing_chunk_leaves_no_file(orogen, stairs):
    orogen("generate", "w", "--config", stairs, "--area", "0,0,16,16")
    before = orogen.files()
    assert "chunk" in orogen.fails("export", "w", *GLB, "--area", "0,0,17,16")
    assert orogen.files() == before


@pytest.mark.parametrize("option", [["--skeleton"], ["--scale", 4]])
def test_a_trees_mesh_refuses_the_options_of_pictures(orogen, option):
    assert option[0] in orogen.fails("tree", "--preset", "flat", "oak", *option, "-o", "t.GLB")
    assert not orogen.files()
