"""liborogen as it is installed: what it exports, its documented example, programs written against
earlier releases, and results equal to the command's. The rest is in tests/unit/test_api*.c."""
import ctypes
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("OROGEN_BUILD", "build")
FIXTURES = ROOT / "tests/fixtures"
VILLAGE = FIXTURES / "v2/village.json"
STRICT = "-Wall -Wextra -Wpedantic -Werror"
C99 = f"{os.environ.get('CC', 'cc')} -std=c99 {STRICT}"
CXX11 = f"{os.environ.get('CXX', 'c++')} -std=c++11 -x c++ {STRICT}"


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def functions(header):
    return set(re.findall(r"^OROGEN_API [^(;]*\b(orogen_\w+)\(", header.read_text(), re.M))


def called(source):
    return set(re.findall(r"\b(orogen_\w+)\(", source.read_text()))


PUBLIC = functions(ROOT / "include/orogen.h")


def shell(command, folder, prefix=None):
    env = {name: text for name, text in os.environ.items() if not name.startswith(("MAKE", "MF"))}
    if prefix:
        env.update(PKG_CONFIG_PATH=f"{prefix}/lib/pkgconfig", LD_LIBRARY_PATH=f"{prefix}/lib")
    result = subprocess.run(command, shell=True, cwd=folder, env=env, capture_output=True,
                            encoding="utf-8", timeout=300, check=False)
    assert result.returncode == 0, f"{command}\n{result.stderr}"
    return result.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """The library is installed as it was built; -o keeps make from building it again."""
    folder = tmp_path_factory.mktemp("prefix")
    shell(shlex.join(["make", "-o", "library", "install-library", f"BUILD={BUILD}",
                      f"PREFIX={folder}", "DESTDIR="]), ROOT)
    return folder


def symbols(options, prefix):
    lines = shell(f"nm --portability {options}", prefix / "lib").splitlines()
    return {line.split()[0].split("@")[0] for line in lines if " " in line}


def test_both_libraries_export_the_header_and_nothing_else(prefix):
    assert len(PUBLIC) == 31
    assert symbols("--dynamic --defined-only liborogen.so", prefix) == PUBLIC
    assert symbols("--extern-only --defined-only liborogen.a", prefix) == PUBLIC


def test_the_library_cannot_print_exit_or_take_signals_and_needs_no_sqlite(prefix):
    used = symbols("--dynamic --undefined-only liborogen.so", prefix)
    assert "malloc" in used
    assert not used & {"stdout", "stderr", "printf", "puts", "perror", "exit", "_exit", "abort",
                       "signal", "sigaction", "setlocale", "setenv", "chdir", "umask"}
    dynamic = shell("readelf --dynamic liborogen.so", prefix / "lib")
    assert "[liborogen.so.0]" in dynamic and "libcjson" in dynamic and "sqlite" not in dynamic


def test_every_function_is_given_bad_arguments_and_is_documented():
    assert PUBLIC <= called(ROOT / "tests/unit/test_api_arguments.c")
    named = re.findall(r"`(\w+)`", read("docs/library.md"))
    assert PUBLIC <= {f"orogen_{name}" for name in named}


def test_the_header_and_pkg_config_have_the_commands_version(prefix, orogen):
    version = orogen("--version").stdout.split()[1]
    parts = re.findall(r"#define OROGEN_VERSION_\w+ (\d+)", read("include/orogen.h"))
    assert ".".join(parts) == version
    assert shell("pkg-config --modversion orogen", prefix, prefix).strip() == version


@pytest.fixture(scope="module")
def origin(module_orogen):
    """What the example should print, according to the command."""
    height, biome = (module_orogen.json("map", "--preset=default", "--seed=42", "--area=0,0,1,1",
                                        "--layer", layer, "-o", "map.png")
                     for layer in ("height", "biome"))
    name = max(biome["shares"], key=biome["shares"].get)
    return f"The origin is at y = {height['values'][0]}, in {name}.\n"


@pytest.mark.parametrize("compiler", [C99, CXX11], ids=["c", "c++"])
@pytest.mark.parametrize("row", ["The shared library", "The static one"])
def test_the_documented_example_builds_and_runs(prefix, origin, tmp_path, compiler, row):
    (source,) = re.findall(r"^```c\n(.*?)^```$", read("docs/library.md"), re.M | re.S)
    (tmp_path / "example.c").write_text(source)
    arguments = re.search(rf"\| {row} \| `cc (.*)` \|", read("docs/library.md"))[1]
    shell(compiler + " " + arguments.replace(r"\|", "|"), tmp_path, prefix)
    assert shell("./a.out", tmp_path, prefix) == origin
    assert ("liborogen" in shell("readelf --dynamic a.out", tmp_path)) == ("shared" in row)


@pytest.mark.parametrize("release", sorted(FIXTURES.glob("api-*")), ids=lambda path: path.name)
@pytest.mark.parametrize("header", ["as released", "of today"])
def test_a_released_program_keeps_working(prefix, tmp_path, release, header):
    assert called(release / "program.c") == functions(release / "orogen.h")
    shutil.copy(release / "program.c", tmp_path)
    if header == "as released":
        shutil.copy(release / "orogen.h", tmp_path)
    shell(f"{C99} program.c $(pkg-config --cflags --libs orogen)", tmp_path, prefix)
    output = shell(shlex.join(["./a.out", str(FIXTURES)]), tmp_path, prefix)
    assert output == (release / "expected.txt").read_text()
    for lock in ("golden/default-near", "fixtures/v1/world", "fixtures/v2/world"):
        assert re.search(r"^hash (\w+)", read(f"tests/{lock}.lock"), re.M)[1] in output


