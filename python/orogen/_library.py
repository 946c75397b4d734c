"""include/orogen.h for ctypes, which lets other threads run during every call."""
from __future__ import annotations

import ctypes
from collections.abc import Callable, Iterator
from ctypes import POINTER, c_char_p, c_float, c_int32, c_size_t, c_uint32, c_void_p
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np

from . import _errors

ERRORS: dict[int, type[Exception]] = {
    1: _errors.ArgumentError,
    2: _errors.InputError,
    3: _errors.FileError,
    4: MemoryError,
    6: _errors.DamagedError,
    7: _errors.MissingChunkError,
    8: _errors.ConflictError,
    9: _errors.EditedError,
}
(FAST, GENERATE_MISSING, FORCE, DISCARD_EDITS, NO_PREVIEW, LEGEND, MARKERS, GREY) = (
    1 << bit for bit in range(8))
BLOCK_TRANSPARENT, BLOCK_EMISSIVE, BLOCK_TINTED, BLOCK_WATERLOGGED = (1 << bit for bit in range(4))
TABLE_BLOCKS, TABLE_BIOMES, TABLE_LAYERS, TABLE_STRUCTURES = range(4)
THREADS_MAX = 1024


def _members(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Area(ctypes.Structure):
    _fields_ = _members(c_uint32, "struct_size") + _members(c_int32, "x z width depth")


class Info(ctypes.Structure):
    _fields_ = _members(c_char_p, "seed") + _members(c_int32, "stored height sea_level")


class Entry(ctypes.Structure):
    _fields_ = _members(c_char_p, "name kind") + _members(c_uint32, "color flags")


class Structure(ctypes.Structure):
    _fields_ = (_members(c_char_p, "name title")
                + _members(c_int32, "x y z width height depth site_x site_y site_z"))


class MapOptions(ctypes.Structure):
    _fields_ = (_members(c_uint32, "struct_size flags") + _members(c_char_p, "layer")
                + _members(c_int32, "scale") + _members(c_float, "low high")
                + _members(c_uint32, "reserved"))


ProgressFunction = ctypes.CFUNCTYPE(None, c_void_p, ctypes.c_double)


def _buffer(dtype: Any) -> Any:
    return np.ctypeslib.ndpointer(dtype, flags=("C_CONTIGUOUS", "WRITEABLE"))


_STATUS = c_int32
_OUT = POINTER(c_void_p)
_WORLD = (c_void_p, c_void_p)  # after a context
_AREA = (*_WORLD, POINTER(Area))
_COLUMNS = (*_AREA, c_int32, c_uint32)
_VOLUME = (*_AREA, c_int32, c_int32, c_uint32, _buffer(np.uint16), c_size_t)
# The result, and then the parameters.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "preset_name": (c_char_p, c_int32),
    "context_create": (c_void_p,),
    "context_destroy": (None, c_void_p),
    "context_set_threads": (_STATUS, c_void_p, c_int32),
    "context_set_progress": (_STATUS, c_void_p, ProgressFunction, c_void_p),
    "context_cancel": (None, c_void_p),
    "context_error": (c_char_p, c_void_p),
    "context_warning": (c_char_p, c_void_p, c_int32),
    "open": (_STATUS, c_void_p, c_char_p, c_char_p, _OUT),
    "open_preset": (_STATUS, c_void_p, c_char_p, c_char_p, _OUT),
    "open_text": (_STATUS, c_void_p, c_char_p, c_char_p, c_char_p, _OUT),
    "close": (None, c_void_p),
    "world_info": (POINTER(Info), c_void_p),
    "stored_area": (_STATUS, *_AREA),
    "table_entry": (POINTER(Entry), c_void_p, c_int32, c_int32),
    "table_find": (_STATUS, *_WORLD, c_int32, c_char_p, POINTER(c_int32)),
    "read_heights": (_STATUS, *_COLUMNS, _buffer(np.int16), c_size_t),
    "read_biomes": (_STATUS, *_COLUMNS, _buffer(np.uint16), c_size_t),
    "read_water": (_STATUS, *_COLUMNS, _buffer(np.int16), _buffer(np.uint8), c_size_t),
    "read_layer": (_STATUS, *_WORLD, c_char_p, POINTER(Area), c_int32, c_uint32,
                   _buffer(np.float32), c_size_t),
    "read_blocks": (_STATUS, *_VOLUME),
    "read_biomes_3d": (_STATUS, *_VOLUME),
    "list_structures": (_STATUS, *_AREA, c_char_p, _OUT),
    "structures_at": (POINTER(Structure), c_void_p, c_size_t),
    "structures_destroy": (None, c_void_p),
    "generate": (_STATUS, *_AREA, c_char_p, c_uint32, POINTER(ctypes.c_int64)),
    "map": (_STATUS, *_AREA, c_char_p, POINTER(MapOptions)),
    "hash": (_STATUS, *_AREA, POINTER(ctypes.c_uint64)),
}


def _load() -> ctypes.CDLL:
    path = Path(__file__).with_name("liborogen.so")
    if not path.exists():
        raise ImportError(f"{path} is missing. Install the package with pip, or run `make python` "
                          "and put build/python on PYTHONPATH.")
    try:
        library = ctypes.CDLL(str(path))
    except OSError as error:
        raise ImportError(f"cannot load {path}: {error}. Install the missing library, or a wheel "
                          "from `make wheel`, which carries its libraries.") from None
    for name, (result, *parameters) in _SIGNATURES.items():
        function = getattr(library, f"orogen_{name}")
        function.restype, function.argtypes = result, parameters
    return library


lib = _load()


def listed(item_at: Callable[..., Any], *owner: object) -> Iterator[Any]:
    """The items of a list that the library counts from 0 and ends with NULL."""
    for index in count():
        item = item_at(*owner, index)
        if not item:
            return
        yield item


def decode(text: bytes) -> str:
    return text.decode("utf-8", "backslashreplace")


def version() -> str:
    return decode(lib.orogen_version())


def presets() -> tuple[str, ...]:
    """The names of the built-in configs."""
    return tuple(map(decode, listed(lib.orogen_preset_name)))
