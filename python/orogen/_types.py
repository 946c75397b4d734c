"""The values that describe a world."""
from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple


class Area(NamedTuple):
    """A rectangle of columns, in the order that methods take: `world.heights(*area)`."""

    x: int
    z: int
    width: int
    depth: int


class Water(IntEnum):
    """The kinds of water in `World.water`."""

    NONE = 0
    SEA = 1
    RIVER = 2
    LAKE = 3


@dataclass(frozen=True)
class Block:
    """One state of a block, such as `oak_stairs[facing=east]`."""

    name: str
    kind: str  # air, solid, liquid, log, leaves, plant or fixture
    color: tuple[int, int, int]
    transparent: bool
    emissive: bool
    tinted: bool
    waterlogged: bool


@dataclass(frozen=True)
class Biome:
    """A biome of the surface, or of caves."""

    name: str
    kind: str  # surface or cave
    color: tuple[int, int, int]


@dataclass(frozen=True)
class Structure:
    """A structure and the box around it, whose lowest corner is x, y, z."""

    name: str  # in the config, such as "village"
    title: str  # its own, such as "Alderford"
    x: int
    y: int
    z: int
    width: int
    height: int
    depth: int
    site: tuple[int, int, int]  # the x, y, z of its middle
