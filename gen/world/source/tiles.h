/* The order in which chunks are fastest to make and read: region by region, tile by tile. */
#ifndef OROGEN_GEN_WORLD_SOURCE_TILES_H
#define OROGEN_GEN_WORLD_SOURCE_TILES_H

#include "common/voxel/coords.h"
#include "gen/engine/generator.h"

enum {
    TILE_CHUNK_COUNT = TILE_CHUNKS * TILE_CHUNKS,
    REGION_SIDE_TILES = REGION_SIDE / TILE_CHUNKS,
    REGION_TILES = REGION_SIDE_TILES * REGION_SIDE_TILES,
};

/* The region_slot() of the `index`th chunk of a region's `tile`th tile. */
static inline int tile_slot(int tile, int index)
{
    int x = tile % REGION_SIDE_TILES * TILE_CHUNKS + index % TILE_CHUNKS;
    int z = tile / REGION_SIDE_TILES * TILE_CHUNKS + index / TILE_CHUNKS;

    return z * REGION_SIDE + x;
}

/* The regions that a range touches are numbered by z, then x, so that no list is needed. */
static inline int64_t chunk_range_regions(ChunkRange range)
{
    RegionPos min = region_of_chunk(range.min);
    RegionPos max = region_of_chunk(range.max);

    return (int64_t)(max.x - min.x + 1) * (max.z - min.z + 1);
}

static inline RegionPos chunk_range_region(ChunkRange range, int64_t index)
{
    RegionPos min = region_of_chunk(range.min);
    int across = region_of_chunk(range.max).x - min.x + 1;

    return (RegionPos){min.x + (int32_t)(index % across), min.z + (int32_t)(index / across)};
}

static inline int64_t chunk_range_count(ChunkRange range)
{
    return (int64_t)max_int(range.max.x - range.min.x + 1, 0) *
           max_int(range.max.z - range.min.z + 1, 0);
}

/* The part of `range`, possibly empty, that lies in the regions from `min` to `max`. */
static inline ChunkRange chunk_range_clip(ChunkRange range, RegionPos min, RegionPos max)
{
    ChunkPos low = region_chunk(min, 0);
    ChunkPos high = region_chunk(max, REGION_CHUNKS - 1);

    return (ChunkRange){{max_int(low.x, range.min.x), max_int(low.z, range.min.z)},
                        {min_int(high.x, range.max.x), min_int(high.z, range.max.z)}};
}

static inline bool chunk_range_touches(ChunkRange range, RegionPos pos)
{
    return chunk_range_count(chunk_range_clip(range, pos, pos)) > 0;
}

static inline ChunkRange chunk_range_union(ChunkRange a, ChunkRange b)
{
    return (ChunkRange){{min_int(a.min.x, b.min.x), min_int(a.min.z, b.min.z)},
                        {max_int(a.max.x, b.max.x), max_int(a.max.z, b.max.z)}};
}

static inline Area chunk_range_area(ChunkRange range)
{
    return (Area){range.min.x * CHUNK_SIDE, range.min.z * CHUNK_SIDE,
                  (range.max.x - range.min.x + 1) * CHUNK_SIDE,
                  (range.max.z - range.min.z + 1) * CHUNK_SIDE};
}

#endif
