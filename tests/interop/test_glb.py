"""glb files, as the Khronos validator and Godot see them, and as shapes beside `orogen column`."""
import io
import json
import os
import struct
import subprocess
from collections import Counter

import numpy as np
import pytest
from PIL import Image

COMPONENTS = {5125: "<u4", 5126: "<f4"}
WIDTHS = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4}
ODD_NAME = 'é"\\</script>%s'
GODOT_PRESET = """[preset.0]
name="pack"
platform="Linux/X11"
runnable=true
export_filter="all_resources"
include_filter=""
exclude_filter=""
[preset.0.options]
"""


class Glb:
    def __init__(self, path):
        data = path.read_bytes()
        length, = struct.unpack_from("<I", data, 12)
        self.json = json.loads(data[20:20 + length])
        self.data = data[28 + length:]
        self.extras = self.json["scenes"][0]["extras"]

    def accessor(self, index):
        accessor = self.json["accessors"][index]
        view = self.json["bufferViews"][accessor["bufferView"]]
        kind = np.dtype(COMPONENTS[accessor["componentType"]])
        return np.ndarray((accessor["count"], WIDTHS[accessor["type"]]), kind, self.data,
                          view["byteOffset"] + accessor["byteOffset"],
                          (view.get("byteStride", kind.itemsize), kind.itemsize))

    def triangles(self, materials, attribute="POSITION"):
        """Of the materials that these words name, indexed [triangle, corner, component]."""
        return np.concatenate([
            self.accessor(part["attributes"][attribute])[self.accessor(part["indices"])
                                                         .reshape(-1, 3)]
            for mesh in self.json["meshes"] for part in mesh["primitives"]
            if self.json["materials"][part["material"]]["name"] in materials.split()
        ]).astype(float)

    def image(self, index):
        view = self.json["bufferViews"][self.json["images"][index]["bufferView"]]
        data = self.data[view["byteOffset"]:][:view["byteLength"]]
        return np.asarray(Image.open(io.BytesIO(data)))


@pytest.fixture
def glb(orogen, node):
    """Runs a command, and loads its output if the validator has no error or warning."""
    def run(*args):
        orogen(*args, "-o", "out.glb")
        issues = node("validate_gltf.js", orogen.folder / "out.glb")["issues"]
        assert issues["numErrors"] == issues["numWarnings"] == 0, issues["messages"][:5]
        return Glb(orogen.folder / "out.glb")
    return run


def area_vectors(triangles):
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def unit_faces(triangles):
    """Counts (block, direction) over the rectangles that pairs of triangles make."""
    faces = Counter()
    for quad, vector in zip(triangles.reshape(-1, 6, 3).astype(int), area_vectors(triangles)[::2]):
        direction = np.sign(vector).astype(int)
        low = quad.min(0) - (direction > 0)
        for offset in np.ndindex(*np.maximum(np.ptp(quad, axis=0), 1)):
            faces[tuple(low + offset), tuple(direction)] += 1
    return faces


def exposed_faces(blocks, names, hidden_by):
    faces = Counter()
    hiding = np.pad(np.isin(blocks, hidden_by), 1)
    for place in np.argwhere(np.isin(blocks, names)):
        for direction in (*np.eye(3, dtype=int), *-np.eye(3, dtype=int)):
            if not hiding[tuple(place + 1 + direction)]:
                faces[tuple(place), tuple(direction)] = 1
    return faces


def srgb(colors):
    linear = colors[..., :3]
    encoded = np.where(linear <= 0.0031308, linear * 12.92, 1.055 * linear ** (1 / 2.4) - 0.055)
    return {tuple(color) for color in np.rint(encoded * 255).reshape(-1, 3)}


@pytest.fixture
def edited(orogen, stairs):
    orogen("generate", "w", "--config", stairs, "--area", "-16,-16,32,32")
    orogen("fill", "w", "bricks", "-1,30,2", "0,31,2")
    orogen("fill", "w", "glass", "1,30,2", "1,32,2")
    orogen("fill", "w", "air", "-2,3,1", "1,4,3")
    orogen("fill", "w", "glowstone", "2,33,-1")
    orogen("fill", "w", "poppy", "2,23,0")
    return "w"


