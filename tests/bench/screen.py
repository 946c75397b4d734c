"""A virtual screen for programs that need a window, drawn by Mesa's llvmpipe."""
import os
import struct
import subprocess
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from timing import BenchError


@dataclass(frozen=True)
class Screen:
    env: dict[str, str]  # all that a program on it needs
    dump: Path  # the X server keeps its pixels in this XWD file

    def save(self, path: Path) -> None:
        """Writes what the screen shows as a PNG file."""
        data = self.dump.read_bytes()
        header = struct.unpack_from(">20I", data)
        width, height, stride = header[4], header[5], header[12]
        start = header[0] + 12 * header[19]  # past the header and the colour table
        rows = bytearray()
        for at in range(start, start + height * stride, stride):
            row = bytearray(3 * width)
            for channel in range(3):  # from blue, green, red, unused
                row[channel::3] = data[at + 2 - channel:at + 4 * width:4]
            rows += b"\0" + row
        chunks = (b"IHDR" + struct.pack(">2I5B", width, height, 8, 2, 0, 0, 0),
                  b"IDAT" + zlib.compress(rows), b"IEND")
        path.write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(
            struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
            for chunk in chunks))


@contextmanager
def virtual_screen(folder: Path, width: int, height: int) -> Iterator[Screen]:
    """`folder` is also the home of the programs on it, so they see none of the user's settings."""
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", f"{width}x{height}x24",
                           "-fbdir", folder, "-nolisten", "tcp", "-noreset"],
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            number = server.stdout.readline().strip() if server.stdout else ""
            if not number:
                raise BenchError("Xvfb did not start")
            yield Screen({"PATH": os.environ["PATH"], "HOME": str(folder), "DISPLAY": f":{number}",
                          "LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "llvmpipe"},
                         folder / "Xvfb_screen0")
        finally:
            server.terminate()
