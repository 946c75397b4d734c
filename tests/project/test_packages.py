"""A machine with make and little else, simulated by a PATH on which apt-get and sudo are mocks."""
import re
import shutil

import pytest

BASIC_TOOLS = "make sh env find grep sed od basename dirname mkdir rm cp echo printf".split()
MAIN = """#include <stdio.h>
int main(int n, char **words) { return n < 3 || printf("ran %s %s\\n", words[1], words[2]) < 0; }
"""
# Knows no package before an update; installing anything brings the files of spare/.
APT_GET = """#!/bin/sh
case $* in
*update) echo 'mock: update' && : > lists ;;
--simulate*) test -e lists ;;
*) test -e lists && echo "mock: apt-get $*" && cp -R spare/* . ;;
esac
"""


@pytest.fixture
def bare(tree):
    tree.copy("common/base/embedded.h")
    tree.write("gen/cli/main.c", MAIN)
    tree.write("bin/id", "#!/bin/sh\necho 1000\n")
    tree.write("bin/sudo", '#!/bin/sh\necho "mock: sudo"\nexec "$@"\n')
    for tool in BASIC_TOOLS:
        (tree.folder / "bin" / tool).symlink_to(shutil.which(tool))
    for tool in ("cc", "ar", "pkg-config"):
        tree.write(f"spare/bin/{tool}",
                   f"#!/bin/sh\nPATH='{tree.env['PATH']}' exec {tool} \"$@\"\n")
    for tool in re.findall(r"^test +\S+ +command +(\S+)",
                           (tree.folder / "scripts/packages.txt").read_text(), re.MULTILINE):
        tree.write(f"spare/bin/{tool}", "#!/bin/sh\n")
    tree.write("spare/fonts/truetype/dejavu/DejaVuSans.ttf", "glyphs")
    tree.env.update(PATH=str(tree.folder / "bin"), CC="cc", PKG_CONFIG="pkg-config",
                    FONT_ROOT="fonts")
    tree.env.pop("FONT", None)
    return tree


@pytest.fixture
def debian(bare):
    bare.write("bin/apt-get", APT_GET)
    bare.write("bin/dpkg", "#!/bin/sh\n")
    return bare


def test_demo_announces_updates_installs_and_builds(debian):
    output = debian.run("make", "demo")
    steps = ["Installing missing packages", "mock: sudo", "mock: update", "install gcc libc6-dev",
             "ran generate build/demo"]
    places = [output.index(step) for step in steps]
    assert places == sorted(places)
    assert "not found" not in output and "No such file" not in output
    assert "mock" not in debian.run("make", "demo")


@pytest.mark.slow
def test_current_lists_are_not_fetched_again(debian):
    debian.write("lists", "")
    output = debian.run("make", "test")
    assert "libcmocka-dev" in output and "mock: update" not in output


def test_plain_make_only_says_what_is_missing(debian):
    output = debian.run("make", ok=False)
    assert "libcjson-dev" in output and "scripts/packages.sh install build" in output
    assert "mock" not in output and "  CC " not in output


def test_other_systems_get_a_list(bare):
    output = bare.run("make", "test", ok=False)
    assert "the library cmocka" in output and "your package manager" in output


def test_without_sudo_the_command_for_root_is_given(debian):
    (debian.folder / "bin/sudo").unlink()
    assert "As root, run: apt-get install gcc" in debian.run("make", "demo", ok=False)
