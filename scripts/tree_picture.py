#!/usr/bin/python3
"""Draws docs/images/trees.png. Usage: scripts/tree_picture.py [OROGEN]"""
import subprocess
import tempfile

from gallery import ROOT, chosen_orogen
from PIL import Image, ImageDraw  # type: ignore[import]

ROWS = [["oak", "birch", "spruce", "acacia", "palm", "willow"],
        ["broad", "fountain", "round", "pine", "flat"],
        ["sparse", "simple_palm", "cactus", "bush"]]
LANDMARK = "giant"
PIXELS_A_BLOCK = 9
LABEL_HEIGHT = 14
INK = (40, 52, 64)
OUTPUT = ROOT / "docs" / "images" / "trees.png"


def portrait(name: str) -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/tree.png"
        subprocess.run([str(chosen_orogen()), "tree", "--preset", "flat", name, "--seed", "1",
                        "--scale", str(PIXELS_A_BLOCK), "-o", path], check=True)
        tree = Image.open(path).convert("RGB")
    picture = Image.new("RGB", (tree.width, tree.height + LABEL_HEIGHT), tree.getpixel((0, 0)))
    picture.paste(tree)
    pen = ImageDraw.Draw(picture)
    pen.text(((tree.width - pen.textlength(name)) // 2, tree.height - 2), name, fill=INK)
    return picture


def joined(pictures: list[Image.Image], across: bool) -> Image.Image:
    """Side by side on one baseline, or centred one above another."""
    widths = [picture.width for picture in pictures]
    heights = [picture.height for picture in pictures]
    width, height = (sum(widths), max(heights)) if across else (max(widths), sum(heights))
    sheet = Image.new("RGB", (width, height), pictures[0].getpixel((0, 0)))
    for i, picture in enumerate(pictures):
        sheet.paste(picture, (sum(widths[:i]), height - picture.height) if across
                    else ((width - picture.width) // 2, sum(heights[:i])))
    return sheet


def main() -> None:
    rows = [joined([portrait(name) for name in row], across=True) for row in ROWS]
    sheet = joined([portrait(LANDMARK), joined(rows, across=False)], across=True)
    sheet.quantize(method=Image.Quantize.MAXCOVERAGE).save(OUTPUT, optimize=True)


if __name__ == "__main__":
    main()
