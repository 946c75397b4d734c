"""Opening a world, and all that can be asked of it."""
from __future__ import annotations

import ctypes
import json
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _arguments as check
from . import _library as c
from ._arguments import Int, PathName
from ._calls import Handle, Progress, call
from ._errors import ArgumentError
from ._library import decode, lib, listed
from ._types import Area, Biome, Block, Structure

Scalar = TypeVar("Scalar", bound=np.generic)
# Reading this many columns ends so soon that a thread to make it interruptible is not worthwhile.
BRIEF_COLUMNS = 64 * 64


def _empty(dtype: type[Scalar], *shape: int) -> NDArray[Scalar]:
    try:
        return np.empty(shape, dtype)
    except ValueError:  # more bytes than an address can count
        raise MemoryError(f"an array of shape {shape} is too large; read a smaller area") from None


def _color(entry: c.Entry) -> tuple[int, int, int]:
    red, green, blue = entry.color.to_bytes(3, "big")
    return red, green, blue


def _block(entry: c.Entry) -> Block:
    return Block(decode(entry.name), decode(entry.kind), _color(entry),
                 transparent=bool(entry.flags & c.BLOCK_TRANSPARENT),
                 emissive=bool(entry.flags & c.BLOCK_EMISSIVE),
                 tinted=bool(entry.flags & c.BLOCK_TINTED),
                 waterlogged=bool(entry.flags & c.BLOCK_WATERLOGGED))


def _structure(found: c.Structure) -> Structure:
    return Structure(decode(found.name), decode(found.title), found.x, found.y, found.z,
                     found.width, found.height, found.depth,
                     (found.site_x, found.site_y, found.site_z))


