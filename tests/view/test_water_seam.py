"""Where the blocks end, their water and the far terrain's meet unseen."""
import json

import numpy as np
from PIL import Image

SEA = {"extends": "flat", "world": {"height": 64, "sea_level": 40}, "terrain": {"height": "20"}}
OFF = ["shadows", "bloom", "clouds", "reflections", "animals", "seasons"]


def test_no_bright_line_runs_along_the_edge_of_the_blocks(viewer):
    (viewer.folder / "sea.json").write_text(json.dumps(SEA))

    def brightness(distance):
        viewer("sea.json", "--pos=8,52,8", "--look=20,-20", "--time", 0.25, "--distance", distance,
               "--window", "240x136", "--screenshot", "shot.png", "--set=horizon=256",
               "--set=antialiasing=on", *(f"--set={name}=off" for name in OFF))
        with Image.open(viewer.folder / "shot.png") as picture:
            return np.asarray(picture.convert("L"), dtype=float)

    # The ripples are the same in both pictures, and the edge is not.
    change = brightness(2) - brightness(4)
    ridge = change[1:-1] - np.maximum(change[:-2], change[2:])
    assert (ridge > 6).sum() < 10
