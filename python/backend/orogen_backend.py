"""The hooks that pip calls, from the root of the tree, to build the package (PEP 517)."""
from __future__ import annotations

import io
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import orogen_wheel

# A build folder of its own, so that pip's flags do not make a developer's objects out of date.
BUILD = Path("build/pip")


def requirements() -> str:
    packages = re.findall(r"^build\s+(\S+)", Path("scripts/packages.txt").read_text("utf-8"), re.M)
    return ("Building it needs GNU Make, a C compiler and some libraries. On Debian and Ubuntu:\n"
            f"  sudo apt-get install {' '.join(packages)}")


def make_package() -> Path:
    if sys.platform == "win32":
        sys.exit("The Python package cannot be built on Windows. Install it under WSL.")
    make = shutil.which("gmake") or shutil.which("make")
    if not make:
        sys.exit(f"Orogen's C library cannot be built: make is missing.\n{requirements()}")
    # If pip was itself started by a make, that one's options and variables are not for us.
    environment = {"CFLAGS": "-O2", **os.environ, "MAKEFLAGS": "", "MAKELEVEL": "0"}
    if subprocess.run([make, "python", f"BUILD={BUILD}"], env=environment).returncode != 0:
        sys.exit(f"Orogen's C library did not build; the lines above say why.\n{requirements()}")
    return BUILD / "python/orogen"


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: object = None) -> str:
    """Lets pip look at the requirements before anything is compiled."""
    folder = Path(metadata_directory, orogen_wheel.dist_info())
    folder.mkdir()
    (folder / "METADATA").write_bytes(orogen_wheel.metadata())
    return folder.name


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: str | None = None) -> str:
    """A wheel for this machine: it uses the system's libraries, which the build has just found."""
    return orogen_wheel.write(make_package(), Path(wheel_directory)).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The tarball of `make dist`, and the metadata."""
    stem = orogen_wheel.name_and_version()
    name = f"{stem}.tar.gz"
    metadata = orogen_wheel.metadata()
    entry = tarfile.TarInfo(f"{stem}/PKG-INFO")
    entry.size = len(metadata)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["scripts/dist.sh", folder], check=True, stdout=subprocess.DEVNULL)
        with tarfile.open(Path(folder, name)) as sources, \
                tarfile.open(Path(sdist_directory, name), "w:gz") as sdist:
            for member in sources:
                entry.mtime = member.mtime
                if member.name != entry.name:
                    sdist.addfile(member, sources.extractfile(member) if member.isfile() else None)
            sdist.addfile(entry, io.BytesIO(metadata))
    return name
