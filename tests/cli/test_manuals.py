"""Man pages and shell completions agree with the programs that they describe."""
import json
import os
import pty
import re
import select
import shutil
import subprocess

import pytest

DONE = "<end of line>"
WAIT_SECONDS = 60


@pytest.fixture(scope="module")
def share(module_orogen):
    return module_orogen.binary.parent / "share"


@pytest.fixture(scope="module")
def helps(module_orogen, module_viewer, share):
    """What is typed -> its --help. The viewer is left out where it was not built."""
    overview = module_orogen("--help").stdout
    pages = {f"orogen {name}": module_orogen(name, "--help").stdout
             for name in re.findall(r"^  ([a-z]+)  ", overview, re.M)}
    assert "orogen generate" in pages
    if (share / "orogen-view").exists():
        pages["orogen-view"] = module_viewer("--help").stdout
    return pages


def flags_in(help_text):
    return set(re.findall(r"^  (?:-\w,|   ) (--[\w-]+)", help_text, re.M))


def read_page(share, typed):
    page = share / typed.split()[0] / f"{typed.replace(' ', '-')}.1"
    result = subprocess.run(["man", "--warnings=w", "-l", page], capture_output=True, check=True,
                            encoding="utf-8", env={**os.environ, "MANWIDTH": "80", "LC_ALL": "C"})
    assert not result.stderr
    return " ".join(result.stdout.split())


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("man") or not shutil.which("groff"), reason="needs man")
def test_pages_say_what_help_says_without_warnings(share, helps):
    overview = read_page(share, "orogen")
    for typed, help_text in helps.items():
        page = read_page(share, typed)
        assert f"{typed.replace(' ', '-')}(1)" in overview
        assert flags_in(help_text) <= set(page.split())
        assert help_text.split("Example:\n")[1].splitlines()[0].strip() in page
        assert all(setting in page for setting in re.findall(r"^  (\w+=\S+)", help_text, re.M))


def test_the_page_names_every_variable_that_the_manual_does(share, root):
    variables = re.findall(r"^\| `([A-Z_]+)` \|", (root / "docs/commands.md").read_text(), re.M)
    assert "NO_COLOR" in variables
    page = (share / "orogen/orogen.1").read_text()
    assert [name for name in variables if name not in page] == []


def offers(share, line):
    """What bash's function offers at the end of a line."""
    program = line.split()[0]
    script = f"""source {share}/{program}/{program}; compopt() {{ :; }}
        COMP_LINE=$1 COMP_POINT=${{#1}}; _{program}; echo "${{COMPREPLY[@]}}" """
    return set(subprocess.check_output(["bash", "-c", script, "-", line], text=True).split())


def test_every_command_and_flag_is_offered(share, helps):
    commands = {typed.split()[1] for typed in helps if " " in typed}
    assert offers(share, "orogen ") == commands | {"help"}
    for typed, help_text in helps.items():
        assert offers(share, f"{typed} --") == flags_in(help_text)


def test_the_values_offered_are_those_accepted(share, orogen, root):
    presets = {path.stem for path in (root / "configs/presets").glob("*.json")}
    assert offers(share, "orogen generate w --preset ") == presets
    refusal = orogen.fails("export", "--preset", "flat", "--format", "?", "-o", "x")
    assert offers(share, "orogen export --format ") == set(refusal.split("one of:")[1].split())
    assert offers(share, "orogen map --layer ") == {"biome", "height", "relief", "top", "rivers"}


def test_the_viewer_offers_its_values(share, helps, root):
    if "orogen-view" not in helps:
        pytest.skip("the viewer was not built")
    settings = set(re.findall(r"^  (\w+=)", helps["orogen-view"], re.M))
    assert offers(share, "orogen-view --set ") == settings
    assert offers(share, "orogen-view --set shadows=") == {"on", "off"}
    assert offers(share, "orogen-view --mode ") == {"walk", "fly", "orbit", "plane"}
    species = re.sub(r"(?m)^\s*//.*", "", (root / "configs/species.json").read_text())
    assert set(json.loads(species)) <= offers(share, "orogen-view --tree ")


def type_into(shell, setup, lines, folder):
    """Types each line into a real shell, and returns the arguments that it then ran with."""
    # The marker is split so that the terminal's echo of this line does not show it.
    stub = f"""() {{ echo "$*" >> typed; echo '{DONE[:4]}''{DONE[4:]}'; }}"""
    ours, theirs = pty.openpty()
    env = {**os.environ, "TERM": "dumb", "HOME": str(folder), "INPUTRC": os.devnull}
    with subprocess.Popen(shell, stdin=theirs, stdout=theirs, stderr=theirs, cwd=folder, env=env,
                          start_new_session=True) as process:
        try:
            for line in [f"{setup}; orogen{stub}; orogen-view{stub}; orogen", *lines]:
                os.write(ours, f"{line}\n".encode())
                seen = b""
                while DONE.encode() not in seen:
                    assert select.select([ours], [], [], WAIT_SECONDS)[0], seen
                    seen += os.read(ours, 4096)
        finally:
            process.kill()
            os.close(ours)
            os.close(theirs)
    return (folder / "typed").read_text().splitlines()[1:]


TABBED = {
    "orogen gen\t": "generate",
    "orogen --ver\t": "--version",
    "orogen help exp\t": "help export",
    "orogen generate w --pre\tarch\t": "generate w --preset archipelago",
    "orogen generate w --preset=cla\t": "generate w --preset=classic",
    "orogen map my\t": "map my land.json",
    "orogen map --legend my\t": "map --legend my land.json",
    "orogen map my\\ land.json --layer rel\t": "map my land.json --layer relief",
    "orogen export --format lu\t-o my\t": "export --format luanti -o my land.json",
    "orogen generate --seed my\t": "generate --seed my",
    "orogen-view --mode pl\t": "--mode plane",
    "orogen-view --set qual\tme\t--set wiref\ton": "--set quality=medium --set wireframe=on",
    "orogen-view --set=terrain=sm\t": "--set=terrain=smooth",
}


@pytest.mark.parametrize("shell, setup", [
    (["bash", "--norc", "-i"], "for f in {0}/*/orogen {0}/*/orogen-view; do . $f; done"),
    (["zsh", "-f", "-i"], "fpath+=({0}/*); autoload compinit; compinit -u -D"),
], ids=["bash", "zsh"])
def test_tab_completes_in_a_real_shell(share, helps, tmp_path, shell, setup):
    if not shutil.which(shell[0]):
        pytest.skip(f"needs {shell[0]}")
    (tmp_path / "my land.json").touch()
    cases = {line: words for line, words in TABBED.items()
             if line.startswith("orogen ") or "orogen-view" in helps}
    typed = type_into(shell, setup.format(share), cases, tmp_path)
    # After a flag's name, zsh puts "=" where bash puts a space.
    assert [line.replace("=", " ") for line in typed] == [
        words.replace("=", " ") for words in cases.values()]
