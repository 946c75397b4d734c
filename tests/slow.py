"""Tests marked `slow` run in `make test-long`, and the rest in `make test`."""
import pytest


def slow_except(quick, cases):
    """The cases for `parametrize`, of which all are marked slow but those in `quick`."""
    cases = list(cases)
    assert all(case in cases for case in quick), "a quick case is not among the cases"
    return [pytest.param(*(case if isinstance(case, tuple) else [case]),
                         marks=[] if case in quick else pytest.mark.slow) for case in cases]
