"""Converts arguments for C. Left to itself, ctypes wraps integers and ends text at a zero byte."""
from __future__ import annotations

import ctypes
import operator
import os
from typing import SupportsIndex, Union

from . import _library
from ._errors import ArgumentError

Int = SupportsIndex  # NumPy's integers too
PathName = Union[str, bytes, "os.PathLike[str]", "os.PathLike[bytes]"]


def integer(name: str, value: Int | None, low: int = -2 ** 31, high: int = 2 ** 31 - 1) -> int:
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    number = operator.index(value)
    if not low <= number <= high:
        limit = f"at least {low}" if number < low else f"at most {high}"
        raise ArgumentError(f"{name} must be {limit}, not {number}")
    return number


def _without_zero(name: str, value: bytes) -> bytes:
    if b"\0" in value:
        raise ArgumentError(f"{name} must not contain a zero byte")
    return value


def text(name: str, value: str) -> bytes:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, not {type(value).__name__}")
    return _without_zero(name, value.encode())


def path(name: str, value: PathName) -> bytes:
    """Absolute, since files are opened later, when the working directory may be another."""
    given = _without_zero(name, os.fsencode(value))
    if not given:
        raise ArgumentError(f"{name} must not be empty")
    return given if os.path.isabs(given) else os.path.join(os.getcwdb(), given)


def seed(value: Int | str | None) -> bytes | None:
    if value is None:
        return None
    if isinstance(value, str):
        return text("seed", value)
    return b"%d" % integer("seed", value, -2 ** 63, 2 ** 64 - 1)


def area(x: Int | None, z: Int | None, width: Int | None, depth: Int | None) -> _library.Area:
    return _library.Area(ctypes.sizeof(_library.Area), integer("x", x), integer("z", z),
                         integer("width", width, 1), integer("depth", depth, 1))


def optional_area(*numbers: Int | None) -> _library.Area | None:
    return None if all(number is None for number in numbers) else area(*numbers)


def flags(wanted: dict[int, bool]) -> int:
    return sum(flag for flag, on in wanted.items() if on)
