#!/usr/bin/env python3
"""Draws the built-in block textures and skins: draw.py assets/textures"""
import argparse
import struct
import zlib
from pathlib import Path

import animals
import caves
import fittings
import ground
import liquids
import made
import masonry
import meadow
import plants
import sea
import trees
from canvas import SIZE, Picture

CLEAR = (0, 0, 0, 0)


def encode_png(picture: Picture, width: int, height: int) -> bytes:
    def chunk(content: bytes) -> bytes:
        return struct.pack(f">I{len(content)}sI", len(content) - 4, content, zlib.crc32(content))

    rows = b"".join(b"\0" + b"".join(bytes(picture.get((x, y), CLEAR)) for x in range(width))
                    for y in range(height))
    header = struct.pack(">II5B", width, height, 8, 6, 0, 0, 0)  # 8-bit RGBA
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + header)
            + chunk(b"IDAT" + zlib.compress(rows, 9)) + chunk(b"IEND"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    for pictures in (ground.pictures, trees.pictures, plants.pictures, made.pictures,
                     liquids.pictures, masonry.pictures, fittings.pictures, meadow.pictures,
                     caves.pictures, sea.pictures):
        for name, picture in pictures().items():
            height = (max(y for _, y in picture) // SIZE + 1) * SIZE
            (folder / f"{name}.png").write_bytes(encode_png(picture, SIZE, height))
    for name, picture in animals.pictures().items():
        (folder / f"{name}.png").write_bytes(encode_png(picture, *animals.SKIN_SIZE))


if __name__ == "__main__":
    main()