def test_blocks_have_exactly_the_exposed_faces_wound_outward(orogen, glb, edited):
    model = glb("export", edited, "--format", "glb", "--area", "-3,-2,7,11")
    blocks = np.array([[orogen.json("column", edited, x, z)["blocks"] for z in range(-2, 9)]
                       for x in range(-3, 4)]).transpose(0, 2, 1)
    solid = ["stone", "grass", "chalk", "bricks"]
    for material, names in {"solid": solid, "water": ["water"], "clear": ["glass"],
                            "glowing": ["glowstone"]}.items():
        triangles = model.triangles(material)
        assert unit_faces(triangles) == exposed_faces(blocks, names, [*solid, "glowstone", *names])
        assert (np.sign(area_vectors(triangles))[:, None]
                == model.triangles(material, "NORMAL")).all()
    assert (np.floor(model.triangles("plants")) == [5, 23, 2]).all()
    assert [material["name"] for material in model.json["materials"]
            if material.get("alphaMode") == "BLEND"] == ["clear", "water"]
    assert (model.triangles("water", "COLOR_0")[..., 3] < 1).all()
    assert {(0xee, 0xee, 0xdd), (111, 168, 79)} < srgb(model.triangles("solid", "COLOR_0"))


def test_shapes_are_their_boxes_and_kelp_leaves_the_water_whole(orogen, glb):
    config = orogen.write_config({
        "version": 1, "world": {"height": 32, "sea_level": 12}, "terrain": {"height": "9"},
        "biomes": [{"name": "sea", "surface": ["sand"]}]})
    orogen("generate", "w", "--config", config, "--area", "0,0,16,16")
    before = glb("export", "w", "--format", "glb")
    orogen("fill", "w", "kelp", "8,10,8")
    orogen("fill", "w", "oak_slab[type=top]", "2,20,2", "3,20,2")
    orogen("fill", "w", "lantern", "5,20,5")
    model = glb("export", "w", "--format", "glb")

    assert unit_faces(model.triangles("water")) == unit_faces(before.triangles("water"))
    assert (np.floor(model.triangles("plants")) == [8, 10, 8]).all()
    solid = model.triangles("solid")
    slabs = solid[solid[:, 0, 1] >= 20]
    assert slabs.min((0, 1)).tolist() == [2, 20.5, 2] and slabs.max((0, 1)).tolist() == [4, 21, 3]
    assert len(slabs) == 2 * 10
    # By the divergence theorem; a face wound inward would subtract.
    assert (area_vectors(slabs) * slabs[:, 0]).sum() / 3 == pytest.approx(1)
    assert np.ptp(model.triangles("glowing"), axis=(0, 1)).tolist() == [6 / 16, 9 / 16, 6 / 16]


def test_faces_merge_and_take_the_biomes_tint(orogen, glb):
    config = orogen.write_config({
        "version": 1, "seed": ODD_NAME, "world": {"height": 32, "sea_level": 1},
        "terrain": {"height": "9"},
        "biomes": [{"name": "dry", "tint": "#f0c05a", "surface": ["grass"]}]})
    model = glb("export", config, "--format", "glb", "--area", "0,0,64,64")
    assert len(model.triangles("solid")) == 2 * (1 + 4 + 4 + 1)
    assert srgb(model.triangles("solid", "COLOR_0")) == {(132, 131, 127), (187, 168, 79)}
    assert model.extras["seed"] == ODD_NAME


def test_far_land_is_closed_and_holds_the_volume_of_its_blocks(orogen, glb):
    source = ["--preset", "default", "--area", "-999999950,999999900,70,40"]
    model = glb("export", *source, "--format", "glb")
    assert model.extras["origin"] == {"x": -999999950, "y": 0, "z": 999999900}
    solid = model.triangles("solid glowing")
    assert (solid.min((0, 1)) == 0).all() and (solid.max((0, 1))[::2] == [70, 40]).all()

    orogen("export", *source, "--format", "npy", "-o", "b.npy")
    table = json.loads((orogen.folder / "b.npy.json").read_text())["blocks"]
    opaque = np.array([block["kind"] not in ("air", "plant")
                       and block["name"] not in ("water", "ice", "glass") for block in table])
    vectors = area_vectors(solid)
    assert (vectors.sum(0) == 0).all()
    assert (solid[:, 0] * vectors).sum() == 3 * opaque[np.load(orogen.folder / "b.npy")].sum()


def test_a_smooth_surface_passes_over_each_column_and_fills_the_area(orogen, glb, edited):
    model = glb("export", edited, "--format", "glb", "--smooth", "--area", "-3,-2,7,11")
    ground = model.triangles("solid")
    points = {tuple(point) for point in ground.reshape(-1, 3)}
    water = {tuple(point) for point in model.triangles("water").reshape(-1, 3)}
    assert len(points) == (7 + 2) * (11 + 2)
    for i, j in np.ndindex(7, 11):
        column = orogen.json("column", edited, i - 3, j - 2)
        assert (i + 0.5, column["height"] + 1, j + 0.5) in points
        showing = [y for x, y, z in water
                   if (x, z) == (i + 0.5, j + 0.5) and y > column["height"] + 1]
        assert showing == ([10.875] if column["water"] == 10 else [])
    upward = area_vectors(ground)[:, 1]
    assert (upward > 0).all() and upward.sum() == 7 * 11
    on_ramp = (ground[..., 0] == 3.5) & (ground[..., 2] == 7.5)
    assert on_ramp.any()
    assert np.allclose(model.triangles("solid", "NORMAL")[on_ramp], np.array([-1, 1, 2]) / 6 ** 0.5)


