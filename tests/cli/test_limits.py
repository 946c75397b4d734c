"""Every documented limit is refused for its own reason, within 512 MB of address space."""
import re
import resource
import struct
import zlib

import pytest

MEMORY_CAP = 512_000_000
MIB = 1 << 20


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


@pytest.fixture
def refuse(orogen):
    """Returns the error. AddressSanitizer reserves terabytes, so its build runs without the cap."""
    cap = None if b"__asan_init" in orogen.binary.read_bytes() else cap_memory
    return lambda *args: orogen.fails(*args, preexec_fn=cap)


def named(count, value):
    return {f"n{i}": value for i in range(count)}


def height(expression):
    return {"terrain": {"height": expression}}


def grammar(**keys):
    return {"trees": {"t": {"grammar": keys}}}


def biome(**keys):
    return {"biomes": [{"name": "a", **keys}]}


def nested(depth):
    return [nested(depth - 1)] if depth else 0


CONFIGS = {
    "bytes": ({"$schema": "x" * MIB}, "1 MiB|1,048,576|1048576"),
    "values": ({"ores": [0] * 100_001}, "100,?000"),
    "keys": ({"layers": named(513, 0)}, "512"),
    "nesting": ({"ores": nested(32)}, "32"),
    "name": (biome(name="n" * 65), "64"),
    "seed": ({"seed": "s" * 257}, "256"),
    "layers": ({"layers": named(257, {"expr": 1})}, "256"),
    "operations": ({"layers": {f"n{i}": {"expr": "+".join(f"x*{i}.{j}1" for j in range(200))}
                               for i in range(20)}}, "8,?192"),
    "biomes": ({"biomes": [{"name": f"n{i}", "when": "x"} for i in range(128)] + [{"name": "a"}]},
               "128"),
    "ores": ({"ores": [{"block": "iron_ore", "veins": 1}] * 33}, "32"),
    "species": ({"trees": named(49, {})}, "48"),
    "blocks": ({"blocks": named(129, {})}, "128"),
    "rules": (grammar(rules={"A": ["F"] * 33, "B": ["F"] * 32}), "64"),
    "written symbols": (grammar(start="F" * 1025), "1,?024"),
    "grown symbols": (grammar(start="A", rules={"A": "AA"}, iterations=19), "500,?000"),
    "segments": (grammar(rules={"F": "FF"}, iterations=16), "50,?000"),
    "explosion": (grammar(start="A", rules={"A": "A" * 1000}, iterations=32), "500,?000"),
    "symbol argument": (grammar(start="F(1001)"), "1,?000"),
    "expression bytes": (height("x" + " " * 4096), "4,?096"),
    "expression name": (height("n" * 65), "64"),
    "brackets": (height("(" * 65 + "x" + ")" * 65), "64"),
    "calls": (height("abs(" * 65 + "x" + ")" * 65), "64"),
    "signs": (height("-" * 65 + "x"), "64"),
    "choices": (height("x?1:" * 65 + "x"), "64"),
    "arguments": (height("min(" + "x," * 64 + "x)"), "64"),
    "spline points": ({"layers": {"a": {"spline": "x", "points": [[i, 0] for i in range(65)]}}},
                      "64"),
    "surface": (biome(surface=["dirt"] * 33), "32"),
    "patches": (biome(patches=[{"when": "x", "surface": "dirt"}] * 5), "4"),
    "biome trees": (biome(trees=[{"tree": "oak", "density": 0.1}] * 9), "8"),
    "biome plants": (biome(plants=[{"block": "fern", "density": 0.1}] * 9), "8"),
    "mixed plants": (biome(plants=[{"block": ["fern"] * 9, "density": 0.1}]), "8"),
    "strata": ({"strata": [{"bands": [["dirt", 1]], "where": "x"}] * 9}, "8"),
    "bands": ({"strata": [{"bands": [["dirt", 1]] * 65}]}, "64"),
    "world height": ({"world": {"height": 1025}}, "1,?024"),
    "octaves": ({"layers": {"a": {"noise": "value", "frequency": 1, "octaves": 17}}}, "16"),
    "iterations": (grammar(iterations=33), "32"),
    "tree height": ({"trees": {"t": {"height": 65}}}, "64"),
    "tree radius": ({"trees": {"t": {"radius": 33}}}, "32"),
    "veins": ({"ores": [{"block": "iron_ore", "veins": 257}]}, "256"),
}


