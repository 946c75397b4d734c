"""Building materials, and what lets light through or gives it."""
from canvas import (POINTS, SIZE, Color, Dice, Picture, Tones, marks, mottle, paint, rgb, scatter,
                    shade, stones)

WOODS = {"spruce": 0x73553a, "birch": 0xcdbb86, "acacia": 0xb0623a, "jungle": 0xa5754e,
         "dark_oak": 0x4a3220}


def planks(name: str = "planks", color: Color = (176, 140, 85)) -> Picture:
    dice = Dice(name)
    tones = mottle(dice, 3, SIZE, 1.1, 0.25)
    for board, (end, tone) in enumerate(((4, 0.5), (12, -0.4), (8, 0.2), (1, -0.2))):
        for x in range(SIZE):
            for row, bevel in enumerate((0.7, 0, 0, -3.6)):
                tones[x, board * 4 + row] += tone + (-2.6 if x == end and row < 3 else bevel)
    return paint(tones, color, 0.055 if sum(color) > 300 else 0.075)


def bricks() -> Picture:
    dice = Dice("bricks")
    firing = [dice.unit() * 2.4 for _ in range(8)]
    clay: Tones = {}
    mortar: Tones = {}
    for x, y in POINTS:
        course, row = divmod(y, 4)
        brick, column = divmod((x + 2 + course % 2 * 4) % SIZE, 8)
        if row == 3 or column == 7:
            mortar[x, y] = dice.unit() * 1.5
        else:
            clay[x, y] = firing[course * 2 + brick] - row * 0.7 + dice.unit()
    return paint(clay, (152, 70, 53), 0.07) | paint(mortar, (164, 140, 124), 0.06)


def glass() -> Picture:
    color = (210, 235, 240)
    picture = {point: (*color, 36) for point in POINTS}
    for x, y in POINTS:
        if x == 0 or y == 0:
            picture[x, y] = shade(color, 1, 0.05, 225)
        elif SIZE - 1 in (x, y):
            picture[x, y] = shade(color, -3, 0.05, 225)
    for place, glint in (((2, 2), "...x.x ..x.x. .x.x.. x....."), ((11, 11), "..x .x. x..")):
        picture |= {point: (246, 252, 255, 150) for point, _ in marks(glint, place)}
    return picture


def ice() -> Picture:
    dice = Dice("ice")
    cracks = ("...6 ..7. .65. 6...", "66... ..76. ....6", ".7 6.")
    tones = scatter(mottle(dice, 4, 4, 1.2, 0.2), dice, 5, *cracks)
    return paint(tones, (165, 200, 240), 0.03, 205)


def glowstone() -> Picture:
    ramp = ((176, 116, 60), (214, 156, 80), (244, 196, 112), (255, 222, 142), (255, 238, 180),
            (255, 250, 220))
    tones = stones(Dice("glowstone"), 11, 1, 2.4)
    return {point: (*ramp[min(max(round(tone + 3.2), 0), 5)], 255) for point, tone in tones.items()}


def pictures() -> dict[str, Picture]:
    return {
        "cobblestone": paint(stones(Dice("cobbles"), 9, 1.2, 3.2), (119, 118, 117), 0.08),
        "oak_planks": planks(),
        **{f"{wood}_planks": planks(wood, rgb(color)) for wood, color in WOODS.items()},
        "bricks": bricks(),
        "glass": glass(),
        "ice": ice(),
        "glowstone": glowstone(),
    }
