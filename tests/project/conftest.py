"""Fixtures for the tests of the build itself, which work on copies and install no package."""
import os
import shutil
import subprocess

import pytest

BUILD_FILES = ("Makefile", "scripts", "docs/LICENSE", "docs/font-licence.txt")
# What an outer make would pass on to the one under test.
MAKE_VARIABLES = ("MAKEFLAGS", "MAKELEVEL", "MFLAGS", "BUILD", "CFLAGS", "V", "PREFIX", "DESTDIR")


class Tree:
    """A folder with the project's Makefile and scripts."""

    def __init__(self, root, folder):
        self.root = root
        self.folder = folder
        self.env = {name: text for name, text in os.environ.items() if name not in MAKE_VARIABLES}
        self.copy(*BUILD_FILES)
        shutil.rmtree(folder / "scripts/manual")  # it needs the real program's commands

    def copy(self, *names):
        for name in names:
            source, target = self.root / name, self.folder / name
            target.parent.mkdir(parents=True, exist_ok=True)
            if source.is_dir():
                shutil.copytree(source, target, ignore=shutil.ignore_patterns("__pycache__"))
            else:
                shutil.copy(source, target)

    def write(self, name, text):
        """Saves a file; one that starts with #! is made executable."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        if text.startswith("#!"):
            path.chmod(0o755)
        return path

    def run(self, *command, ok=True):
        """Checks that the command succeeds, or fails, and returns all that it printed."""
        result = subprocess.run(command, cwd=self.folder, env=self.env, stdout=subprocess.PIPE,
                                stderr=subprocess.STDOUT, encoding="utf-8", check=False)
        assert (result.returncode == 0) == ok, result.stdout
        return result.stdout


@pytest.fixture
def tree(root, tmp_path):
    return Tree(root, tmp_path / "checkout")
