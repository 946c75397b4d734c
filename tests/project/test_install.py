"""The installed command stands alone, and so does the tarball."""
import os
import re
import shutil
import subprocess
import tarfile

import pytest


@pytest.mark.slow
def test_the_installed_command_works_with_the_checkout_gone(tree, orogen, tmp_path):
    tree.copy("common", "gen", "include", "configs", "scripts/manual")
    # Unoptimised, which is quick to build and must give the same world.
    install = ["make", "install", "CFLAGS=-O0", "PREFIX=/usr"]
    tree.run(*install, f"DESTDIR={tmp_path}/stage")
    for name in ("include/orogen.h", "lib/liborogen.so", "lib/pkgconfig/orogen.pc"):
        assert (tmp_path / "stage/usr" / name).stat().st_size > 0
    for name in ("man/man1/orogen.1", "man/man1/orogen-map.1", "zsh/site-functions/_orogen",
                 "bash-completion/completions/orogen"):
        assert (tmp_path / "stage/usr/share" / name).stat().st_size > 0
    tree.run(*install, f"DESTDIR={tmp_path}/a stage")
    tree.run("make", "uninstall", "PREFIX=/usr", f"DESTDIR={tmp_path}/a stage")
    assert not [path for path in (tmp_path / "a stage").rglob("*") if not path.is_dir()]
    shutil.rmtree(tree.folder)
    expected = orogen("hash", "--preset", "default", "--seed", 42, "--area", "0,0,64,64").stdout

    orogen.binary = tmp_path / "stage/usr/bin/orogen"
    orogen("generate", "w", "--seed", 42, "--area", "0,0,64,64")
    assert orogen("hash", "w").stdout == expected
    orogen("map", "w", "--layer", "biome", "--legend", "-o", "legend.png")
    assert (tmp_path / "legend.png").read_bytes().startswith(b"\x89PNG")


def test_a_prefix_may_start_with_a_tilde_that_the_shell_left(tree, tmp_path):
    tree.env["HOME"] = str(tmp_path / "my home")
    installed = tmp_path / "my home/.local/bin/orogen"
    installed.parent.mkdir(parents=True)
    installed.touch()
    tree.run("make", "uninstall", "PREFIX=~/.local")
    assert not installed.exists()


def test_the_command_links_no_graphics_library(orogen):
    libraries = subprocess.check_output(["ldd", orogen.binary], encoding="utf-8")
    assert "libcjson" in libraries
    assert not re.findall(r"lib(?:GL|EGL|OpenGL|glfw|X|xcb|wayland)\S*", libraries)


def test_the_tarball_holds_the_tracked_files_and_is_reproducible(tree, tmp_path):
    tree.write("common/base/version.h", '#define OROGEN_VERSION "1.2.3"\n')
    tree.run("git", "init")
    tree.run("git", "add", ".")
    tree.run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit",
             "-m", "Start")
    tree.write("stray.txt", "not tracked")
    tarball = "build/orogen-1.2.3.tar.gz"
    tree.run("make", "dist")
    first = (tree.folder / tarball).read_bytes()
    with tarfile.open(tree.folder / tarball) as archive:
        assert archive.getnames() == [f"orogen-1.2.3/{name}"
                                      for name in tree.run("git", "ls-files").splitlines()]

    os.utime(tree.folder / "docs/LICENSE", (1, 1))
    (tree.folder / "docs/LICENSE").chmod(0o600)
    tree.run("make", "dist")
    assert (tree.folder / tarball).read_bytes() == first

    tree.run("tar", "-xf", tarball, "-C", tmp_path)
    tree.run("make", "-C", tmp_path / "orogen-1.2.3", "dist")
    assert (tmp_path / "orogen-1.2.3" / tarball).read_bytes() == first
