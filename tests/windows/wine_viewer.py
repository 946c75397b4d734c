"""orogen-view.exe draws, with and without a window, and keeps an edit."""
import json
import subprocess
import time
import zipfile

import numpy as np
import pytest
from PIL import Image

from desktop import PATIENCE_SECONDS, PLAIN, STEADY, XServer

SCENE = ["--pos=8.5,8.5", "--look=90,-30", "--time=0.25", *STEADY, *PLAIN]


@pytest.fixture(scope="module")
def server():
    server = XServer()
    yield server
    server.stop()


def ground_color(path):
    """Of a band below the horizon and above the hotbar."""
    pixels = np.asarray(Image.open(path).convert("RGB"))
    return pixels[len(pixels) // 2:len(pixels) * 3 // 4].mean(axis=(0, 1))


def is_grass(path):
    red, green, blue = ground_color(path)
    return green > red + 10 and green > blue + 20


def test_a_screenshot_shows_the_world_and_takes_textures_from_a_zip(server, viewer):
    Image.new("RGB", (16, 16), "red").save(viewer.folder / "red.png")
    with zipfile.ZipFile(viewer.folder / "päck 世.zip", "w", zipfile.ZIP_DEFLATED) as pack:
        pack.write(viewer.folder / "red.png", "assets/minecraft/textures/block/grass_block_top.png")
    viewer("--preset=flat", *SCENE, "--screenshot", "世.png", env=server.env)
    assert is_grass(viewer.folder / "世.png")
    viewer("--preset=flat", *SCENE, "--pack=päck 世.zip", "--screenshot=b.png", env=server.env)
    red, green, _ = ground_color(viewer.folder / "b.png")
    assert red > 2 * green


def test_the_benchmark_runs(server, viewer):
    result = viewer("--preset=flat", "--bench", "--bench-frames=3", "--bench-blocks=8", *STEADY,
                    *PLAIN, env=server.env)
    assert json.loads(result.stdout)["frames"] == 3


def test_a_window_draws_and_saves_an_edit(server, native, viewer):
    native("generate", "w", "--preset=flat", "--area=0,0,32,32", "--no-preview")
    server.xdotool("mousemove", 1, 1)
    deadline = time.monotonic() + PATIENCE_SECONDS

    def wait(condition):
        while not (value := condition()):
            assert process.poll() is None and time.monotonic() < deadline
            time.sleep(0.1)
        return value

    def titled(pattern):
        return server.xdotool("search", "--onlyvisible", "--name", pattern, check=False)

    with subprocess.Popen(viewer.command("w", *SCENE), cwd=viewer.folder,
                          env=server.env) as process:
        try:
            window = wait(lambda: titled("^w - Orogen"))
            server.xdotool("windowfocus", "--sync", window, "key", "F2")
            assert is_grass(wait(lambda: list(viewer.folder.glob("screenshots/*.png")))[0])
            server.xdotool("mousemove", "--window", window, 240, 180, "click", 3)
            wait(lambda: titled("1 unsaved"))
            server.xdotool("key", "ctrl+s")
            wait(lambda: not titled("unsaved"))
            server.ask_to_close(window)
            assert process.wait(PATIENCE_SECONDS) == 0
        finally:
            process.kill()
    assert native.json("diff", "--preset=flat", "w", status=1)["blocks_changed"] == 1
