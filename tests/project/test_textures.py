"""The committed textures come from the script."""
import subprocess
import sys

from PIL import Image


def pixels(folder):
    return {path.name: Image.open(path).tobytes() for path in folder.iterdir()}


def test_the_textures_are_what_the_script_draws(root, tmp_path):
    subprocess.run([sys.executable, "-B", root / "scripts/textures/draw.py", tmp_path], check=True)
    assert "stone.png" in pixels(tmp_path)
    assert pixels(tmp_path) == pixels(root / "assets/textures")