class World:
    """A config that generates on demand, or a stored world. `orogen.open` makes one.

    An area is its lowest corner and its size, in blocks. `progress` is called on the caller's
    thread with fractions from 0 to 1; if it raises, the call stops and passes the exception on.
    """

    def __init__(self, handle: Handle, threads: int, generate_missing: bool) -> None:
        def table(which: int) -> list[c.Entry]:
            return [entry.contents for entry in listed(lib.orogen_table_entry, handle, which)]

        self._handle: Handle | None = handle
        self._threads = threads
        self._read_flags = check.flags({c.GENERATE_MISSING: generate_missing})
        info = lib.orogen_world_info(handle).contents
        self.seed: str = decode(info.seed)
        self.stored: bool = bool(info.stored)
        self.height: int = info.height
        self.sea_level: int = info.sea_level
        self.block_types = tuple(map(_block, table(c.TABLE_BLOCKS)))
        self.biome_types = tuple(Biome(decode(entry.name), decode(entry.kind), _color(entry))
                                 for entry in table(c.TABLE_BIOMES))
        self.block_names = tuple(block.name for block in self.block_types)
        self.biome_names = tuple(biome.name for biome in self.biome_types)
        self.layer_names = tuple(decode(entry.name) for entry in table(c.TABLE_LAYERS))
        self.structure_names = tuple(decode(entry.name) for entry in table(c.TABLE_STRUCTURES))

    def close(self) -> None:
        """Frees the world once the calls that are running have ended. Later calls raise."""
        self._handle = None

    def __enter__(self) -> World:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        state = "closed" if self._handle is None else "stored" if self.stored else "from a config"
        return f"<orogen.World, seed {self.seed!r}, {state}>"

    def __reduce__(self) -> str:
        raise TypeError("a World cannot be pickled or copied; open it again where it is needed")

    def _call(self, function: Callable[..., int], *arguments: object, progress: Progress = None,
              brief: bool = False) -> None:
        handle = self._handle
        if handle is None:
            raise ArgumentError("the world is closed")
        call(function, handle, *arguments, threads=self._threads, progress=progress, brief=brief)

    def _find(self, table: int, name: str) -> int:
        found = ctypes.c_int32()
        self._call(lib.orogen_table_find, table, check.text("name", name), found, brief=True)
        return found.value

    def block_id(self, name: str) -> int:
        """A block's value in `blocks`. Its properties may be in any order, or left out."""
        return self._find(c.TABLE_BLOCKS, name)

    def biome_id(self, name: str) -> int:
        """A biome's value in `biomes` and `biomes_3d`."""
        return self._find(c.TABLE_BIOMES, name)

    def stored_area(self) -> Area | None:
        """The smallest area that holds every stored chunk, or None if there is no such chunk."""
        area = c.Area(ctypes.sizeof(c.Area))
        self._call(lib.orogen_stored_area, area, brief=True)
        return Area(area.x, area.z, area.width, area.depth) if area.width else None

    def _columns(self, function: Callable[..., int], dtypes: list[type[Any]], area: c.Area,
                 step: Int, fast: bool, progress: Progress, *layer: bytes) -> list[NDArray[Any]]:
        step = check.integer("step", step, 1)
        shape = (area.depth + step - 1) // step, (area.width + step - 1) // step
        arrays = [_empty(dtype, *shape) for dtype in dtypes]
        self._call(function, *layer, area, step, self._read_flags | check.flags({c.FAST: fast}),
                   *arrays, arrays[0].size, progress=progress,
                   brief=area.width * area.depth <= BRIEF_COLUMNS)
        return arrays

    def heights(self, x: Int, z: Int, width: Int, depth: Int, *, step: Int = 1, fast: bool = False,
                progress: Progress = None) -> NDArray[np.int16]:
        """The y of the ground, indexed [z, x], in every `step`-th column.

        `fast` estimates it, at a cost that follows the number of samples and not the area.
        """
        return self._columns(lib.orogen_read_heights, [np.int16], check.area(x, z, width, depth),
                             step, fast, progress)[0]

    def biomes(self, x: Int, z: Int, width: Int, depth: Int, *, step: Int = 1, fast: bool = False,
               progress: Progress = None) -> NDArray[np.uint16]:
        """The surface's biomes as indices into `biome_names`, sampled as in `heights`."""
        return self._columns(lib.orogen_read_biomes, [np.uint16], check.area(x, z, width, depth),
                             step, fast, progress)[0]

    def water(self, x: Int, z: Int, width: Int, depth: Int, *, step: Int = 1, fast: bool = False,
              progress: Progress = None) -> tuple[NDArray[np.int16], NDArray[np.uint8]]:
        """The y of the water's top block (-1 on land) and its `Water`, sampled as in `heights`."""
        levels, kinds = self._columns(lib.orogen_read_water, [np.int16, np.uint8],
                                      check.area(x, z, width, depth), step, fast, progress)
        return levels, kinds

    def layer(self, name: str, x: Int, z: Int, width: Int, depth: Int, *, step: Int = 1,
              fast: bool = False, progress: Progress = None) -> NDArray[np.float32]:
        """The values of one of `layer_names`, sampled as in `heights`."""
        return self._columns(lib.orogen_read_layer, [np.float32], check.area(x, z, width, depth),
                             step, fast, progress, check.text("name", name))[0]

    def _volume(self, function: Callable[..., int], area: c.Area, min_y: Int, height: Int | None,
                progress: Progress) -> NDArray[np.uint16]:
        min_y = check.integer("min_y", min_y, 0, self.height - 1)
        room = self.height - min_y
        height = room if height is None else check.integer("height", height, 1, room)
        array = _empty(np.uint16, area.depth, area.width, height)
        self._call(function, area, min_y, height, self._read_flags, array, array.size,
                   progress=progress, brief=area.width * area.depth <= BRIEF_COLUMNS)
        return array

    def blocks(self, x: Int, z: Int, width: Int, depth: Int, *, min_y: Int = 0,
               height: Int | None = None, progress: Progress = None) -> NDArray[np.uint16]:
        """Indices into `block_names`, indexed [z, x, y]: `height` blocks, or all, from `min_y`."""
        return self._volume(lib.orogen_read_blocks, check.area(x, z, width, depth), min_y, height,
                            progress)

    def biomes_3d(self, x: Int, z: Int, width: Int, depth: Int, *, min_y: Int = 0,
                  height: Int | None = None, progress: Progress = None) -> NDArray[np.uint16]:
        """The biome of each block of `blocks`, which underground may be a cave's."""
        return self._volume(lib.orogen_read_biomes_3d, check.area(x, z, width, depth), min_y,
                            height, progress)

    def structures(self, x: Int, z: Int, width: Int, depth: Int, *, name: str | None = None,
                   progress: Progress = None) -> list[Structure]:
        """Those whose sites are in the area: every landmark, or one of `structure_names`."""
        found = Handle(lib.orogen_structures_destroy)
        self._call(lib.orogen_list_structures, check.area(x, z, width, depth),
                   None if name is None else check.text("name", name), found.pointer,
                   progress=progress)
        return [_structure(item.contents) for item in listed(lib.orogen_structures_at, found)]

    def generate(self, folder: PathName, x: Int | None = None, z: Int | None = None,
                 width: Int | None = None, depth: Int | None = None, *, preview: bool = True,
                 force: bool = False, discard_edits: bool = False,
                 progress: Progress = None) -> int:
        """Stores the area's missing chunks in `folder`, and returns how many it made.

        Without an area it resumes the folder's last one. `force` regenerates a world of another
        config or seed, and `discard_edits` lets it regenerate edited chunks.
        """
        made = ctypes.c_int64()
        flags = {c.NO_PREVIEW: not preview, c.FORCE: force, c.DISCARD_EDITS: discard_edits}
        self._call(lib.orogen_generate, check.optional_area(x, z, width, depth),
                   check.path("folder", folder), check.flags(flags), made, progress=progress)
        return made.value

    def map(self, path: PathName, x: Int | None = None, z: Int | None = None,
            width: Int | None = None, depth: Int | None = None, *, layer: str = "relief",
            scale: Int = 1, fast: bool = False, legend: bool = False, markers: bool = False,
            grey: bool = False, range: tuple[float, float] | None = None,
            progress: Progress = None) -> None:
        """Draws the area, or all of a stored world, as a PNG or JPEG, as `orogen map` does."""
        flags = {c.FAST: fast, c.LEGEND: legend, c.MARKERS: markers, c.GREY: grey}
        low, high = (0, 0) if range is None else range
        options = c.MapOptions(ctypes.sizeof(c.MapOptions), check.flags(flags),
                               check.text("layer", layer), check.integer("scale", scale, 1),
                               low, high)
        self._call(lib.orogen_map, check.optional_area(x, z, width, depth),
                   check.path("path", path), options, progress=progress)

    def hash(self, x: Int | None = None, z: Int | None = None, width: Int | None = None,
             depth: Int | None = None, *, progress: Progress = None) -> str:
        """What `orogen hash` prints for the area, or for all of a stored world."""
        value = ctypes.c_uint64()
        self._call(lib.orogen_hash, check.optional_area(x, z, width, depth), value,
                   progress=progress)
        return f"{value.value:016x}"


