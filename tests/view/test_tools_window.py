"""The editor's tools in a real window, checked in the saved world."""
import json
import subprocess

import pytest

from desktop import Window, XServer

TOP = 32  # the y of the grass of the preset `flat`
FROM_ABOVE = ["--pos", "8.5,60,8.5", "--look", "0,-89", "--set=flowing_water=off"]  # aims at 8,8
RAISE, LOWER, SMOOTH, FLATTEN, PAINT, SPHERE, TREES, SELECT = "23456789"
STONE, PLANKS, BRICKS = "145"  # in the hotbar
LEFT, RIGHT = 1, 3


class Editor:
    def __init__(self, window, orogen):
        self.window, self.orogen = window, orogen
        self.press = window.press

    def choose(self, tool):
        self.window.do("key", "t", tool)
        self.window.screenshot()

    def click(self, button):
        self.window.do("click", button)
        self.window.screenshot()

    def changed(self):
        """Saves, and counts the blocks that differ from the preset's."""
        self.press("ctrl+s")
        self.window.wait_title("w")
        command = self.orogen.command("diff", "--preset", "flat", "w", "--json")
        report = subprocess.run(command, cwd=self.orogen.folder, capture_output=True, check=False)
        return json.loads(report.stdout)["blocks_changed"]

    def column(self, x=8, z=8):
        """What is saved there, up to the top block."""
        blocks = self.orogen.json("column", "w", x, z)["blocks"]
        return blocks[:max(y for y, block in enumerate(blocks) if block != "air") + 1]

    def use(self, tool, button=LEFT):
        self.choose(tool)
        self.click(button)
        return self.changed()

    def undo_all(self, steps):
        self.press(*["ctrl+z"] * steps)
        assert self.changed() == 0

    def open_form(self, name, text):
        """From Select, Tab passes the size and the species, and reaches Save and then Load."""
        self.window.do("key", "t", *["Tab"] * {"save": 3, "load": 4}[name], "Return")
        self.window.do("type", text)
        self.press("Return")


@pytest.fixture
def editor(orogen, viewer):
    orogen("generate", "w", "--preset", "flat", "--area", "0,0,16,16", "--no-preview")
    server = XServer()
    try:
        with Window(server, viewer, "w", *FROM_ABOVE) as window:
            window.do("windowsize", "--sync", window.id, 96, 72)  # for cheap frames
            window.wait_title("w")
            yield Editor(window, orogen)
    finally:
        server.stop()


def use_each_brush(editor):
    window = editor.window
    editor.choose(RAISE)
    # A brush is refused until the land around it has loaded.
    dab = window.wait("a hill", lambda: editor.click(LEFT) or editor.changed())
    assert editor.column()[TOP - 2:] == ["stone", "dirt", "dirt", "dirt", "grass"]
    window.do("mousedown", LEFT)
    window.wait("a stroke", lambda: window.unsaved() > 2 * dab)
    window.do("mouseup", LEFT)
    editor.changed()
    peak = len(editor.column())
    assert peak > TOP + 4
    editor.use(SMOOTH)
    assert len(editor.column()) < peak
    editor.use(FLATTEN)
    assert len(editor.column(10, 8)) == len(editor.column()) > TOP + 1
    editor.press(*["ctrl+z"] * 3)
    assert editor.changed() == dab  # the whole stroke was one step
    editor.undo_all(1)

    editor.use(LOWER)
    assert editor.column()[TOP - 3:] == ["dirt", "grass"]
    editor.undo_all(1)
    editor.press(BRICKS, *["bracketleft"] * 4)
    assert 5 <= editor.use(PAINT) <= 9
    assert editor.column()[TOP - 1:] == ["dirt", "bricks"]
    editor.undo_all(1)
    assert editor.use(SPHERE) == 19  # a cube of 27 without its corners
    editor.undo_all(1)
    assert editor.use(SPHERE, RIGHT) == 14  # its part that is not above the ground
    editor.undo_all(1)
    editor.use(TREES)
    assert editor.column()[TOP + 1] == "oak_log" and editor.column()[-1] == "oak_leaves"
    editor.undo_all(1)


def use_the_selection(editor):
    """The box is 3 x 1 x 2 blocks, on the grass, from 8,7 to 10,8."""
    editor.choose(SELECT)
    editor.click(LEFT)
    editor.press("Prior")
    editor.click(RIGHT)
    editor.press("Prior", "Right", "Right", "Up", BRICKS, "f")
    assert editor.changed() == 6
    assert editor.column(10, 7)[TOP:] == ["grass", "bricks"]
    editor.press(PLANKS, "o", "ctrl+c", "ctrl+v", "r")
    editor.click(LEFT)
    editor.click(RIGHT)
    assert editor.changed() == 12
    assert editor.column(7, 9)[TOP:] == ["grass", "air", "planks"]
    assert editor.column(10, 7)[TOP:] == ["grass", "planks"]
    editor.press("ctrl+z")
    assert editor.changed() == 6


def save_and_load_a_template(editor):
    file = editor.window.folder / "templates/the hem.schem"  # its letters are keys of screens
    editor.open_form("save", "the hem")
    planks = file.read_bytes()
    editor.press(STONE, "f")
    editor.open_form("save", "the hem")
    editor.press("Return")  # the question's default is to cancel
    assert file.read_bytes() == planks
    editor.press("Escape", "Escape", "Delete")
    assert editor.changed() == 0
    editor.open_form("load", "the hem")
    editor.click(LEFT)
    assert editor.changed() == 6
    assert editor.column(9, 7)[TOP:] == ["grass", "planks"]
    editor.click(RIGHT)

    editor.open_form("save", "the hem")
    editor.press("shift+Tab", "Return")
    assert file.read_bytes() != planks
    editor.undo_all(5)


@pytest.mark.slow
def test_every_tool_changes_the_saved_world_and_is_undone(editor):
    use_each_brush(editor)
    use_the_selection(editor)
    save_and_load_a_template(editor)
    assert editor.window.stderr() == ""
