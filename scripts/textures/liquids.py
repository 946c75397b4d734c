"""Strips of frames. Two patterns slide across each other, a whole tile in each loop."""
from typing import Callable

from canvas import POINTS, SIZE, Dice, Picture, Pixel, noise, shade

LAVA = ((176, 52, 18), (208, 72, 18), (232, 96, 22), (246, 122, 28), (254, 158, 44), (255, 204, 88))


def strip(name: str, columns: int, rows: int, ink: Callable[[float], Pixel]) -> Picture:
    dice = Dice(name)
    first, second = noise(dice, columns, rows), noise(dice, columns + 1, rows - 1)
    return {(x, frame * SIZE + y): ink(first(x + frame, y) + second(x - frame, y + 0.5))
            for frame in range(SIZE) for x, y in POINTS}


def water(height: float) -> Pixel:
    return shade((63, 118, 196), round(height * 1.5), 0.035, 180)


def lava(height: float) -> Pixel:
    """Hottest in the seams between plates of crust."""
    return (*LAVA[max(round(4.7 - abs(height) * 4.4), 0)], 255)


def pictures() -> dict[str, Picture]:
    return {"water_still": strip("water", 3, 8, water), "lava_still": strip("lava", 3, 5, lava)}
