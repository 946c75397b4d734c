"""Our viewer and Luanti's client, each in a window, showing the same view of the same world."""
import json
import math
import re
import shutil
import subprocess
import threading
from dataclasses import dataclass
from pathlib import Path

from luanti import HERE, LOOPBACK, free_port, write_settings
from screen import Screen
from timing import BenchError

CLIENT = "/usr/games/minetest"
WIDTH, HEIGHT = 1280, 720
VIEW_BLOCKS = 80
CHUNK_SIDE = 16
FOV = 72  # degrees from top to bottom; Luanti's default
YAW = 0  # clockwise from north
TIME = 0.15  # of the day, from sunrise
LUANTI_SUNRISE = 0.25
EYE_HEIGHT = 1.62
PATIENCE_SECONDS = 300
Point = tuple[float, float, float]


@dataclass(frozen=True)
class Scene:
    world: Path
    export: Path
    eye: Point
    luanti_eye: Point


@dataclass(frozen=True)
class Frames:
    per_second: float
    pass_ms: dict[str, float]


def make_scene(orogen: Path, folder: Path, seed: int) -> Scene:
    """The view of a player who stands where the export puts a new one."""
    world, export = folder / "world", folder / "luanti"
    subprocess.run([orogen, "generate", world, "--preset", "default", "--seed", str(seed),
                    "--size", "256", "--no-preview"], check=True, capture_output=True)
    report = json.loads(subprocess.check_output(
        [orogen, "export", world, "--format", "luanti", "-o", export, "--json"]))
    x, y, z = (report["spawn"][axis] for axis in "xyz")
    y += EYE_HEIGHT
    # Luanti's whole coordinates are the middles of its nodes, and its z runs the other way.
    return Scene(world, export, (x + 0.5, y - report["y_offset"], -z - 0.5), (x, y - 0.5, z))


def configure_luanti(scene: Scene, home: Path) -> Path:
    camera = scene.export / "worldmods/bench"
    counter = home / ".minetest/clientmods/bench"
    for mod, script in ((camera, "luanti_camera.lua"), (counter, "luanti_frames.lua")):
        mod.mkdir(parents=True)
        shutil.copy(HERE / script, mod / "init.lua")
        write_settings(mod / "mod.conf", {"name": "bench"})
    write_settings(counter.parent / "mods.conf", {"load_mod_bench": "true"})
    write_settings(home / "client.conf", {
        "bind_address": LOOPBACK, "port": free_port(), "ipv6_server": "false",
        "enable_ipv6": "false", "server_announce": "false", "update_last_checked": "disabled",
        "enable_remote_media_server": "false", "enable_client_modding": "true",
        "screen_w": WIDTH, "screen_h": HEIGHT, "viewing_range": VIEW_BLOCKS, "fov": FOV,
        "fps_max": 1000, "fps_max_unfocused": 1000, "vsync": "false", "enable_sound": "false",
        "enable_clouds": "false", "time_speed": 0, "bench_eye": scene.luanti_eye,
        "bench_yaw": -YAW, "bench_time": TIME + LUANTI_SUNRISE,
    })
    return home / "client.conf"


def luanti_rate(scene: Scene, screen: Screen, picture: Path, loading: int, timed: int) -> float:
    """Frames per second over `timed` seconds, after `loading` seconds in which the view loads."""
    config = configure_luanti(scene, Path(screen.env["HOME"]))
    readings: list[list[float]] = []
    log = ""
    with subprocess.Popen([CLIENT, "--config", config, "--world", scene.export, "--go",
                           "--logfile", ""], env=screen.env, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, errors="replace") as client:
        deadline = threading.Timer(PATIENCE_SECONDS, client.kill)
        deadline.start()
        try:
            for line in client.stdout or ():
                log += line
                if match := re.search(r"BENCH ([-\d. ]+)", line):
                    readings.append([float(word) for word in match[1].split()])
                if len(readings) == loading + timed:
                    screen.save(picture)
                    break
            else:
                raise BenchError(f"Luanti's client stopped early:\n{log[-2000:]}")
        finally:
            deadline.cancel()
            client.kill()
    frames, seconds, *eye = zip(*readings[loading:])
    if any(math.dist(place, scene.luanti_eye) > 0.05 for place in zip(*eye)):
        raise BenchError(f"Luanti's camera is at {readings[-1][2:]}, not at {scene.luanti_eye}")
    return float(sum(frames) / sum(seconds))


def our_frames(viewer: Path, scene: Scene, screen: Screen, picture: Path, frames: int,
               settings: tuple[str, ...]) -> Frames:
    command = [str(viewer), str(scene.world), "--pos", ",".join(map(str, scene.eye)),
               "--look", f"{YAW},0", "--time", str(TIME), "--window", f"{WIDTH}x{HEIGHT}",
               "--distance", str(VIEW_BLOCKS // CHUNK_SIDE),
               *(f"--set={setting}" for setting in
                 (f"fov={FOV}", "resolution=1", "day_cycle=off", *settings))]
    report = json.loads(subprocess.check_output(
        [*command, "--bench", "--bench-window", "--bench-blocks=0", f"--bench-frames={frames}"],
        env=screen.env, timeout=PATIENCE_SECONDS))
    if not report["device"].startswith("llvmpipe"):
        raise BenchError(f"the viewer drew with {report['device']}, not llvmpipe")
    subprocess.run([*command, "--screenshot", picture], env=screen.env, check=True)
    return Frames(1000 / report["frame_ms"]["mean"], report["pass_ms"])
