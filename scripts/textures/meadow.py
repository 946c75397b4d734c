"""Crops, tall plants, shrubs and climbers, which are grown from stalks and leaves."""
from canvas import (POINTS, SIZE, Color, Dice, Picture, Point, Tones, halves, inked, mottle, paint,
                    rgb, scatter, stamp, wrap)
from plants import STEM

GROUND = SIZE - 1
TALL_GROUND = 2 * SIZE - 1
SUNFLOWER = """
    ..c.dd.c..
    .ddddcdcc.
    .dd4554cb.
    dd455443cb
    dc454432bb
    .c443322b.
    .ccb22bba.
    ..b.bb.a.."""


def stalk(x: float, ground: int, height: int, lean: float) -> list[Point]:
    """From the root up. It bends more towards its tip, which is `lean` texels aside."""
    return [(min(max(round(x + lean * (up / height) * (up / height)), 0), SIZE - 1), ground - up)
            for up in range(height)]


def lit(points: list[Point], light: float = 0) -> Tones:
    """Darkest at the root."""
    return {point: light + 4 * up / len(points) for up, point in enumerate(points)}


def placed(art: str, at: Point, color: Color, contrast: float) -> Picture:
    """As inked(), but it does not wrap around."""
    return {(x + at[0], y + at[1]): ink
            for (x, y), ink in inked(art, (0, 0), color, contrast).items()
            if 0 <= x + at[0] < SIZE and y + at[1] >= 0}


def blades(name: str, ground: int, *shapes: tuple[int, int, int]) -> Tones:
    dice = Dice(name)
    tones: Tones = {}
    for x, height, lean in shapes:
        tones |= lit(stalk(x, ground, height, lean), dice.unit() * 2)
    return tones


def high_grass() -> Picture:
    return paint(blades("high grass", TALL_GROUND, (3, 15, -3), (12, 17, 3), (4, 24, -3),
                        (11, 25, 3), (6, 29, -2), (9, 27, 2), (7, 22, 1), (8, 30, 0), (5, 19, 1),
                        (10, 20, -1), (2, 9, -2), (13, 10, 2), (6, 12, -3), (9, 13, 4)),
                 rgb(0x69a24a), 0.08)


