"""Orogen's voxel worlds as NumPy arrays.

>>> import orogen
>>> orogen.open(preset="continents", seed=42).heights(0, 0, 256, 128).shape
(128, 256)
"""
from ._errors import (ArgumentError, ConflictError, DamagedError, EditedError, Error, FileError,
                      InputError, MissingChunkError, WorldWarning)
from ._library import presets, version as _version
from ._types import Area, Biome, Block, Structure, Water
from ._world import World, open

__version__: str = _version()
__all__ = [
    "open", "presets", "World", "Area", "Biome", "Block", "Structure", "Water",
    "Error", "ArgumentError", "InputError", "FileError", "DamagedError", "MissingChunkError",
    "ConflictError", "EditedError", "WorldWarning",
]

# Tracebacks and pickles then use the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
