"""Common usage mistakes get a suggestion."""
import subprocess

import pytest
from conftest import TIMEOUT_SECONDS
from PIL import Image


@pytest.mark.parametrize("word, meant", [
    ("--verison", "--version"), ("-help", "--help"), ("version", "--version"), ("hlep", "'help'"),
    ("view", "'orogen-view'"),
])
def test_a_typo_in_the_first_word_gets_a_suggestion(orogen, word, meant):
    assert f"did you mean {meant}?" in orogen.fails(word)


@pytest.mark.parametrize("line, advice", [
    ("map classic -o a.png", "did you mean --preset classic?"),
    ("generate w --config classic", "did you mean --preset classic?"),
    ("generate w --preset stairs.json", "with --config"),
    ("generate stairs.json", "orogen generate WORLD --config FILE"),
    ("generate stiars.json", "orogen generate WORLD --config FILE"),
    ("diff classic stairs.json", "did you mean --preset classic?"),
    ("generate w --config world/world.json", "part of a world, not a config"),
    ("check world", "is a world, not a config file"),
])
def test_one_kind_of_source_given_as_another(orogen, stairs, line, advice):
    orogen("generate", "world", "--config", stairs, "--size", 16, "--no-preview")
    assert advice in orogen.fails(*line.split())
    assert not (orogen.folder / "w").exists()


@pytest.mark.parametrize("line", [
    "map stairs.json --size 16 -o ./stairs.json", "map w -o w/world.json",
    "tree stairs.json oak -o stairs.json", "diff w stairs.json --image stairs.json",
    "hash stairs.json --size 16 --write stairs.json",
])
def test_no_command_writes_over_its_source(orogen, stairs, line):
    orogen("generate", "w", "--config", stairs, "--size", 16, "--no-preview")
    before = orogen.files()
    assert "replace its own source" in orogen.fails(*line.split())
    assert orogen.files() == before


@pytest.mark.parametrize("line", [
    "map island.json --layer height --size 16 -o island.png", "map child.json -o link.png",
    "map child.json -o island.json", "tree child.json oak -o island.png",
    "diff child.json stairs.json --image island.png",
    "diff --preset flat child.json --image link.png",
    "hash child.json --size 16 --write island.json", "export child.json --format npy -o island",
    "map w -o {stored}",
])
def test_no_command_writes_over_a_file_that_its_config_names(orogen, stairs, line):
    Image.new("L", (4, 4)).save(orogen.folder / "island.png")
    (orogen.folder / "link.png").symlink_to("island.png")
    orogen.write_config({"extends": stairs, "layers": {"isle": {"image": "island.png"}}},
                        "island.json")
    orogen.write_config({"extends": "island.json"}, "child.json")
    orogen("generate", "w", "--config", "child.json", "--size", 16, "--no-preview")
    [stored] = orogen.folder.glob("w/images/*")
    before = orogen.files()
    assert "replace its own source" in orogen.fails(*line.format(stored=stored).split())
    assert orogen.files() == before


@pytest.mark.parametrize("line, advice", [
    ("tree oak -o x.obj", "not a .obj file; end its name in .png or .jpg, or in .glb for a mesh"),
    ("tree oak -o x.gltf", ".glb for a mesh"),
    ("map -o x.GIF", "in .png"),
    ("diff stairs.json --image x.jpg", "in .png"),
    ("export --format glb -o x.gltf", "in .glb"),
    ("export --format npy -o x.npz", "in .npy"),
    ("export --format png16 -o x.r16", "is a folder"),
    ("export --format png16 --tile 33 -o x.png", "makes a folder"),
    ("export --format web -o x.html", "is a folder"),
    ("init -o x.yaml", "in .json"),
])
def test_the_extension_of_another_format_is_refused(orogen, stairs, line, advice):
    assert advice in orogen.fails(*line.split(), "--preset", "flat")
    assert [path.name for path in orogen.folder.iterdir()] == [stairs]


@pytest.mark.parametrize("name", ["x", "X.PNG", "tmp.a8Fq2", "x.jpg.part", "./x"])
def test_any_other_name_is_accepted(orogen, name):
    orogen("map", "--preset", "flat", "--size", 16, "-o", name)
    assert Image.open(orogen.folder / name).format == "PNG"


@pytest.mark.parametrize("line", ["help help", "help --help", "--help --json"])
def test_help_about_no_command_is_the_overview(orogen, line):
    assert orogen(*line.split()).stdout == orogen("--help").stdout


@pytest.mark.parametrize("line, advice", [
    ("init mine.json", "needs --output FILE"),
    ("map w a.png", "needs --output FILE"),
    ("find w desert", "needs --biome NAME"),
    ("fill w 0,1,0 glass", "glass: expected X,Y,Z"),
])
def test_an_argument_out_of_place(orogen, stairs, line, advice):
    orogen("generate", "w", "--config", stairs, "--size", 16, "--no-preview")
    assert advice in orogen.fails(*line.split())


WRITERS = ["map --size 16 -o", "tree oak -o", "export --size 16 --format glb -o", "hash --write",
           "diff stairs.json --size 16 --tolerance 100 --image"]


@pytest.mark.parametrize("line", [*WRITERS, "init -o", "export --format web -o"])
def test_a_dash_is_not_taken_for_a_name(orogen, stairs, line):
    assert "./-" in orogen.fails(*line.split(), "-", "--preset", "flat")
    assert not (orogen.folder / "-").exists()


@pytest.mark.parametrize("line", WRITERS)
def test_a_pipe_gets_only_the_file(orogen, stairs, line):
    words = [*line.split(), "out", "--preset", "flat"]
    report = orogen(*words).stdout
    words[-3] = "/dev/stdout"
    piped = subprocess.run(orogen.command(*words), cwd=orogen.folder, capture_output=True,
                           check=True, timeout=TIMEOUT_SECONDS)
    assert piped.stdout == (orogen.folder / "out").read_bytes()
    assert piped.stderr.decode().replace("/dev/stdout", "out") == report
