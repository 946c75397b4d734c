"""The Makefile's rules, tried on a program of a few lines."""
import pytest

MAIN = """#include "common/word.h"
#include <stdio.h>
int main(void) { return puts(WORD) < 0; }
"""


@pytest.fixture
def tiny(tree):
    tree.copy("common/base/embedded.h")
    tree.write("common/word.h", '#ifndef WORD\n#define WORD "old"\n#endif\n')
    tree.write("gen/cli/main.c", MAIN)
    tree.env["FONT"] = str(tree.write("font.ttf", "glyphs"))
    return tree


def test_a_second_make_does_nothing(tiny):
    assert "-std=c11" not in tiny.run("make")
    assert "CC" not in tiny.run("make")
    assert "-std=c11" in tiny.run("make", "clean", "all", "V=1")
    assert tiny.run("build/orogen") == "old\n"


@pytest.mark.slow
def test_a_changed_header_flag_or_compiler_rebuilds(tiny):
    tiny.run("make")
    tiny.write("common/word.h", '#ifndef WORD\n#define WORD "header"\n#endif\n')
    tiny.run("make")
    assert tiny.run("build/orogen") == "header\n"
    tiny.run("make", "CPPFLAGS=-DWORD='\"flag\"'")
    assert tiny.run("build/orogen") == "flag\n"
    tiny.write("wrapper", "#!/bin/sh\nexec cc -DWORD='\"compiler\"' \"$@\"\n")
    tiny.run("make", "CC=./wrapper")
    assert tiny.run("build/orogen") == "compiler\n"


@pytest.mark.slow
def test_deleted_files_leave_the_library(tiny):
    files = [tiny.write("common/gone.c", "int gone;\n"),
             tiny.write("configs/presets/gone.json", "{}")]
    library = tiny.folder / "build/libcore.a"
    tiny.run("make")
    assert b"gone.o" in library.read_bytes() and b"gone.json" in library.read_bytes()
    for file in files:
        file.unlink()
    tiny.run("make")
    assert b"gone" not in library.read_bytes()


def test_a_failed_rule_leaves_no_target(tiny):
    tiny.write("scripts/embed.sh", "#!/bin/sh\necho half\nexit 1\n")
    tiny.run("make", "build/embedded/data.c", ok=False)
    assert not (tiny.folder / "build/embedded/data.c").exists()


@pytest.mark.parametrize("name, passing, failing", [
    ("tests/unit/test_a.c", "int main(void) { return 0; }", "int main(void) { return 1; }"),
    ("tests/cli/test_a.py", "def test_a(): assert 1", "def test_a(): assert not 1"),
])
def test_one_failing_test_fails_the_run(tiny, name, passing, failing):
    tiny.write(name, passing)
    assert "All tests passed" in tiny.run("make", "check")
    tiny.write(name, failing)
    output = tiny.run("make", "check", ok=False)
    assert "FAIL    tests/" in output and "All tests passed" not in output


@pytest.mark.slow
@pytest.mark.parametrize("fault, report", [
    ("volatile float big = 1e20f; volatile int n = (int)big; (void)n;", "outside the range"),
    ("char *volatile p = malloc(1); free(p); return *p;", "heap-use-after-free"),
])
def test_a_sanitizer_report_fails_the_run(tiny, fault, report):
    tiny.write("tests/unit/test_a.c", f"#include <stdlib.h>\nint main(void) {{ {fault} }}")
    assert report in tiny.run("make", "test-sanitize", "CC=gcc", "WERROR=0", ok=False)


def test_clean_spares_the_sources(tiny):
    assert "holds sources" in tiny.run("make", "clean", f"BUILD={tiny.folder}", ok=False)
    assert (tiny.folder / "Makefile").exists()


@pytest.mark.slow
def test_uninstall_undoes_install(tiny, tmp_path):
    stage = tmp_path / "a stage"
    place = [f"DESTDIR={stage}", "PREFIX=/opt/o"]
    tiny.run("make", "install", *place)
    assert tiny.run(stage / "opt/o/bin/orogen") == "old\n"
    tiny.run("make", "uninstall", *place)
    assert not [path for path in stage.rglob("*") if path.is_file()]


@pytest.mark.slow
def test_the_viewer_is_built_and_installed_only_where_its_packages_are(tiny, tmp_path):
    tiny.write("view/app/main.c", '#include "common/base/embedded.h"\n#include <stdio.h>\n'
               "int main(void) { return puts((const char *)EMBEDDED_SHADERS->data) < 0; }\n")
    tiny.write("shaders/a.frag", "shader")
    tiny.write("without", '#!/bin/sh\ncase "$*" in *glfw3*) exit 1 ;; esac\nexec pkg-config "$@"\n')
    install = ["make", "install", f"PREFIX={tmp_path}", "CFLAGS=-O0"]

    assert "viewer was left out" in tiny.run(*install, "PKG_CONFIG=./without")
    assert [path.name for path in (tmp_path / "bin").iterdir()] == ["orogen"]
    assert "libglfw3-dev" in tiny.run("make", "view", "PKG_CONFIG=./without", ok=False)
    tiny.run(*install)
    assert tiny.run(tmp_path / "bin/orogen-view") == "shader\n"
