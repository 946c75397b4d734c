"""The files and numbers that Unity, Unreal and Godot's Terrain3D need for a heightmap."""
import math

import pytest


@pytest.fixture
def export(orogen):
    config = orogen.write_config({"terrain": {"height": 9}, "biomes": [{"name": "plains"}]})

    def run(area, *more, format="r16", output="out"):
        return orogen.json("export", config, "--format", format, "--area", area, *more,
                           "-o", output)
    return run


def test_a_raw_folder_is_an_r16_folder_under_unitys_ending(orogen, export):
    export("0,0,65,33", "--tile", 33)
    assert export("0,0,65,33", "--tile", 33, format="raw", output="unity")["unity"]["fits"]
    assert orogen.files("unity") == {name.replace(".r16", ".raw"): data.replace(b".r16", b".raw")
                                     for name, data in orogen.files("out").items()}
    assert "height_x1_y0.raw" in orogen.files("unity")


@pytest.mark.parametrize("more", [[], ["--tile", 33], ["--resolution", 129]])
def test_unreal_gets_the_centre_of_the_whole_landscape(export, more):
    unreal = export("-40,10,65,33", *more)["unreal"]
    assert unreal["location"][:2] == [-4000, 1000]
    assert unreal["center"] == [-800, 2600, unreal["location"][2]]


@pytest.mark.parametrize(("area", "more", "region_size", "offset", "warned"), [
    ("-512,256,40,40", [], 256, [0, 0, 0], False),
    ("-40,10,65,65", [], 256, [-216, 0, -10], False),
    ("-40,700,101,101", ["--resolution", 38], 256, [40 - 25600 / 37, 0, 25600 / 37 - 700], False),
    ("-8192,0,16384,1", [], 512, [0, 0, 0], False),
    ("100000,-9000,600,9", [], 256, [-100256, 0, 9000], True),
])
def test_terrain3d_honours_its_numbers(export, area, more, region_size, offset, warned):
    report = export(area, *more)
    godot = report["godot"]
    assert godot["fits"] and godot["region_size"] == region_size
    assert godot["offset"] == pytest.approx(offset)
    assert ("so far from the origin" in str(report.get("warnings"))) == warned
    for axis, typed, size in zip((0, 2), godot["import_position"], godot["r16_size"]):
        vertex = typed / godot["vertex_spacing"]
        assert abs(typed) <= 8192 and -16 * region_size <= vertex <= 16 * region_size - size
        corner = math.floor(vertex / region_size) * region_size * godot["vertex_spacing"]
        assert corner == pytest.approx(godot["position"][axis] + godot["offset"][axis])


@pytest.mark.parametrize(("area", "more", "said"), [
    ("0,0,16385,1", [], "at most 16384 samples"),
    ("0,0,9,9", ["--resolution", 65], "spacing of 0.25 to 100, and this has 0.125"),
    ("0,0,203,203", ["--resolution", 3], "spacing of 0.25 to 100, and this has 101"),
])
def test_passing_a_limit_of_terrain3d_gets_a_warning(export, area, more, said):
    report = export(area, *more)
    assert not report["godot"]["fits"] and said in report["warnings"][0]
    assert not export(area, *more, format="raw", output="unity").get("warnings")
