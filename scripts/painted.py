#!/usr/bin/python3
"""Draws configs/examples/painted.png, the map of the example beside it."""
from pathlib import Path

from PIL import Image, ImageDraw  # type: ignore[import]

OUTPUT = Path(__file__).resolve().parent.parent / "configs" / "examples" / "painted.png"
STROKES = [("#8f4", (14, 22, 96, 88)), ("#8f4", (52, 50, 116, 112)), ("#060", (24, 30, 66, 62)),
           ("#060", (52, 28, 80, 50)), ("#fd6", (74, 72, 112, 104)), ("#00f", (30, 70, 62, 100))]

if __name__ == "__main__":
    image = Image.new("RGB", (128, 128), "#00f")
    for color, box in STROKES:
        ImageDraw.Draw(image).ellipse(box, fill=color)
    image.save(OUTPUT, optimize=True)
