"""The project's own checks fail when they should."""
import re
import sys

import pytest


def check_layout(tree, files, complaint):
    """Expects exactly one complaint, or with None a clean tree."""
    for name, text in files.items():
        tree.write(name, text)
    lines = tree.run(sys.executable, "scripts/check_layout.py", ok=not complaint).splitlines()
    assert [complaint in line for line in lines] == ([True] if complaint else [])


@pytest.mark.parametrize("name, include, complaint", [
    ("gen/cli/a.c", '"common/base/error.h"', None),
    ("gen/cli/a.c", '"gen/cli/shared/options.h"', None),
    ("gen/cli/shared/a.c", '"gen/cli/commands.h"', "not in a layer below gen/cli/shared/"),
    ("gen/tools/map/a.c", '"gen/cli/shared/options.h"', "not in a layer below"),
    ("gen/cli/a.c", '"view/app/a.h"', "not in a layer below"),
    ("common/base/a.h", "<gen/engine/generator.h>", "not in a layer below"),
    ("common/os/a.c", '"common/base/../../gen/cli/a.h"', "not in a layer below"),
    ("gen/cli/a.c", '"a.h"', "not in a layer below"),
    ("gen/a.c", "<stdio.h>", "gen/a.c: is in no layer"),
    ("common/os/a.c", "<sys/stat.h>", None),
    ("common/store/a.c", "<sys/stat.h>", "only common/os/ may include"),
    ("view/app/a.c", "<pthread.h>", "only common/os/ may include"),
    ("view/render/a.c", "<glad/gl.h>", None),
    ("view/app/a.c", "<glad/gl.h>", "only view/render/ may include"),
    ("view/app/a.c", "<GLFW/glfw3.h>", None),
    ("view/ui/a.c", "<GLFW/glfw3.h>", "may include <GLFW/glfw3.h>"),
])
def test_includes_point_one_way(tree, name, include, complaint):
    check_layout(tree, {name: f"#include {include}\n"}, complaint)


@pytest.mark.parametrize("body, complaint", [
    ("a_run();", "gen/cli/a.c -> gen/cli/b.c -> gen/cli/c.c -> gen/cli/a.c"),
    ("c_run(); /* unlike a_run() */ table->a_run();", None),
])
def test_files_may_not_call_each_other_in_a_cycle(tree, body, complaint):
    bodies = {"a": "b_run();", "b": "c_run();", "c": body}
    check_layout(tree, {f"gen/cli/{name}.c": f"void {name}_run(void)\n{{\n    {text}\n}}\n"
                        for name, text in bodies.items()}, complaint)


@pytest.mark.parametrize("second, twice", [
    ("typedef enum {\n    ONE\n} Thing;", True),
    ("struct Thing {\n    int a;\n};", True),
    ("typedef void (*Thing)(void);", True),
    ("typedef bool Thing(int a);", True),
    ("typedef int32_t Thing;", True),
    ("typedef struct Thing Thing;", False),
    ("typedef struct {\n    Thing a;\n} Other;", False),
])
def test_a_type_name_is_defined_once(tree, second, twice):
    first = "typedef struct {\n    int a;\n} Thing;"
    check_layout(tree, {"gen/cli/a.h": first, "tests/b.c": second},
                 "Thing is defined in gen/cli/a.h and tests/b.c" if twice else None)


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


@pytest.mark.parametrize("target", ["test", "lint"])  # the second runs in the background
@pytest.mark.parametrize("recipe, failed", [
    ("scripts/quietly.sh it true", 0), ("scripts/quietly.sh it false", 1), ("false", 1)])
def test_the_whole_run_ends_with_its_count(tree, target, recipe, failed):
    tree.copy(".ci/run")
    steps = len(re.findall(r"\bstep [a-z-]+(?: [A-Z]|$)", (tree.folder / ".ci/run").read_text(),
                           re.MULTILINE))
    tree.write("scripts/packages.sh", "#!/bin/sh\n")
    tree.write("Makefile", f"{target}:\n\t{recipe}\n.DEFAULT:\n\tscripts/quietly.sh $@ true\n")
    lines = tree.run(".ci/run", ok=not failed).splitlines()
    assert lines[-1] == f"{steps - failed} passed, {failed} failed"
    assert sum(line.startswith(f"Failed: make {target}") for line in lines) == failed
