import random
import shutil
import subprocess

import pytest

HEADER, ENTRY = 40, 24
CHUNKS = 4
FIRST_CHUNK = HEADER + CHUNKS * ENTRY


@pytest.fixture
def region(orogen, stairs):
    """The one region of a world of four chunks, the last of them edited."""
    orogen("generate", "w", "--config", stairs, "--area", "0,0,32,32", "--no-preview")
    orogen("fill", "w", "glass", "20,45,20")
    return orogen.folder / "w/regions/r.0.0.orr"


def flipped(data, at, bit=0):
    result = bytearray(data)
    result[at] ^= 1 << bit
    return bytes(result)


def zeroed(data, start, size):
    return data[:start] + bytes(size) + data[start + size:]


def test_an_intact_world_passes_untouched(orogen, region):
    before = orogen.files("w")
    assert orogen.json("verify", "w", "--repair") == {
        "sound": True, "regions": 1, "chunks": CHUNKS, "chunks_missing": 0, "damage": [],
        "warnings": []}
    assert orogen.files("w") == before


def test_a_deleted_region_of_a_finished_job_is_damage(orogen, stairs, region):
    region.unlink()
    assert "r.0.0.orr: the file is missing" in orogen("verify", "w", status=1).stdout
    report = orogen.json("verify", "w", "--repair")
    assert (report["regions"], report["chunks_missing"]) == (0, 0)
    assert [(d["edits"], len(d["chunks"]), d["chunks_generated"], d["kept_as"])
            for d in report["damage"]] == [("unknown", CHUNKS, CHUNKS, None)]
    orogen("verify", "w")
    assert orogen("hash", "w").stdout == orogen("hash", stairs, "--area", "0,0,32,32").stdout


def test_an_older_copy_of_a_region_is_damage_and_keeps_its_edits(orogen, region):
    older = region.read_bytes()
    orogen("generate", "w", "--area", "0,0,48,32", "--no-preview")
    whole = region.read_bytes()
    region.write_bytes(older)
    assert "lacks chunks" in orogen("verify", "w", status=1).stdout
    assert "Generated 2 chunks" in orogen("verify", "w", "--repair").stdout
    assert region.read_bytes() == whole


def test_chunks_not_yet_generated_are_reported_but_are_not_damage(orogen, region):
    orogen("generate", "w", "--area", "496,0,32,32", "--shard", "1/2")
    assert "lacks 2 chunks" in orogen("verify", "w").stdout
    assert orogen.json("verify", "w")["chunks_missing"] == 2


@pytest.mark.parametrize("corrupt, verdict, edit_survives", [
    (lambda data: flipped(data, FIRST_CHUNK + 5), "No edits were lost", True),
    (lambda data: flipped(data, 6), "No edits were lost", True),
    (lambda data: flipped(data, FIRST_CHUNK - ENTRY + 2), "No edits were lost", True),
    (lambda data: data + b"tail", "No edits were lost", True),
    (lambda data: data[:-1], "Chunk 1,1 (from x = 16, z = 16) had edits, which are lost", False),
    (lambda data: zeroed(data, 0, HEADER + 2 * ENTRY), "may have been lost", True),
    (lambda data: zeroed(data, HEADER + 4, ENTRY), "may have been lost", True),
    (lambda data: zeroed(data, HEADER, CHUNKS * ENTRY), "may have been lost", False),
    (lambda data: b"", "may have been lost", False),
])
def test_repair_saves_what_it_can_and_says_so(orogen, stairs, region, corrupt, verdict,
                                              edit_survives):
    intact = region.read_bytes()
    region.write_bytes(corrupt(intact))
    assert "r.0.0.orr" in orogen("verify", "w", status=1).stdout
    assert verdict in orogen("verify", "w", "--repair").stdout
    assert list(orogen.files("w/damaged").values()) == [corrupt(intact)]
    orogen("verify", "w")
    if edit_survives:
        assert region.read_bytes() == intact
    else:
        assert orogen("hash", "w").stdout == orogen("hash", stairs, "--area", "0,0,32,32").stdout


def test_all_damage_is_reported_and_later_damage_is_kept_too(orogen, region):
    intact = region.read_bytes()
    for cut in (1, 2):
        region.write_bytes(flipped(intact, FIRST_CHUNK)[:-cut])
        (orogen.folder / "w/job.json").write_text("{")
        job, chunks = orogen.json("verify", "w", status=1)["damage"]
        assert "job.json" in job["message"]
        assert chunks["edits"] == "lost"
        assert chunks["chunks"] == [{"chunk_x": 0, "chunk_z": 0, "edited": False},
                                    {"chunk_x": 1, "chunk_z": 1, "edited": True}]
        assert orogen.json("verify", "w", "--repair")["sound"]
    assert len(orogen.files("w/damaged")) == 3


