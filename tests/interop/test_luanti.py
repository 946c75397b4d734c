"""Luanti's server and minetestmapper read the Luanti export."""
import shutil
import subprocess
from types import SimpleNamespace

import numpy as np
import pytest
from games import (AREA_TEXT, DEPTH, HEIGHT, LAMP, SEA_LEVEL, WIDTH, X, Z, make_world, manual_table,
                   run_luanti)
from PIL import Image

OFFSET = 1 - SEA_LEVEL
SOUTH = -Z - DEPTH
SUN = 15


@pytest.fixture(scope="module")
def game(module_orogen, luanti_server, root):
    """Arrays are indexed as ours are: [z, x, y], with north first."""
    folder = module_orogen.folder
    ours = make_world(module_orogen)
    report = module_orogen.json("export", "world", "--format", "luanti", "--area", AREA_TEXT,
                                "-o", "export")
    # The area, and one more column all round.
    read = run_luanti(luanti_server, root, shutil.copytree(folder / "export", folder / "played"), {
        "low": {"x": X - 1, "y": OFFSET, "z": SOUTH - 1},
        "high": {"x": X + WIDTH, "y": OFFSET + HEIGHT - 1, "z": SOUTH + DEPTH}})
    nodes = np.array(read["nodes"].split(), dtype=int).reshape(DEPTH + 2, HEIGHT, WIDTH + 2, 3)
    ids, light, param2 = nodes[::-1].transpose(3, 0, 2, 1)
    names = np.vectorize(lambda id: read["names"][str(id)], otypes=[object])(ids)
    return SimpleNamespace(ours=ours, report=report, read=read, framed=names,
                           names=names[1:-1, 1:-1], day=light[1:-1, 1:-1] & 15,
                           night=light[1:-1, 1:-1] >> 4, param2=param2[1:-1, 1:-1])


def test_the_server_knows_every_node_and_finds_each_in_place(game, root):
    table = {**manual_table(root, "luanti.md")[0], "chalk": "default:silver_sand"}
    assert set(game.ours.flat) == set(table)
    assert not game.read["unknown"]
    expected = np.vectorize(table.get, otypes=[object])(game.ours)
    expected[(game.ours == "water") & (np.arange(HEIGHT) > SEA_LEVEL)] = \
        "default:river_water_source"
    assert (game.names == expected).all()
    assert {*game.framed[[0, -1]].flat, *game.framed[:, [0, -1]].flat} == {"air"}
    assert (game.report["y_offset"], game.report["sea_level"]) == (OFFSET, 1)


def test_daylight_reaches_the_surface_and_fades_under_trees_and_water(game):
    air = game.ours == "air"
    open_sky = np.logical_and.accumulate(air[:, :, ::-1], axis=2)[:, :, ::-1]
    assert (game.day[open_sky] == SUN).all()
    shade = air & ~open_sky & (np.roll(game.ours, 1, axis=2) == "grass")
    assert shade.sum() > 100 and np.median(game.day[shade]) in range(10, SUN)
    open_sea = (game.ours[:, :, SEA_LEVEL] == "water") & open_sky[:, :, SEA_LEVEL + 1]
    assert open_sea.any() and (game.day[:, :, SEA_LEVEL][open_sea] == SUN - 1).all()


def test_a_sealed_room_has_only_its_lamp_whose_light_crosses_chunks(game):
    x, y, z = LAMP
    row = np.s_[z - Z, x - X + 1:x - X + 7, y]
    assert list(game.night[row]) == list(game.day[row]) == [12, 11, 10, 9, 8, 7]


def test_leaves_count_as_placed_and_so_never_decay(game):
    leaves = np.vectorize(lambda name: name.endswith("_leaves"))(game.ours)
    assert leaves.any() and (game.param2 == leaves).all()


def test_a_new_player_stands_on_open_land(game):
    x, y, z = spawn = [int(game.read["spawn"][axis]) for axis in "xyz"]
    assert dict(zip("xyz", spawn)) == game.report["spawn"]
    column = game.ours[-1 - z - Z, x - X]
    assert column[y - OFFSET - 1] == "grass" and set(column[y - OFFSET:]) <= {"air", "poppy"}


def test_minetestmapper_draws_our_top_map_the_same_way_up(game, module_orogen):
    folder = module_orogen.folder
    module_orogen("map", "world", "--layer", "top", "--area", AREA_TEXT, "-o", "ours.png")
    # It draws whole map blocks: 80 x 80 nodes, whose north-west corner is our -48,-48.
    subprocess.run(["/usr/games/minetestmapper", "-i", "export", "-o", "theirs.png", "--noshading",
                    "--colors", "/usr/share/minetest/colors.txt", "--geometry", "-48:-32+80+80"],
                   cwd=folder, check=True, capture_output=True)

    def covers(name):
        """Water, greenery or neither."""
        pixels = np.array(Image.open(folder / name).convert("RGB"), int)
        red, green, blue = pixels.transpose(2, 0, 1)
        return np.select([blue > red + 15, green > np.maximum(red, blue) + 8], [1, 2])

    ours = covers("ours.png")
    theirs = covers("theirs.png")[Z + 48:Z + 48 + DEPTH, X + 48:X + 48 + WIDTH]
    assert (ours == theirs).mean() > 0.98
    assert (ours == theirs[::-1]).mean() < 0.75 and (ours == theirs[:, ::-1]).mean() < 0.75
