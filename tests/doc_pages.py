"""Reads the manual's pages, and runs their examples on smaller areas."""
import os
import re
import subprocess
from pathlib import Path

from conftest import BUILD, ROOT, TIMEOUT_SECONDS

PAGES = ["README.md", *sorted(str(path.relative_to(ROOT)) for path in ROOT.glob("docs/**/*.md"))]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)
SIZE_MAX = 128
AREA_SIDE_MAX = 32
# In a new home the graphics driver would compile every shader again.
CACHE = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")


def read(page):
    return (ROOT / page).read_text(encoding="utf-8")


def examples(page):
    """Each (language, text) in order. A shell block gives one per command."""
    for language, text in FENCE.findall(read(page)):
        if language == "sh":
            lines = re.sub(r"\\\n\s*", "", text).splitlines()
            commands = (re.sub(r"(^|\s+)#.*", "", line) for line in lines)
            yield from (("sh", command) for command in commands if command)
        else:
            yield language, text


def is_viewer(command):
    return bool(re.match(r"(\w+=\S+ )*(build/)?orogen-view\b", command))


def shrink(command):
    """Cuts down the area that a command names, or that it would take from a config by default."""
    takes_default = (re.match(r"(build/)?orogen (generate|map|diff) ", command)
                     and re.search(r"--seed|--preset|\.json", command)
                     and not re.search(r"--size|--area", command))
    if takes_default:
        return f"{command} --size {SIZE_MAX}"
    command = re.sub(r"(?<=--size )\d+", lambda size: str(min(int(size[0]), SIZE_MAX)), command)
    return re.sub(r"(--area -?\d+,-?\d+),\d+,\d+", rf"\1,{AREA_SIDE_MAX},{AREA_SIDE_MAX}", command)


class Shell:
    """A folder that is the reader's home, and has the checkout's programs, scripts and configs."""

    def __init__(self, folder):
        self.folder = Path(folder)
        for name, target in {"build": BUILD, "scripts": ROOT / "scripts",
                             "configs": ROOT / "configs"}.items():
            (self.folder / name).symlink_to(target)

    def run(self, command):
        env = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}", "HOME": str(self.folder),
               "XDG_CACHE_HOME": CACHE, "DISPLAY": "", "WAYLAND_DISPLAY": ""}
        return subprocess.run(["bash", "-eo", "pipefail", "-c", command], cwd=self.folder, env=env,
                              encoding="utf-8", stdin=subprocess.DEVNULL, capture_output=True,
                              timeout=TIMEOUT_SECONDS)

    def check(self, command):
        """For `diff`, finding a difference is success too."""
        result = self.run(command)
        differs = ("orogen diff " in command and result.returncode == 1
                   and result.stderr.startswith("orogen: different: "))
        assert result.returncode == 0 or differs, f"{command}\n{result.stderr}"
