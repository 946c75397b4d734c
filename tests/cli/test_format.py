"""A reader that knows only docs/format.md must see what the command sees."""
import ctypes
import ctypes.util
import json
import struct
import zlib

import numpy as np
import pytest

XXHASH = ctypes.CDLL(ctypes.util.find_library("xxhash")).XXH3_64bits_withSeed
XXHASH.argtypes = [ctypes.c_char_p, ctypes.c_size_t, ctypes.c_uint64]
XXHASH.restype = ctypes.c_uint64

# Four regions meet in this area.
X, Z, SIDE = -48, -48, 96
AREA = f"{X},{Z},{SIDE},{SIDE}"

# Tall columns with many runs need the long numbers and the long stretches of kept runs.
TALL = {
    "version": 1,
    "world": {"height": 700},
    "terrain": {"height": "600 + x / 3"},
    "ores": [{"block": "iron_ore", "veins": 256, "size": 40}],
    "biomes": [{"name": "höhe", "color": "#79c05a", "surface": ["grass", "dirt"]}],
}


# Blocks with states, whose ids are above 255.
BUILT = {
    "extends": "default",
    "templates": {"step": {"key": {"S": "oak_stairs[facing=east]", "F": "oak_fence"},
                           "layers": [["SF", "FF"]]}},
    "structures": {"step": {"template": "step", "spacing": 24, "blend": 2}},
}


def xxh3(data, seed=0):
    return XXHASH(data, len(data), seed)


def read_sealed(path):
    text = path.read_bytes()
    body = text[:text.rindex(b",")]
    assert text == body + b',\n\t"checksum":\t"%016x"\n}\n' % xxh3(body)
    return json.loads(text)


def read_region(path, manifest):
    """Yields each chunk's position, stored bytes and content hash."""
    data = path.read_bytes()
    magic, version, count, x, z, fingerprint, index_sum, header_sum = struct.unpack_from(
        "<4sHHiiQQQ", data)
    offset = 40 + 24 * count
    assert (magic, version, path.name) == (b"OROR", 1, f"r.{x}.{z}.orr")
    assert f"{fingerprint:016x}" == manifest["fingerprint"]
    assert (header_sum, index_sum) == (xxh3(data[:32]), xxh3(data[40:offset]))
    for slot, flags, size, checksum, content in struct.iter_unpack("<HHIQQ", data[40:offset]):
        stored = data[offset:offset + size]
        assert (flags, checksum) == (0, xxh3(stored))
        yield (x * 32 + slot % 32, z * 32 + slot // 32), stored, content
        offset += size
    assert offset == len(data)


def read_numbers(stream):
    for value in stream:
        if value == 255:
            value = next(stream) + 256 * next(stream)
        yield -(value + 1) // 2 if value % 2 else value // 2


def read_column(model, north, steps, numbers, blocks):
    model, runs = list(model), []

    def take(count, rise=0):
        for _ in range(count):
            end, block = model.pop(0)
            runs.append((end + rise, block))

    while True:
        keep, action = divmod(next(steps), 32)
        take(keep)
        if action < 16:
            take(action % 4 + 1, [-2, -1, 1, 2][action // 4])
        elif action < 20:
            take(action - 15, next(numbers))
        elif action < 24:
            del model[:action - 19]
        elif action < 28:
            below = [run for run in north if not runs or run[0] < runs[-1][0]]
            runs += below[(action - 24) // 2:][:action % 2 + 1]
        elif action < 30:
            above = runs[-1][1] if runs else 0
            runs.append(((model[0][0] if model else 0) + next(numbers), next(blocks)))
            if action == 29:
                runs.append((runs[-1][0] - next(numbers), above))
        elif action == 31:
            return runs + model


def read_chunk(stored, height):
    """Returns each column's biome, each column's runs, and the columns of cells."""
    plain = zlib.decompress(stored)
    streams, offset = [], 9 + 256
    sizes = [int.from_bytes(plain[3 * i:3 * i + 3], "little") for i in range(3)]
    wide, has_cells, levels = sizes[0] >> 23, sizes[0] >> 22 & 1, -(-height // 4)
    for size in [sizes[0] % 2**22, *sizes[1:], wide * sizes[2]] + has_cells * 16 * [levels]:
        streams.append(plain[offset:offset + size])
        offset += size
    ids = [low + 256 * high for low, high in zip(streams[2], streams[3] or bytes(sizes[2]))]
    cells, streams = streams[4:], [iter(streams[0]), iter(streams[1]), iter(ids)]
    steps, numbers, blocks = streams[0], read_numbers(streams[1]), streams[2]
    columns = []
    for i in range(256):
        north = columns[i - 16] if i >= 16 else []
        columns.append(read_column(columns[-1] if i % 16 else north, north, steps, numbers, blocks))
    assert offset == len(plain) and not any(list(stream) for stream in streams)
    return plain[9:9 + 256], columns, cells


def content_hash(manifest, biomes, columns, cells):
    names = {block: xxh3(name.encode()) for name, block in manifest["blocks"].items()}
    words = [xxh3(manifest["biomes"][biome].encode()) for biome in biomes]
    for runs in columns:
        words += [(names[block] + end) % 2**64 for end, block in runs] + [xxh3(b"air")]
    for column, levels in enumerate(cells):
        for level, (cell, below) in enumerate(zip(levels, b"\0" + levels)):
            biome = xxh3(manifest["biomes"][cell - 1].encode()) if cell else 0
            words += [(biome + 256 * column + level) % 2**64] * (cell != below)
    return xxh3(struct.pack(f"<{len(words)}Q", *words), manifest["height"])


@pytest.mark.parametrize("config, version", [({"extends": "default"}, 1), (TALL, 1), (BUILT, 2),
                                             ({"extends": "continents"}, 2)],
                         ids=["default", "tall", "states", "continents"])
def test_the_documented_format_gives_the_generated_blocks(orogen, config, version):
    recipe = [orogen.write_config(config), "--seed", 42, "--area", AREA]
    orogen("generate", "w", "--config", *recipe, "--no-preview")
    orogen("export", *recipe, "--format", "npy", "-o", "made.npy")
    manifest = read_sealed(orogen.folder / "w/world.json")
    assert (manifest["format"], manifest["seed"]) == (version, "42")
    job = read_sealed(orogen.folder / "w/job.json")
    assert (job["area"]["width"], job["shards"], job["finished"]) == (SIDE, 1, True)

    blocks = np.zeros((SIDE, SIDE, manifest["height"]), np.uint16)
    for path in (orogen.folder / "w" / "regions").iterdir():
        for (x, z), stored, content in read_region(path, manifest):
            biomes, columns, cells = read_chunk(stored, manifest["height"])
            assert content == content_hash(manifest, biomes, columns, cells)
            for i, runs in enumerate(columns):
                for end, block in runs:
                    blocks[z * 16 + i // 16 - Z, x * 16 + i % 16 - X, :end] = block

    exported = json.loads((orogen.folder / "made.npy.json").read_text())["blocks"]
    ids = np.array([manifest["blocks"].get(block["name"], -1) for block in exported])
    assert np.array_equal(blocks, ids[np.load(orogen.folder / "made.npy")])
