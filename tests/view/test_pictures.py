"""Properties of what the viewer draws. Any OpenGL error fails a screenshot, and so its test."""
import functools

import numpy as np
import pytest
from PIL import Image

from bare import BARE
from screenshot import screenshot

WIDTH, HEIGHT = 160, 90
GROUND = 33  # the flat preset's surface

# Each is a position and a direction.
ABOVE_PILLAR = ("0.5,60,0.5", "0,-89")
BESIDE_PILLAR = ("4.5,36,7.5", "330,-5")
DARK_ROOM = ("-14.3,12.6,-14.6", "40,20")
LIT_ROOM = ("15.7,12.6,-14.6", "40,20")
ABOVE_POOL = ("16,44,16", "0,-89")
IN_POOL = ("12,30,20", "0,-10")
BEHIND_GLASS = ("-15.5,34.5,18.5", "0,0")
OPEN_FIELD = ("200.3,40,200.6", "90,-20")

BOXES = [
    ("stone", "0,33,0", "0,40,0"),
    ("air", "-20,10,-20", "-10,15,-10"),
    ("air", "10,10,-20", "20,15,-10"),
    ("glowstone", "18,14,-18", "18,14,-18"),
    ("sand", "10,25,10", "21,31,21"),
    ("water", "10,26,10", "15,32,21"),
    ("water", "16,32,10", "21,32,21"),
    ("glass", "-18,33,16", "-14,36,16"),
    ("bricks", "-22,33,14", "-10,38,14"),
]


@pytest.fixture(scope="module")
def shoot(module_orogen, module_viewer):
    """Takes a picture of a flat world with a few things built in it, as floats [y, x, channel]."""
    module_orogen("generate", "w", "--preset", "flat", "--size", 64, "--no-preview")
    for box in BOXES:
        module_orogen("fill", "w", *box)

    @functools.cache
    def take(view, *settings, time=0.25, skybox=None, without=None):
        options = [word for setting in settings for word in ("--set", setting)]
        options += ["--skybox", skybox] if skybox else []
        return screenshot(module_viewer, "w", f"--pos={view[0]}", f"--look={view[1]}",
                          "--time", time, "--distance", 2, "--window", f"{WIDTH}x{HEIGHT}", *BARE,
                          *options,
                          env={"MESA_EXTENSION_OVERRIDE": f"-{without}"} if without else None)
    return take


