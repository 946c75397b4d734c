"""generate --shard, merge, and the GNU parallel script."""
import os
import shutil
import subprocess

import pytest

# A thin strip through two regions of each of two rows, so that four shards all have work.
AREA = "--area=-64,-16,128,32"
JOB = ("--seed=5", AREA)
PARTS = ("p1", "p2", "p3", "p4")


@pytest.fixture(scope="module")
def made(module_orogen):
    module_orogen("generate", "one", *JOB)
    for number, part in enumerate(PARTS, 1):
        module_orogen("generate", part, *JOB, f"--shard={number}/4")
    return module_orogen.folder


@pytest.fixture
def shards(orogen, made):
    """The command, in a folder with the world "one" and its four shards."""
    shutil.copytree(made, orogen.folder, dirs_exist_ok=True)
    return orogen


def regions(orogen, folder):
    return {tuple(map(int, name.split(".")[1:3])) for name in orogen.files(f"{folder}/regions")}


def test_four_shards_merged_are_the_bytes_that_one_process_writes(shards):
    before = [shards.files(part) for part in PARTS]
    report = shards.json("merge", "w", *reversed(PARTS))
    assert (report["chunks_copied"], report["chunks_kept"], report["parts"]) == (16, 0, 4)
    assert "preview/relief.png" in shards.files("w")
    assert shards.files("w") == shards.files("one")
    assert [shards.files(part) for part in PARTS] == before


def test_shards_that_share_a_folder_at_once_finish_it_themselves(shards):
    runs = [subprocess.Popen(shards.command("generate", "w", *JOB, f"--shard={number}/6"),
                             cwd=shards.folder, stdout=subprocess.DEVNULL)
            for number in range(1, 7)]
    assert [run.wait() for run in runs] == [0] * 6
    assert shards.files("w") == shards.files("one")


def test_only_the_last_shard_reports_a_complete_world(orogen, stairs):
    reports = [orogen.json("generate", "w", "--config", stairs, AREA, f"--shard={number}/2")
               for number in (2, 2, 1)]
    assert [(r["shard"], r["shards"], r["chunks_generated"], r["chunks_kept"], r["complete"])
            for r in reports] == [(2, 2, 8, 0, False), (2, 2, 0, 8, False), (1, 2, 8, 0, True)]


def test_missing_shards_are_named_and_the_merge_can_go_on_later(shards):
    assert "shards 1,3-4 of 4 are missing" in shards.fails("merge", "w", "p2", status=1)
    assert "shard 3 of 4 is missing" in shards.fails("merge", "w", "p1", "p4", status=1)
    assert "shard 3 of 4 is missing" in shards.fails("merge", "w", status=1)
    report = shards.json("merge", "w", "p3", "p4")
    assert (report["chunks_copied"], report["chunks_kept"]) == (4, 4)
    assert shards.files("w") == shards.files("one")


def test_an_unfinished_shard_counts_as_missing(shards):
    shutil.rmtree(shards.folder / "p2/regions")
    message = shards.fails("merge", "w", *PARTS, status=1)
    assert "shard 2 of 4" in message and "--shard I/4" in message


def test_a_part_can_be_the_world_that_the_rest_merge_into(shards):
    shards("merge", "p1", *PARTS)
    assert shards.files("p1") == shards.files("one")


@pytest.mark.parametrize("options, cause", [
    (("--seed=6", AREA), "has seed 6, but p1 has seed 5"),
    (("--preset=flat", *JOB), "different config than p1; 'orogen diff'"),
    (("--seed=5", "--size=32"), "area -16,-16,32,32, but p1 covers -64,-16,128,32"),
])
def test_a_part_of_another_job_is_refused_before_anything_is_written(shards, options, cause):
    shards("generate", "odd", *options, "--shard=4/4")
    assert cause in shards.fails("merge", "w", "p1", "odd")
    assert not (shards.folder / "w").exists()


def test_a_world_of_another_config_is_left_alone(shards):
    shards("generate", "w", "--preset=flat", *JOB)
    before = shards.files("w")
    assert "w: was made from a different config" in shards.fails("merge", "w", *PARTS)
    assert shards.files("w") == before


def test_configs_that_differ_only_in_formatting_merge(orogen):
    for number, height in ((1, "20+x/8"), (2, "20.0 + x / 8")):
        config = orogen.write_config({"terrain": {"height": height}, "biomes": [{"name": "a"}]})
        orogen("generate", number, "--config", config, AREA, f"--shard={number}/2")
    orogen("merge", "w", 1, 2)
    assert orogen("hash", "w").stdout == orogen("hash", config, AREA).stdout


def block_at(orogen, world, x, z):
    return orogen.json("column", world, x, z)["blocks"][200]


def test_edits_on_either_side_survive(shards):
    shards("fill", "one", "glass", "5,200,5")
    shards("fill", "p1", "bricks", "-5,200,-5")
    shards("merge", "one", *PARTS)
    assert (block_at(shards, "one", 5, 5), block_at(shards, "one", -5, -5)) == ("glass", "bricks")
    assert shards.json("info", "one")["chunks_edited"] == 2


def test_two_different_edits_of_a_chunk_are_refused(shards):
    shards("fill", "one", "glass", "-5,200,-5")
    shards("fill", "p1", "bricks", "-6,200,-5")
    assert "chunk -1,-1 has other edits" in shards.fails("merge", "one", *PARTS)
    assert block_at(shards, "one", -5, -5) == "glass"


def flip_last_byte(path):
    data = path.read_bytes()
    path.write_bytes(data[:-1] + bytes([data[-1] ^ 1]))


def test_damage_is_never_copied_and_an_intact_copy_replaces_it(shards):
    sound = shards.files("one")
    flip_last_byte(shards.folder / "one/regions/r.-1.-1.orr")
    assert shards.json("merge", "one", *PARTS)["chunks_copied"] == 1
    assert shards.files("one") == sound
    flip_last_byte(shards.folder / "p1/regions/r.-1.-1.orr")
    assert "p1/regions/r.-1.-1.orr" in shards.fails("merge", "w", *PARTS, status=1)
    assert not regions(shards, "w")


@pytest.mark.parametrize("options, cause", [
    (["--shard=0/4"], "counts from 1: the shards are 1/4 to 4/4"),
    (["--shard=5/4"], "counts from 1"),
    (["--shard=1/0"], "from 1 to 100,000"),
    (["--shard=3"], "must be I/N"),
    (["--shard=1/2", "--force"], "cannot go with --shard"),
])
def test_a_bad_shard_is_refused(orogen, options, cause):
    assert cause in orogen.fails("generate", "w", *options)
    assert not orogen.files()


@pytest.mark.slow
@pytest.mark.parametrize("parts", ["", "the parts"])
def test_the_parallel_script_makes_the_same_world(shards, root, parts):
    world = "-a {} $world's"
    subprocess.run([root / "scripts/cluster/parallel.sh", world, "4", *JOB], check=True,
                   cwd=shards.folder, env={**os.environ, "OROGEN": str(shards.binary),
                                           "PARTS": parts, "PARALLEL_HOME": str(shards.folder)})
    assert shards.files(world) == shards.files("one")
    assert (shards.folder / "the parts/4").exists() == bool(parts)
