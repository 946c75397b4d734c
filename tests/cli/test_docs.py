"""The manual's examples run, and its links lead somewhere.
tests/view/test_doc_views.py runs the viewer's examples, since these tests need no viewer."""
import re
import shlex
import sys

import pytest
from conftest import ROOT
from doc_pages import FENCE, PAGES, Shell, examples, is_viewer, read, shrink
from slow import slow_except

# The only commands that are not run, by what they need. Make's targets install packages and
# programs; those that the manual names must exist, and tests/project/ runs the Makefile.
NOT_RUN = {
    "a display": r"xdg-open ",
    "a cluster": r".*scripts/cluster/slurm\.sh ",
    "an environment to install into": r"pip install ",
    "root": r"sudo |scripts/packages\.sh install |make\b",
}
RUN_ELSEWHERE = ["docs/python.md"]  # by tests/python/

WORLD = "orogen generate world --seed 42 --size 64 --no-preview"
# Commands that create the files a page assumes its reader has.
GIVEN = {
    "docs/ci.md": "orogen init -o world.json",
    "docs/commands.md": """
        orogen init --preset classic -o old.json
        orogen init -o new.json
        echo '{"extends": "default", "seed": 42}' > config.json
        orogen generate part1 --seed 42 --size 128 --shard 1/2
        orogen generate part2 --seed 42 --size 128 --shard 2/2""",
    "docs/exports/README.md": WORLD,
    "docs/exports/anvil.md": f"{WORLD}; mkdir -p .minecraft/saves",
    "docs/exports/glb.md": WORLD,
    "docs/exports/heightmaps.md": WORLD,
    "docs/exports/luanti.md": f"{WORLD}; mkdir -p .minetest/worlds",
    "docs/exports/web.md": WORLD,
}
UNNAMED_CONFIG = {"docs/trees.md": "elm.json"}


def prose(page):
    return FENCE.sub("", read(page))


def links(page):
    return re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`]*`", "", prose(page)))


def local_links(page):
    """Each as (the file, the anchor or "")."""
    for link in links(page):
        if not re.match(r"https?://", link):
            path, _, anchor = link.partition("#")
            yield ((ROOT / page).parent / path).resolve() if path else ROOT / page, anchor


def anchors(page):
    """As GitHub makes them from headings."""
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose(page), re.M)}


def is_runnable(language, text):
    if language != "sh":
        return language in ("json", "python")
    return not is_viewer(text) and not any(re.match(rule, text) for rule in NOT_RUN.values())


def runnable(page):
    return [example for example in examples(page) if is_runnable(*example)]


@pytest.mark.parametrize("page", slow_except(["README.md", "docs/config.md"], [
    page for page in PAGES if runnable(page) and page not in RUN_ELSEWHERE]))
def test_examples_run_in_order(page, tmp_path):
    shell = Shell(tmp_path)
    shell.check(GIVEN.get(page, ":"))
    for language, text in runnable(page):
        if language == "json":
            named = re.match(r"// (\S+\.json)\n", text)
            name = named[1] if named else UNNAMED_CONFIG.get(page, "example.json")
            (tmp_path / name).write_text(text, encoding="utf-8")
            shell.check(f"orogen hash {name} --size 16")
        elif language == "python":
            shell.check(shlex.join([sys.executable, "-c", text]))
        else:
            shell.check(shrink(text))


def test_the_tutorial_ends_with_rivers_trees_and_every_biome(orogen):
    for language, text in examples("docs/tutorial.md"):
        if language == "json":
            (orogen.folder / text.split()[1]).write_text(text, encoding="utf-8")

    def shares(layer, *area):
        report = orogen.json("map", "mine.json", "--layer", layer, *area, "-o", "map.png")
        return {name for name, share in report["shares"].items() if share > 0}

    whole = ("--size=1600", "--scale=8")
    assert shares("rivers", *whole) == {"land", "sea", "river", "lake"}
    assert shares("biome", *whole) == {"water", "beach", "peaks", "taiga", "forest", "plains"}
    assert shares("top", "--size=400") >= {"oak_leaves", "birch_leaves", "spruce_leaves"}


def test_make_has_every_target_that_is_named():
    paths = [ROOT / "Makefile", *ROOT.glob("scripts/make/*.mk")]
    makefiles = "".join(path.read_text() for path in paths)
    rules = re.findall(r"^([a-z][a-z -]*):", makefiles, re.M)
    targets = {target for rule in rules for target in rule.split()}
    for page in PAGES:
        commands = [text for language, text in examples(page) if language == "sh"]
        for command in commands + re.findall(r"`([^`]+)`", prose(page)):
            named = re.match(r"make ([a-z][a-z-]*)( |$)", command)
            assert not named or named[1] in targets, f"{page}: {command}"


@pytest.mark.parametrize("page", PAGES)
def test_links_anchors_and_images_exist(page):
    for path, anchor in local_links(page):
        assert path.exists(), f"{page} links to {path}"
        assert not anchor or anchor in anchors(path), f"{page} links to {path}#{anchor}"


@pytest.mark.parametrize("page", PAGES)
def test_source_paths_exist(page):
    folders = "assets|bench|common|configs|gen|manual|mk|scripts|shaders|tests|view"
    for path in re.findall(rf"`((?:{folders})/[\w./-]*)`", prose(page)):
        assert (ROOT / path).exists() or path.startswith("assets/minecraft/"), f"{page}: {path}"


def test_every_page_and_picture_is_linked():
    linked = {path for page in PAGES for path, _ in local_links(page) if path != ROOT / page}
    assert {path for path in ROOT.glob("docs/**/*") if path.is_file()} - linked == set()
