"""Writes the fuzzers' first inputs, from the tree's own configs: make_seeds.py OROGEN FOLDER"""
import gzip
import hashlib
import json
import re
import runpy
import struct
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CONFIGS = sorted((ROOT / "configs").glob("*/*.json"))
EXPRESSION_KEYS = {"expr", "when", "where", "height", "spline", "amount", "shift", "rain"}
HEIGHT = 128  # fuzz_region.c has the same
HEADER_SIZE = 40
INDEX_END = HEADER_SIZE + 24  # of a file with one chunk


def members(value):
    """Every key and value in a JSON document."""
    if isinstance(value, dict):
        yield from value.items()
        value = list(value.values())
    for item in value if isinstance(value, list) else []:
        yield from members(item)


def grammar_input(grammar):
    lines = [grammar["start"]]
    for symbol, choices in grammar["rules"].items():
        for choice in choices if isinstance(choices, list) else [choices]:
            lines.append(f"{symbol}={choice['to'] if isinstance(choice, dict) else choice}")
    return bytes([grammar["iterations"]]) + "\n".join(lines).encode()


def text_seeds(orogen):
    for path in CONFIGS:
        resolved = json.loads(orogen("check", path, "--resolved"))
        yield "config", path.read_bytes()
        for key, value in members(resolved):
            if key in EXPRESSION_KEYS and isinstance(value, str):
                yield "expression", value.encode()
            elif key == "grammar":
                yield "grammar", grammar_input(value)
                config = {"extends": "flat", "trees": {"t": {key: value}}}
                yield "config", json.dumps(config).encode()
        for key in resolved:
            yield "config", json.dumps({"extends": "flat", key: resolved[key]}).encode("utf-8")
    yield "config", (ROOT / "configs/presets/flat.json").read_text("utf-8").encode("utf-16")
    for page in (ROOT / "docs").glob("*.md"):
        for example in re.findall(r"```json\n(.*?)```", page.read_text("utf-8"), re.S):
            yield "config", example.encode()
    for code in re.findall(r"`([^`\n]+)`", (ROOT / "docs/expressions.md").read_text("utf-8")):
        yield "expression", code.encode()


def uncompressed(region):
    """A file of one chunk, with it unpacked. The fuzzer corrects the checksums."""
    plain = zlib.decompress(region[INDEX_END:])
    file = bytearray(region[:INDEX_END] + plain)
    struct.pack_into("<I", file, HEADER_SIZE + 4, len(plain))
    return bytes(file)


def world_seeds(orogen, work):
    for preset in (ROOT / "configs/presets").glob("*.json"):
        config, world = work / preset.name, work / preset.stem
        config.write_text(json.dumps({"extends": preset.stem, "world": {"height": HEIGHT}}))
        orogen("generate", world, "--config", config, "--area=0,0,16,16", "--no-preview")
        region = world / "regions/r.0.0.orr"
        yield "region", region.read_bytes()
        yield "region", uncompressed(region.read_bytes())
        orogen("generate", world, "--area=0,0,32,16", "--no-preview")
        yield "region", region.read_bytes()
    for area in ("0,0,16,16", "-48,-16,208,32", "999999968,-1000000000,32,32"):
        orogen("hash", "--preset=flat", f"--area={area}", "--write", work / "lock")
        yield "lock", (work / "lock").read_bytes()


def raster_seeds(orogen, work):
    """The first byte picks the options; see fuzz_raster.c."""
    orogen("export", "--preset=flat", "--format=r16", "--size=16", "-o", work / "a.r16")
    for path in (work / "a.r16", *(ROOT / "configs/examples").glob("*.png")):
        for options in range(12):
            yield "raster", bytes([options]) + path.read_bytes()
    tags = {256: 2, 257: 2, 258: 16, 259: 1, 262: 1, 273: 8, 277: 1, 278: 2, 279: 8, 339: 2}
    entries = b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags.items())
    yield "raster", b"\0II*\0" + struct.pack("<I4hH", 16, 1, 2, 3, 4, 10) + entries + bytes(4)


def schematic_seeds(orogen, work):
    """NBT is given unpacked too, since the fuzzer cannot correct gzip's checksum."""
    builds = runpy.run_path(str(ROOT / "tests/builds.py"))
    files = list(builds["hook_files"]().values())
    files.append(builds["schem"]((2, 1, 1), {(0, 0, 0): "rail[shape=north_east,west=true]",
                                             (1, 0, 0): "oak_sign[rotation=3]"}))
    for name in "schem", "vox":
        path = work / f"a.{name}"
        orogen("export", "--preset=flat", f"--format={name}", "--size=2", "-o", path)
        files.append(path.read_bytes())
    for data in files:
        yield "schematic", data
        if data.startswith(b"\x1f\x8b"):
            yield "schematic", gzip.decompress(data)


def main(binary, folder):
    def orogen(*args):
        return subprocess.run([binary, *map(str, args)], check=True, stdout=subprocess.PIPE).stdout

    with tempfile.TemporaryDirectory() as work:
        for seeds in (text_seeds(orogen), world_seeds(orogen, Path(work)),
                      raster_seeds(orogen, Path(work)), schematic_seeds(orogen, Path(work))):
            for target, data in seeds:
                path = Path(folder, target, hashlib.sha1(data).hexdigest())
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(data)


if __name__ == "__main__":
    main(*sys.argv[1:])
