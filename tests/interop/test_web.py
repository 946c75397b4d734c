"""The web map, opened from disk in headless Chromium, and its tiles read by Pillow."""
import html
import json
import os
import re
import shutil
import subprocess

import numpy as np
from PIL import Image

HOSTILE = "</script><b>"
CHROMIUM_FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                  "--disable-background-networking", "--disable-component-update",
                  "--disable-sync", "--window-size=1000,700", "--virtual-time-budget=20000"]


def visit(root, folder, view):
    """What web_probe.js sees, when the page is opened at this view."""
    shutil.copy(root / "tests/interop/web_probe.js", folder)
    page = folder / "index.html"
    page.write_text(page.read_text().replace("</body>", '<script src="web_probe.js"></script>'))
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    dom = subprocess.run(["chromium", *CHROMIUM_FLAGS, *as_root, "--dump-dom",
                          f"--user-data-dir={folder.parent / 'profile'}", page.as_uri() + view],
                         capture_output=True, encoding="utf-8", check=True, timeout=120).stdout
    return json.loads(html.unescape(re.search("<output>(.*)</output>", dom)[1]))


def tile(orogen, name):
    return np.array(Image.open(orogen.folder / "web/tiles" / f"{name}.png"), int)


def test_the_page_works_from_disk_and_shows_names_as_text(orogen, root):
    config = orogen.write_config({
        "version": 1, "terrain": {"height": "40"},
        "biomes": [{"name": HOSTILE, "when": "x < 0", "surface": ["sand"]},
                   {"name": "east", "surface": ["grass"]}]})
    orogen("export", config, "--format", "web", "--area", "-20,-270,300,400", "-o", "web")
    seen = visit(root, orogen.folder / "web", "#biome/3/-3/-7")
    assert seen["errors"] == []
    assert seen["opened"] == "#biome/3/-3/-7"
    assert seen["pointer"] == [["x", "-3", "z", "-7", HOSTILE], ["x", "2", "z", "-7", "east"],
                               ["x", "-53", "z", "-7", ""]]
    assert seen["scale"] == ["20 blocks", 160]
    assert seen["layers"]["biome"]["legend"] == ["east", HOSTILE]
    assert seen["layers"]["top"]["legend"] == ["grass", "sand"]
    for name in "relief", "biome", "top":
        assert seen["layers"][name]["hash"] == f"#{name}/-1/100/50"
        assert f"tiles/{name}/1/0_0.png" in seen["layers"][name]["tiles"]
        assert seen["layers"][name]["bold"] == 0
    assert all(address.startswith(("file:", "data:")) for address in seen["addresses"])
    assert b"Agafonkin" in orogen.files("web")["leaflet/LICENSE"]


def test_tiles_are_the_maps_of_an_edited_world_and_clear_beyond_it(orogen):
    orogen("generate", "w", "--preset", "default", "--area", "-272,-32,288,64", "--no-preview")
    orogen("fill", "w", "glowstone", "-20,250,-5", "5,250,5")
    area = ["--area", "-267,-30,300,50"]
    report = orogen.json("export", "w", "--format", "web", *area, "--threads", 3, "-o", "web")
    assert report["missing_columns"] == 17 * 50
    for layer in "relief", "biome", "top":
        orogen("map", "w", "--layer", layer, *area, "-o", "map.png")
        drawn = np.array(Image.open(orogen.folder / "map.png").convert("RGB"))
        tiles = np.hstack([tile(orogen, f"{layer}/0/{x}_0") for x in (0, 1)])
        assert (tiles[:50, :283, :3] == drawn[:50, :283]).all()
        assert (tiles[:50, :283, 3] == 255).all() and (tiles[..., 3] > 0).sum() == 50 * 283
    means = tile(orogen, "biome/0/0_0")[:50].reshape(25, 2, 128, 2, 4).mean(axis=(1, 3))
    assert np.abs(tile(orogen, "biome/1/0_0")[:25, :128] - means).max() <= 0.5
    orogen("export", "w", "--format", "web", *area, "--threads", 1, "-o", "again")
    assert orogen.files("again") == orogen.files("web")


def test_rivers_keep_their_full_colour_when_zoomed_out(orogen):
    world = ["--preset", "default", "--seed", 42]
    orogen("export", *world, "--format", "web", "--area", "-1300,700,600,300", "-o", "web")
    orogen("map", *world, "--area", "-1298,702,600,300", "--scale", 4, "-o", "map.png",
           "--layer", "relief")
    ink = [58, 122, 186]
    rivers = (np.array(Image.open(orogen.folder / "map.png"))[:75, :150] == ink).all(axis=2)
    assert rivers.sum() > 100
    assert (tile(orogen, "relief/2/0_0")[:75, :150, :3][rivers] == ink).all(axis=1).mean() > 0.95


def test_a_fast_map_has_no_top_layer_and_knows_the_biome_under_the_pointer(orogen, root):
    config = orogen.write_config({
        "version": 1, "terrain": {"height": "40"},
        "biomes": [{"name": "west", "when": "x < 0", "surface": ["sand"]},
                   {"name": "east", "surface": ["grass"]}]})
    orogen("export", config, "--format", "web", "--fast", "--scale", 16, "--size", 9600,
           "-o", "web")
    seen = visit(root, orogen.folder / "web", "#biome/-2/-80/0")
    assert seen["errors"] == []
    assert [place[-1] for place in seen["pointer"]] == ["west", "east", "west"]
    assert sorted(seen["layers"]) == ["biome", "relief"]
    assert "tiles/relief/4/1_1.png" in seen["layers"]["relief"]["tiles"]
