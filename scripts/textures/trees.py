"""Bark, cut ends and foliage."""
from canvas import (POINTS, SIZE, Color, Dice, Picture, Tones, marks, mottle, paint, rgb, scatter,
                    shade, stamp, step_of, wrap)

CACTUS = (79, 138, 58)
MIDDLE = (SIZE - 1) / 2


def furrowed(name: str, color: Color, contrast: float) -> Picture:
    """Ridges between furrows that wander, and are back in line at the block's edge."""
    dice = Dice(name)
    tones = mottle(dice, 8, 3, 0.8, 0.4)
    for column in (0, 3, 6, 10, 13):
        start, bend = dice.below(SIZE), 4 + dice.below(6)
        for along in range(SIZE - 2):
            stamp(tones, "25" if along % 5 else "16", (column + (along < bend), start + along))
    return paint(tones, color, contrast)


def birch_bark() -> Picture:
    picture = paint(mottle(Dice("birch"), 4, SIZE, 1.2, 0.3), (228, 225, 215), 0.028)
    scars = {(1, 2): "6223 .56.", (10, 5): "5337", (4, 9): "74", (11, 12): ".46. 52225",
             (3, 14): "646"}
    for place, art in scars.items():
        picture |= {point: shade((104, 98, 92), step_of(mark), 0.22)
                    for point, mark in marks(art, place)}
    return picture


def palm_bark() -> Picture:
    tones = mottle(Dice("palm"), SIZE, 4, 0.7, 0.2)
    rings = (1.4, 0.5, -0.3, -2.2)
    return paint({(x, y): tones[x, y] + rings[(y + (2 <= x % 8 < 6)) % 4] for x, y in POINTS},
                 (148, 121, 77), 0.07)


def banded(name: str, color: Color, contrast: float) -> Picture:
    """Smooth bark with short marks across it."""
    dice = Dice(name)
    return paint(scatter(mottle(dice, 4, 10, 1.1, 0.3), dice, 9, "6776 .22.", "666 32.", "222"),
                 color, contrast)


def cut_end(bark: Color, wood: Color) -> Picture:
    dice = Dice("rings")
    rim: Tones = {}
    rings: Tones = {}
    for x, y in POINTS:
        far, near = sorted((abs(x - MIDDLE), abs(y - MIDDLE)), reverse=True)
        radius = int(max(far, (far + near) * 0.72))
        tones = rim if far == MIDDLE or radius > 8 else rings
        tones[x, y] = dice.unit() * 1.2 - 2 * (radius in (0, 3, 6))
    return paint(rim, bark, 0.1) | paint(rings, wood, 0.055)


def foliage(name: str, color: Color, count: int, holes: int, *sprays: str,
            contrast: float = 0.105) -> Picture:
    """Lit sprays over a shaded depth, which has gaps."""
    dice = Dice(name)
    tones = {point: tone - 1.8 for point, tone in mottle(dice, 8, 8, 0.9, 0.4).items()}
    scatter(tones, dice, count, *sprays)
    for x, y in dice.spread(holes):
        around = [wrap(x + across, y + down) for across in (0, 1) for down in (0, 1)]
        for point in sorted(around, key=lambda point: tones.get(point, 9))[:2 + dice.below(2)]:
            tones.pop(point, None)
    return paint(tones, color, contrast)


def with_spines(tones: Tones, places: list[tuple[int, int]]) -> Picture:
    return paint(tones, CACTUS, 0.08) | {place: (226, 222, 170, 255) for place in places}


