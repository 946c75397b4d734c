#!/usr/bin/python3
"""Draws configs/examples/island.png, the 16-bit heightmap of the example beside it."""
from pathlib import Path

import numpy
from numpy.typing import NDArray
from PIL import Image  # type: ignore[import]

Field = NDArray[numpy.float64]

SIDE = 129
OUTPUT = Path(__file__).resolve().parent.parent / "configs" / "examples" / "island.png"
# x, z, radius and height, on an image that runs from -1 to 1: a curved range, a cone and an islet.
HILLS = [(-0.02, 0.02, 0.56, 0.27), (-0.36, -0.2, 0.2, 0.42), (-0.1, -0.34, 0.19, 0.5),
         (0.2, -0.28, 0.2, 0.4), (0.42, -0.02, 0.17, 0.3), (-0.3, 0.36, 0.16, 0.4),
         (0.56, 0.56, 0.12, 0.3), (0.2, 0.34, 0.17, -0.17)]


def waves(x: Field, z: Field, seed: int) -> Field:
    """Smooth unevenness, roughly from -1 to 1."""
    random = numpy.random.RandomState(seed)
    total = numpy.zeros_like(x)
    for frequency in numpy.geomspace(4, 36, 24):
        angle, phase = random.uniform(0, 2 * numpy.pi, 2)
        along = x * numpy.cos(angle) + z * numpy.sin(angle)
        total += numpy.sin(along * frequency + phase) * 1.4 / frequency
    return total


def main() -> None:
    x, z = numpy.meshgrid(numpy.linspace(-1, 1, SIDE), numpy.linspace(-1, 1, SIDE))
    fade = numpy.clip((1 - numpy.hypot(x, z)) * 6, 0, 1)
    x, z = x + 0.15 * waves(x, z, 1), z + 0.15 * waves(x, z, 2)
    height = numpy.zeros_like(x)
    for hill_x, hill_z, radius, top in HILLS:
        height += top * numpy.exp(-((x - hill_x) ** 2 + (z - hill_z) ** 2) / radius ** 2)
    levels = numpy.clip(height * fade, 0, 1) * 65535
    Image.fromarray(levels.round().astype(numpy.uint16)).save(OUTPUT, optimize=True)


if __name__ == "__main__":
    main()
