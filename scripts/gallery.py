#!/usr/bin/python3
"""Writes docs/gallery.md and its pictures. Usage: scripts/gallery.py [OROGEN]"""
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
PICTURES = ROOT / "docs" / "gallery"
PIXELS = 400
SEED = "1"
INTRODUCTION = """# Gallery

Sights in the viewer, and then every preset and example: its relief from afar, and its top blocks at
one block per pixel.
`scripts/gallery.py` makes this page by running the commands shown.
"""


class View(NamedTuple):
    """The middle of the relief and its blocks per pixel, and the middle of the close-up."""
    far: tuple[int, int] = (0, 0)
    scale: int = 8
    near: tuple[int, int] = (0, 0)


VIEWS = {
    "archipelago": View(near=(-230, 150)),
    "continents": View(scale=32),
    "default": View(near=(420, 110)),
    "highlands": View(near=(330, 200)),
    "heightmap": View(scale=4, near=(60, 60)),
}

CONTINENTS = "--preset continents"
CAVE = f"{CONTINENTS} --set far_terrain=off"
# Each sight's source and camera.
SIGHTS = {
    "harbour": f"{CONTINENTS} --pos -40,135,-860 --look 230,-3 --time 0.52",
    "village": f"{CONTINENTS} --pos 150,156,-20 --look 315,-22 --time 0.15",
    "windmill": f"{CONTINENTS} --pos 110,148,-118 --look 100,-10 --time 0.35",
    "bridge": f"{CONTINENTS} --pos -358,~7,-680 --look 35,-14 --time 0.3",
    "keep": f"{CONTINENTS} --pos 480,168,118 --look 322,-22 --time 0.15",
    "reef": f"{CONTINENTS} --pos -17664,124.2,-17280 --look 30,-18 --time 0.2",
    "kelp": f"{CONTINENTS} --pos 256,124.2,-1536 --look 30,-18 --time 0.2",
    "lush-cave": f"{CAVE} --pos 536,68,608 --look 80,0",
    "fungal-cave": f"{CAVE} --pos 344,68,-144 --look 180,0",
    "crystal-cave": f"{CAVE} --pos 208,68,-144 --look 240,0",
    "dripstone-cave": f"{CAVE} --pos 232,66,-88 --look 100,0",
    "islands": "configs/examples/floating-islands.json --pos 100,95,120 --look 20,2",
}


def chosen_orogen() -> Path:
    """The command that the script's argument names, or else the one in build/."""
    return Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else ROOT / "build" / "orogen"


def configs() -> list[tuple[Path, list[str]]]:
    """Each config and the arguments that name it, with the default first."""
    presets = sorted(ROOT.glob("configs/presets/*.json"),
                     key=lambda path: (path.stem != "default", path.stem))
    examples = sorted(ROOT.glob("configs/examples/*.json"))
    return ([(path, ["--preset", path.stem]) for path in presets]
            + [(path, [str(path.relative_to(ROOT))]) for path in examples])


def draw(orogen: Path, name: str, source: list[str], layer: str, middle: tuple[int, int],
         scale: int) -> tuple[str, str]:
    """Makes one picture. Returns the Markdown that shows it, and its command."""
    side = PIXELS * scale
    area = f"{middle[0] - side // 2},{middle[1] - side // 2},{side},{side}"
    words = ["map", *source, "--seed", SEED, "--layer", layer, "--scale", str(scale),
             "--area", area, "-o"]
    stem = f"{name}-{layer}"
    subprocess.run([str(orogen), *words, str(PICTURES / f"{stem}.jpg")], cwd=ROOT, check=True,
                   stdout=subprocess.DEVNULL)
    return f"![{name}, {layer}](gallery/{stem}.jpg)", " ".join(["orogen", *words, f"{layer}.jpg"])


def section(orogen: Path, config: Path, source: list[str]) -> str:
    view = VIEWS.get(config.stem, View())
    summary = config.read_text(encoding="utf-8").splitlines()[0].removeprefix("//").strip()
    images, commands = zip(draw(orogen, config.stem, source, "relief", view.far, view.scale),
                           draw(orogen, config.stem, source, "top", view.near, 1))
    return "\n".join([f"## {config.stem}", "", summary, "", " ".join(images), "",
                      "```sh", *commands, "```", ""])


def sights(orogen: Path) -> str:
    images, commands = [], []
    for name, camera in SIGHTS.items():
        line = f"{camera} --seed 42 --mode fly --window 720x405 --screenshot"
        subprocess.run([f"{orogen}-view", *line.split(), str(PICTURES / f"{name}.jpg")], cwd=ROOT,
                       check=True, stdout=subprocess.DEVNULL)
        images.append(f"![{name}](gallery/{name}.jpg)")
        commands.append(f"orogen-view {line} {name}.jpg")
    return "\n".join(["## Sights", "", *images, "", "```sh", *commands, "```", ""])


def main() -> None:
    orogen = chosen_orogen()
    PICTURES.mkdir(exist_ok=True)
    sections = [section(orogen, config, source) for config, source in configs()]
    (ROOT / "docs" / "gallery.md").write_text("\n".join([INTRODUCTION, sights(orogen), *sections]),
                                              encoding="utf-8")


if __name__ == "__main__":
    main()
