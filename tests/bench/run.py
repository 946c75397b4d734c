"""Measures Orogen beside its peers in one run, and prints a Markdown table."""
import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import median

import luanti
import viewer
from screen import virtual_screen
from timing import BenchError, Cost, folder_bytes, measure

THREADS = 2
MEGA = 1e6
Row = tuple[str, str, str, str]
HEADINGS: Row = ("Measure", "Orogen", "Peer", "Ratio")
# A name, the picture's name, the settings, and the share of a plan's frames to draw.
VIEWS = (("`quality=low`, no far terrain", "low", ("quality=low", "far_terrain=off"), 1),
         ("`quality=low`", "low-far", ("quality=low",), 0.6),
         ("`quality=high`", "high", ("quality=high",), 0.1))


@dataclass(frozen=True)
class Plan:
    seeds: tuple[int, ...]
    side: int
    peer_side: int
    noise_seconds: float
    mesh_radius: int
    places: int
    seed_tries: int
    fast_pixels: int
    fast_scales: tuple[int, ...]
    view_frames: int
    peer_view_seconds: tuple[int, int]  # to load, and then to count frames


FULL = Plan(seeds=(42, 1, 2), side=4096, peer_side=1040, noise_seconds=1.0, mesh_radius=32,
            places=40, seed_tries=100000, fast_pixels=1024,
            fast_scales=(16, 32, 64, 256, 1024, 4096, 16384, 65536),
            view_frames=200, peer_view_seconds=(12, 6))
QUICK = Plan(seeds=(42,), side=512, peer_side=160, noise_seconds=0.05, mesh_radius=2, places=2,
             seed_tries=100, fast_pixels=128, fast_scales=(32, 65536), view_frames=4,
             peer_view_seconds=(6, 1))


def note(text: str) -> None:
    print(f"... {text}", file=sys.stderr, flush=True)


def spread(values: list[float], unit: float = 1) -> str:
    """The median, and the range."""
    low, middle, high = (f"{pick / unit:.3g}" if pick < 999.5 * unit else f"{pick / unit:.0f}"
                         for pick in (min(values), median(values), max(values)))
    return f"{middle} ({low} to {high})" if len(values) > 1 else middle


def rates(name: str, ours: list[float], peer: str = "", theirs: list[float] | None = None) -> Row:
    """A row of counts per second, in millions, with the ratio of the medians."""
    if not theirs:
        return name, spread(ours, MEGA), "", ""
    return (name, spread(ours, MEGA), f"{peer}: {spread(theirs, MEGA)}",
            f"{median(ours) / median(theirs):.1f}")


