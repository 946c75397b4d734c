#!/usr/bin/python3
"""Draws the pictures of docs/tutorial.md from the page's own configs and map commands.

Usage: scripts/tutorial.py [OROGEN]
"""
import re
import shlex
import subprocess
import tempfile
from pathlib import Path

from PIL import Image  # type: ignore[import]

from gallery import ROOT, chosen_orogen

PAGE = ROOT / "docs" / "tutorial.md"
PICTURES = ROOT / "docs" / "tutorial"


def save_jpeg(png: Path, jpeg: Path) -> None:
    """The page shows data layers too, which orogen writes only as PNG."""
    Image.open(png).convert("RGB").save(jpeg, quality=85, subsampling=0, optimize=True)


def main() -> None:
    page = PAGE.read_text(encoding="utf-8")
    PICTURES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        for name, config in re.findall(r"```json\n// (\S+)\n(.*?)```", page, re.DOTALL):
            Path(folder, name).write_text(config, encoding="utf-8")
        for options, stem in re.findall(r"^orogen map (.*) -o (\w+)\.png$", page, re.MULTILINE):
            png = Path(folder, "map.png")
            subprocess.run([str(chosen_orogen()), "map", *shlex.split(options), "-o", str(png)],
                           cwd=folder, check=True, stdout=subprocess.DEVNULL)
            save_jpeg(png, PICTURES / f"{stem}.jpg")


if __name__ == "__main__":
    main()
