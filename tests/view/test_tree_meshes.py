"""Pictures of a tree that is shown alone."""
import functools

import numpy as np
import pytest

from screenshot import screenshot


@pytest.fixture(scope="module")
def shoot(module_viewer):
    @functools.cache
    def take(tree, season, shadows="off"):
        return screenshot(module_viewer, "--preset=flat", "--tree", tree, "--season", season,
                          "--time=0.25", "--look=90,0", "--window=160x90", "--set=clouds=off",
                          f"--set=shadows={shadows}")
    return take


def against_the_sky(picture):
    """Counts the pixels above the horizon that are darker in blue than any sky."""
    return np.count_nonzero(picture[:42, :, 2] < 130)


@pytest.mark.slow
def test_an_oak_is_bare_in_winter(shoot):
    summer = against_the_sky(shoot("oak", "summer"))
    assert summer > 600
    assert against_the_sky(shoot("oak", "winter")) < 0.6 * summer


def test_a_spruce_keeps_its_needles(shoot):
    crown = shoot("spruce", "winter")[:42].reshape(-1, 3)
    assert np.count_nonzero((crown[:, 1] > crown[:, 0] + 10) & (crown[:, 2] < 130)) > 60


@pytest.mark.slow
def test_a_tree_shades_the_ground(shoot):
    lit, shaded = (shoot("oak", "summer", shadows)[68:, :, 1] for shadows in ("off", "on"))
    assert np.count_nonzero(shaded < 0.8 * lit) > 60


def test_a_wrong_name_gets_a_suggestion(module_viewer):
    message = module_viewer.fails("--preset=flat", "--tree=fontain", "--screenshot=no.png")
    assert "fountain" in message
