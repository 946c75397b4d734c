"""The installed command stands alone."""
import re
import shutil
import subprocess


def test_the_installed_command_works_with_the_checkout_gone(tree, orogen, tmp_path):
    tree.copy("common", "gen", "configs")
    # Unoptimised, which is quick to build and must give the same world.
    tree.run("make", "install", "CFLAGS=-O0", f"DESTDIR={tmp_path}/stage", "PREFIX=/usr")
    shutil.rmtree(tree.folder)
    expected = orogen("hash", "--preset", "default", "--seed", 42, "--area", "0,0,64,64").stdout

    orogen.binary = tmp_path / "stage/usr/bin/orogen"
    orogen("generate", "w", "--seed", 42, "--area", "0,0,64,64")
    assert orogen("hash", "w").stdout == expected
    orogen("map", "w", "--layer", "biome", "--legend", "-o", "legend.png")
    assert (tmp_path / "legend.png").read_bytes().startswith(b"\x89PNG")


def test_the_command_links_no_graphics_library(orogen):
    libraries = subprocess.check_output(["ldd", orogen.binary], encoding="utf-8")
    assert "libcjson" in libraries
    assert not re.findall(r"lib(?:GL|EGL|OpenGL|glfw|X|xcb|wayland)\S*", libraries)
