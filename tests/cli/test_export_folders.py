"""What the exports that write a folder refuse, and that they then leave everything as it was."""
import pytest


def export(*args, format="r16", out="out"):
    return ["export", "stairs.json", "--format", format, "--size", 32, "-o", out, *args]


@pytest.mark.parametrize("name, said", [
    ("level.dat", "a Minecraft world"), ("world.mt", "a Luanti world"), (".notes", "not empty")])
def test_a_folder_with_anything_in_it_is_refused(orogen, stairs, name, said):
    (orogen.folder / "out").mkdir()
    (orogen.folder / "out" / name).write_text("mine")
    before = orogen.files()
    message = orogen.fails(*export())
    assert said in message and message.endswith("; choose a new folder with -o\n")
    assert orogen.files() == before


def test_a_file_or_the_source_is_refused(orogen, stairs):
    orogen("generate", "w", "--config", stairs, "--size", 32, "--no-preview")
    (orogen.folder / "out").write_text("mine")
    assert "writes a folder" in orogen.fails(*export())
    assert "an Orogen world" in orogen.fails("export", "w", "--format", "png16", "-o", "w")


def test_an_empty_folder_is_filled_through_a_link(orogen, stairs):
    (orogen.folder / "real").mkdir()
    (orogen.folder / "out").symlink_to("real")
    orogen(*export(out="out/"))
    assert len(orogen.files("real")["height.r16"]) == 32 * 32 * 2


@pytest.mark.parametrize("out", ["out/", "out/.", "out/.//./"])
def test_a_new_folder_may_be_named_with_any_ending(orogen, stairs, out):
    orogen(*export(out=out))
    assert "height.r16" in orogen.files("out")


def test_a_link_to_nothing_is_refused_before_any_work(orogen, stairs):
    (orogen.folder / "out").symlink_to("gone")
    assert "out: cannot follow the link" in orogen.fails(*export())
    assert sorted(path.name for path in orogen.folder.iterdir()) == ["out", stairs]


def test_a_failure_leaves_nothing(orogen, stairs):
    orogen("generate", "w", "--config", stairs, "--size", 32, "--no-preview")
    assert "chunk" in orogen.fails("export", "w", "--format", "png16", "--size", 64, "-o", "out")
    assert "libjs-leaflet" in orogen.fails(*export(format="web"), env={"OROGEN_LEAFLET": "none"})
    assert sorted(path.name for path in orogen.folder.iterdir()) == [stairs, "w"]


@pytest.mark.parametrize("format, args, said", [
    ("r16", ["--smooth"], "it is for: glb"),
    ("png16", ["--y-offset", 0], "it is for: anvil luanti"),
    ("web", ["--tile", 33], "it is for: r16 raw png16"),
    ("npy", ["--resolution", 33], "it is for: r16 raw png16"),
    ("r16", ["--resolution", 1], "--resolution"),
    ("r16", ["--resolution", 1009, "--tile", 2], "larger tiles"),
])
def test_bad_options_are_refused(orogen, stairs, format, args, said):
    assert said in orogen.fails(*export(*args, format=format))


@pytest.mark.parametrize("format, name, inside", [
    ("png16", "h.PNG", "height.png"),
    ("r16", "h.r16", "height.r16"),
    ("r16", "h.raw", "height.r16"),
    ("raw", "h.raw", "height.raw"),
])
def test_a_heightmap_named_as_a_file_is_the_heights_alone(orogen, format, name, inside):
    job = ["export", "--preset", "classic", "--size", 48, "--resolution", 33, "--format", format]
    orogen(*job, "-o", name)
    assert [path.name for path in orogen.folder.iterdir()] == [name]
    orogen(*job, "-o", "all")
    assert (orogen.folder / name).read_bytes() == (orogen.folder / "all" / inside).read_bytes()
