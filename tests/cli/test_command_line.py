"""What all commands share: help, parsing, errors and the terminal."""
import os
import pty
import re
import shlex

import pytest


def command_names(orogen):
    listing = orogen("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    return re.findall(r"^  (\w+)", listing, re.MULTILINE)


def on_terminal(orogen, *args, status=0, **env):
    """What the command writes to a stderr that is a terminal."""
    ours, theirs = pty.openpty()
    orogen(*args, status=status, stderr=theirs, env={"TERM": "xterm", "NO_COLOR": "", **env})
    os.write(theirs, b"END")
    text = b""
    while not text.endswith(b"END"):
        text += os.read(ours, 4096)
    os.close(ours)
    os.close(theirs)
    return text.decode()[:-len("END")]


@pytest.mark.slow
def test_every_command_has_help_with_an_example_that_runs(orogen):
    names = command_names(orogen)
    assert {"generate", "hash", "info", "column", "export"} <= set(names)
    for name in names:
        page = orogen(name, "--help").stdout
        assert page == orogen("help", name).stdout == orogen(name, "--bogus", "-h").stdout
        *lines, example = page.splitlines()
        assert lines[0].startswith(f"Usage: orogen {name}")
        assert max(map(len, lines)) <= 80
        assert shlex.split(example)[:2] == ["orogen", name]
        orogen(*shlex.split(example)[1:])


def test_the_manual_has_every_command_and_flag(orogen, root):
    manual = (root / "docs/commands.md").read_text()
    for name in command_names(orogen):
        assert f"orogen {name}" in manual
        for flag in re.findall(r"^  (?:-\w,|   ) (--[\w-]+)", orogen(name, "--help").stdout, re.M):
            assert flag in manual


def test_no_command_is_an_error_and_shows_the_usage(orogen):
    assert orogen(status=2).stderr.startswith("Usage: orogen COMMAND")


def test_version_names_the_instruction_set(orogen):
    version = orogen("--version", env={"OROGEN_SIMD": "scalar"}).stdout
    assert re.fullmatch(r"orogen \d+\.\d+\.\d+ \(scalar\)\n", version)
    assert "OROGEN_SIMD=mmx" in orogen.fails("--version", env={"OROGEN_SIMD": "mmx"})


@pytest.mark.parametrize("line, message", [
    ("genrate w", "did you mean 'generate'?"),
    ("zzzzzz", "unknown command 'zzzzzz'; see 'orogen --help'"),
    ("--seed 1 generate w", "a command must come before --seed"),
    ("generate w --sead=1", "no option --sead; did you mean --seed?"),
    ("generate w -seed 1", "did you mean --seed?"),
    ("generate w --zzzzzz", "see 'orogen generate --help'"),
    ("generate w --seed", "--seed needs a value"),
    ("generate w --seed=", "--seed needs a value"),
    ("generate w --seed --force", "--seed needs a value"),
    ("generate w --force=no", "--force takes no value"),
    ("generate w --seed 1 --seed 2", "--seed is given twice"),
    ("generate", "generate needs WORLD"),
    ("generate ''", "an argument is empty"),
    ("generate w 42", "unexpected argument '42'"),
    ("generate w --threads 0", "--threads must be a whole number from 1 to 1,024, not '0'"),
    ("generate w --config a.json --preset flat", "keep one"),
    ("export --preset flat -o a.npy", "export needs --format"),
    ("hash", "needs a world folder, a config file or --preset"),
    ("hash nowhere", "nowhere: cannot open"),
    ("column w 1", "column needs SOURCE X Z"),
    ("column --preset flat 1.5 0", "X must be a whole number"),
    ("column --preset flat 0 -1000000001", "Z must be a whole number"),
])
def test_a_mistake_gets_one_message_and_writes_nothing(orogen, line, message):
    assert message in orogen.fails(*shlex.split(line))
    assert not list(orogen.folder.iterdir())


def test_flags_may_be_joined_negative_and_anywhere(orogen, stairs):
    spaced = orogen("hash", stairs, "--area", "-20,-20,30,30", "--seed", "-5").stdout
    assert orogen("hash", "--seed=-5", "--area=-20, -20, 30, 30", "--", stairs).stdout == spaced


def test_a_failed_stdout_is_an_error(orogen):
    with open("/dev/full", "w") as full:
        assert "standard output" in orogen.fails("column", "--preset=flat", 0, 0, stdout=full)


def test_users_text_cannot_control_the_terminal_or_break_json(orogen):
    name = os.fsdecode(b'w\x1b[2J\n"\xff')
    assert r'w\x1b[2J\x0a"\xff' in orogen.fails("hash", name)
    job = ("generate", name, "--preset=flat", "--size=16")
    assert orogen.json(*job)["world"] == 'w\x1b[2J\n"\ufffd'
    assert "\x1b" not in orogen(*job).stdout


def test_progress_shows_only_on_a_terminal_and_is_erased(orogen):
    job = ("--preset=flat", "--size=256", "--no-preview")
    assert orogen("generate", "piped", *job).stderr == ""
    assert on_terminal(orogen, "generate", "dumb", *job, TERM="dumb") == ""
    shown = on_terminal(orogen, "generate", "shown", *job)
    assert re.search(r"\[#*\.+\] +\d+%", shown)
    assert shown.endswith("\r\x1b[K")


def test_no_color_is_respected(orogen):
    colored = re.compile(r"\x1b\[[\d;]*m")
    assert colored.search(on_terminal(orogen, "bogus", status=2))
    assert not colored.search(on_terminal(orogen, "bogus", status=2, NO_COLOR="1"))
