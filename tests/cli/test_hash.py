"""orogen hash, and through it: a block is a pure function of config, seed and coordinate."""
import random
import subprocess

import pytest

LIMIT = 1_000_000_000
AREA = "--area=-96,-80,176,144"


def hash_of(orogen, *args, **options):
    return orogen.json("hash", *args, **options)["hash"]


@pytest.fixture(scope="module", params=["default", "classic"])
def reference(request, module_orogen):
    """The flags that choose a config, and its hash over AREA on one thread."""
    config = ("--preset", request.param, "--seed=42")
    return config, hash_of(module_orogen, *config, AREA, "--threads=1")


@pytest.mark.parametrize("threads", [1, 2, 7])
def test_threads_and_storage_change_nothing(orogen, reference, threads):
    config, expected = reference
    orogen("generate", "w", *config, AREA, "--threads", threads, "--no-preview")
    assert hash_of(orogen, "w", "--threads", threads) == expected
    assert hash_of(orogen, *config, AREA, "--threads", threads) == expected


@pytest.mark.parametrize("path", ["scalar", "avx2", "avx512"])
def test_the_instruction_set_changes_nothing(orogen, reference, path):
    config, expected = reference
    env = {"OROGEN_SIMD": path}
    if subprocess.run(orogen.command("--version"), env=env, capture_output=True).returncode:
        pytest.skip(f"this processor lacks {path}")
    assert hash_of(orogen, *config, AREA, env=env) == expected


@pytest.mark.parametrize("order", range(2))
def test_pieces_in_any_order_make_the_same_world(orogen, reference, order):
    config, expected = reference
    pieces = [f"{x},{z},{width},{depth}" for x, width in ((-96, 45), (-51, 70), (19, 61))
              for z, depth in ((-80, 63), (-17, 81))]
    random.Random(order).shuffle(pieces)
    for piece in pieces:
        orogen("generate", "w", *config, "--area", piece, "--no-preview")
    assert hash_of(orogen, "w") == expected


def test_the_seed_changes_the_hash(orogen, reference):
    config, expected = reference
    assert hash_of(orogen, *config[:2], "--seed=43", AREA) != expected


def test_equal_chunks_at_other_places_hash_differently(orogen):
    areas = ["0,0,16,16", "16,0,16,16", "0,16,16,16", "0,0,32,16", "0,0,16,32", "-16,0,48,16"]
    assert len({hash_of(orogen, "--preset=flat", "--area", area) for area in areas}) == len(areas)


def test_the_hash_of_an_area_is_the_sum_over_its_parts(orogen, stairs):
    whole, west, east = (int(hash_of(orogen, stairs, "--area", area), 16)
                         for area in ("-16,0,48,16", "-1,3,1,1", "0,0,32,16"))
    assert whole == (west + east) % 2**64
    assert orogen("hash", stairs, "--area=-16,0,48,16").stdout == f"{whole:016x}\n"


def test_the_corners_of_the_world_can_be_made_and_read(orogen):
    total = 0
    for x in -LIMIT, LIMIT:
        for z in -LIMIT, LIMIT:
            area = f"--area={min(x, LIMIT - 19)},{min(z, LIMIT - 19)},20,20"
            orogen("generate", "w", "--preset=default", area)
            total += int(hash_of(orogen, "--preset=default", area), 16)
            assert orogen.json("column", "w", x, z) == orogen.json("column", "--preset=default",
                                                                   x, z)
    assert orogen.json("generate", "w")["chunks_generated"] == 0
    assert int(hash_of(orogen, "w"), 16) == total % 2**64
    assert orogen.json("info", "w")["area"]["width"] == 2 * LIMIT + 16


def test_a_world_is_hashed_only_where_it_has_chunks_and_with_its_own_seed(orogen, stairs):
    orogen("generate", "w", "--config", stairs, "--area=0,0,32,16")
    assert hash_of(orogen, "w", "--area=16,0,1,1") == hash_of(orogen, stairs, "--area=16,0,1,1")
    assert "x = 32, z = 0 has not been generated" in orogen.fails("hash", "w", "--area=0,0,33,16")
    assert "keeps its own seed" in orogen.fails("hash", "w", "--seed=1")


def flip(data, at):
    damaged = bytearray(data)
    damaged[at] ^= 1
    return damaged


@pytest.mark.parametrize("command", ["hash", "info"])
@pytest.mark.parametrize("damage", [
    lambda data: flip(data, 0), lambda data: flip(data, 50), lambda data: flip(data, -9),
    lambda data: data[:-1], lambda data: data + b"\0", lambda data: b"",
], ids=["header", "index", "chunk", "cut", "longer", "empty"])
def test_a_damaged_world_fails_with_status_1(orogen, stairs, command, damage):
    orogen("generate", "w", "--config", stairs, "--area=0,0,32,32", "--no-preview")
    region = orogen.folder / "w/regions/r.0.0.orr"
    region.write_bytes(damage(region.read_bytes()))
    assert "r.0.0.orr" in orogen.fails(command, "w", status=1)
