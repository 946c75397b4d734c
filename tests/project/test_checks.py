"""The project's own checks fail when they should."""
import pytest


@pytest.mark.parametrize("name, include, allowed", [
    ("gen/a.c", '"common/error.h"', True),
    ("view/a.c", '"gen/noise/noise.h"', True),
    ("gen/cli/a.c", '"gen/cli/options.h"', True),
    ("common/a.c", "<sys/stat.h>", True),
    ("common/a.h", '"gen/generator.h"', False),
    ("common/a.c", "<gen/generator.h>", False),
    ("common/a.c", '"common/../gen/generator.h"', False),
    ("gen/a.c", '"view/camera.h"', False),
    ("gen/a.c", '"a.h"', False),
    ("gen/map/a.c", '"gen/cli/options.h"', False),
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
