"""Packs the built package as a wheel. Paths are relative to the root of the tree."""
from __future__ import annotations

import base64
import hashlib
import re
import stat
import sys
import sysconfig
import zipfile
from collections.abc import Mapping
from pathlib import Path

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

LICENCES = (Path("docs/LICENSE"), Path("docs/font-licence.txt"))
THIS_PLATFORM = re.sub(r"[-.]", "_", sysconfig.get_platform())


def version() -> str:
    header = Path("common/base/version.h").read_text("utf-8")
    return str(re.findall(r'^#define OROGEN_VERSION "(.*)"$', header, re.M)[0])


def name_and_version() -> str:
    return f"orogen-{version()}"


def dist_info() -> str:
    return f"{name_and_version()}.dist-info"


def metadata() -> bytes:
    """The table `project` of pyproject.toml, as core metadata."""
    project = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
    lines = [
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {version()}",
        f"Summary: {project['description']}",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {requirement}" for requirement in project["dependencies"]),
        *(f"Classifier: {classifier}" for classifier in project["classifiers"]),
        "Description-Content-Type: text/markdown",
        "",
        Path(project["readme"]).read_text("utf-8"),
    ]
    return "\n".join(lines).encode()


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
    return f"{name},sha256={digest.decode()},{len(content)}\n"


def write(package: Path, folder: Path, platform: str = THIS_PLATFORM,
          licences: Mapping[str, Path] | None = None) -> Path:
    """The library is loaded through ctypes, so the wheel suits every Python 3 on its platform."""
    tag, info = f"py3-none-{platform}", dist_info()
    files = {path.relative_to(package.parent).as_posix(): path.read_bytes()
             for path in sorted(package.rglob("*")) if path.is_file() and path.suffix != ".pyc"}
    for name, path in {**{path.name: path for path in LICENCES}, **(licences or {})}.items():
        files[f"{info}/licenses/{name}"] = path.read_bytes()
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = (f"Wheel-Version: 1.0\nGenerator: orogen {version()}\n"
                              f"Root-Is-Purelib: false\nTag: {tag}\n").encode()
    record = "".join(record_line(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = folder / f"{name_and_version()}-{tag}.whl"
    folder.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)  # undated, so that the same files give the same bytes
            entry.external_attr = (stat.S_IFREG | 0o644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel
