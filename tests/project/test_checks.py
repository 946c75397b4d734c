"""The project's own checks fail when they should."""
import pytest


@pytest.mark.parametrize("name, include, allowed", [
    ("gen/a.c", '"common/base/error.h"', True),
    ("view/a.c", '"gen/engine/noise/noise.h"', True),
    ("gen/cli/a.c", '"gen/cli/shared/options.h"', True),
    ("common/a.c", "<sys/stat.h>", True),
    ("common/a.h", '"gen/engine/generator.h"', False),
    ("common/a.c", "<gen/engine/generator.h>", False),
    ("common/a.c", '"common/../gen/generator.h"', False),
    ("gen/a.c", '"view/camera.h"', False),
    ("gen/a.c", '"a.h"', False),
    ("gen/tools/map/a.c", '"gen/cli/shared/options.h"', False),
    ("view/render/a.c", "<glad/gl.h>", True),
    ("view/app/a.c", "<glad/gl.h>", False),
    ("view/app/a.c", "<GLFW/glfw3.h>", True),
    ("view/ui/a.c", "<GLFW/glfw3.h>", False),
])
def test_includes_point_one_way(tree, name, include, allowed):
    tree.write("gen/empty.c", "")
    tree.write(name, f"#include {include}\n")
    assert (name in tree.run("scripts/check_includes.sh", ok=allowed)) != allowed


@pytest.mark.parametrize("first, second, equal", [
    ("echo 1", "echo 1", True),
    ("echo 1", "case $* in *999000000*) echo 2 ;; *) echo 1 ;; esac", False),
    ("echo 1", "echo 1; exit 2", False),
    ("true", "true", False),
])
def test_builds_must_print_the_same_hash(tree, first, second, equal):
    tree.write("configs/presets/flat.json", "{}")
    builds = [tree.write("a", f"#!/bin/sh\n{first}\n"), tree.write("b", f"#!/bin/sh\n{second}\n")]
    assert ("FAIL" in tree.run("scripts/compare_builds.sh", *builds, ok=equal)) != equal


@pytest.mark.parametrize("script, tally", [
    ("true", "1 0"),
    ("false", "0 1"),
    ("echo '31 passed, 2 skipped in 5.73s'", "31 0"),
    ("echo '2 skipped in 0.01s'", "0 0"),
    ("echo '6 failed, 2 passed, 1 error in 136.81s (0:02:16)'; false", "2 7"),
    ("echo '[  PASSED  ] 4 test(s).'; echo '[  PASSED  ] 3 test(s).'", "7 0"),
    ("echo '[  PASSED  ] 4 test(s).'; echo '[  FAILED  ] 2 test(s), listed below:'; false", "4 2"),
    ("echo '[  PASSED  ] 4 test(s).'; exit 99", "4 1"),
    ("! scripts/quietly.sh inner false", "1 0"),
])
def test_checks_are_counted(tree, script, tally):
    tree.env["TALLY"] = "tally"
    tree.run("scripts/quietly.sh", "name", "sh", "-c", script, ok=tally.endswith(" 0"))
    assert (tree.folder / "tally").read_text() == f"{tally}\n"


@pytest.mark.parametrize("lint, ok, last_line", [
    ("scripts/quietly.sh lint true", True, "8 passed, 0 failed"),
    ("scripts/quietly.sh lint false", False, "7 passed, 1 failed"),
    ("false", False, "7 passed, 1 failed"),
])
def test_the_whole_run_ends_with_its_count(tree, lint, ok, last_line):
    tree.copy(".ci/run")
    tree.write("scripts/packages.sh", "#!/bin/sh\n")
    tree.write("Makefile", f"lint:\n\t{lint}\n.DEFAULT:\n\tscripts/quietly.sh $@ true\n")
    assert tree.run(".ci/run", ok=ok).splitlines()[-1] == last_line