def assert_names_limit(message, limit):
    """The number must stand alone, and not as a line or column."""
    assert re.search(rf" ({limit})\b", message), message


def check(orogen, refuse, keys):
    return refuse("check", orogen.write_config({**height(1), **biome(), **keys}))


@pytest.mark.parametrize("name", CONFIGS)
def test_a_config_past_a_limit(orogen, refuse, name):
    keys, limit = CONFIGS[name]
    assert_names_limit(check(orogen, refuse, keys), limit)


def test_files_that_are_too_long_only_together(orogen, refuse):
    (orogen.folder / "base.json").write_text("{}" + " " * (MIB - 10))
    assert_names_limit(check(orogen, refuse, {"extends": "base.json"}), CONFIGS["bytes"][1])


def black_png(width, depth, rows):
    """One bit per pixel. With too few `rows`, only the header claims the size."""
    def part(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    return (b"\x89PNG\r\n\x1a\n" + part(b"IHDR" + struct.pack(">II5B", width, depth, 1, 0, 0, 0, 0))
            + part(b"IDAT" + zlib.compress(bytes((1 + (width + 7) // 8) * rows))) + part(b"IEND"))


@pytest.mark.parametrize("side, rows, layers", [(8194, 8194, 1), (900_000, 1, 1), (5800, 5800, 2)])
def test_too_many_pixels(orogen, refuse, side, rows, layers):
    (orogen.folder / "a.png").write_bytes(black_png(side, side, rows))
    message = check(orogen, refuse, {"layers": named(layers, {"image": "a.png"})})
    assert "pixels" in message and "memory" not in message, message


def test_too_many_bytes_of_images(orogen, refuse):
    with open(orogen.folder / "a.png", "wb") as file:
        file.truncate(256 * MIB + 1)
    assert_names_limit(check(orogen, refuse, {"layers": {"a": {"image": "a.png"}}}),
                       "256 MiB|268,?435,?456")


COMMANDS = {
    "hash --preset=flat --area=1000000000,0,2,1": "1,000,000,000",
    "hash --preset=flat --threads=1025": "1,024",
    f"hash --preset=flat --seed={'s' * 257}": "256",
    "hash --preset=flat --size=16400 --write=a.lock": "1,048,576",
    "column --preset=flat 1000000001 0": "1,000,000,000",
    "generate w --size=2000000000": "free",
    "generate w --size=2000000000 --shard=1/2": "free",
    "generate w --shard=1/100001": "100,000",
    "map --preset=flat --scale=1048577 -o a.png": "1,048,576",
    "map --preset=flat --area=0,0,1000001,1 --scale=1 -o a.png": "1,?000,?000",
    "tree --preset=flat oak --variants=13 -o a.png": "12",
    "tree --preset=flat oak --scale=33 -o a.png": "32",
    "find --preset=flat --biome=plains --step=1025": "1,024",
    "find --preset=flat --biome=plains --radius=100001": "100,000",
}


@pytest.mark.parametrize("line", COMMANDS, ids=lambda line: line[:60])
def test_a_command_past_a_limit(orogen, refuse, line):
    assert_names_limit(refuse(*line.split()), COMMANDS[line])
    assert not orogen.files()


def test_a_fill_of_too_many_chunks(orogen, refuse):
    orogen("generate", "w", "--preset=flat", "--size=16", "--no-preview")
    assert_names_limit(refuse("fill", "w", "air", "0,0,0", "16384,0,16383"), "1,048,576")
