"""Soil, rock and ore. What covers whole landscapes has small features and little contrast."""
from canvas import (POINTS, SIZE, Color, Dice, Picture, Tones, marks, mottle, paint, rgb, scatter,
                    shade, step_of, stones)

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


def ribbed(name: str, color: Color, contrast: float, ribs: str) -> Picture:
    """Upright columns or furrows, whose steps are the digits of `ribs`."""
    tones = mottle(Dice(name), 8, 4, 1, 0.5)
    return paint({(x, y): tones[x, y] + step_of(ribs[x % len(ribs)]) for x, y in POINTS}, color,
                 contrast)


def glassy(name: str, color: Color, contrast: float) -> Picture:
    dice = Dice(name)
    glints = ("..7 .6. 5..", "66.. ..75", ".7 6.", "2.. .22")
    return paint(scatter(mottle(dice, 4, 4, 1.4, 0.25), dice, 7, *glints), color, contrast)


def magma() -> Picture:
    """Plates of crust, with fire in the joints."""
    tones = stones(Dice("magma"), 9, 1, 9)
    return (paint({point: max(tone, -2) for point, tone in tones.items()}, (122, 46, 28), 0.12)
            | paint({point: -tone / 2 for point, tone in tones.items() if tone < -3},
                    (248, 128, 32), 0.09))


def soils_and_rocks() -> dict[str, Picture]:
    mycelium = rgb(0x776a76)
    return {
        "dirt_path_top": speckled("path", rgb(0x9c8050), 0.055, "65 33", "6", "55. .32"),
        "dirt_path_side": dirt() | {(x, y): ink for (x, y), ink in fringe(rgb(0x9c8050)).items()
                                    if y < 3 + x % 3 // 2},
        "farmland": ribbed("farmland", rgb(0x5e4029), 0.085, "5642"),
        "coarse_dirt": speckled("coarse", rgb(0x7c5c3f), 0.09, "76 32", "7 2", "66. 542", "1"),
        "mycelium_top": speckled("mycelium", mycelium, 0.065, "7", "6.6 .5.", "2", "65"),
        "mycelium_side": soil_under(fringe(mycelium)),
        "moss_block": speckled("moss", rgb(0x5c7d36), 0.08, ".6. 654 .3.", "65 32", "6 2"),
        "black_sand": fine("black sand", rgb(0x403d40), 0.09, 1.2),
        "salt": paint(stones(Dice("salt"), 5, 0.5, 2), rgb(0xefece4), 0.024),
        "packed_ice": glassy("packed ice", rgb(0x9dbfe8), 0.034),
        "blue_ice": glassy("blue ice", rgb(0x6f9fe6), 0.042),
        "obsidian": glassy("obsidian", rgb(0x1d1729), 0.26),
        "basalt_side": ribbed("basalt", rgb(0x4a4a50), 0.085, "5541654255426431"),
        "basalt_top": paint(stones(Dice("basalt"), 7, 0.8, 2.6), rgb(0x4a4a50), 0.09),
        "tuff": speckled("tuff", rgb(0x6c6e63), 0.07, "7", "22 55", "65 .2", "1"),
        "calcite": speckled("calcite", rgb(0xe0e1dc), 0.03, "2.. .22", "66", "1"),
        "dripstone_block": ribbed("dripstone", rgb(0x8c705c), 0.06, "4553454"),
        "amethyst_block": paint(stones(Dice("amethyst"), 15, 2.2, 1.6), rgb(0x8d68c6), 0.09),
        "magma": magma(),
    }


def pictures() -> dict[str, Picture]:
    terracottas = {"": (156, 95, 69), "orange_": (189, 111, 58), "yellow_": (204, 156, 82),
                   "white_": (216, 187, 162), "brown_": (107, 69, 49)}
    return {
        **soils_and_rocks(),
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
