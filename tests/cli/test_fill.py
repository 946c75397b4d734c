import numpy
import pytest


@pytest.fixture
def world(orogen, stairs):
    orogen("generate", "w", "--config", stairs, "--size", 32, "--no-preview")


def blocks(orogen):
    orogen("export", "w", "--format", "npy", "--size", 32, "-o", "out.npy")
    return numpy.load(orogen.folder / "out.npy")


def test_a_box_changes_its_blocks_and_no_others(orogen, world):
    before = blocks(orogen)
    report = orogen.json("fill", "w", "glass", "2,47,-3", "-4,43,1")
    assert report == {"blocks_changed": 7 * 5 * 5, "chunks_changed": 4, "chunks_generated": 0,
                      "warnings": []}
    assert (blocks(orogen) != before).sum() == 7 * 5 * 5
    for x, z, inside in [(2, -3, True), (-4, 1, True), (3, 0, False), (0, 2, False)]:
        assert ("43..47" in orogen("column", "w", x, z).stdout) == inside


def test_an_edit_that_changes_nothing_writes_nothing(orogen, world):
    before = orogen.files("w")
    assert "Nothing changed" in orogen("fill", "w", "stone", "-5,0,-5", "5,2,5").stdout
    assert orogen.files("w") == before


def test_a_missing_chunk_is_generated_first(orogen, stairs, world):
    assert orogen.json("fill", "w", "chalk", "1000,45,0")["chunks_generated"] == 1
    orogen("fill", "w", "air", "1000,45,0")
    area = ["--area", "992,0,16,16"]
    assert orogen("hash", "w", *area).stdout == orogen("hash", stairs, *area).stdout


def test_edits_stop_a_forced_regeneration(orogen, world):
    orogen("fill", "w", "glass", "0,0,0")
    assert "--discard-edits" in orogen.fails("generate", "w", "--seed", 8, "--force")


@pytest.mark.parametrize("args, message", [
    (["glas", "0,0,0"], 'did you mean "glass"'),
    (["glass", "0,48,0"], "from 0 to 47"),
    (["glass", "0,0"], "expected X,Y,Z"),
    (["glass", "0,0,0,0"], "expected X,Y,Z"),
    (["glass", "0,0,0", "0,0,1000000001"], "Z must be"),
    (["glass", "-1000000000,0,-1000000000", "1000000000,0,1000000000"], "fill it in parts"),
])
def test_bad_edits_are_refused(orogen, world, args, message):
    before = orogen.files("w")
    assert message in orogen.fails("fill", "w", *args)
    assert orogen.files("w") == before
