"""orogen-view without a display: its command line, --screenshot and --bench."""
import json
import re

import numpy as np
import pytest
from PIL import Image

from bare import BARE

TINY = ["--window", "96x54", "--distance", "2", *BARE]


def picture(viewer, *args, name="shot.png"):
    viewer(*args, *TINY, "--screenshot", name)
    return np.asarray(Image.open(viewer.folder / name)).astype(int)


@pytest.mark.parametrize("args, message", [
    (["--presett", "flat"], "did you mean --preset?"),
    (["--zzz"], "see 'orogen-view --help'"),
    (["--preset", "flta"], "flat"),
    (["a", "b"], "unexpected argument 'b'"),
    (["missing"], "missing: cannot open"),
    ([".", "--preset", "flat"], "keep one"),
    ([".", "--seed", "1"], "keeps its own seed"),
    (["."], "world.json"),
    (["--pos", "1"], "expected X,Y,Z"),
    (["--pos", "1,2,3,4"], "expected X,Y,Z"),
    (["--pos", "1,~2"], "expected X,Y,Z"),
    (["--pos", "1,nan,3"], "expected X,Y,Z"),
    (["--pos", "1e10,50,0"], "within 1,000,000,000"),
    (["--pos", "0,-1,0"], "Y must be from 0"),
    (["--look", "0,91"], "from -90 to 90"),
    (["--look", "north"], "expected YAW,PITCH"),
    (["--time", "12"], "--time 12: time must be a number from 0 to 1"),
    (["--mode", "swim"], "walk, fly"),
    (["--season", "monsoon"], "spring, summer"),
    (["--terrain", "flat"], "blocks or smooth"),
    (["--tree", "oak", "--pos", "0,0"], "leave out --pos"),
    (["--bank", "30"], "add --mode plane"),
    (["--mode", "plane", "--bank", "90"], "from -70 to 70"),
    (["--distance", "0"], "from 1 to 64"),
    (["--distance", "2.5"], "whole number"),
    (["--window", "800"], "expected WxH"),
    (["--window", "0x100"], "from 16 to 16384"),
    (["--set", "shadow=off"], "did you mean shadows?"),
    (["--set", "fog=on", "--set", "qqqqq=1"], "--set qqqqq=1: there is no setting"),
    (["--set", "shadows"], "NAME=VALUE"),
    (["--set", "shadows=maybe"], "off or on"),
    (["--set", "fov=nan"], "from 10 to 120"),
    (["--set", "fov=\033[2J"], r"\x1b"),
    (["--bench"], "keep one"),
    (["--bench-frames", "9"], "add --bench"),
    (["--bench-window"], "add --bench"),
    (["--preset", "flat", "--pack", "nowhere"], "nowhere"),
    (["--preset", "flat", "--skybox", "nowhere"], "nowhere"),
])
def test_a_bad_command_line_is_explained(viewer, args, message):
    assert message.lower() in viewer.fails(*args, "--screenshot", "shot.png").lower()
    assert viewer.files() == {}


@pytest.mark.parametrize("name, message", [
    ("shot.gif", "end its name in .png"), ("island.png", "replace its own source")])
def test_a_screenshot_takes_no_wrong_name(viewer, name, message):
    Image.new("L", (4, 4)).save(viewer.folder / "island.png")
    config = viewer.write_config({"extends": "flat", "layers": {"isle": {"image": "island.png"}}})
    before = viewer.files()
    assert message in viewer.fails(config, *TINY, "--screenshot", name)
    assert viewer.files() == before


def test_help_and_the_manual_list_the_same_flags_and_settings(viewer, root):
    manual = (root / "docs/viewer/README.md").read_text()
    usage = viewer("--help").stdout
    assert usage.startswith("Usage: orogen-view [SOURCE]")
    flags = set(re.findall(r"^  (?:-\w, |    )(--[a-z-]+)", usage, re.M)) - {"--help", "--version"}
    assert "--screenshot" in flags
    assert flags == set(re.findall(r"^\| `(--[a-z-]+)", manual, re.M))
    settings = dict(re.findall(r"^  (\w+)=(\S+)", usage, re.M))
    assert settings["shadows"] == "on"
    assert "auto, low, medium, high" in usage
    page = (root / "docs/viewer/settings.md").read_text()
    table = page.split("## All settings")[1].split("\n## ")[0]
    assert settings == dict(re.findall(r"^\| `(\w+)` \| (\S+) \|", table, re.M))
    viewer(*(f"--set={name}={value}" for name, value in settings.items()), "--version")


def test_no_display_is_explained(viewer):
    assert re.search("no display.*--screenshot", viewer.fails())


def test_an_old_opengl_is_explained(viewer):
    old = {"MESA_GL_VERSION_OVERRIDE": "3.0", "LIBGL_ALWAYS_SOFTWARE": "1"}
    assert "OpenGL 3.3" in viewer.fails("--screenshot", "shot.png", env=old)


def test_a_screenshot_repeats_to_the_byte_and_writes_nothing_else(orogen, viewer):
    orogen("generate", "w", "--seed", "42", "--size", "32", "--no-preview")
    before = orogen.files()
    shot = picture(viewer, "w", "--threads", "1", name="1.png")
    picture(viewer, "w", "--threads", "3", name="2.png")
    picture(viewer, "--seed", "42", name="3.png")
    after = orogen.files()
    assert after.pop("1.png") == after.pop("2.png") == after.pop("3.png")
    assert after == before
    assert shot.shape == (54, 96, 3)


