"""pip installs the package, and it works without the checkout. `make test-python` runs these.
They take the last commit, compile the library, and need no network: NumPy is the system's."""
import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest
from conftest import BUILD, ROOT
from doc_pages import examples

BUILD_SECONDS = 1800
REPORT = """
print(orogen.__version__, orogen.open(preset="classic", seed=1).hash(0, 0, 64, 64))
"""
# The shared libraries that `import orogen` loads, apart from those of Python itself.
LOADED = """
import ctypes, numpy
def loaded():
    return {line.split()[-1] for line in open("/proc/self/maps")
            if ".so" in line and ".cpython-" not in line}
before = loaded()
import orogen
print(*loaded() - before)
"""


class Environment:
    """A fresh virtual environment, and a clone to install from."""

    def __init__(self, folder):
        self.folder = folder
        self.checkout = folder / "checkout"
        self.python = folder / "venv/bin/python"
        self.run(sys.executable, "-m", "venv", "--system-site-packages", "venv")
        self.run("git", "clone", "--quiet", ROOT, self.checkout)

    def run(self, *command, ok=True, **variables):
        env = {name: text for name, text in os.environ.items() if name != "PYTHONPATH"}
        result = subprocess.run(command, cwd=self.folder, env={**env, **variables}, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                timeout=BUILD_SECONDS)
        assert (result.returncode == 0) == ok, result.stdout
        return result.stdout

    def pip(self, *arguments, **options):
        return self.run(self.python, "-m", "pip", "--no-cache-dir", *arguments, **options)

    def install(self, *arguments, **options):
        return self.pip("install", "--no-index", *arguments, **options)

    def check_main_job(self, command):
        """Runs the manual's examples, and has the command check the world that they store."""
        shutil.rmtree(self.checkout)
        program = "".join(text for kind, text in examples("docs/python.md") if kind == "python")
        version, digest = self.run(self.python, "-c", program + REPORT).split()[-2:]
        assert version == command("--version").stdout.split()[1]
        assert digest == command.json("hash", "--preset=classic", "--seed=1",
                                      "--area=0,0,64,64")["hash"]
        command("verify", "village")
        shown = self.pip("show", "--files", "orogen")
        assert f"Version: {version}\n" in shown and "orogen/py.typed" in shown
        self.pip("uninstall", "--yes", "orogen")
        assert not list(self.folder.glob("venv/lib/*/site-packages/orogen*"))


@pytest.fixture
def environment(tmp_path):
    return Environment(tmp_path)


def test_the_wheel_needs_only_the_base_systems_libraries(environment, orogen):
    wheel, = BUILD.glob("wheel/orogen-*-py3-none-manylinux_*.whl")
    environment.install(shutil.copy(wheel, environment.checkout))
    loaded = [Path(path) for path in environment.run(environment.python, "-c", LOADED).split()]
    carried = {path for path in loaded if environment.folder in path.parents}
    assert any(path.name.startswith("libtiff-") for path in carried)
    assert {path.name.split(".")[0] for path in set(loaded) - carried} <= {
        "libz", "libm", "libstdc++", "libgcc_s"}
    environment.check_main_job(orogen)


@pytest.mark.parametrize("options", [[], ["--no-build-isolation"]])
def test_a_git_url_installs(environment, orogen, options):
    environment.install(*options, f"git+{environment.checkout.as_uri()}")
    environment.check_main_job(orogen)


def test_a_missing_compiler_or_library_is_named_from_an_sdist(environment):
    hook = "import orogen_backend as b, os; os.chdir('checkout'); print(b.build_sdist('..'))"
    sdist = environment.run(environment.python, "-c", hook,
                            PYTHONPATH="checkout/python/backend").strip()
    with tarfile.open(environment.folder / sdist) as archive:
        assert sdist.replace(".tar.gz", "/PKG-INFO") in archive.getnames()
    output = environment.install(sdist, ok=False, CC="no-such-cc", PKG_CONFIG_LIBDIR="nowhere")
    assert "the C compiler no-such-cc" in output and "the library libcjson" in output
    assert "apt-get install make gcc" in output and "Traceback" not in output
