"""Weed and coral."""
from canvas import SIZE, Dice, Picture, Tones, inked, mottle, paint, rgb, scatter, stamp, stones
from plants import tuft

CORALS = {"blue": 0x3d62d0, "pink": 0xd66ca0, "purple": 0xa143ab, "red": 0xc23d44,
          "yellow": 0xd9c648}

TUBES = """
    ......787.......
    ......616.......
    ......543..787..
    ..787.543..616..
    ..616.543..543..
    ..543.543..543..
    ..543.442.543...
    ..543.442.442...
    ...443432.432...
    ...43243243278..
    ....3323232453..
    .....32222232..."""

FAN = """
    .....7.77.7.....
    ...7766.66677...
    ..76.5.55.5.67..
    .76555555555567.
    .6.5.4.44.4.5.6.
    .65544444444556.
    ..5.4.4.3.4.4.5.
    ...44433333444..
    ....3.3.3.3.3...
    .....333233.....
    .......22.......
    .......22......."""

BUBBLES = """
    .......76.......
    ......7654......
    ..76..6543......
    .7654..43...76..
    .6543..3...7654.
    ..43...3.76.543.
    ...3.76365543...
    ....7654.43.3...
    ....6543.3.3....
    .....43.333.....
    ......3232......
    .......22......."""

ANTLERS = """
    ....7.....7.....
    .7..6..7..6..7..
    .6..65.6.56..6..
    .65..5.5.5..56..
    ..5..54554..5..7
    ..54..454..45.6.
    7..44.44..44455.
    .55.4.43.443....
    ..44434343......
    .....33333......
    ......332.......
    ......322......."""

HORNS = """
    ..77.......77...
    ..665..77.766...
    ...55.7665.55...
    ...554.55.554...
    77..44.54.44..77
    665.443443443566
    .5544.3443.4455.
    ...4433333344...
    .....333322.....
    ......3222......"""


def kelp() -> Picture:
    """It may be stacked."""
    tones: Tones = {}
    for y in range(SIZE):
        stamp(tones, "32", (7 + (y + 2) % SIZE // 8, y))
    for y in (0, 8):
        stamp(tones, "66.... 5655.. .4554. ..3443 ....33", (2, y))
        stamp(tones, "....66 ..5565 .4554. 3443.. 33....", (9, y + 4))
    return paint(tones, rgb(0x587f2c), 0.1)


def seagrass() -> Picture:
    tones: Tones = {}
    for x, height in ((1, 8), (4, 13), (7, 15), (10, 10), (12, 13)):
        for up in range(height):
            column = x + (0, 0, 1, 1, 1, 1, 0, 0)[(up + x) % 8]
            tones[column, SIZE - 1 - up] = 4 * up / height + 1
            if up < height - 4:
                tones[column + 1, SIZE - 1 - up] = 4 * up / height - 0.5
    return paint(tones, rgb(0x3c8a3e), 0.09)


def sea_pickle() -> Picture:
    picture: Picture = {}
    for x, height in ((2, 4), (6, 8), (11, 6)):
        picture |= inked(" ".join(("543", "642")[y % 2] for y in range(height)), (x, SIZE - height),
                         (132, 158, 70), 0.1)
        picture |= inked("5.5 .4.", (x, SIZE - height - 2), (222, 250, 190), 0.05)
    return picture


def coral_block(name: str, index: int) -> Picture:
    """Lobes and polyps take turns, so that neighbours differ in more than colour."""
    dice = Dice(name)
    tones = (stones(dice, 18, 0.9, 2.2) if index % 2
             else scatter(mottle(dice, 6, 6, 1, 0.5), dice, 13, ".6. 615 .5.", "65 52"))
    return paint(tones, rgb(CORALS[name]), 0.07)


def pictures() -> dict[str, Picture]:
    return {
        "kelp_plant": kelp(),
        "seagrass": seagrass(),
        "sea_pickle": sea_pickle(),
        **{f"{name}_coral": tuft(art, rgb(color), 0.09) for (name, color), art
           in zip(CORALS.items(), (TUBES, FAN, BUBBLES, ANTLERS, HORNS))},
        **{f"{name}_coral_block": coral_block(name, index) for index, name in enumerate(CORALS)},
    }
