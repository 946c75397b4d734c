"""Writes a wheel that also carries the shared libraries that liborogen needs, and their licences.

Usage, from the root of the tree: orogen_bundle.py PACKAGE FOLDER
This is auditwheel's method; Debian 12 does not have that tool.
"""
from __future__ import annotations

import hashlib
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import orogen_wheel

# What a manylinux wheel may expect of the system (PEP 600).
SYSTEM_LIBRARY = re.compile(r"(lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|z)|ld-linux.*|ld64)\.so")
COMMON_LICENCE = re.compile(r"/usr/share/common-licenses/[\w.-]*\w")


def run(*command: object) -> str:
    return subprocess.check_output([str(word) for word in command], text=True)


def needed_libraries(library: Path) -> dict[str, Path]:
    """Those to carry, by soname, whether needed directly or through another."""
    listing = run("ldd", library)
    if "not found" in listing:
        sys.exit(f"{library} needs a library that is not installed:\n{listing}")
    return {name: Path(path).resolve()
            for name, path in re.findall(r"^\s*([^/\s]+) => (/.*) \(0x", listing, re.M)
            if not SYSTEM_LIBRARY.match(name)}


def private_name(soname: str, path: Path) -> str:
    """A process loads one library per soname, and other packages must not be given our copy."""
    digest = hashlib.sha256(path.read_bytes()).hexdigest()[:8]
    return soname.replace(".so", f"-{digest}.so", 1)


def carry(library: Path, needed: dict[str, Path]) -> None:
    """Copies the needed libraries beside `library`, and makes them all find one another there."""
    names = {soname: private_name(soname, path) for soname, path in needed.items()}
    copies = [shutil.copyfile(path, library.parent / names[soname])
              for soname, path in needed.items()]
    run("patchelf", "--set-soname", private_name(library.name, library), library)
    for copy in copies:
        run("patchelf", "--set-soname", copy.name, copy)
    for path in [library, *copies]:
        for soname in sorted(names.keys() & run("patchelf", "--print-needed", path).split()):
            run("patchelf", "--replace-needed", soname, names[soname], path)
        # An RPATH, unlike a RUNPATH, comes before LD_LIBRARY_PATH.
        run("patchelf", "--force-rpath", "--set-rpath", "$ORIGIN", path)


def licences(needed: dict[str, Path]) -> dict[str, Path]:
    """Debian's copyright file for each library, and the full texts that those refer to."""
    # By pattern, since dpkg knows some files of /usr/lib as /lib.
    patterns = [f"*/lib/{path.parent.name}/{path.name}" for path in needed.values()]
    packages = {line.split(":")[0] for line in run("dpkg-query", "-S", *patterns).splitlines()}
    found = {f"{name}.txt": Path("/usr/share/doc", name, "copyright") for name in sorted(packages)}
    for notice in list(found.values()):
        for text in map(Path, COMMON_LICENCE.findall(notice.read_text("utf-8"))):
            if text.is_file():
                found[f"common-licenses/{text.name}"] = text
    return found


def main(built: Path, folder: Path) -> None:
    libc, libc_version = platform.libc_ver()
    if libc != "glibc" or not shutil.which("dpkg-query"):
        sys.exit("This wheel can be made only on Debian or Ubuntu, whose packages it copies.\n"
                 "`pip wheel .` makes one that uses the system's own libraries.")
    tag = orogen_wheel.THIS_PLATFORM.replace("linux", f"manylinux_{libc_version.replace('.', '_')}")
    with tempfile.TemporaryDirectory() as work:
        package = Path(shutil.copytree(built, Path(work, built.name)))
        library = package / "liborogen.so"
        run("strip", "--strip-debug", library)
        needed = needed_libraries(library)
        carry(library, needed)
        print(f"Wrote {orogen_wheel.write(package, folder, tag, licences(needed))}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        main(Path(sys.argv[1]), Path(sys.argv[2]))
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"Cannot make the wheel: {error}")