def large_fern() -> Picture:
    tones: Tones = {}
    for x, height, lean in ((6, 19, -4), (9, 21, 4), (8, 29, -1)):
        spine = stalk(x, TALL_GROUND, height, lean)
        for up, (column, y) in list(enumerate(spine))[4::2]:
            reach = min((height - up + 3) // 4, 3 + (height > 25))
            for aside in range(-reach, reach + 1):
                if 0 <= column + aside < SIZE:
                    tones[column + aside, y - abs(aside) // 3] = 3 * up / height + abs(aside) * 0.6
        tones |= lit(spine, -1)
    return paint(tones, rgb(0x558c42), 0.095)


def sunflower() -> Picture:
    picture = paint(blades("sunflower", TALL_GROUND, (7, 23, 0), (8, 23, 0)), STEM, 0.08)
    for y in (13, 22):
        picture |= placed("665.. 5544. .3343", (2, y), STEM, 0.11)
        picture |= placed("..566 .4554 3433.", (9, y + 4), STEM, 0.11)
    petals = SUNFLOWER.translate(str.maketrans("abcd2345", "2345...."))
    seeds = SUNFLOWER.translate(str.maketrans("abcd", "...."))
    return (picture | placed(petals, (3, 2), rgb(0xefc62f), 0.09)
            | placed(seeds, (3, 2), (104, 66, 34), 0.16))


def lilac() -> Picture:
    stems = [stalk(x, TALL_GROUND, height, lean)
             for x, height, lean in ((7, 17, -4), (8, 19, 4), (8, 25, -1))]
    picture: Picture = {}
    for stem in stems:
        picture |= paint(lit(stem), (96, 84, 54), 0.07)
    for place in ((1, 19), (9, 18), (5, 14), (3, 24), (9, 23), (6, 20)):
        picture |= placed(".65. 6544 .433", place, STEM, 0.11)
    for x, y in (stem[-1] for stem in stems):
        picture |= placed("..6.. .665. .564. 65453 54643 .4332 ..2..", (x - 2, y - 6),
                          rgb(0xc199cf), 0.09)
    return picture


def cattail() -> Picture:
    picture = paint(blades("cattail", TALL_GROUND, (3, 17, -3), (12, 19, 3), (6, 20, -1),
                           (9, 16, 1), (5, 12, -4), (10, 11, 4)), rgb(0x7a8f4a), 0.085)
    for x, height, lean in ((4, 26, -1), (8, 31, 0), (11, 27, 1)):
        stem = stalk(x, TALL_GROUND, height, lean)
        picture |= paint(lit(stem), (134, 148, 80), 0.06)
        picture |= placed("54 63 53 53 42 32", (stem[-1][0], stem[-1][1] + 2), (108, 70, 42), 0.11)
    return picture


def reeds() -> Picture:
    """They may be stacked."""
    tones: Tones = {}
    for x, joint in ((2, 1), (7, 5), (12, 3)):
        for y in range(SIZE):
            stamp(tones, "76" if y % 8 == joint else "32" if y % 8 == (joint + 1) % 8 else "53",
                  (x, y))
        stamp(tones, ".5 4. 3.", (x + 2, joint + 5))
        stamp(tones, "5. .4", (x - 2, joint - 2))
    return paint(tones, rgb(0x8fb35c), 0.08)


def spikes(name: str, leaf: Color, bloom: Color, head: str,
           *shapes: tuple[int, int, int]) -> Picture:
    picture = paint(blades(name, GROUND, *shapes), leaf, 0.08)
    for x, height, lean in shapes:
        column, y = stalk(x, GROUND, height, lean)[-1]
        picture |= placed(head, (column - 1, y - 1), bloom, 0.1)
    return picture


def berry_bush() -> Picture:
    dice = Dice("berries")
    leaves = scatter(mottle(dice, 8, 8, 1, 0.5), dice, 22, "65 43", ".6 52")
    picture = paint({(x, y): tone - y / 6 for (x, y), tone in leaves.items()
                     if (x - 7.5) * (x - 7.5) + (y - 10) * (y - 10) * 1.2 < 44 + tone * 7
                     and tone > -0.9}, rgb(0x3f6e3e), 0.11)
    for place in ((3, 8), (8, 5), (11, 9), (6, 11), (10, 13)):
        picture |= inked("64 42", place, (196, 44, 56), 0.12)
    return picture


def vine() -> Picture:
    tones: Tones = {}
    for x, start in ((2, 0), (7, 5), (12, 10)):
        for y in range(SIZE):
            tones[wrap(x + (y + start) % SIZE // 8, y)] = -2.5
    scatter(tones, Dice("vine"), 15, "6.5 554 .3.", "65 43", ".6. 654 43.")
    return paint(tones, rgb(0x4d8f38), 0.1)


def lily_pad() -> Picture:
    tones: Tones = {}
    for x, y in POINTS:
        across, down = x - 7.5, y - 7.5
        reach = across * across + down * down
        if reach < 50 and not (down > 1 and 0 < across < down * 0.6):
            tones[x, y] = 1.5 * (abs(across) == abs(down) or y == 7) - 1.5 * (reach > 36) - down / 9
    return paint(tones, rgb(0x3f8a3a), 0.1)


def bamboo() -> Picture:
    nodes = (-2.6, 1.8, 0.6, 0.3, 0, 0, -0.3, -0.6)
    return paint({(x, y): nodes[y % 8] + (0, -1.2, 0.4, 1)[x % 4] for x, y in POINTS},
                 rgb(0x7da338), 0.08)


def wheat(stage: int) -> Picture:
    """It grows through four stages, and turns from green to gold."""
    straw = ((96, 160, 62), (112, 164, 62), (158, 170, 66), (196, 168, 72))[stage]
    dice = Dice("wheat")
    picture: Picture = {}
    for x in (1, 4, 6, 9, 11, 14):
        stem = stalk(x, GROUND, (3, 6, 10, 13)[stage] + dice.below(3), dice.below(3) - 1)
        picture |= paint(lit(stem), straw, 0.07)
        picture |= placed("5. .4", (x - 2, GROUND - 1 - stage - x % 3), straw, 0.07)
        if stage >= 2:
            picture |= placed(".6 64 46 63 .3" if stage == 3 else ".6 54 .4",
                              (stem[-1][0] - 1, stem[-1][1]),
                              (222, 190, 84) if stage == 3 else straw, 0.07)
    return picture


def root_crop(stage: int, leaf: Color, spray: str, root: Color) -> Picture:
    picture: Picture = {}
    for x in (2, 7, 12):
        for lean in (-2, 2, 0)[2 * (stage == 0):]:
            stem = stalk(x, GROUND, 2 + 2 * stage + (lean == 0) * (1 + x % 2), lean * stage / 3)
            picture |= paint(lit(stem, -1), leaf, 0.07)
            picture |= placed(spray, (stem[-1][0] - 1, stem[-1][1] - 1), leaf, 0.11)
        if stage == 3:
            picture |= inked("654 432", (x - 1, GROUND - 1), root, 0.09)
    return picture


def pumpkin() -> dict[str, Picture]:
    color = rgb(0xd07f22)
    tones = mottle(Dice("pumpkin"), 8, 3, 0.5, 0.3)
    side = {(x, y): tones[x, y] + (-2.2, 0.5, 1.2, 0)[x % 4] - abs(y - 6) / 5 for x, y in POINTS}
    top = {(x, y): tones[x, y] - 2.2 * (x in (y, SIZE - 1 - y, 7) or y == 8) for x, y in POINTS}
    return {"pumpkin_side": paint(side, color, 0.06),
            "pumpkin_top": paint(top, color, 0.06) | inked(".55. 5643 5432 .22.", (6, 6),
                                                           (104, 104, 48), 0.12)}


def pictures() -> dict[str, Picture]:
    return {
        **halves("high_grass", high_grass()),
        **halves("large_fern", large_fern()),
        **halves("sunflower", sunflower()),
        **halves("lilac", lilac()),
        **halves("cattail", cattail()),
        **pumpkin(),
        **{f"wheat_stage{2 * stage + 1}": wheat(stage) for stage in range(4)},
        **{f"carrots_stage{stage}": root_crop(stage, rgb(0x5aa03a), "6.6 .5. 4.4", (232, 128, 36))
           for stage in range(4)},
        **{f"potatoes_stage{stage}": root_crop(stage, rgb(0x5d9a42), "65. 543 .3.", (196, 162, 98))
           for stage in range(4)},
        "reeds": reeds(),
        "heather": spikes("heather", (84, 104, 62), rgb(0xa8689f), ".6. 54. .53 3..", (4, 6, -3),
                          (11, 6, 3), (6, 8, -2), (9, 9, 2), (7, 10, 0), (5, 4, 0), (9, 5, 0)),
        "lavender": spikes("lavender", (112, 140, 104), rgb(0x8d7bd0), ".6 .5 54 .4 43", (5, 9, -4),
                           (10, 10, 4), (6, 12, -2), (9, 13, 2), (7, 14, 0), (8, 8, 1)),
        "berry_bush": berry_bush(),
        "vine": vine(),
        "lily_pad": lily_pad(),
        "bamboo": bamboo(),
    }
