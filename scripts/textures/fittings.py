"""Doors, lights and furniture. A small box shows the part of its picture that it covers."""
from canvas import (POINTS, SIZE, Color, Dice, Picture, Tones, halves, inked, mottle, paint, rgb,
                    shade)
from made import planks

IRON = (74, 76, 84)
FLAME = (255, 206, 104)
BOOKS = ((150, 52, 44), (58, 88, 140), (70, 116, 70), (190, 150, 70), (112, 66, 110),
         (204, 190, 160), (120, 72, 44))
Box = tuple[int, int, int, int]  # left, top, right, bottom; inclusive


def within(box: Box) -> list[tuple[int, int]]:
    return [(x, y) for y in range(box[1], box[3] + 1) for x in range(box[0], box[2] + 1)]


def door(name: str, color: Color, panels: list[Box], lights: list[Box]) -> dict[str, Picture]:
    """One with no panels is made of boards and iron straps. The hinges are on the left."""
    grain = mottle(Dice(name), SIZE, 3, 0.8, 0.25)
    tones: Tones = {}
    for x, y in within((0, 0, SIZE - 1, 2 * SIZE - 1)):
        edge = 1 if x == 0 or y == 0 else -2.4 if x == SIZE - 1 or y == 2 * SIZE - 1 else 0
        tones[x, y] = grain[x, y % SIZE] + (edge or (0 if panels else (0.7, 0, 0, -2.6)[x % 4]))
    for left, top, right, bottom in panels:
        for x, y in within((left, top, right, bottom)):
            tones[x, y] += -3 if x == left or y == top else 1.4 if x == right or y == bottom else -1
    for left, top, right, bottom in lights:
        tones |= {point: -2.5 for point in within((left - 1, top - 1, right + 1, bottom + 1))}
    picture = paint(tones, color, 0.07)
    for point in (point for light in lights for point in within(light)):
        del picture[point]
    for y in (4, 26) if panels else (12, 25):
        for x, row in within((0, y, 1 if panels else 11, y + 1)):
            picture[x, row] = shade(IRON, 3 * (x % 4 == 1 and row == y) - 2 * (row - y), 0.12)
    knob = (214, 176, 84) if panels else IRON
    picture |= {(12 + x, 15 + y): shade(knob, 1 - x - 2 * y, 0.12) for x, y in within((0, 0, 1, 1))}
    return halves(name, picture)


def ladder() -> Picture:
    grain = mottle(Dice("ladder"), 4, 4, 0.6, 0.5)
    tones = {(x, y): grain[x, y] - 1.6 * (x % 2) for x, y in POINTS if x in (2, 3, 12, 13)}
    tones |= {(x, y): grain[x, y] + (1.6 if y % 4 == 1 else -1)
              for x, y in POINTS if y % 4 in (1, 2) and 0 < x < SIZE - 1}
    return paint(tones, rgb(0x8a6a3e), 0.09)


def iron_bars() -> Picture:
    tones: Tones = {(x, y): 1.5 if x % 4 == 3 else -1.5 for x, y in POINTS if x % 4 in (3, 0)}
    tones |= {(x, y): 0.6 if y % 2 == 0 else -2.2 for x, y in POINTS if y in (2, 3, 12, 13)}
    return paint(tones, rgb(0x7d7f82), 0.1)


def rail() -> Picture:
    """It runs from the top of the picture to the bottom."""
    grain = mottle(Dice("rail"), 4, 8, 0.8, 0.4)
    sleepers = {(x, y): grain[x, y] + 1.5 * (y % 2) for x, y in POINTS if y % 4 in (1, 2)}
    steel: Tones = {(x, y): -2.5 * (x % 2) for x, y in POINTS if x in (2, 3, 12, 13)}
    return paint(sleepers, (106, 80, 50), 0.09) | paint(steel, (152, 154, 158), 0.1)


def lantern() -> dict[str, Picture]:
    iron = paint(mottle(Dice("lantern"), 8, 8, 1, 0.5), IRON, 0.1)
    return {"lantern_side": iron | inked("3443 4664 5885 5885 4554", (6, 10), FLAME, 0.085),
            "lantern_top": iron}


def torch() -> dict[str, Picture]:
    stick = paint({(x, y): (y * 3 + x) % 4 * 0.4 - x % 2 * 2 for x, y in POINTS}, (128, 94, 54),
                  0.09)
    fire = {(x, y): shade(FLAME, min(7 - y, 2) * 2 - 1 - x % 2, 0.07) for x, y in POINTS if y < 9}
    return {"torch": stick | fire,
            "torch_top": {(x, y): shade(FLAME, 3 - (x + y) % 2, 0.07) for x, y in POINTS}}


def bookshelf() -> Picture:
    dice = Dice("books")
    picture = planks()
    for top in (1, 9):
        picture |= {point: (52, 38, 26, 255) for point in within((1, top, 14, top + 5))}
        x = 1
        while x < SIZE - 1:
            width, gap = min(1 + dice.below(2), SIZE - 1 - x), dice.below(3)
            cover = BOOKS[(x * 3 + top) % len(BOOKS)]
            for column, y in within((x, top + gap, x + width - 1, top + 5)):
                band = 2.5 * (y == top + gap + 1 and width > 1)
                picture[column, y] = shade(cover, band - 1.6 * (column - x), 0.11)
            x += width
    return picture


def barrel() -> dict[str, Picture]:
    wood = rgb(0x86643c)
    grain = mottle(Dice("barrel"), SIZE, 3, 0.8, 0.3)
    staves = {(x, y): grain[x, y] + (0.8, 0.3, 0, -2.6)[x % 4] for x, y in POINTS}
    hoops: Tones = {(x, y): 2 * (y % 2 == 0) + 2 * (x % 4 == 1 and y % 2 == 0)
                    for x, y in POINTS if y in (2, 3, 12, 13)}
    rims = {(x, y): (1.5, 0.5, -3.5)[edge] + grain[x, y] for x, y in POINTS
            if (edge := min(x, y, SIZE - 1 - x, SIZE - 1 - y)) < 3}
    return {"barrel_side": paint(staves, wood, 0.07) | paint(hoops, IRON, 0.1),
            "barrel_top": paint(staves | rims, wood, 0.07)}


def sea_lantern() -> Picture:
    tones = mottle(Dice("sea lantern"), 8, 8, 0.7, 0.3)
    rings = (-3.5, -0.5, 0.6, -1, 1.4, 2, 2.6, 3)
    return paint({(x, y): tones[x, y] + rings[min(x, y, SIZE - 1 - x, SIZE - 1 - y)]
                  for x, y in POINTS}, rgb(0xbfe0d8), 0.055)


def pictures() -> dict[str, Picture]:
    panels = [(3, 19, 6, 28), (9, 19, 12, 28)]
    four_lights = [(x, y, x + 2, y + 3) for x in (4, 9) for y in (4, 9)]
    return {
        **door("oak_door", rgb(0xa07c48), panels, four_lights),
        **door("spruce_door", rgb(0x6b4e33), [], [(6, 4, 9, 8)]),
        **door("acacia_door", rgb(0xa85d36), [(3, 19, 12, 28)],
               [(x, 4, x + 1, 12) for x in (4, 7, 10)]),
        **door("dark_oak_door", rgb(0x4a3220), panels + [(3, 3, 6, 13), (9, 3, 12, 13)], []),
        **lantern(), **torch(), **barrel(),
        "ladder": ladder(),
        "iron_bars": iron_bars(),
        "rail": rail(),
        "bookshelf": bookshelf(),
        "sea_lantern": sea_lantern(),
    }