def test_a_screenshot_that_cannot_be_written_fails(viewer):
    assert "no/shot.png" in viewer.fails("--preset", "flat", *TINY, "--screenshot", "no/shot.png")


@pytest.mark.slow
def test_heights_may_count_from_the_ground(viewer):
    """The top block of `flat` is at y = 32, and the eyes are 1.62 above the feet."""
    def at(position, *more):
        return picture(viewer, "--preset", "flat", "--look", "10,-40", "--pos", position, *more)
    standing = at("3,34.62,-5")
    assert (at("3,-5") == standing).all()
    assert (at("3,~,-5") == standing).all()
    assert (at("3,~7,-5") == at("3,40,-5")).all()
    assert (at("3,~7,-5") != standing).any()


@pytest.mark.slow
def test_the_orbit_camera_is_twelve_blocks_behind_the_eyes(viewer):
    def from_(position, mode):
        return picture(viewer, "--preset", "flat", "--look", "0,-30", "--pos", position,
                       "--mode", mode)
    behind = from_(f"0,46,{12 * 3 ** 0.5 / 2}", "fly")
    change = abs(from_("0,40,0", "orbit") - behind).max(axis=2)
    assert (change[25:35, 45:51] > 20).sum() > 5  # the player's figure
    assert change[:, :30].mean() < 0.2
    assert abs(from_("0,40,0", "fly") - behind).mean() > 1


@pytest.mark.slow
@pytest.mark.parametrize("bank", [-45, 45])
def test_the_aircraft_is_in_the_picture_with_its_inner_wing_low(viewer, bank):
    shot = picture(viewer, "--preset", "flat", "--mode", "plane", f"--bank={bank}",
                   "--set=clouds=off")
    rows, columns = np.nonzero(shot[..., 0] > 1.5 * shot[..., 1])
    assert len(rows) > 10
    assert np.corrcoef(columns, rows)[0, 1] * np.sign(bank) > 0.2


@pytest.mark.slow
def test_a_picture_is_of_high_quality_unless_told_otherwise(viewer):
    def with_(*settings):
        return picture(viewer, "--preset", "flat", *(f"--set={one}" for one in settings))
    usual, low = with_(), with_("quality=low")
    assert (usual == with_("quality=high")).all()
    assert (usual != low).any()
    assert (with_("clouds=on", "quality=low") != low).any()


def test_a_damaged_chunk_is_reported_and_marked_and_the_rest_loads(orogen, viewer):
    orogen("generate", "w", "--preset", "flat", "--area", "0,0,32,32", "--no-preview")
    view = ["w", "--pos", "16,60,16", "--look", "0,-89", "--set", "shadows=off", "--time", "0.25"]
    sound = picture(viewer, *view)
    region = orogen.folder / "w/regions/r.0.0.orr"
    data = bytearray(region.read_bytes())
    data[-3] ^= 1  # in the last chunk, 1,1: below and to the right of the picture's middle
    region.write_bytes(data)
    warning = viewer(*view, *TINY, "--screenshot", "bad.png").stderr
    assert "r.0.0.orr" in warning and "--repair" in warning
    change = abs(np.asarray(Image.open(viewer.folder / "bad.png")) - sound).mean(axis=2)
    assert change[30:, 52:70].mean() > 20
    assert change[:20, :40].mean() < 3
    assert region.read_bytes() == data


def test_a_broken_player_file_is_only_a_warning(orogen, viewer):
    orogen("generate", "w", "--preset", "flat", "--size", "16", "--no-preview")
    (orogen.folder / "w/player.json").write_text("{")
    assert "player.json" in viewer("w", *TINY, "--screenshot", "shot.png").stderr


def test_the_benchmark_reports_its_flight_and_changes_no_file(orogen, viewer):
    orogen("generate", "w", "--preset", "flat", "--size", "16", "--no-preview")
    before = orogen.files()
    report = json.loads(viewer("w", *TINY, "--bench", "--bench-blocks", "640",
                               "--bench-frames", "20").stdout)
    assert orogen.files() == before
    assert (report["frames"], report["blocks"], report["distance"]) == (20, 640, 2)
    for key in ("frame_ms", "main_thread_ms", "main_thread_cpu_ms", "draw_calls", "triangles",
                "mesh_bytes"):
        series = report[key]
        assert 0 < series["p50"] <= series["p90"] <= series["p99"] <= series["max"], key
    assert report["meshes_built"] >= 640 // 16 * 3
    assert report["memory"]["end"]["mesh_bytes"] <= 1.5 * report["memory"]["start"]["mesh_bytes"]
    assert report["memory"]["middle"]["resident_bytes"] > 1e6
    assert report["edit_frames"] in (1, 2)
    assert len(report["pass_ms"]) > 2 and sum(report["pass_ms"].values()) > 0


@pytest.mark.slow
def test_the_benchmark_flies_the_aircraft_and_loads_no_blocks_for_smooth_terrain(viewer):
    report = json.loads(viewer("--preset", "flat", "--terrain", "smooth", "--mode", "plane", *TINY,
                               "--bench", "--bench-frames", "10").stdout)
    assert 15 < report["blocks"] / report["game_seconds"] <= 80
    assert report["chunks_loaded"] == 0
