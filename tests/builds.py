"""Writes .schem, .nbt, .vox and .mts files from the formats' descriptions, for tests to read."""
import gzip
import itertools
import struct
import zlib


class Short(int):
    """An NBT short; a plain int is an NBT int."""


NBT_TYPES = {Short: 2, int: 3, bytes: 7, str: 8, list: 9, dict: 10}


def payload(value):
    if isinstance(value, dict):
        return b"".join(named(key, item) for key, item in value.items()) + b"\0"
    if isinstance(value, list):
        kind = NBT_TYPES[type(value[0])] if value else 0
        return struct.pack(">Bi", kind, len(value)) + b"".join(map(payload, value))
    if isinstance(value, str):
        return struct.pack(">H", len(value.encode())) + value.encode()
    if isinstance(value, bytes):
        return struct.pack(">i", len(value)) + value
    return struct.pack(">H" if isinstance(value, Short) else ">i", value)


def named(name, value):
    return bytes([NBT_TYPES[type(value)]]) + payload(name) + payload(value)


def nbt(root, name=""):
    return gzip.compress(named(name, root), mtime=0)


def varint(value):
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + varint(value >> 7)


def cells(*sides):
    return itertools.product(*map(range, sides))


def schem(size, blocks, version=2, **extra):
    """`blocks` maps x, y, z to a state; the rest is air. Palette indices have gaps."""
    width, height, length = size
    palette = {name: 100 * i for i, name in enumerate(sorted({"air", *blocks.values()}))}
    data = b"".join(varint(palette[blocks.get((x, y, z), "air")])
                    for y, z, x in cells(height, length, width))
    root = {"Version": version, "DataVersion": 3700, "Width": Short(width),
            "Height": Short(height), "Length": Short(length)}
    if version == 3:
        inner = {"Palette": palette, "Data": data, "BlockEntities": extra.pop("BlockEntities", [])}
        return nbt({"Schematic": {**root, "Blocks": inner, **extra}})
    return nbt({**root, "Palette": palette, "BlockData": data, **extra}, "Schematic")


def structure(size, blocks, entities=None, **extra):
    """Positions that `blocks` lacks are left out. `entities` maps positions to their data."""
    def state(text):
        name, _, rest = text.rstrip("]").partition("[")
        return {"Name": name, "Properties": dict(p.split("=") for p in rest.split(",") if p)}

    names = sorted(set(blocks.values()))
    listed = [{"pos": list(at), "state": names.index(name),
               **({"nbt": entities[at]} if at in (entities or {}) else {})}
              for at, name in blocks.items()]
    return nbt({"size": list(size), "palette": list(map(state, names)), "blocks": listed, **extra})


def mts(size, nodes):
    """`nodes` maps Luanti's x, y, z to (name, param2, chance); the rest is never placed."""
    width, height, length = size
    row = [nodes.get((x, y, z), ("air", 0, 0)) for z, y, x in cells(length, height, width)]
    names = sorted({node[0] for node in row})
    data = (b"".join(struct.pack(">H", names.index(node[0])) for node in row)
            + bytes(node[2] for node in row) + bytes(node[1] for node in row))
    return (b"MTSM" + struct.pack(">4H", 4, *size) + b"\x7f" * height
            + struct.pack(">H", len(names)) + b"".join(map(payload, names)) + zlib.compress(data))


def ints(*values):
    return struct.pack(f"<{len(values)}i", *values)


def vox_chunk(name, content):
    return name.encode() + ints(len(content), 0) + content


def vox_dict(**pairs):
    texts = [text.encode() for pair in pairs.items() for text in pair]
    return ints(len(pairs)) + b"".join(ints(len(text)) + text for text in texts)


def vox_model(size, voxels):
    """`voxels` maps MagicaVoxel's x, y, z to a colour index."""
    data = b"".join(bytes([*at, color]) for at, color in voxels.items())
    return vox_chunk("SIZE", ints(*size)) + vox_chunk("XYZI", ints(len(voxels)) + data)


def vox_transform(node, child, hidden="0", **frame):
    return vox_chunk("nTRN", ints(node) + vox_dict(_hidden=hidden) + ints(child, -1, 0, 1)
                     + vox_dict(**frame))


def vox_group(node, *children):
    return vox_chunk("nGRP", ints(node, 0, len(children), *children))


def vox_shape(node, model):
    return vox_chunk("nSHP", ints(node, 0, 1, model, 0))


def vox_palette(colors):
    return vox_chunk("RGBA", b"".join(bytes.fromhex(c + "ff") for c in colors).ljust(1024, b"\0"))


def vox(*chunks):
    return b"VOX " + ints(150) + b"MAIN" + ints(0, sum(map(len, chunks))) + b"".join(chunks)


# Unlike any of its mirror images: one arm runs east, a shorter one south, and one block is on top.
HOOK_SIZE = (4, 2, 3)
HOOK = {(0, 0, 0): "bricks", (3, 0, 0): "glass", (0, 0, 2): "sand", (0, 1, 0): "stone"}
HOOK_COLORS = {"bricks": "110000", "glass": "002200", "sand": "000033", "stone": "444444"}


def hook_files():
    """The hook in each format, by file name."""
    luanti = {"bricks": "default:brick", "glass": "default:glass", "sand": "default:sand",
              "stone": "default:stone"}
    voxels = {(x, 2 - z, y): 1 + i for i, (x, y, z) in enumerate(HOOK)}
    return {
        "2.schem": schem(HOOK_SIZE, HOOK),
        "3.schem": schem(HOOK_SIZE, HOOK, version=3),
        "a.nbt": structure(HOOK_SIZE, HOOK),
        "a.mts": mts(HOOK_SIZE, {(x, y, 2 - z): (luanti[name], 0, 127)
                                 for (x, y, z), name in HOOK.items()}),
        "a.vox": vox(vox_model((4, 3, 2), voxels), vox_palette(HOOK_COLORS.values())),
    }
