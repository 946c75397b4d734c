"""Animal skins, in the 64 x 32 box unwrap. view/scenery/creatures/breed.c has the same boxes."""
from typing import Callable, Iterator

from canvas import Color, Dice, Picture, Point, shade

SKIN_SIZE = (64, 32)
Size = tuple[int, int, int]          # width, height, depth
Place = tuple[float, float, float]   # on a box: from its right side, its top and its front
Coat = Callable[[Place], tuple[Color, float]]  # a colour, and a step along its ramp

CONTRAST = 0.045
PINK, ROSE = (232, 158, 150), (214, 120, 124)
CREAM, CHESTNUT = (240, 228, 206), (128, 70, 40)
WOOL, SOOT = (242, 228, 200), (92, 78, 74)
HOOF, MUD, HORN = (62, 50, 46), (168, 122, 98), (222, 204, 160)
INKS = {"e": (28, 22, 30), "w": (250, 248, 244), "r": ROSE, "p": PINK, "n": (132, 66, 76),
        "c": CREAM, "s": (128, 110, 104), "b": (240, 134, 136)}


def unwrap(corner: Point, size: Size) -> Iterator[tuple[Point, Place]]:
    """Each texel of a box, and where on the box it lies."""
    (u, v), (width, height, depth) = corner, size
    for x in range(width):
        for z in range(depth):
            yield (u + depth + x, v + depth - 1 - z), (x + 0.5, 0, z + 0.5)
            yield (u + depth + width + x, v + depth - 1 - z), (x + 0.5, height, z + 0.5)
    for y in range(height):
        row = v + depth + y
        for z in range(depth):
            yield (u + depth - 1 - z, row), (0, y + 0.5, z + 0.5)
            yield (u + depth + width + z, row), (width, y + 0.5, z + 0.5)
        for x in range(width):
            yield (u + depth + x, row), (x + 0.5, y + 0.5, 0)
            yield (u + 2 * (depth + width) - 1 - x, row), (x + 0.5, y + 0.5, depth)


class Skin:
    def __init__(self, name: str) -> None:
        self.dice = Dice(name)
        self.picture: Picture = {}

    def box(self, corner: Point, size: Size, coat: Coat, face: str = "") -> None:
        """`face` is a drawing in INKS for the front; a dot leaves the coat."""
        for point, place in unwrap(corner, size):
            color, step = coat(place)
            grit = self.dice.unit() * 1.3 - 0.65
            self.picture[point] = shade(color, round(step + grit), CONTRAST)
        for y, row in enumerate(face.split()):
            for x, mark in enumerate(row):
                if mark != ".":
                    point = corner[0] + size[2] + x, corner[1] + size[2] + y
                    self.picture[point] = shade(INKS[mark], 0, CONTRAST)


def plain(color: Color) -> Coat:
    return lambda _: (color, 0)


def banded(*bands: tuple[float, Color]) -> Coat:
    """Each colour reaches down to its row. A leg is darkest under the body."""
    return lambda at: (next(color for end, color in bands if at[1] <= end), min(at[1] - 2.5, 0))


def within(place: Place, *blots: tuple[Place, float]) -> bool:
    return any(sum((a - b) ** 2 for a, b in zip(place, centre)) < radius ** 2
               for centre, radius in blots)


# A body stands on its tail in the unwrap: its top is the chest, and its front the belly.

def pig() -> Picture:
    def body(at: Place) -> tuple[Color, float]:
        spotted = within(at, ((1, 12, 7), 2.9), ((9, 6, 7), 2.4), ((10, 13, 3), 2),
                         ((0, 6, 3), 1.5))
        return (MUD, 1) if spotted else (PINK, at[2] / 3 - 2)

    skin = Skin("pig")
    skin.box((0, 0), (8, 8, 8), lambda at: (PINK, 1 - at[1] / 4),
             "........ ........ .we..ew. .ee..ee. ........ bb....bb ........ ...nn...")
    skin.box((16, 16), (4, 3, 1), plain(ROSE), ".... n..n ....")
    skin.box((28, 8), (10, 16, 8), body)
    skin.box((0, 16), (4, 6, 4), banded((5, PINK), (6, MUD)))
    skin.box((16, 22), (3, 3, 1), plain(ROSE))
    skin.box((16, 27), (1, 2, 2), plain(ROSE))
    return skin.picture


def cow() -> Picture:
    def body(at: Place) -> tuple[Color, float]:
        patched = within(at, ((0, 3, 7), 5.2), ((2, 15, 9), 4.6), ((12, 9, 7), 4.8),
                         ((11, 18, 4), 3.6), ((11, 0, 9), 3.8), ((0, 11, 2), 2.4))
        return CHESTNUT if patched else CREAM, at[2] / 5 - 1.5

    def head(at: Place) -> tuple[Color, float]:
        blaze = abs(at[0] - 4) < (2 if at[1] < 2 else 1) and at[2] < 4
        return CREAM if blaze or at[1] > 7 else CHESTNUT, 0.5

    skin = Skin("cow")
    skin.box((0, 0), (8, 8, 6), head,
             "........ ........ .we..ew. .ee..ee. ..cccc.. .pppppp. .pnppnp. .pppppp.")
    skin.box((22, 0), (1, 3, 1), plain(HORN))
    skin.box((18, 4), (12, 18, 10), body)
    skin.box((52, 0), (4, 6, 1), plain(PINK))
    skin.box((0, 16), (4, 12, 4), banded((10, CREAM), (12, HOOF)))
    skin.box((28, 0), (3, 2, 1), plain(CHESTNUT), "... pp.")
    skin.box((52, 7), (1, 6, 1), banded((4, CREAM), (6, CHESTNUT)))
    return skin.picture


def sheep() -> Picture:
    skin = Skin("sheep")
    skin.box((0, 0), (6, 6, 8), lambda at: (WOOL if at[1] < 1 else SOOT, 0),
             "...... ...... we..ew ...... .spps. ..ss..")
    skin.box((28, 8), (8, 16, 6), plain(WOOL))
    skin.box((0, 16), (4, 12, 4), banded((6, WOOL), (11, SOOT), (12, HOOF)))
    skin.box((16, 16), (3, 2, 1), plain(SOOT), "... rr.")
    return skin.picture


def fleece() -> Picture:
    def curls(at: Place) -> tuple[Color, float]:
        x, y, z = (int(value) for value in at)
        return WOOL, (0.9, 0.2, -0.8, 0.5, -2.4)[(x + 2 * y + 3 * z + y // 3) % 5]

    skin = Skin("fleece")
    skin.box((0, 0), (6, 6, 6), curls)
    skin.box((28, 8), (8, 16, 6), curls)
    skin.box((0, 16), (4, 6, 4), curls)
    skin.box((16, 16), (2, 3, 2), curls)
    return skin.picture


def pictures() -> dict[str, Picture]:
    return {"pig": pig(), "cow": cow(), "sheep": sheep(), "sheep_wool": fleece()}