class MapOptions(ctypes.Structure):
    _fields_ = [("struct_size", ctypes.c_uint32), ("flags", ctypes.c_uint32),
                ("layer", ctypes.c_char_p), ("scale", ctypes.c_int32), ("low", ctypes.c_float),
                ("high", ctypes.c_float), ("reserved", ctypes.c_uint32)]


class Structure(ctypes.Structure):
    _fields_ = [("name", ctypes.c_char_p), ("title", ctypes.c_char_p),
                ("numbers", ctypes.c_int32 * 9)]


class Library:
    """Calls functions that take a context, with paths, areas as tuples, and arrays as buffers."""

    def __init__(self):
        self.c = ctypes.CDLL(str(BUILD / "liborogen.so"))
        self.c.orogen_context_create.restype = ctypes.c_void_p
        self.c.orogen_context_error.restype = ctypes.c_char_p
        self.c.orogen_structures_at.restype = ctypes.POINTER(Structure)
        self.context = ctypes.c_void_p(self.c.orogen_context_create())

    def __call__(self, name, *args, status=0):
        words = []
        for arg in args:
            if isinstance(arg, np.ndarray):
                words += [ctypes.c_void_p(arg.ctypes.data), ctypes.c_size_t(arg.size)]
            elif isinstance(arg, tuple):
                words.append((ctypes.c_int32 * 5)(20, *arg))
            else:
                words.append(os.fsencode(arg) if isinstance(arg, os.PathLike) else arg)
        result = getattr(self.c, f"orogen_{name}")(self.context, *words)
        assert result == status, self.c.orogen_context_error(self.context)

    def open(self, path):
        world = ctypes.c_void_p()
        self("open", path, None, ctypes.byref(world))
        return world

    def heights(self, world, area, flags=0):
        out = np.empty((area[3], area[2]), np.int16)
        self("read_heights", world, area, 1, flags, out)
        return out


@pytest.fixture
def library():
    return Library()


def test_generate_writes_the_commands_files_and_edits_are_read_and_kept(library, orogen, tmp_path):
    area, flag = (-64, -64, 128, 128), "--area=-64,-64,128,128"
    config = library.open(VILLAGE)
    library("generate", config, area, tmp_path / "wörld", 0, None)
    orogen("generate", "command", "--config", VILLAGE, flag)
    assert orogen.files("wörld") == orogen.files("command")

    orogen("fill", "wörld", "bricks", "3,90,5", "4,91,5")
    world = library.open(tmp_path / "wörld")
    assert library.heights(world, area)[64 + 5, 64 + 3] == 91
    orogen("export", "wörld", "--format", "npy", "-o", "blocks.npy")
    blocks = np.empty((128, 128, 96), np.uint16)
    library("read_blocks", world, area, 0, 96, 0, blocks)
    assert np.array_equal(blocks, np.load(tmp_path / "blocks.npy"))
    digest = ctypes.c_uint64()
    library("hash", world, None, ctypes.byref(digest))
    assert f"{digest.value:016x}\n" == orogen("hash", "wörld").stdout

    other = ctypes.c_void_p()
    library("open", VILLAGE, b"other", ctypes.byref(other))
    library("generate", other, area, tmp_path / "wörld", 4, None, status=9)  # FORCE gives EDITED
    for region in (tmp_path / "wörld/regions").iterdir():
        region.write_bytes(bytes(region.stat().st_size))
    library("read_blocks", world, area, 0, 96, 0, blocks, status=6)  # DAMAGED


def test_a_missing_chunk_is_generated_as_it_would_be_stored(library, tmp_path):
    area = (-128, -128, 256, 256)
    config = library.open(VILLAGE)
    library("generate", config, (0, 0, 1, 1), tmp_path / "w", 16, None)  # NO_PREVIEW
    world = library.open(tmp_path / "w")
    generated = library.heights(world, area, flags=2)  # GENERATE_MISSING
    library("generate", config, area, tmp_path / "w", 16, None)
    assert np.array_equal(generated, library.heights(world, area))
    assert not np.array_equal(generated, library.heights(config, area))  # which has no houses


@pytest.mark.parametrize("words, options", [
    ("", {}),
    ("--layer top --legend --markers", {"layer": b"top", "flags": 32 | 64}),
    ("--layer hills --scale 3 --fast", {"layer": b"hills", "scale": 3, "flags": 1}),
    ("--layer hills --grey --range=-1,2", {"layer": b"hills", "flags": 128, "low": -1, "high": 2}),
])
def test_a_map_has_the_commands_bytes(library, orogen, tmp_path, words, options):
    library("map", library.open(VILLAGE), (-90, -70, 150, 110), tmp_path / "library.png",
            ctypes.byref(MapOptions(ctypes.sizeof(MapOptions), **options)))
    orogen("map", VILLAGE, "--area=-90,-70,150,110", *words.split(), "-o", "command.png")
    assert (tmp_path / "library.png").read_bytes() == (tmp_path / "command.png").read_bytes()


def test_structures_are_the_commands(library, orogen):
    listed = ctypes.c_void_p()
    library("list_structures", library.open(VILLAGE), (-200, -200, 400, 400), None,
            ctypes.byref(listed))
    expected = orogen.json("structures", VILLAGE, "--size", 400)["structures"]
    assert len(expected) > 1
    for index, place in enumerate(expected):
        found = library.c.orogen_structures_at(listed, ctypes.c_size_t(index)).contents
        assert [found.name.decode(), found.title.decode(), *found.numbers] == [
            *(place[key] for key in ("name", "title", "x", "y", "z", "width", "height", "depth")),
            *(place["site"][key] for key in "xyz")]
    assert not library.c.orogen_structures_at(listed, ctypes.c_size_t(len(expected)))
