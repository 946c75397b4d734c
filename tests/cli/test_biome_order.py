"""The first biome whose condition holds wins, wherever that condition is computed."""
import pytest

# Its sign is that of x. The noise keeps it from being computed exactly, from x alone.
SIGN = "x + 0.5 + 0 * n"


@pytest.mark.parametrize("conditions, west, east", [
    (["x < 0", "x < 0", 1], "0", "2"),
    ([0, "rise", "rise"], "3", "1"),  # terrain.height has computed it already
    (["water_depth", f"{SIGN} < 0", "height"], "1", "2"),
    ([f"({SIGN} > 0) * 1e30 * 1e30", f"-({SIGN} > 0)", "x < 0"], "2", "1"),  # overflow is false
])
def test_the_first_that_holds_wins(orogen, conditions, west, east):
    config = orogen.write_config({
        "layers": {"n": {"noise": "perlin", "frequency": 0.1}, "rise": {"expr": f"{SIGN} > 0"}},
        "terrain": {"height": "20 + rise"},
        "biomes": [*({"name": str(i), "when": when} for i, when in enumerate(conditions)),
                   {"name": "3"}]})
    assert [orogen.json("column", config, x, 0)["biome"] for x in (-5, 5)] == [west, east]
