"""What grows underground, and mushrooms."""
from canvas import (POINTS, SIZE, Color, Dice, Picture, Tones, inked, mottle, paint, rgb, scatter,
                    stamp, wrap)

STALK = (216, 206, 184)
SPOTS = {(1, 2): ".55. 5544 5443 .33.", (10, 0): "54 43", (9, 7): ".5. 544 .3.", (3, 10): "54 43",
         (12, 12): ".55. 5443 .33.", (15, 6): "5"}


def cones(*shapes: tuple[float, int, float]) -> Tones:
    """Each has its middle, height and half width. They stand, and are lit from the left."""
    tones: Tones = {}
    for middle, height, radius in shapes:
        for x, y in POINTS:
            up = SIZE - 1 - y
            reach = 0.5 + radius * (1 - up / height)
            if up < height and abs(x - middle) < reach:
                tones[x, y] = (middle - x) / reach * 2 + up / height - 0.9 * (up % 4 == 1)
    return tones


def hung(tones: Tones) -> Tones:
    return {(x, SIZE - 1 - y): tone for (x, y), tone in tones.items()}


def crystals() -> Picture:
    tones: Tones = {}
    for x, height, lean in ((4, 8, -0.4), (10, 9, 0.4), (6, 13, 0), (9, 5, 0.2)):
        for up in range(height):
            facets = ".8." if up == height - 1 else "753" if up > height // 2 else "542"
            stamp(tones, facets, (x + round(up * lean), SIZE - 1 - up))
    return paint(tones, rgb(0xb690e8), 0.085)


def strands(name: str, *shapes: tuple[int, int]) -> Tones:
    """Each hangs from its column for its length, and wavers."""
    dice = Dice(name)
    tones: Tones = {}
    for x, length in shapes:
        phase = dice.below(8)
        for y in range(length):
            tones[wrap(x + (y + phase) % 8 // 4, y)] = y / 8 + dice.unit() - 2
    return tones


def roots() -> Picture:
    tones = strands("roots", (1, 6), (3, 11), (5, 4), (6, 14), (8, 8), (9, 3), (11, 12), (13, 7))
    return paint(tones, rgb(0x94704c), 0.1)


def cave_vines() -> Picture:
    tones = strands("cave vines", (5, SIZE), (9, SIZE))
    for place in ((3, 1), (10, 3), (6, 6), (2, 9), (10, 11), (6, 13)):
        stamp(tones, "55. 443 .3.", place)
    picture = paint(tones, (108, 142, 52), 0.1)
    for place in ((7, 2), (3, 5), (11, 7), (4, 12)):
        picture |= inked("75 53", place, (252, 188, 66), 0.08)
    return picture


def cobweb() -> Picture:
    tones: Tones = {}
    for x, y in POINTS:
        far, near = sorted((abs(x - 8), abs(y - 8)), reverse=True)
        if near in (0, far) or far + (near + 1) // 3 in (4, 7):
            tones[x, y] = -far / 3
    return paint(tones, rgb(0xdfe3e3), 0.05)


def mushroom(color: Color, cap: str, x: int = 4, height: int = 4) -> Picture:
    rows = cap.split()
    stem = inked("53 " * height, (x + len(rows[0]) // 2 - 1, SIZE - height), STALK, 0.07)
    return stem | inked(cap, (x, SIZE - height - len(rows)), color, 0.11)


def cap(name: str, color: Color, spots: Color | None) -> Picture:
    dice = Dice(name)
    picture = paint(scatter(mottle(dice, 5, 5, 1.1, 0.4), dice, 7, "55 .3", "5"), color, 0.05)
    if spots:
        for place, art in SPOTS.items():
            picture |= inked(art, place, spots, 0.05)
    return picture


def pictures() -> dict[str, Picture]:
    dome = "..5665.. .566544. 55544443 43333322"
    glow = rgb(0x58cfe0)
    dripstone = cones((3, 7, 1.6), (12, 9, 1.8), (7.5, SIZE, 3))
    return {
        "stalagmite": paint(dripstone, rgb(0x8c705c), 0.09),
        "stalactite": paint(hung(dripstone), rgb(0x8c705c), 0.09),
        "icicle": paint(hung(cones((2, 8, 1.2), (13, 6, 1), (10, 11, 1.4), (6, SIZE, 2))),
                        rgb(0xb4d3f2), 0.06),
        "amethyst_cluster": crystals(),
        "hanging_roots": roots(),
        "glowing_vines": cave_vines(),
        "cobweb": cobweb(),
        "red_mushroom": mushroom(rgb(0xd03c34), dome)
        | inked("..4... 4...4. ...3..", (5, 8), (244, 236, 224), 0.05),
        "brown_mushroom": mushroom(rgb(0x9c7656), ".566554. 55444433 .222222.", height=3),
        "glow_mushroom": mushroom(glow, ".7765. 776654 433332", 2, 7)
        | mushroom(glow, ".76. 6543", 10, 4),
        "red_mushroom_block": cap("red cap", rgb(0xc4352f), (236, 222, 208)),
        "brown_mushroom_block": cap("brown cap", rgb(0x977052), None),
        "glow_mushroom_block": cap("glowing cap", rgb(0x4fc3d9), (196, 248, 246)),
        "mushroom_stem": paint(mottle(Dice("stem"), SIZE, 3, 1.4, 0.3), rgb(0xd4cebf), 0.035),
    }
