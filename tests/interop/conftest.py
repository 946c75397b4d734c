"""Where `make test-interop` puts the programs that read the exports back."""
import json
import os
import subprocess

import pytest

TIMEOUT_SECONDS = 300


def installed(path):
    assert path.exists(), f"{path} is missing; `make test-interop` installs it"
    return path


@pytest.fixture(scope="session")
def build(root):
    return root / os.environ.get("OROGEN_BUILD", "build")


@pytest.fixture(scope="session")
def node(root, build):
    """Runs a script of this folder, and parses the JSON that it prints: node("read.js", path).
    `stdin` reaches it as JSON."""
    env = {**os.environ, "NODE_PATH": str(installed(build / "readers/node_modules"))}

    def run(script, *args, stdin=None):
        result = subprocess.run(["node", root / "tests/interop" / script, *map(str, args)],
                                input=json.dumps(stdin), env=env, capture_output=True,
                                encoding="utf-8", timeout=TIMEOUT_SECONDS)
        assert result.returncode == 0, result.stderr
        return json.loads(result.stdout)
    return run


@pytest.fixture(scope="session")
def luanti_server(build):
    """The path of the server's binary."""
    return installed(build / "peers/luanti/usr/lib/minetest/minetestserver")