def cactus_side() -> Picture:
    tones = mottle(Dice("cactus"), 4, 4, 0.5, 0.3)
    ribs = (-1.8, 0.6, 1.2, -0.3)
    return with_spines({(x, y): tones[x, y] + ribs[x % 4] for x, y in POINTS},
                       [(x, (y + x * 5 // 4) % SIZE) for x in range(2, SIZE, 4) for y in (0, 8)])


def cactus_top() -> Picture:
    tones: Tones = {}
    for x, y in POINTS:
        far, near = sorted((abs(x - MIDDLE), abs(y - MIDDLE)), reverse=True)
        tones[x, y] = 2 - far / 3 - 1.4 * (far == near or near < 1)
    return with_spines(tones, [(5, 2), (13, 5), (10, 13), (2, 10), (7, 7), (8, 8)])


def pictures() -> dict[str, Picture]:
    return {
        "oak_log": furrowed("oak", (107, 82, 51), 0.085),
        "oak_log_top": cut_end((107, 82, 51), (178, 142, 88)),
        "oak_leaves": foliage("oak", (67, 128, 47), 17, 13,
                              ".66. 6554 .443", "65. 544 .3.", ".5. 554 43."),
        "birch_log": birch_bark(),
        "birch_log_top": cut_end((217, 214, 203), (206, 182, 128)),
        "birch_leaves": foliage("birch", (116, 160, 65), 28, 16, "65 43", ".6 54 4.", "54 .4"),
        "spruce_log": furrowed("spruce", (71, 51, 31), 0.1),
        "spruce_log_top": cut_end((71, 51, 31), (140, 104, 62)),
        "spruce_leaves": foliage("spruce", (44, 86, 57), 17, 10,
                                 "..6.. .545. 4.3.4", ".6. 535 4.4"),
        "acacia_log": furrowed("acacia", (110, 100, 88), 0.075),
        "acacia_log_top": cut_end((110, 100, 88), (184, 104, 60)),
        "acacia_leaves": foliage("acacia", (92, 138, 46), 22, 17, "665 .43", "5654 .3.3"),
        "palm_log": palm_bark(),
        "palm_log_top": cut_end((148, 121, 77), (198, 168, 112)),
        "palm_leaves": foliage("palm", (74, 150, 50), 15, 14,
                               "65... 3654. .3554 ...34", "...56 .4563 4553. 43..."),
        "jungle_log": banded("jungle", rgb(0x5f4a26), 0.09),
        "jungle_log_top": cut_end(rgb(0x5f4a26), rgb(0xa5754e)),
        "jungle_leaves": foliage("jungle", rgb(0x3c8f2e), 13, 11,
                                 ".66. 6654 5543 .43. .3..", "665. .5543 ..33."),
        "dark_oak_log": furrowed("dark oak", rgb(0x3d2e1c), 0.11),
        "dark_oak_log_top": cut_end(rgb(0x3d2e1c), (92, 64, 40)),
        "dark_oak_leaves": foliage("dark oak", rgb(0x326626), 19, 9, ".66. 6554 .443", "65 43"),
        "cherry_log": banded("cherry", rgb(0x47272e), 0.12),
        "cherry_log_top": cut_end(rgb(0x47272e), (214, 160, 148)),
        "cherry_leaves": foliage("cherry", rgb(0xefb3cd), 20, 13, ".6. 636 .5.", "65 54",
                                 contrast=0.05),
        "mangrove_log": furrowed("mangrove", rgb(0x5c4630), 0.085),
        "mangrove_log_top": cut_end(rgb(0x5c4630), (138, 66, 54)),
        "mangrove_leaves": foliage("mangrove", rgb(0x4f8a34), 20, 14, "6. 65 54 .3", ".6 55 43"),
        "maple_leaves": foliage("maple", rgb(0xc4472b), 17, 13, "6.6 655 .4.", ".6. 654 4.3",
                                contrast=0.09),
        "aspen_leaves": foliage("aspen", rgb(0xe2b93b), 28, 16, "65 43", "65 54", contrast=0.07),
        "jacaranda_leaves": foliage("jacaranda", rgb(0x9680d6), 22, 16, ".6. 654 .4.", "66 .4",
                                    contrast=0.075),
        "olive_leaves": foliage("olive", rgb(0x7d9166), 24, 17, "6.. .54", "..6 45.", "6 5 3",
                                contrast=0.09),
        "cactus_side": cactus_side(),
        "cactus_top": cactus_top(),
    }
