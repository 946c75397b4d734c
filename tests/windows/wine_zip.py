"""The zip works as a user unpacks it: the command runs, and a program links the DLL."""
import os
import re
import subprocess
import zipfile

import pytest

PROGRAM = r"""
#include <orogen.h>
#include <stdio.h>

int main(void)
{
    orogen_context *context = orogen_context_create();
    orogen_area area = OROGEN_AREA(-32, -32, 64, 64);
    orogen_world *world = NULL;
    uint64_t hash = 0;

    if (orogen_open_preset(context, "default", "42", &world) ||
        orogen_hash(context, world, &area, &hash)) {
        fputs(orogen_context_error(context), stderr);
        return 1;
    }
    printf("%016llx", (unsigned long long)hash);
    orogen_close(world);
    orogen_context_destroy(context);
    return 0;
}
"""


@pytest.fixture
def unpacked(native):
    name = f"orogen-{native('--version').stdout.split()[1]}-windows-x64"
    with zipfile.ZipFile(native.binary.parent / "windows" / f"{name}.zip") as archive:
        archive.extractall(native.folder)
    return native.folder / name


def run(folder, *command):
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def test_the_programs_run_and_state_their_version(native, unpacked):
    version = native("--version").stdout.split()[1]
    for name in ("orogen", "orogen-view"):
        assert run(unpacked, os.environ["WINE"], f"{name}.exe", "--version").split()[:2] == [
            name, version]
        program = (unpacked / f"{name}.exe").read_bytes()
        assert f"ProductVersion\0{version}\0".encode("utf-16-le") in program
        assert b"longPathAware" in program


def test_the_dll_exports_the_interface_alone_and_gives_the_same_world(native, unpacked):
    declared = re.findall(r"OROGEN_API [^(;#]*\b(orogen_\w+)\(",
                          (unpacked / "include/orogen.h").read_text())
    exported = re.findall(r"(\w+) @\d", (unpacked / "lib/orogen.def").read_text())
    assert sorted(exported) == sorted(declared)
    (unpacked / "a.c").write_text(PROGRAM)
    run(unpacked, *os.environ["WINDOWS_CC"].split(), "a.c", "-Iinclude", "-Llib", "-lorogen")
    expected = native("hash", "--preset=default", "--seed=42", "--area=-32,-32,64,64").stdout
    assert run(unpacked, os.environ["WINE"], "a.exe") == expected.strip()
