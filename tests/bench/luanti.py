"""The peer: Luanti's mapgen v7 with minetest_game, on loopback only, and minetestmapper."""
import json
import shutil
import socket
import subprocess
from dataclasses import dataclass
from pathlib import Path

from timing import BenchError, Cost, measure

HERE = Path(__file__).resolve().parent
LOOPBACK = "127.0.0.1"
MAPCHUNK = 80  # nodes along the edge of what Luanti generates at once
MAPCHUNK_ORIGIN = -32
LAYERS = 3  # 240 nodes high, the nearest to the default preset's 256
# Orogen stores no light and builds no dungeons, so the peer is spared both.
MAPGEN_FLAGS = "nolight,nodungeons"
MAPPER = "/usr/games/minetestmapper"
MAPPER_COLORS = "/usr/share/minetest/colors.txt"


@dataclass(frozen=True)
class World:
    folder: Path
    corner: int  # the lowest x and z
    side: int
    cost: Cost  # of the whole process
    emerge_seconds: float  # without start-up, and without the save at exit


def fetch_server(build: Path) -> Path:
    folder = build / "peers/luanti"
    subprocess.run([HERE / "unpack_luanti.sh", folder], check=True)
    # The binary itself: Debian's wrapper forces the system's config and log file.
    return folder / "usr/lib/minetest/minetestserver"


def free_port() -> int:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind((LOOPBACK, 0))
        return int(probe.getsockname()[1])


def write_settings(path: Path, settings: dict[str, object]) -> None:
    path.write_text("".join(f"{key} = {value}\n" for key, value in settings.items()))


def generate(server: Path, folder: Path, side: int, threads: int, seed: int) -> World:
    """Generates and saves a square, rounded up to whole mapchunks, in a new folder."""
    across = -(-side // MAPCHUNK)
    low = MAPCHUNK_ORIGIN - across // 2 * MAPCHUNK
    high = low + across * MAPCHUNK - 1
    mod = folder / "worldmods/bench"
    mod.mkdir(parents=True)
    shutil.copy(HERE / "luanti_mod.lua", mod / "init.lua")
    write_settings(mod / "mod.conf", {"name": "bench"})
    write_settings(folder / "world.mt", {"gameid": "minetest", "backend": "sqlite3"})
    write_settings(folder / "server.conf", {
        "bind_address": LOOPBACK, "port": free_port(), "ipv6_server": "false",
        "server_announce": "false", "mg_name": "v7", "mg_flags": MAPGEN_FLAGS,
        "fixed_map_seed": seed, "num_emerge_threads": threads,
        "bench_low": (low, MAPCHUNK_ORIGIN, low),
        "bench_high": (high, MAPCHUNK_ORIGIN + LAYERS * MAPCHUNK - 1, high),
    })
    cost = measure(server, "--config", folder / "server.conf", "--world", folder, "--logfile", "",
                   env={"HOME": str(folder)})
    report = json.loads((folder / "report.json").read_text())
    expected = across * across * LAYERS
    if report["mapchunks"] != expected:
        raise BenchError(f"Luanti generated {report['mapchunks']} mapchunks, not {expected}")
    return World(folder, low, across * MAPCHUNK, cost, report["seconds"])


def draw_map(world: World, output: Path) -> Cost:
    geometry = f"{world.corner}:{world.corner}+{world.side}+{world.side}"
    return measure(MAPPER, "-i", world.folder, "-o", output, "--colors", MAPPER_COLORS,
                   "--geometry", geometry)
