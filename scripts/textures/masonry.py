"""Walls, roofs and cloth."""
from canvas import (POINTS, SIZE, Color, Dice, Picture, Tones, marks, mottle, paint, rgb, scatter,
                    shade, stamp, stones, wrap)

MOSS = (92, 124, 58)
CRACKS = {(2, 0): "1.. 15. .1. .15 ..1", (10, 2): "...1 .11. 15.. 1...",
          (6, 9): "11... 5.11. ..5.1 ....1", (14, 11): "1. 15 .1"}


def courses(name: str, width: int, height: int, joint: float) -> Tones:
    """Dressed blocks in a running bond, lit from the upper left."""
    dice = Dice(name)
    tones = mottle(dice, 6, 8, 0.8, 0.45)
    shades = [dice.unit() * 1.8 - 0.9 for _ in range(SIZE * SIZE // width // height)]
    for x, y in POINTS:
        course, row = divmod(y, height)
        block, column = divmod((x + course % 2 * width // 2) % SIZE, width)
        if row == height - 1 or column == width - 1:
            tones[x, y] = tones[x, y] * 0.4 - joint
        else:
            bevel = 1.1 * (row == 0 or column == 0) - 0.7 * (row == height - 2)
            tones[x, y] += shades[course * SIZE // width + block] + bevel
    return tones


def cracked() -> Picture:
    tones = courses("ashlar", SIZE, 8, 3.6)
    for place, art in CRACKS.items():
        stamp(tones, art, place)
    return paint(tones, rgb(0x7b7a75), 0.075)


def mossy(tones: Tones, stone: Color, contrast: float) -> Picture:
    """Moss grows in patches, and furthest along the joints."""
    damp = mottle(Dice("damp"), 4, 4, 1.6, 0.5)
    ranked = sorted(POINTS, key=lambda point: tones[point] * 0.3 - damp[point])
    moss = {point: tones[point] * 0.5 + damp[point] for point in ranked[:len(ranked) * 2 // 5]}
    return paint(tones, stone, contrast) | paint(moss, MOSS, 0.09)


def tiles(name: str, color: Color, contrast: float, tile: str) -> Picture:
    """Overlapping rows of a tile that is four texels square."""
    dice = Dice(name)
    tones: Tones = {}
    for row in range(4):
        for column in range(4):
            firing = dice.unit() * 1.8
            for point, mark in marks(tile, (column * 4 + row % 2 * 2, row * 4)):
                tones[point] = int(mark) + firing + dice.unit() * 0.5
    return paint(tones, color, contrast)


def thatch() -> Picture:
    """Two courses of straw. Each lies in the shadow of the ragged ends of the one above."""
    dice = Dice("thatch")
    tones: Tones = {}
    for x in range(SIZE):
        for course in (0, 8):
            straw = dice.unit() * 2 + x % 2 * 0.8
            for along, light in enumerate((-2.6, -1.2, -0.4, 0, 0.2, 0.5, 0.9, 1.3)):
                ragged = (0, 1, 1, 0, 2, 1, 0, 1)[(x + course // 3) % 8]
                tones[wrap(x, course + ragged + along)] = straw + light + dice.unit() * 0.5
    return paint({point: tones.get(point, -1.5) for point in POINTS}, rgb(0xc2a552), 0.062)


def wool(color: Color, contrast: float) -> Picture:
    tones = mottle(Dice("wool"), 4, 4, 0.5, 0.5)
    knit = (1, 0.2, -1, 0.2)
    return paint({(x, y): tones[x, y] + knit[(y + abs(x % 4 - 2)) % 4] for x, y in POINTS}, color,
                 contrast)


def prismarine() -> Picture:
    dice = Dice("prismarine")
    tones = stones(dice, 14, 1.4, 2)
    blue = mottle(dice, 4, 4, 1, 0.2)
    return {point: shade((92, 156, 164) if blue[point] > 0.2 else (98, 170, 140), round(tone) + 0.2,
                         0.08) for point, tone in tones.items()}


def pictures() -> dict[str, Picture]:
    plaster, sandstone = Dice("plaster"), Dice("smooth")
    return {
        "stone_bricks": paint(courses("ashlar", SIZE, 8, 3.6), rgb(0x85847f), 0.07),
        "mossy_stone_bricks": mossy(courses("ashlar", SIZE, 8, 3.6), rgb(0x85847f), 0.07),
        "cracked_stone_bricks": cracked(),
        "mossy_cobblestone": mossy(stones(Dice("cobbles"), 9, 1.2, 3.2), (119, 118, 117), 0.08),
        "mud_bricks": paint(courses("adobe", 8, 4, 2.6), rgb(0x9a7a58), 0.058),
        "smooth_sandstone": paint(mottle(sandstone, 3, 6, 1.2, 0.5), rgb(0xdccb98), 0.024),
        "plaster": paint(scatter(mottle(plaster, 4, 5, 1.1, 0.4), plaster, 6, "55. .33", "5 2"),
                         rgb(0xe6dfcd), 0.02),
        "thatch": thatch(),
        "roof_tiles": tiles("pantiles", rgb(0xad563c), 0.07, "2321 4542 5653 3651"),
        "slate_tiles": tiles("slates", rgb(0x4d5360), 0.085, "2221 4442 4542 5552"),
        "white_wool": wool(rgb(0xececea), 0.028),
        "red_wool": wool(rgb(0xa83630), 0.06),
        "prismarine": prismarine(),
    }
