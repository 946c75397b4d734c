"""Tests marked `slow` run in `make test-long`, and the rest in `make test`."""
import pytest


def slow(*values):
    """A case for `parametrize` that is marked slow."""
    return pytest.param(*values, marks=pytest.mark.slow)
