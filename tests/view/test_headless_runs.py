"""What --screenshot and --bench write, say and stop for."""
import signal
import subprocess

import numpy as np
import pytest
from PIL import Image

from bare import BARE
from screenshot import screenshot

SMALL = ("--window", "160x90", "--distance", 2, *BARE)


@pytest.mark.parametrize("name", ["a.jpg", "a.JPEG"])
def test_a_screenshot_is_a_jpeg_if_its_name_says_so(viewer, name):
    viewer("--preset", "flat", *SMALL, "--screenshot", name)
    exact = screenshot(viewer, "--preset", "flat", *SMALL)
    with Image.open(viewer.folder / name) as picture:
        assert picture.format == "JPEG"
        assert np.abs(np.asarray(picture) - exact).mean() < 4


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT])
@pytest.mark.parametrize("job", [("--screenshot", "a.png", "--distance", 32),
                                 ("--bench", "--bench-frames", 1000000, *SMALL)])
def test_a_stop_signal_ends_a_long_run(viewer, job, stop):
    with subprocess.Popen(viewer.command("--threads", 1, *job), cwd=viewer.folder,
                          preexec_fn=lambda: signal.signal(stop, signal.SIG_DFL)) as process:
        try:
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.5)
            process.send_signal(stop)
            assert process.wait(10) == -stop
        finally:
            process.kill()
    assert not viewer.files()


def test_a_file_that_cannot_be_opened_is_not_called_damaged(orogen, viewer):
    orogen("generate", "w", "--preset", "flat", "--area", "0,0,16,16", "--no-preview")
    region = orogen.folder / "w/regions/r.0.0.orr"
    region.unlink()
    region.symlink_to(region.name)
    said = viewer("w", *SMALL, "--pos", "8,90,8", "--screenshot", "a.png").stderr
    assert "Not read" in said and "r.0.0.orr" in said
    assert "damaged" not in said and "repair" not in said
