"""What the textures are drawn with. Everything wraps around, so every picture tiles."""
import random
from typing import Callable, Iterator

SIZE = 16
Point = tuple[int, int]
Color = tuple[int, int, int]
Pixel = tuple[int, int, int, int]
Picture = dict[Point, Pixel]  # a point that is left out is clear
Tones = dict[Point, float]    # steps along a ramp, where 0 is the block's own colour

POINTS = [(x, y) for y in range(SIZE) for x in range(SIZE)]
# Added for each step up a ramp, so that lights are warmer and shadows cooler.
HUE_SHIFT = (0.22, 0.04, -0.26)


class Dice:
    """Random numbers from a name. Only random() is the same in every version of Python."""

    def __init__(self, name: str) -> None:
        self.unit = random.Random(name).random

    def below(self, limit: int) -> int:
        return int(self.unit() * limit)

    def point(self) -> Point:
        return self.below(SIZE), self.below(SIZE)

    def spread(self, count: int) -> list[Point]:
        """Points that keep away from each other, with no rows."""
        points = [self.point()]
        while len(points) < count:
            tries = [self.point() for _ in range(6)]
            points.append(max(tries, key=lambda new: min(distance(new, old) for old in points)))
        return points


def wrap(x: int, y: int) -> Point:
    return x % SIZE, y % SIZE


def offset(point: Point, origin: Point) -> Point:
    half = SIZE // 2
    return (point[0] - origin[0] + half) % SIZE - half, (point[1] - origin[1] + half) % SIZE - half


def distance(a: Point, b: Point) -> int:
    """The squared distance."""
    x, y = offset(a, b)
    return x * x + y * y


def noise(dice: Dice, columns: int, rows: int) -> Callable[[float, float], float]:
    """Smooth values within -1..1, with so many cells across and down."""
    lattice = [[dice.unit() * 2 - 1 for _ in range(columns)] for _ in range(rows)]

    def corners(position: float, cells: int) -> list[tuple[int, float]]:
        cell, part = divmod(position * cells / SIZE, 1)
        part = part * part * (3 - 2 * part)
        return [(int(cell) % cells, 1 - part), (int(cell + 1) % cells, part)]

    def sample(x: float, y: float) -> float:
        value = 0.0
        for row, down in corners(y, rows):
            for column, across in corners(x, columns):
                value += lattice[row][column] * down * across
        return value
    return sample


def mottle(dice: Dice, columns: int, rows: int, depth: float, grit: float) -> Tones:
    """Patches that reach `depth` steps, roughened by `grit`."""
    patches = noise(dice, columns, rows)
    return {(x, y): patches(x + 0.4, y + 0.4) * depth + (dice.unit() * 2 - 1) * grit
            for x, y in POINTS}


def marks(art: str, at: Point = (0, 0)) -> Iterator[tuple[Point, str]]:
    """The characters of a drawing whose rows are separated by white space; a dot is nothing."""
    for y, row in enumerate(art.split()):
        for x, mark in enumerate(row):
            if mark != ".":
                yield wrap(at[0] + x, at[1] + y), mark


def step_of(mark: str) -> int:
    """The digits 0 to 8 are the steps -4 to 4."""
    return int(mark) - 4


def stamp(tones: Tones, art: str, at: Point) -> None:
    tones.update({point: step_of(mark) for point, mark in marks(art, at)})


def scatter(tones: Tones, dice: Dice, count: int, *arts: str) -> Tones:
    for index, point in enumerate(dice.spread(count)):
        stamp(tones, arts[index % len(arts)], point)
    return tones


def stones(dice: Dice, count: int, variety: float, joint: float) -> Tones:
    """Rounded stones, lit from the upper left, with joints `joint` steps deep."""
    centres = dice.spread(count)
    shades = {centre: (dice.unit() * 2 - 1) * variety for centre in centres}
    owner = {point: min(centres, key=lambda centre: distance(point, centre)) for point in POINTS}
    tones: Tones = {}
    for (x, y), centre in owner.items():
        if owner[wrap(x, y + 1)] != centre:
            tones[x, y] = -joint
        elif owner[wrap(x + 1, y)] != centre:
            tones[x, y] = -joint * 0.6
        else:
            lit = owner[wrap(x, y - 1)] != centre
            tones[x, y] = shades[centre] + lit + dice.unit() * 0.8 - 0.4
    return tones


def shade(color: Color, step: float, contrast: float, alpha: int = 255) -> Pixel:
    """A colour of the ramp around `color`, in which a step changes lightness by `contrast`."""
    change = step * contrast
    lightness = sum(color) / 3
    red, green, blue = (min(max(round(value * (1 + change) + lightness * change * shift), 0), 255)
                        for value, shift in zip(color, HUE_SHIFT))
    return red, green, blue, alpha


def paint(tones: Tones, color: Color, contrast: float, alpha: int = 255) -> Picture:
    """Rounds the tones to whole steps, on a ramp placed so that they average `color`."""
    steps = {point: round(tone) for point, tone in tones.items()}
    mean = sum(steps.values()) / len(steps)
    return {point: shade(color, step - mean, contrast, alpha) for point, step in steps.items()}


def rgb(number: int) -> Color:
    """From 0xrrggbb, as block_catalog.c writes colours."""
    return number >> 16, number >> 8 & 255, number & 255


def inked(art: str, at: Point, color: Color, contrast: float) -> Picture:
    """A drawing whose digits are steps of one colour."""
    return {point: shade(color, step_of(mark), contrast) for point, mark in marks(art, at)}


def halves(name: str, tall: Picture) -> dict[str, Picture]:
    """Cuts a picture that is two blocks high."""
    return {f"{name}_top": {(x, y): ink for (x, y), ink in tall.items() if y < SIZE},
            f"{name}_bottom": {(x, y - SIZE): ink for (x, y), ink in tall.items() if y >= SIZE}}
