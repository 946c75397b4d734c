"""orogen.exe gives the blocks of every lock, on every code path that this processor has."""
from pathlib import Path

import pytest

from test_compatibility import (  # noqa: F401
    test_a_config_gives_its_recorded_blocks, test_the_world_extends_as_recorded_and_keeps_its_edits,
    test_the_world_of_version_2_opens_and_hashes_as_recorded,
    test_the_world_opens_verifies_and_hashes_as_recorded, world)
from test_golden import test_preset_matches_its_lock  # noqa: F401

# Asks the kernel, not the program, so that a path that is broken is not taken for absent.
FLAGS = Path("/proc/cpuinfo").read_text().split()
PATHS = ["scalar", *(path for path, flag in [("avx2", "avx2"), ("avx512", "avx512vl")]
                     if flag in FLAGS)]


@pytest.fixture(autouse=True, params=PATHS)
def code_path(request, monkeypatch):
    monkeypatch.setenv("OROGEN_SIMD", request.param)


def test_the_choice_of_code_path_reaches_the_program(orogen):
    assert "OROGEN_SIMD" in orogen.fails("hash", "--preset=flat", "--size=16",
                                         env={"OROGEN_SIMD": "none-such"})
