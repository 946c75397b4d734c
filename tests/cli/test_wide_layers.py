"""Mistakes with basin_size, sea_distance, offset() and a noise's scale are explained."""
import pytest

NOISE = {"noise": "perlin", "frequency": 0.01}


def write(orogen, **sections):
    return orogen.write_config({"terrain": {"height": 30}, "biomes": [{"name": "a"}], **sections})


@pytest.mark.parametrize("size", [0, -2048, 2047, 262145, 1e30])
def test_a_basin_size_out_of_range_is_refused(orogen, size):
    error = orogen.fails("check", write(orogen, rivers={"type": "drainage", "basin_size": size}))
    assert "rivers.basin_size" in error and "2048" in error and "262144" in error


@pytest.mark.slow
@pytest.mark.parametrize("size", [2048, 5000, 262144])
def test_a_basin_size_in_range_gives_a_world(orogen, size):
    config = write(orogen, rivers={"type": "drainage", "basin_size": size})
    for corner in (-999999999, 999999999):
        assert "Height" in orogen("column", config, corner, corner).stdout


@pytest.mark.parametrize("height", ["sea_distance / 100", "inland"])
def test_the_height_cannot_use_sea_distance(orogen, height):
    config = write(orogen, layers={"inland": {"expr": "sea_distance"}}, terrain={"height": height})
    error = orogen.fails("check", config)
    assert "terrain.height" in error and '"sea_distance"' in error


@pytest.mark.parametrize(("expression", "cause"), [
    ("offset(n, x, 0)", "constant distances"),
    ("offset(n, 0, n)", "constant distances"),
    ("offset(n, 100001, 0)", "within 100000"),
    ("offset(n, 0, -100001)", "within 100000"),
    ("offset(n, 1)", "value, dx, dz"),
    *[(f"offset(n + {name}, 1, 0)", "cannot move")
      for name in ("height", "slope", "water_depth", "wetness", "sea_distance")],
])
def test_a_bad_offset_is_refused(orogen, expression, cause):
    error = orogen.fails("check", write(orogen, layers={"n": NOISE, "m": {"expr": expression}}))
    assert "layers.m.expr" in error and cause in error


@pytest.mark.parametrize(("scale", "cause"), [
    ("x", "the same everywhere"), (0, "from 0.001 to 1000"), (-1, "from 0.001 to 1000"),
    ("2 * 501", "from 0.001 to 1000")])
def test_a_bad_scale_is_refused(orogen, scale, cause):
    error = orogen.fails("check", write(orogen, layers={"n": {**NOISE, "scale": scale}}))
    assert "layers.n.scale" in error and cause in error