def test_smooth_land_has_no_terraces_or_seams(glb):
    model = glb("export", "--preset", "default", "--format", "glb", "--smooth",
                "--area", "-70,-30,140,60")
    points = model.triangles("solid").reshape(-1, 3)
    vertices = np.hstack([points, model.triangles("solid", "NORMAL").reshape(-1, 3)])
    assert len(np.unique(vertices, axis=0)) == 142 * 62
    assert (points[:, 1] % 1 != 0).mean() > 0.5


@pytest.mark.parametrize("species", ["oak", "birch", "spruce", "acacia", "palm", "cactus"])
def test_trees_are_as_tall_as_their_blocks(orogen, glb, species):
    model = glb("tree", "--preset", "default", species)
    tree, = orogen.json("tree", "--preset", "default", species, "-o", "t.glb")["variants"]
    top = max(accessor["max"][1] for accessor in model.json["accessors"] if "max" in accessor)
    assert abs(top - tree["height"]) < 2.5
    name = model.json["materials"][0]["name"]
    facing = (area_vectors(model.triangles(name)) * model.triangles(name, "NORMAL").sum(1)).sum(1)
    assert (facing > -1e-6).mean() > 0.99


def test_a_tree_keeps_its_names_and_colours(orogen, glb):
    config = orogen.write_config({
        "extends": "flat", "blocks": {"blossom": {"color": "#c040c0", "kind": "leaves"}},
        "trees": {ODD_NAME: {"leaves": "blossom"}}})
    model = glb("tree", config, ODD_NAME, "--variants", 2)
    assert [node["name"] for node in model.json["nodes"]] == [ODD_NAME] * 2
    bark, leaves = model.image(0), model.image(1)
    assert (bark[..., 3] == 255).all() and 0.1 < (leaves[..., 3] > 127).mean() < 0.9
    red, green, blue, _ = np.median(leaves[leaves[..., 3] > 127], axis=0)
    assert min(red, blue) > 2 * green


def test_an_area_of_air_is_an_empty_scene(orogen, glb, edited):
    orogen("fill", edited, "air", "5,0,5", "5,47,5")
    assert "nodes" not in glb("export", edited, "--format", "glb", "--area", "5,5,1,1").json


@pytest.fixture
def godot(orogen, root, tmp_path_factory):
    """Runs a command, and returns the surfaces of its output as Godot's editor imports them."""
    def run(*args):
        project = tmp_path_factory.mktemp("godot")
        orogen(*args, "-o", project / "model.glb")
        (project / "project.godot").write_text("config_version=4\n")
        (project / "export_presets.cfg").write_text(GODOT_PRESET)
        env = {"PATH": os.environ["PATH"], "HOME": str(tmp_path_factory.mktemp("home"))}
        script = root / "tests/interop/read_glb.gd"
        # Godot 3 has no command that only imports, but it imports before it packs.
        for step in ["--export-pack", "pack", "out.pck"], ["-s", script]:
            result = subprocess.run(["godot3-server", *step], cwd=project, env=env, timeout=120,
                                    capture_output=True, encoding="utf-8")
        assert "SURFACES " in result.stdout, result.stderr
        return json.loads(result.stdout.partition("SURFACES ")[2].splitlines()[0])
    return run


@pytest.mark.parametrize("style", [[], ["--smooth"]])
def test_godot_3_imports_the_lands_colours(orogen, godot, style):
    config = orogen.write_config({
        "world": {"height": 32, "sea_level": 8}, "terrain": {"height": "x"},
        "blocks": {"ochre": {"color": "#c08040"}},
        "biomes": [{"name": "pit", "surface": ["ochre"]}]})
    colors = {surface["material"]: np.array(surface["colors"]) for surface in
              godot("export", config, "--format", "glb", "--area", "0,0,16,16", *style)}
    # Godot keeps 8 bits of each linear channel.
    assert np.abs(colors["solid"] - [0.527, 0.216, 0.051, 1]).max(1).min() < 1.1 / 255
    red, _, blue, alpha = colors["water"].T
    assert (blue > 2 * red).all() and (0 < alpha).all() and (alpha < 1).all()


def test_godot_3_imports_a_trees_textures_and_shading(godot):
    bark, leaves = godot("tree", "--preset", "default", "oak")
    assert bark["textured"] and leaves["textured"]
    shades = np.array(leaves["colors"])[:, 0]
    assert 0.2 < shades.min() < 0.9 and len(set(shades)) > 10
