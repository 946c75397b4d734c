"""Warnings about results that are legal but surely unwanted."""
import json

import pytest

AREA = ["--area", "0,0,128,16"]
VALLEY = "40+0.04*max(x,0)+abs(z-512)/8"


def write(orogen, height=20, **keys):
    return orogen.write_config({"terrain": {"height": height}, "biomes": [{"name": "b"}], **keys})


def warnings(orogen, *words):
    """Those of the JSON report, which must be the ones on stderr."""
    result = orogen(*words, "--json")
    listed = json.loads(result.stdout)["warnings"]
    assert result.stderr.splitlines() == [f"orogen: warning: {text}" for text in listed]
    return listed


@pytest.mark.parametrize("command", [
    "generate w --config", "generate w --shard 1/1 --config", "map -o m.png", "check", "hash",
    "export --format png16 -o h.png"])
def test_flat_peaks_are_reported_once_with_their_share(orogen, command):
    text, = warnings(orogen, *command.split(), write(orogen, "200+x"), *AREA)
    assert text.startswith("56.2% of the columns") and "world.height" in text  # x = 56 to 127


def test_ground_below_the_world_is_reported(orogen):
    text, = warnings(orogen, "check", write(orogen, "x-32"), *AREA)
    assert text.startswith("25% of the columns") and "y = 0" in text


def test_ground_that_just_fits_is_not(orogen):
    assert not warnings(orogen, "check", write(orogen, "clamp(x, 0, 255.9)"))


def two_biomes(when):
    return {"biomes": [{"name": "a", "when": when}, {"name": "b"}]}


NOISE = {"n": {"noise": "perlin", "frequency": 0.01}}


@pytest.mark.parametrize("keys, words", [
    ({"layers": {"big": {"expr": 123e45}}}, ["config.json:1:", "layers.big.expr", "overflows"]),
    ({"height": "exp(1000)"}, ["terrain.height", "overflows"]),
    ({"height": "n * 1e39", "layers": NOISE}, ["config.json:1:", "overflows"]),
    ({"layers": {"e": {"expr": "exp(x)"}}}, ["layers.e overflows"]),
    ({"layers": {**NOISE, "e": {"expr": "exp(200 + n)"}}}, ["layers.e overflows in 100%"]),
    (two_biomes("height > 300"), ["biomes[0].when", "never holds"]),
    ({**two_biomes("n > 1.5"), "layers": NOISE}, ["biomes[0].when", "never holds"]),
    (two_biomes("height >= 0"), ["biomes[1]", '"b" is never reached']),
    ({"ores": [{"block": "sand", "veins": 1, "min_y": 256}]}, ["ores[0].min_y", "world.height"]),
    ({"height": 253, "biomes": [{"name": "b", "trees": [{"tree": "oak", "density": 0.1}]}]},
     ['no "oak" tree fits', "room for 2"]),
])
def test_what_cannot_work_is_named(orogen, keys, words):
    text = warnings(orogen, "check", write(orogen, **keys))[0]
    assert all(word in text for word in words), text


@pytest.mark.parametrize("keys", [
    {"height": "1e40 / 1e39"}, {"height": "50 / (1 + exp(-x))"}, {"height": "exp(-x * x)"},
    two_biomes("false"), two_biomes("height >= 255"), two_biomes("x / z > 1"),
    two_biomes("x * x - z * 0 < 9")])
def test_what_can_work_is_left_alone(orogen, keys):
    assert not warnings(orogen, "check", write(orogen, **keys))


def test_rivers_that_all_vanish_are_explained_and_the_advice_works(orogen):
    draw = ["map", "--layer", "rivers", "--area", "0,0,1016,1016", "--scale", 4, "-o", "r.png"]
    text, = warnings(orogen, *draw, write(orogen, VALLEY, rivers={"type": "drainage"}))
    assert "rivers.basin_size" in text
    report = orogen.json(
        *draw, write(orogen, VALLEY, rivers={"type": "drainage", "basin_size": 65536}))
    assert not report["warnings"] and report["shares"]["river"] > 0


def test_presets_give_no_warnings(orogen):
    for preset in orogen.json("presets")["presets"]:
        for seed, size in (0, 1024), (42, 1024), (1, 1_000_000):
            assert not warnings(orogen, "check", "--preset", preset["name"], "--seed", seed,
                                "--size", size), preset


def test_a_resolved_config_has_no_key_for_warnings(orogen):
    result = orogen("check", write(orogen, 999), "--resolved")
    assert "warnings" not in json.loads(result.stdout) and "warning" in result.stderr


@pytest.mark.parametrize("comment, seed, count", [("Höhle €", "a", 0), ("", "Höhle €…", 1)])
def test_windows_1252_gives_the_same_world(orogen, comment, seed, count):
    text = f'// {comment}\n{{"extends": "flat", "seed": "{seed}"}}'
    (orogen.folder / "old.json").write_bytes(text.encode("cp1252"))
    (orogen.folder / "new.json").write_bytes(text.encode("utf-8"))
    old, new = orogen.json("check", "old.json"), orogen.json("check", "new.json")
    assert len(old["warnings"]) == count
    assert {**old, "warnings": []} == new and old["seed"] == seed
