"""Every preset still gives the blocks that tests/golden records. `make golden` rewrites those."""
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent.parent
PRESETS = sorted(path.stem for path in (TESTS.parent / "configs/presets").glob("*.json"))


@pytest.mark.parametrize("place", ["near", "far"])
@pytest.mark.parametrize("preset", PRESETS)
def test_preset_matches_its_lock(orogen, preset, place):
    lock = TESTS / "golden" / f"{preset}-{place}.lock"
    # With the report in stderr, a failure shows where the world changed.
    orogen("hash", "--preset", preset, "--seed", 42, "--check", lock, stdout=2)
