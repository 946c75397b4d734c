"""Khronos's reference compiler accepts every shader, as the viewer hands it to the driver."""
import re
import subprocess

import pytest

SMALL = ("--window", "32x32", "--distance", 3, "--set", "horizon=1024", "--set", "shadow_size=1024")
SHOT = ("--screenshot", "shot.png")
SEA = {"extends": "flat", "world": {"sea_level": 100},
       "biomes": [{"name": "bed", "surface": ["glass"], "underwater": ["glass"]}]}
LOW = ("--set", "quality=low")
VILLAGE = ("--preset", "continents", "--seed", 42, "--pos", "122,150,-40", "--look", "90,-20",
           "--set", "fov=120")
# A program is compiled only when it is first drawn with, as a variant for what is switched on.
RUNS = (("sea.json", "--pos", "0,90,0", "--look", "0,-25", *SHOT),
        ("sea.json", "--pos", "0,90,0", "--look", "0,-40", *LOW, *SHOT),
        ("sea.json", "--pos", "0,105,0", "--look", "90,0", "--time", 0.03, *SHOT),
        ("sea.json", "--pos", "0,105,0", "--set", "chunk_borders=on", *LOW, *SHOT),
        (*VILLAGE, *SHOT),
        (*VILLAGE, *LOW, *SHOT),
        (*VILLAGE, "--season", "winter", "--time", 0.7, *SHOT),
        (*VILLAGE, "--season", "winter", "--time", 0.7, *LOW, *SHOT),
        ("sea.json", "--diff", "hills.json", *LOW, *SHOT),
        ("--preset", "flat", "--bench", "--bench-frames", 2, "--bench-blocks", 0),
        ("--preset", "flat", "--terrain", "smooth", *SHOT),
        ("--tree", "broad", *SHOT))


@pytest.fixture(scope="module")
def programs(module_viewer):
    """Each linked program, as {stage: text}, from Mesa's capture of them."""
    module_viewer.write_config(SEA, "sea.json")
    module_viewer.write_config({"extends": "default"}, "hills.json")
    found = set()
    for number, run in enumerate(RUNS):
        folder = module_viewer.folder / f"capture{number}"
        folder.mkdir()
        module_viewer(*run, *SMALL, env={"MESA_SHADER_CAPTURE_PATH": str(folder),
                                         "LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_NOOP": "1"})
        found |= {path.read_text() for path in folder.iterdir()}
    parts = [re.split(r"^\[(vert|frag)\w+ shader\]\n", text, flags=re.M) for text in sorted(found)]
    return [dict(zip(part[1::2], part[2::2])) for part in parts]


def test_every_program_compiles_and_links(programs, tmp_path):
    assert programs
    for program in programs:
        for stage, text in program.items():
            (tmp_path / f"shader.{stage}").write_text(text)
        result = subprocess.run(["glslangValidator", "-l", "shader.vert", "shader.frag"],
                                cwd=tmp_path, capture_output=True, text=True, timeout=60)
        assert result.returncode == 0, result.stdout + program["frag"][-500:]


def test_those_programs_hold_every_file_and_variant(programs, root):
    captured = "".join(text for program in programs for text in program.values())
    missing = [path.name for path in (root / "shaders").iterdir()
               if re.split(r"^#include .*\n", path.read_text(), flags=re.M)[-1] not in captured]
    for path in (root / "view/render").rglob("*.c"):
        variants = re.findall(r'"(#define [A-Z_]+(?:\\n#define [A-Z_]+)*)"', path.read_text())
        missing += [text for text in variants if text.replace("\\n", "\n") + "\n" not in captured]
    assert not missing


def test_no_shader_uses_what_drivers_disagree_on(root):
    """normalize() is undefined at zero, and acos() and asin() just past 1."""
    for path in (root / "shaders").iterdir():
        code = re.sub(r"//.*", "", path.read_text())
        assert not re.findall(r"\bnormalize\(|\ba(?:cos|sin)\((?!clamp)|row_major", code), path
        for low, high in re.findall(r"smoothstep\((-?[\d.]+), (-?[\d.]+),", code):
            assert float(low) < float(high), path
