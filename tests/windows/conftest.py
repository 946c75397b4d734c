"""Here `orogen` and `viewer` are the Windows programs under Wine, and `native` is this system's
command. `make test-windows` builds them and starts Wine."""
import copy
import os
import sys
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent.parent
# Tests of the native programs are imported from these, to run again on the Windows ones.
sys.path += [str(TESTS / "cli"), str(TESTS / "view")]


def under_wine(runner, name):
    program = runner.binary.parent / "windows" / name
    wine = copy.copy(runner)
    wine.command = lambda *args: [os.environ["WINE"], str(program), *map(str, args)]
    return wine


@pytest.fixture
def native(orogen):
    return type(orogen)(orogen.folder)


@pytest.fixture
def orogen(orogen):
    return under_wine(orogen, "orogen.exe")


@pytest.fixture
def viewer(viewer):
    return under_wine(viewer, "orogen-view.exe")


@pytest.fixture
def os_tests(native):
    return under_wine(native, "test_os.exe")