class Bench:
    def __init__(self, plan: Plan, build: Path, server: Path | None, work: Path) -> None:
        self.plan = plan
        self.build = build
        self.orogen = build / "orogen"
        self.server = server
        self.work = work
        self.columns = plan.side ** 2
        self.large_side = round(plan.side * 10 ** 0.5 / 32) * 32  # ten times the area

    @cached_property
    def peer_worlds(self) -> list[luanti.World]:
        server = self.server or luanti.fetch_server(self.build)
        note("Luanti")
        return [luanti.generate(server, self.work / f"luanti{seed}", self.plan.peer_side, THREADS,
                                seed) for seed in self.plan.seeds]

    def world(self, seed: int) -> Path:
        return self.work / f"orogen{seed}"

    def generate(self, seed: int, threads: int, preview: bool = False, side: int = 0,
                 preset: str = "default") -> Cost:
        note(f"generate {preset}, seed {seed}, --threads {threads}"
             f"{', previews' if preview else ''}")
        if self.world(seed).exists():
            shutil.rmtree(self.world(seed))
        return measure(self.orogen, "generate", self.world(seed), "--preset", preset,
                       "--seed", seed, "--size", side or self.plan.side, "--threads", threads,
                       *([] if preview else ["--no-preview"]))

    def generation(self) -> Iterator[Row]:
        peers = self.peer_worlds
        previewed, single, plain = zip(*[
            (self.generate(seed, THREADS, preview=True), self.generate(seed, 1),
             self.generate(seed, THREADS)) for seed in self.plan.seeds])
        ours = [self.columns / cost.seconds for cost in plain]
        yield rates(f"Generate and save, {THREADS} threads, M columns/s", ours,
                    "Luanti", [peer.side ** 2 / peer.cost.seconds for peer in peers])
        yield rates("The same, without the peer's start-up and last save", ours,
                    "Luanti", [peer.side ** 2 / peer.emerge_seconds for peer in peers])
        yield rates("Generate and save, 1 thread, M columns/s",
                    [self.columns / cost.seconds for cost in single])
        speedup = median(one.seconds / two.seconds for one, two in zip(single, plain))
        yield f"{THREADS} threads against 1", f"{speedup:.2f} times", "", ""
        overhead = median(on.seconds / off.seconds for on, off in zip(previewed, plain)) - 1
        yield "Time that previews add", f"{overhead:.0%}", "", ""
        peak = max(cost.peak_bytes for cost in previewed + plain)
        peer_peak = max(peer.cost.peak_bytes for peer in peers)
        yield "Highest peak memory, MB", f"{peak / MEGA:.0f}", f"Luanti: {peer_peak / MEGA:.0f}", ""
        size = median(folder_bytes(self.world(seed)) / self.columns for seed in self.plan.seeds)
        peer_size = median((peer.folder / "map.sqlite").stat().st_size / peer.side ** 2
                           for peer in peers)
        yield "Bytes per column on disk", f"{size:.2f}", f"Luanti: {peer_size:.2f}", ""

    def growth(self, name: str, large: Cost, small: list[Cost]) -> Iterator[Row]:
        """A larger area has different terrain, so compare it with the median of the seeds."""
        side = self.large_side
        ratio = large.seconds / side ** 2 / (median(cost.seconds for cost in small) / self.columns)
        yield f"{name} per column at {side} x {side}", f"{ratio:.2f} times", "", ""
        peaks = large.peak_bytes / MEGA, max(cost.peak_bytes for cost in small) / MEGA
        yield "Peak memory there, and at the usual size, MB", "%.0f, %.0f" % peaks, "", ""

    def scale(self) -> Iterator[Row]:
        side = self.large_side
        yield from self.growth("Time", self.generate(self.plan.seeds[0], THREADS, side=side),
                               [self.generate(seed, THREADS) for seed in self.plan.seeds])
        yield rates("Biome map from a config at that size, 1 thread, M pixels/s",
                    [self.map_rate("biome", 1, "--preset", "default", "--seed", seed, side=side)
                     for seed in self.plan.seeds])

    def latency(self) -> Iterator[Row]:
        seed = self.plan.seeds[0]
        made = self.generate(seed, THREADS)
        edited = shutil.copytree(self.world(seed), self.work / "edited")
        measure(self.orogen, "fill", edited, "bricks", "5,200,-7")
        compared = measure(self.orogen, "diff", self.world(seed), edited, "--tolerance", 1)
        yield ("Diff of one changed block, share of the time to generate",
               f"{compared.seconds / made.seconds:.1%}", "", "")
        yield self.first_chunks("First chunk in a new process", "default", 2048 * 9973, 2048 * 7919)

    def first_chunks(self, name: str, preset: str, east: int, north: int) -> Row:
        """The steps lead to corners of the drainage grid, where a chunk needs the most planning."""
        note("first chunks")
        firsts = [measure(self.orogen, "column", "--preset", preset, "--seed", self.plan.seeds[0],
                          east * i, -north * i) for i in range(self.plan.places)]
        return (f"{name}, {len(firsts)} places, ms",
                spread([cost.seconds for cost in firsts], 1e-3), "", "")

    def continents(self) -> Iterator[Row]:
        seeds = self.plan.seeds
        theirs = [peer.side ** 2 / peer.cost.seconds for peer in self.peer_worlds]
        usual = [self.generate(seed, THREADS, preset="continents") for seed in seeds]
        sizes = [folder_bytes(self.world(seed)) / self.columns for seed in seeds]
        large = self.generate(seeds[0], THREADS, side=self.large_side, preset="continents")
        for seed in seeds:
            shutil.rmtree(self.world(seed))  # the other parts expect `default` there
        yield rates(f"`continents`: generate and save, {THREADS} threads, M columns/s",
                    [self.columns / cost.seconds for cost in usual], "Luanti", theirs)
        yield "`continents`: bytes per column on disk", spread(sizes, 1), "", ""
        yield from self.growth("`continents`: time", large, usual)
        yield self.first_chunks("`continents`: first chunk", "continents", 65536 * 311, 65536 * 247)

    def fast_maps(self) -> Iterator[Row]:
        note("fast maps")
        side = self.plan.fast_pixels
        for preset in ("continents", "default"):
            for scale in self.plan.fast_scales:
                costs = [measure(self.orogen, "map", "--preset", preset, "--seed", seed, "--fast",
                                 "--layer", "biome", "--scale", scale, "--size", side * scale,
                                 "--threads", 1, "-o", self.work / "map.png")
                         for seed in self.plan.seeds]
                yield rates(f"`{preset}`: fast biome map at scale {scale}, 1 thread, M pixels/s",
                            [side * side / cost.seconds for cost in costs])

    def seed_filter(self) -> Iterator[Row]:
        """No seed starts in the deep ocean, so none is confirmed and only the filter is timed."""
        note("seed filter")
        tries = self.plan.seed_tries
        cost = measure(self.orogen, "seeds", "--preset", "continents", "--biome", "deep_ocean",
                       "--tries", tries, "--threads", 1, "--json", status=1)
        yield ("Seed filter, one biome at one place, 1 thread, seeds/s",
               spread([tries / cost.seconds]), "", "")

    def map_rate(self, layer: str, threads: int, *source: object, side: int = 0) -> float:
        side = side or self.plan.side
        cost = measure(self.orogen, "map", *source, "--layer", layer, "--threads", threads,
                       "--area", f"{-side // 2},{-side // 2},{side},{side}",
                       "-o", self.work / "map.png")
        return side * side / cost.seconds

    def maps(self) -> Iterator[Row]:
        seeds, peers = self.plan.seeds, self.peer_worlds
        for seed in seeds:
            if not self.world(seed).exists():
                self.generate(seed, THREADS)
        note("maps")
        theirs = [peer.side ** 2 / luanti.draw_map(peer, self.work / "peer.png").seconds
                  for peer in peers]
        for threads in (1, THREADS):
            yield rates(f"Top map of a stored world, `--threads {threads}`, M pixels/s",
                        [self.map_rate("top", threads, self.world(seed)) for seed in seeds],
                        "minetestmapper", theirs)
        yield rates("Biome map from a config, 1 thread, M pixels/s",
                    [self.map_rate("biome", 1, "--preset", "default", "--seed", seed)
                     for seed in seeds])

    def noise(self) -> Iterator[Row]:
        note("noise")
        samples: dict[tuple[str, str], list[float]] = {}
        for _ in self.plan.seeds:
            command = [str(self.build / "tests/bench/noise"), str(self.plan.noise_seconds)]
            for line in subprocess.check_output(command, text=True).splitlines():
                path, dimensions, rate = line.split()
                samples.setdefault((path, dimensions), []).append(float(rate))
        theirs = samples.pop(("stb_perlin", "3"))
        for (path, dimensions), ours in samples.items():
            yield rates(f"Perlin {dimensions}D, one octave, 1 thread, {path}, M samples/s", ours,
                        "stb_perlin 3D", theirs)

    def python(self) -> Iterator[Row]:
        """Each times itself from opening to the full array, so Python's start-up is left out."""
        def read(seed: int, *program: object) -> tuple[float, int]:
            command = [str(word) for word in (*program, seed, self.plan.side, THREADS)]
            env = {**os.environ, "PYTHONPATH": str(self.build / "python")}
            seconds, total = subprocess.check_output(command, env=env, text=True).split()
            return float(seconds), int(total)

        note("Python")
        ours, theirs = [], []
        for seed in self.plan.seeds:
            seconds, total = read(seed, sys.executable, Path(__file__).with_name("heights.py"))
            c_seconds, c_total = read(seed, self.build / "tests/bench/heights")
            if total != c_total:
                raise BenchError(f"Python and C read different heights for seed {seed}")
            ours.append(seconds)
            theirs.append(c_seconds)
        ratio = median(python / c for python, c in zip(ours, theirs))
        yield (f"Heightmap read from Python, {THREADS} threads, s (target: at most 1.2 times C)",
               spread(ours), f"C, through the library: {spread(theirs)}", f"{ratio:.2f}")

    def mesh_totals(self, seed: int, radius: int, *words: str) -> dict[str, float]:
        command = [str(self.build / "tests/bench/view/mesh"), str(seed), str(radius), *words]
        lines = subprocess.check_output(command, text=True).splitlines()
        return {name: float(total) for name, total in map(str.split, lines)}

    def meshing(self) -> Iterator[Row]:
        def row(name: str, runs: list[dict[str, float]], total: str, per: str, unit: float) -> Row:
            return name, spread([run[total] / run[per] for run in runs], unit), "", ""

        note("meshing")
        radius = self.plan.mesh_radius
        unlit = [self.mesh_totals(seed, radius, "unlit") for seed in self.plan.seeds]
        lit = [self.mesh_totals(seed, radius, "lit") for seed in self.plan.seeds]
        village = [self.mesh_totals(42, min(radius, 8), "unlit", "continents", "122", "-51")
                   for _ in self.plan.seeds]
        yield row("Meshing with occlusion, ns per voxel", unlit, "seconds", "voxels", 1e-9)
        yield row("The same around a village of continents", village, "seconds", "voxels", 1e-9)
        yield row("Meshing with light and clusters for culling", lit, "seconds", "voxels", 1e-9)
        yield row("The same, microseconds per chunk", lit, "seconds", "chunks", 1e-6)
        yield row("Quads per chunk", lit, "quads", "chunks", 1)
        yield (f"Meshes within {self.plan.mesh_radius} chunks, MB",
               spread([run["bytes"] for run in lit], MEGA), "", "")

    def viewing(self) -> Iterator[Row]:
        folder, pictures = self.work / "viewer", self.build / "bench-pictures"
        folder.mkdir(exist_ok=True)
        pictures.mkdir(exist_ok=True)
        scene = viewer.make_scene(self.orogen, folder, self.plan.seeds[0])
        with virtual_screen(folder, viewer.WIDTH, viewer.HEIGHT) as screen:
            note(f"Luanti's client; the pictures go to {pictures}")
            theirs = viewer.luanti_rate(scene, screen, pictures / "luanti.png",
                                        *self.plan.peer_view_seconds)
            for name, picture, settings, share in VIEWS:
                note(f"viewer, {name}")
                ours = viewer.our_frames(self.build / "orogen-view", scene, screen,
                                         pictures / f"{picture}.png",
                                         max(round(share * self.plan.view_frames), 2), settings)
                yield (f"Viewer on llvmpipe, {name}, frames/s", f"{ours.per_second:.1f}",
                       f"Luanti: {theirs:.1f}", f"{ours.per_second / theirs:.2f}")
                yield ("Its passes, ms", ", ".join(f"{part} {ms:.1f}" for part, ms in
                                                   ours.pass_ms.items() if ms >= 0.05), "", "")

    def conditions(self) -> str:
        model = re.search(r"^model name\s*: (.*)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
        version = subprocess.check_output([self.orogen, "--version"], text=True)
        plan = self.plan
        return (f"{model[1] if model else platform.machine()}, "
                f"{len(os.sched_getaffinity(0))} cores, "
                f"{platform.freedesktop_os_release()['PRETTY_NAME']}; {' '.join(version.split())}."
                f"\nPreset `default` at {plan.side} x {plan.side}, Luanti at {plan.peer_side} x "
                f"{plan.peer_side}; medians and ranges over seeds {str(list(plan.seeds))[1:-1]}.")


PARTS = {"generation": Bench.generation, "maps": Bench.maps, "scale": Bench.scale,
         "latency": Bench.latency, "continents": Bench.continents, "fast": Bench.fast_maps,
         "seeds": Bench.seed_filter, "noise": Bench.noise, "python": Bench.python,
         "meshing": Bench.meshing, "viewer": Bench.viewing}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)} (all)")
    parser.add_argument("--quick", action="store_true", help="tiny sizes, to see that it works")
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--luanti", type=Path, help="a server binary, in place of Debian's")
    arguments = parser.parse_args()
    for part in arguments.parts:
        if part not in PARTS:
            parser.error(f"unknown part '{part}'; choose from {', '.join(PARTS)}")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    build = arguments.build.resolve()
    # Not in /tmp, which may be held in memory, where saving costs nothing.
    with tempfile.TemporaryDirectory(prefix="bench-", dir=build) as work:
        bench = Bench(QUICK if arguments.quick else FULL, build, arguments.luanti, Path(work))
        rows = [row for part in arguments.parts or PARTS for row in PARTS[part](bench)]
    print(f"\n{bench.conditions()}\n")
    for row in [HEADINGS, ("---",) * len(HEADINGS), *rows]:
        print(f"| {' | '.join(row)} |")


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"bench: {error}")
