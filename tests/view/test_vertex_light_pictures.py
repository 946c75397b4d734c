"""Without `detail`, blocks keep the hue that they have with it."""
from screenshot import screenshot

MIDNIGHT = ("--pos", "0,36,0", "--look", "0,-89", "--time", 0.75, "--window", "32x32",
            "--distance", 1, "--set", "quality=low", "--set", "far_terrain=off")


def test_moonlit_snow_is_no_bluer(viewer):
    viewer.write_config({"extends": "flat", "biomes": [{"name": "ice", "surface": ["snow"]}]},
                        "snow.json")
    plain, detailed = (
        screenshot(viewer, "snow.json", *MIDNIGHT, "--set", f"detail={detail}").mean(axis=(0, 1))
        for detail in ("off", "on"))
    assert abs(plain / plain[1] - detailed / detailed[1]).max() < 0.04