@pytest.mark.parametrize("old, new", [("32", "48"), ("\t1,", "\t2,"), ("true", "false"),
                                      ("checksum", "checksun"), ("},", "}}")])
def test_a_job_record_that_is_changed_but_still_json_is_moved_aside(orogen, region, old, new):
    record = orogen.folder / "w/job.json"
    changed = record.read_text().replace(old, new, 1)
    record.write_text(changed)
    assert "job.json: damaged" in orogen("verify", "w", status=1).stdout
    for command, advice in ("generate", "give --area"), ("merge", "restore the file, or run"):
        assert f"job.json: damaged; {advice}" in orogen.fails(command, "w", status=1)
    orogen("verify", "w", "--repair")
    orogen("verify", "w")
    assert list(orogen.files("w/damaged").values()) == [changed.encode()]


def test_a_region_copied_from_another_position_gives_no_edits(orogen, stairs, region):
    shutil.copy(region, region.with_name("r.1.0.orr"))
    assert "holds region 0,0" in orogen("verify", "w", "--repair").stdout
    area = ["--area", "512,0,32,32"]
    assert orogen("hash", "w", *area).stdout == orogen("hash", stairs, *area).stdout


def test_a_stale_region_is_made_again_and_kept_for_its_edits(orogen, region):
    old = region.read_bytes()
    orogen("generate", "w", "--seed", 8, "--force", "--discard-edits", "--no-preview")
    new = region.read_bytes()
    region.write_bytes(old)
    assert "another config" in orogen("verify", "w", status=1).stdout
    assert "another config" in orogen.fails("fill", "w", "glass", "0,0,0", status=1)
    assert "had edits, which are lost" in orogen("verify", "w", "--repair").stdout
    assert region.read_bytes() == new
    assert list(orogen.files("w/damaged").values()) == [old]


def test_restoring_the_wrong_world_json_loses_no_edits_silently(orogen, stairs, region):
    orogen("generate", "other", "--config", stairs, "--seed", 8, "--area", "0,0,32,32")
    shutil.copy(orogen.folder / "other/world.json", orogen.folder / "w")
    before = orogen.files("w")
    assert "add --discard-edits" in orogen.fails("generate", "w")
    assert "another config" in orogen.fails("merge", "w", "other", status=1)
    assert orogen.files("w") == before
    orogen("generate", "w", "--discard-edits")
    assert orogen.files("w") == orogen.files("other")


@pytest.mark.parametrize("pattern", ["world.json", "images/*.png"])
def test_nothing_is_repaired_from_a_damaged_config(orogen, root, pattern):
    orogen("generate", "w", "--config", root / "configs/examples/heightmap.json",
           "--area", "0,0,16,16", "--no-preview")
    for path in [*orogen.folder.glob("w/" + pattern), orogen.folder / "w/regions/r.0.0.orr"]:
        path.write_bytes(flipped(path.read_bytes(), -50))
    before = orogen.files("w")
    assert len(orogen.json("verify", "w", "--repair", status=1)["damage"]) == 2
    assert orogen.files("w") == before


def test_a_newer_format_is_refused(orogen, region):
    manifest = orogen.folder / "w/world.json"
    manifest.write_text(manifest.read_text().replace('"format":\t1', '"format":\t3'))
    before = orogen.files("w")
    for command, *rest in (["verify"], ["verify", "--repair"], ["fill", "air", "0,0,0"],
                           ["generate", "--force"], ["hash"], ["merge"]):
        assert "version 3 is newer" in orogen.fails(command, "w", *rest)
    assert orogen.files("w") == before


def test_bit_flips_and_truncations_are_reported_and_crash_no_command(orogen, stairs, region):
    intact = region.read_bytes()
    commands = [["hash", "w"], ["info", "w"], ["column", "w", 20, 20], ["diff", "w", stairs],
                ["map", "w", "-o", "m.png"], ["export", "w", "--format", "npy", "-o", "e.npy"],
                ["merge", "m", "w", "--no-preview"], ["generate", "w"],
                ["fill", "w", "bricks", "0,44,0", "31,44,31"]]
    rng = random.Random(4)
    parts = [(0, HEADER), (HEADER, FIRST_CHUNK), (FIRST_CHUNK, len(intact))]
    places = [rng.randrange(*part) for part in parts * 2]
    for data in [flipped(intact, at, rng.randrange(8)) for at in places] + [
            intact[:at] for at in places]:
        region.write_bytes(data)
        orogen("verify", "w", status=1)
        for args in commands:
            result = subprocess.run(orogen.command(*args), cwd=orogen.folder, capture_output=True)
            assert result.returncode in (0, 1), (args, result.stderr)
