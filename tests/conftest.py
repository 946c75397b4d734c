"""Fixtures for the command-line tests. The binary is $OROGEN_BUILD/orogen, by default in build/."""
import json
import os
import signal
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / os.environ.get("OROGEN_BUILD", "build")
TIMEOUT_SECONDS = 300

# A shell's `&` disables Ctrl-C for the programs that it starts, and some tests send one.
signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: runs in `make test-long`, not in `make test`")


def pytest_sessionfinish(session, exitstatus):
    """A file whose tests are all slow is no failure of `make test`."""
    left_out = session.config.pluginmanager.get_plugin("terminalreporter").stats.get("deselected")
    if exitstatus == pytest.ExitCode.NO_TESTS_COLLECTED and left_out:
        session.exitstatus = pytest.ExitCode.OK


@pytest.fixture(scope="session", autouse=True)
def private_user_config(tmp_path_factory):
    """No program under test reads or writes the settings of whoever runs the tests."""
    os.environ["XDG_CONFIG_HOME"] = str(tmp_path_factory.mktemp("user-config"))


class Orogen:
    """Runs the command in one folder: orogen("info", "w", status=1).stderr."""

    binary = BUILD / "orogen"

    def __init__(self, folder):
        self.folder = folder

    def command(self, *args):
        return [str(self.binary), *map(str, args)]

    def __call__(self, *args, status=0, env=None, **options):
        """Checks the exit status. `env` adds to the environment; the rest goes to subprocess."""
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": self.folder,
                   **options}
        result = subprocess.run(self.command(*args), env={**os.environ, **(env or {})},
                                encoding="utf-8", timeout=TIMEOUT_SECONDS, **options)
        assert result.returncode == status, f"{args}: exit {result.returncode}\n{result.stderr}"
        return result

    def json(self, *args, **options):
        """Adds --json and parses the report."""
        return json.loads(self(*args, "--json", **options).stdout)

    def fails(self, *args, status=2, **options):
        """Expects no results and a one-line error, which it returns."""
        result = self(*args, status=status, **options)
        assert not result.stdout
        assert result.stderr.startswith(f"{self.binary.name}: error: ")
        assert result.stderr.count("\n") == 1, result.stderr
        return result.stderr

    def write_config(self, config, name="config.json"):
        """Saves a dict as a config file and returns its name."""
        (self.folder / name).write_text(json.dumps(config), encoding="utf-8")
        return name

    def files(self, folder="."):
        """Every file under a folder, hidden ones too, as relative path -> bytes."""
        top = self.folder / folder
        return {str(path.relative_to(top)): path.read_bytes()
                for path in top.rglob("*") if path.is_file()}


class Viewer(Orogen):
    """Runs the viewer in the same way. It sees no display unless `env` names one."""

    binary = BUILD / "orogen-view"

    def __call__(self, *args, env=None, **options):
        hidden = {"DISPLAY": "", "WAYLAND_DISPLAY": ""}
        return super().__call__(*args, env={**hidden, **(env or {})}, **options)


@pytest.fixture
def viewer(tmp_path):
    """The viewer, run in the same folder as the fixture `orogen`."""
    return Viewer(tmp_path)


@pytest.fixture(scope="module")
def module_viewer(module_orogen):
    """The viewer, run in the same folder as `module_orogen`."""
    return Viewer(module_orogen.folder)


@pytest.fixture
def orogen(tmp_path):
    """The command, run in the test's own tmp_path."""
    return Orogen(tmp_path)


@pytest.fixture(scope="module")
def module_orogen(tmp_path_factory):
    """The command, run in a folder that one file's tests share."""
    return Orogen(tmp_path_factory.mktemp("shared"))


@pytest.fixture(scope="session")
def root():
    """The top of the source tree."""
    return ROOT


@pytest.fixture
def stairs(orogen):
    """A config whose blocks can be worked out by hand: the top one is at y = 20 + x - 2 z, within
    4..40, under a sea up to y = 10. Where x < 0 it is the custom block "chalk", elsewhere grass."""
    return orogen.write_config({
        "version": 1,
        "seed": 7,
        "world": {"height": 48, "sea_level": 10},
        "blocks": {"chalk": {"color": "#eeeedd"}},
        "layers": {"ramp": {"expr": "20 + x - 2 * z"}, "tenth": {"expr": "0.1"}},
        "terrain": {"height": "clamp(ramp, 4, 40)"},
        "biomes": [
            {"name": "west", "when": "x < 0", "color": "#ffffff", "surface": ["chalk"]},
            {"name": "east", "color": "#00ff00", "surface": ["grass"]},
        ],
    }, "stairs.json")


@pytest.fixture
def stairs_column():
    """The names of the blocks of `stairs` at x, z, from y = 0 up."""
    def column(x, z):
        height = min(max(20 + x - 2 * z, 4), 40)
        blocks = ["stone"] * height + ["chalk" if x < 0 else "grass"] + ["water"] * (10 - height)
        return blocks + ["air"] * (48 - len(blocks))
    return column
