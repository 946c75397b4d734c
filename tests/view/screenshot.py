"""Runs the viewer for one frame."""
import numpy as np
from PIL import Image


def screenshot(viewer, *args, mode="RGB", env=None):
    """Returns the picture as floats, indexed [y, x, channel]."""
    viewer(*args, "--screenshot", "shot.png", env=env)
    with Image.open(viewer.folder / "shot.png") as picture:
        return np.asarray(picture.convert(mode), dtype=float)