def open(path: PathName | None = None, *, preset: str | None = None,
         config: Mapping[str, Any] | str | None = None, seed: Int | str | None = None,
         threads: Int | None = None, generate_missing: bool = False) -> World:
    """Opens a config file or a world's folder, a preset, or a config given as a dict or as JSON.

    With none of them it opens the preset "default". `seed` replaces a config's own. Each call uses
    up to `threads` threads, by default one per processor. With `generate_missing`, reading a stored
    world generates the chunks that it lacks, without storing them.
    """
    if sum(source is not None for source in (path, preset, config)) > 1:
        raise ArgumentError("give only one of path, preset and config")
    count = 0 if threads is None else check.integer("threads", threads, 1, c.THREADS_MAX)
    source: tuple[object, ...]
    if path is not None:
        function, source = lib.orogen_open, (check.path("path", path),)
    elif config is not None:
        text = json.dumps(dict(config), default=_plain) if isinstance(config, Mapping) else config
        function = lib.orogen_open_text
        source = check.text("config", text), check.path("config", "<config>")
    else:
        name = "default" if preset is None else preset
        function, source = lib.orogen_open_preset, (check.text("preset", name),)
    handle = Handle(lib.orogen_close)
    call(function, *source, check.seed(seed), handle.pointer, threads=count, brief=True)
    return World(handle, count, generate_missing)


def _plain(value: object) -> object:
    """NumPy's numbers and arrays, for JSON."""
    if isinstance(value, (np.generic, np.ndarray)):
        return value.tolist()
    raise TypeError(f"a config cannot hold a {type(value).__name__}")
