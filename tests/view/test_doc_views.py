"""The manual's viewer commands. tests/cli/test_docs.py has the rest."""
import re

import pytest
from doc_pages import PAGES, Shell, examples, is_viewer
from PIL import Image
from slow import slow_except

COMMANDS = [text for page in PAGES for language, text in examples(page)
            if language == "sh" and is_viewer(text)]
TINY = "--window 64x36 --distance 1 --set quality=low --set horizon=256"


@pytest.fixture(scope="module")
def shell(tmp_path_factory):
    shell = Shell(tmp_path_factory.mktemp("home"))
    shell.check("""
        orogen generate world --preset flat --size 16
        cp -r world myworld
        orogen init -o my.json
        mkdir -p packs
        cp -r configs/../assets/textures packs/unzipped""")
    return shell


@pytest.mark.parametrize("command", slow_except(COMMANDS[:2], COMMANDS))
def test_an_example_draws_or_lacks_only_a_display(shell, command):
    picture = re.search(r"--screenshot (\S+)", command)
    tiny = re.sub(r" --(window|distance|bench-blocks|bench-frames) \S+", "", command) + f" {TINY}"
    if picture:
        shell.check(tiny)
        assert len(Image.open(shell.folder / picture[1]).getcolors(64 * 36)) > 1
    elif "--bench" in command:
        shell.check(f"{tiny} --bench-blocks 16 --bench-frames 2")
    else:
        result = shell.run(command)
        assert result.returncode == 2 and "display" in result.stderr, result.stderr
