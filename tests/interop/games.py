"""The world that the tests of both block games export, and the names that the manual promises."""
import json
import re
import shutil
import socket
import subprocess

import numpy as np

LOOPBACK = "127.0.0.1"
AREA = X, Z, WIDTH, DEPTH = -43, -37, 72, 59  # in four regions, and cut inside chunks
AREA_TEXT = ",".join(map(str, AREA))
HEIGHT, SEA_LEVEL = 96, 40
SHELF_Y = 80
POND = (20, 70, -30)
LAMP = (-4, 20, -8)  # on the floor of a sealed room
CONFIG = {
    "seed": 5, "world": {"height": HEIGHT, "sea_level": SEA_LEVEL},
    "layers": {"hills": {"noise": "simplex", "frequency": 0.03, "octaves": 2}},
    "terrain": {"height": "46 + 9 * hills + 0.3 * x - 0.15 * z", "bedrock": True},
    "caves": {}, "ores": [{"block": "coal_ore", "veins": 20}],
    "blocks": {"chalk": {"color": "#eeeedd"}},
    "biomes": [
        {"name": "ocean", "when": "height < sea_level", "surface": ["sand"]},
        {"name": "downs", "when": "z > 9", "surface": ["chalk"]},
        {"name": "forest", "surface": ["grass", "dirt"],
         "trees": [{"tree": "oak", "density": 0.01}],
         "plants": [{"block": "poppy", "density": 0.05}]}],
    "export": {"anvil": {"blocks": {"chalk": "bone_block[axis=z]"}, "biomes": {"downs": "meadow"}},
               "luanti": {"blocks": {"chalk": "default:silver_sand"}}},
}


def point(*numbers):
    return ",".join(map(str, numbers))


def manual_table(root, page):
    """Our name -> the game's, from each pair of cells in the page's tables: the blocks of format 1,
    the biomes, and the newer blocks."""
    text = (root / "docs/exports" / page).read_text()
    blocks, _, biomes = text.partition("## Biomes")
    blocks, _, newer = blocks.partition("## Newer blocks")
    return [{ours: theirs for names, theirs in re.findall(r"^\| (`.*`) \| `(\S+)` \|$", part, re.M)
             for ours in re.findall(r"`(\w+)`", names)} for part in (blocks, biomes, newer)]


def run_luanti(server, root, folder, request):
    """Has the server answer `request`; see read_luanti.lua."""
    mod = folder / "worldmods/reader"
    mod.mkdir()
    shutil.copy(root / "tests/interop/read_luanti.lua", mod / "init.lua")
    (folder / "request.json").write_text(json.dumps(request))
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind((LOOPBACK, 0))
        port = probe.getsockname()[1]
    (folder / "server.conf").write_text(
        f"bind_address = {LOOPBACK}\nport = {port}\nipv6_server = false\nserver_announce = false\n")
    result = subprocess.run([server, "--config", folder / "server.conf", "--world", folder,
                             "--logfile", ""], env={"HOME": str(folder)}, capture_output=True,
                            text=True, timeout=120)
    assert result.returncode == 0 and "ERROR" not in result.stderr, result.stderr
    return json.loads((folder / "report.json").read_text())


def make_world(orogen):
    """Generates "world", edits every shipped block into it, and returns its names by [z, x, y]."""
    orogen("generate", "world", "--config", orogen.write_config(CONFIG), "--area", AREA_TEXT,
           "--no-preview")

    def read():
        orogen("export", "world", "--format", "npy", "--area", AREA_TEXT, "-o", "w.npy")
        blocks = json.loads((orogen.folder / "w.npy.json").read_text())["blocks"]
        return np.array([block["name"] for block in blocks], dtype=object)

    for i, name in enumerate(read()):
        orogen("fill", "world", name, point(X + i, SHELF_Y, Z))
    orogen("fill", "world", "water", point(*POND))
    orogen("fill", "world", "stone", "-14,18,-14", "6,24,-2")
    orogen("fill", "world", "air", "-12,20,-12", "4,22,-4")
    orogen("fill", "world", "glowstone", point(*LAMP))
    return read()[np.load(orogen.folder / "w.npy")]
