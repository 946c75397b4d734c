"""Runs a program, and measures its time and memory."""
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


class BenchError(Exception):
    """A measurement that could not be made."""


@dataclass(frozen=True)
class Cost:
    seconds: float  # wall clock, from start to exit
    peak_bytes: int  # resident


def measure(*command: object, env: dict[str, str] | None = None, status: int = 0) -> Cost:
    words = [str(word) for word in command]
    # GNU time, because a direct child's peak would count this interpreter's memory too.
    with tempfile.NamedTemporaryFile("r") as report:
        start = time.perf_counter()
        result = subprocess.run(["/usr/bin/time", "-qf", "%M", "-o", report.name, *words],
                                env={**os.environ, **(env or {})}, stdout=subprocess.PIPE,
                                stderr=subprocess.STDOUT, errors="replace", check=False)
        seconds = time.perf_counter() - start
        if result.returncode != status:
            raise BenchError(f"{' '.join(words)} failed:\n{result.stdout[-2000:]}")
        return Cost(seconds, int(report.read()) * 1024)


def folder_bytes(folder: Path) -> int:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())