def middle(picture, reach=10):
    return picture[HEIGHT // 2 - reach:HEIGHT // 2 + reach, WIDTH // 2 - reach:WIDTH // 2 + reach]


def mean_color(picture):
    return picture.mean(axis=(0, 1))


def changed_pixels(a, b):
    return np.count_nonzero(np.abs(a - b).max(axis=2) > 3)


@pytest.mark.slow
@pytest.mark.parametrize("time, east, north", [(0.1, -1, 1), (0.25, 0, 1), (0.4, 1, 1),
                                               (0.62, -1, 1)])
def test_the_shadow_falls_away_from_the_sun_or_moon(shoot, time, east, north):
    lit = shoot(ABOVE_PILLAR, "shadows=off", time=time).mean(axis=2)
    shaded = shoot(ABOVE_PILLAR, time=time).mean(axis=2)
    rows, columns = np.nonzero(middle(shaded < 0.85 * lit, 24))
    assert len(rows) > 10
    offset = np.array([columns.mean() - 23.5, 23.5 - rows.mean()])
    assert list(np.sign(offset) * (np.abs(offset) > 2)) == [east, north]


@pytest.mark.slow
@pytest.mark.parametrize("time", [0.01, 0.25])
def test_level_ground_does_not_shadow_itself(shoot, time):
    lit = shoot(OPEN_FIELD, "shadows=off", time=time)
    assert changed_pixels(shoot(OPEN_FIELD, time=time), lit) == 0


@pytest.mark.slow
@pytest.mark.parametrize("setting", [
    "shadows=off", "ao=off", "antialiasing=off", "bloom=off", "brightness=2", "clouds=off",
    "cloud_cover=0.9", "fog=off", "fog_density=10", "mist=10", "linear_fog=on", "fov=90",
    "wireframe=on", "chunk_borders=on"])
def test_each_setting_changes_the_picture(shoot, setting):
    assert changed_pixels(shoot(BESIDE_PILLAR, setting), shoot(BESIDE_PILLAR)) > 10


@pytest.mark.slow
def test_a_driver_without_clip_control_draws_the_same(shoot):
    view = ("4.5,38,30.5", "20,-20")
    assert changed_pixels(shoot(view, without="GL_ARB_clip_control"), shoot(view)) < 20


@pytest.mark.slow
def test_linear_fog_hides_all_beyond_its_end(shoot):
    thick = shoot(ABOVE_PILLAR, "linear_fog=on", "fog_start=0", "fog_end=0.3")
    assert np.abs(np.diff(thick, axis=1)).max() < 5
    red, green, blue = mean_color(thick)
    assert red < green < blue


@pytest.mark.slow
def test_fog_hides_the_edge_of_the_world(shoot):
    def sharpest_step(picture):
        return np.abs(np.diff(picture[:, :, 2].mean(axis=1))).max()
    view = ("200,50,200", "0,-30")
    assert sharpest_step(shoot(view)) < sharpest_step(shoot(view, "fog=off")) / 2


@pytest.mark.slow
def test_the_sky_is_blue_at_noon_red_at_sunset_and_dark_at_night(shoot):
    west = ("200,40,200", "270,0")
    noon, sunset, night = (mean_color(shoot(west, time=time)[30:45]) for time in (0.25, 0.5, 0.75))
    assert noon[2] > noon[0] + 20
    assert sunset[0] > sunset[2] + 40
    assert night.max() < noon.max() / 2


def test_the_sun_sets_in_the_west(shoot):
    picture = shoot(("200,40,200", "270,4"), "clouds=off", time=0.5).sum(axis=2)
    rows, columns = np.nonzero(picture > 750)
    assert abs(rows.mean() - HEIGHT / 2) < 2 and abs(columns.mean() - WIDTH / 2) < 2


@pytest.mark.slow
def test_moonlit_ground_can_be_seen(shoot):
    assert 30 < shoot(OPEN_FIELD, time=0.75)[60:].mean() < shoot(OPEN_FIELD)[60:].mean() * 0.7


def test_a_cave_is_dark_and_no_sky_shows_through_its_seams(shoot):
    cave = shoot(DARK_ROOM, "antialiasing=off")
    assert 3 < cave.mean() < 40
    assert cave.max() < 60


def test_an_emissive_block_glows_and_lights_a_cave_warmly(shoot):
    cave = shoot(LIT_ROOM)
    red, _, blue = mean_color(cave)
    assert cave.max() > 230
    assert np.median(cave) > 2 * np.median(shoot(DARK_ROOM))
    assert red > blue + 10


def test_water_shows_its_bed_less_as_it_deepens(shoot):
    pool = shoot(ABOVE_POOL)
    deep, shallow = mean_color(pool[35:55, 62:74]), mean_color(pool[35:55, 90:110])
    assert deep[2] > deep[0] + 40
    assert shallow[0] > deep[0] + 30


@pytest.mark.slow
def test_all_is_blue_under_water(shoot):
    red, _, blue = mean_color(shoot(IN_POOL))
    assert blue > red + 20


def test_glass_shows_what_is_behind_it(shoot):
    red, green, blue = np.median(middle(shoot(BEHIND_GLASS)), axis=(0, 1))
    assert red > green + 10 and red > blue + 10


@pytest.mark.slow
@pytest.mark.parametrize("x, z", [(900_000_000, 900_000_000), (-900_000_000, 0)])
def test_the_world_looks_the_same_far_from_the_origin(shoot, x, z):
    near = shoot((f"200.25,{GROUND + 2},200.5", "30,-10"))
    far = shoot((f"{x + 200.25},{GROUND + 2},{z + 200.5}", "30,-10"))
    assert near.std() > 20
    assert changed_pixels(near, far) == 0


@pytest.mark.slow
@pytest.mark.parametrize("look, face", [("90,0", "px"), ("270,0", "nx"), ("0,89", "py"),
                                        ("180,0", "nz"), ("0,0", "pz")])
def test_a_skybox_shows_each_picture_as_it_is(shoot, module_viewer, look, face):
    colors = {"px": (200, 60, 60), "nx": (60, 200, 60), "py": (60, 60, 200), "ny": (90, 90, 90),
              "pz": (200, 200, 60), "nz": (200, 60, 200)}
    (module_viewer.folder / "sky").mkdir(exist_ok=True)
    for name, color in colors.items():
        image = Image.new("RGB", (32, 32), color)
        image.paste((0, 0, 0), (0, 0, 16, 16))
        image.save(module_viewer.folder / "sky" / f"{name}.png")
    picture = shoot(("200,120,200", look), "bloom=off", skybox="sky")
    assert picture[10:35, 45:70].max() < 10
    assert np.abs(mean_color(picture[10:35, 90:115]) - colors[face]).max() < 3
