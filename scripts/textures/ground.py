"""Soil, rock and ore. What covers whole landscapes has small features and little contrast."""
from canvas import (POINTS, SIZE, Color, Dice, Picture, Tones, marks, mottle, paint, scatter, shade,
                    step_of, stones)

STONE = (132, 131, 127)
DIRT = (134, 96, 63)
GRASS = (111, 168, 79)
PODZOL = (98, 73, 43)
NUGGETS = (".65. 6543 .32.", "76 43", ".6.. 6754 4542 .22.", "65. 443 .2.", "5 3", "654 .32")
NUGGET_PLACES = ((2, 2), (11, 1), (8, 6), (2, 9), (14, 8), (8, 12))


def stone() -> Picture:
    dice = Dice("stone")
    tones = mottle(dice, 5, 8, 1.3, 0.45)
    return paint(scatter(tones, dice, 6, "555. .322", ".55 22.", "65 33"), STONE, 0.066)


def dirt() -> Picture:
    dice = Dice("dirt")
    tones = mottle(dice, 8, 8, 1.1, 0.6)
    return paint(scatter(tones, dice, 10, "65 22", "6 2", "55. 432"), DIRT, 0.075)


def turf() -> Picture:
    dice = Dice("turf")
    tones = mottle(dice, 8, 8, 0.9, 0.55)
    return paint(scatter(tones, dice, 18, "6 5 3", "5.6 353", "5 2", ".6 53"), GRASS, 0.066)


def litter() -> Picture:
    dice = Dice("litter")
    tones = mottle(dice, 8, 8, 1.2, 0.6)
    return paint(scatter(tones, dice, 14, "6. 26", ".7 62", "66 .2"), PODZOL, 0.07)


def fringe(color: Color) -> Picture:
    """The cover that hangs over the top of a block of soil."""
    dice = Dice("fringe")
    depths = [int(digit) for digit in "4546654755465644"]
    tones = {(x, y): dice.unit() * 1.8 - (1.6 if y == depth - 1 else y * 0.2)
             for x, depth in enumerate(depths) for y in range(depth)}
    return paint(tones, color, 0.075)


def soil_under(cover: Picture) -> Picture:
    shadow = {(x, y + 1): shade(DIRT, -3, 0.07) for x, y in cover}
    return dirt() | shadow | cover


def fine(name: str, color: Color, contrast: float, grit: float) -> Picture:
    return paint(mottle(Dice(name), 6, 8, 1.2, grit), color, contrast)


def speckled(name: str, color: Color, contrast: float, *specks: str) -> Picture:
    dice = Dice(name)
    return paint(scatter(mottle(dice, 6, 6, 1.1, 0.5), dice, 12, *specks), color, contrast)


def strata(name: str, color: Color, contrast: float) -> Picture:
    tones = mottle(Dice(name), 3, SIZE, 1.0, 0.35)
    beds = [step_of(digit) for digit in "5543554425443543"]
    return paint({(x, y): tones[x, y] + beds[y] * 0.8 for x, y in POINTS}, color, contrast)


def slate() -> Picture:
    dice = Dice("slate")
    tones: Tones = mottle(dice, 3, 8, 1.2, 0.3)
    return paint(scatter(tones, dice, 8, "66555. .22223", "5665 3222"), (82, 84, 92), 0.08)


def ore(color: Color, contrast: float, turn: int) -> Picture:
    picture = stone()
    for index, place in enumerate(NUGGET_PLACES):
        nugget = dict(marks(NUGGETS[(index + turn) % len(NUGGETS)], place))
        picture |= {(x, y + 1): shade(STONE, -4, 0.05) for x, y in nugget if y + 1 < SIZE}
        picture |= {point: shade(color, step_of(mark), contrast) for point, mark in nugget.items()}
    return picture


def pictures() -> dict[str, Picture]:
    terracottas = {"": (156, 95, 69), "orange_": (189, 111, 58), "yellow_": (204, 156, 82),
                   "white_": (216, 187, 162), "brown_": (107, 69, 49)}
    return {
        "stone": stone(),
        "dirt": dirt(),
        "grass_block_top": turf(),
        "grass_block_side": soil_under(fringe(GRASS)),
        "grass_block_side_overlay": fringe(GRASS),
        "podzol_top": litter(),
        "podzol_side": soil_under(fringe(PODZOL)),
        "podzol_side_overlay": fringe(PODZOL),
        "sand": fine("sand", (223, 210, 159), 0.034, 1.1),
        "red_sand": fine("red sand", (196, 115, 58), 0.045, 1.1),
        "snow": fine("snow", (242, 246, 251), 0.018, 0.6),
        "clay": fine("clay", (158, 164, 174), 0.042, 0.4),
        "mud": speckled("mud", (79, 66, 55), 0.08, "55 33", "655", "22"),
        "gravel": paint(stones(Dice("gravel"), 24, 1.8, 1.4), (140, 134, 128), 0.085),
        "bedrock": paint(stones(Dice("bedrock"), 12, 2, 2.4), (55, 54, 58), 0.15),
        "granite": speckled("granite", (151, 121, 108), 0.065, "76", "1", "6 6", "21"),
        "andesite": speckled("andesite", (116, 118, 118), 0.07, "6", "22", "65 .3"),
        "limestone": speckled("limestone", (179, 174, 158), 0.045, "33 55", "2 5", "655"),
        "slate": slate(),
        "sandstone": strata("sandstone", (211, 191, 139), 0.048),
        "sandstone_top": fine("sandstone", (211, 191, 139), 0.036, 0.5),
        "red_sandstone": strata("red sandstone", (176, 95, 48), 0.06),
        "red_sandstone_top": fine("red sandstone", (176, 95, 48), 0.045, 0.5),
        **{f"{hue}terracotta": paint(mottle(Dice(hue), 4, 8, 1.2, 0.5), color, 0.038)
           for hue, color in terracottas.items()},
        "coal_ore": ore((46, 46, 52), 0.17, 0),
        "iron_ore": ore((205, 160, 126), 0.09, 1),
        "copper_ore": ore((82, 170, 136), 0.11, 2) | {
            point: shade((214, 126, 74), step_of(mark), 0.08)
            for place in NUGGET_PLACES[::2] for point, mark in marks(".6 53", place)},
        "gold_ore": ore((232, 190, 58), 0.1, 3),
        "diamond_ore": ore((104, 214, 216), 0.11, 5),
    }
