/* Positions and areas. y is up; on a map x grows to the right and z downwards. */
#ifndef OROGEN_COMMON_VOXEL_COORDS_H
#define OROGEN_COMMON_VOXEL_COORDS_H

#include <stdbool.h>
#include <stdint.h>

#include "common/base/number.h"

enum {
    CHUNK_SHIFT = 4,
    CHUNK_SIDE = 1 << CHUNK_SHIFT, /* columns */
    CHUNK_COLUMNS = CHUNK_SIDE * CHUNK_SIDE,
    REGION_SHIFT = 5,
    REGION_SIDE = 1 << REGION_SHIFT, /* chunks */
    REGION_CHUNKS = REGION_SIDE * REGION_SIDE,
    WORLD_LIMIT = 1000000000, /* x and z lie within plus or minus this, inclusive */
    WORLD_HEIGHT_MIN = 16,
    WORLD_HEIGHT_MAX = 1024,
};

typedef struct {
    int32_t x, y, z;
} BlockPos;

typedef struct {
    int32_t x, z;
} ChunkPos;

typedef struct {
    int32_t x, z;
} RegionPos;

/* A rectangle of columns: its lowest corner, then its size. */
typedef struct {
    int32_t x, z, width, depth;
} Area;

/* A rectangle of chunks, both corners included. */
typedef struct {
    ChunkPos min, max;
} ChunkRange;

static inline bool chunk_pos_equal(ChunkPos a, ChunkPos b)
{
    return a.x == b.x && a.z == b.z;
}

static inline ChunkPos chunk_of_column(int32_t x, int32_t z)
{
    return (ChunkPos){x >> CHUNK_SHIFT, z >> CHUNK_SHIFT};
}

/* The index within its chunk of the column at world position x, z. */
static inline int column_index(int32_t x, int32_t z)
{
    return (z & (CHUNK_SIDE - 1)) * CHUNK_SIDE + (x & (CHUNK_SIDE - 1));
}

static inline RegionPos region_of_chunk(ChunkPos pos)
{
    return (RegionPos){pos.x >> REGION_SHIFT, pos.z >> REGION_SHIFT};
}

/* The index within its region of a chunk. */
static inline int region_slot(ChunkPos pos)
{
    return (pos.z & (REGION_SIDE - 1)) * REGION_SIDE + (pos.x & (REGION_SIDE - 1));
}

static inline ChunkPos region_chunk(RegionPos region, int slot)
{
    return (ChunkPos){region.x * REGION_SIDE + slot % REGION_SIDE,
                      region.z * REGION_SIDE + slot / REGION_SIDE};
}

static inline bool area_has_column(Area area, int32_t x, int32_t z)
{
    return x >= area.x && x < area.x + area.width && z >= area.z && z < area.z + area.depth;
}

/* The columns in both. If there are none, its width or depth is 0 or less. */
static inline Area area_overlap(Area a, Area b)
{
    int32_t x = max_int(a.x, b.x);
    int32_t z = max_int(a.z, b.z);

    return (Area){x, z, min_int(a.x + a.width, b.x + b.width) - x,
                  min_int(a.z + a.depth, b.z + b.depth) - z};
}

/* The chunks that a non-empty area touches. */
static inline ChunkRange area_chunks(Area area)
{
    return (ChunkRange){chunk_of_column(area.x, area.z),
                        chunk_of_column(area.x + area.width - 1, area.z + area.depth - 1)};
}

static inline bool chunk_range_equals(ChunkRange a, ChunkRange b)
{
    return chunk_pos_equal(a.min, b.min) && chunk_pos_equal(a.max, b.max);
}

static inline bool chunk_range_holds(ChunkRange range, ChunkPos pos)
{
    return pos.x >= range.min.x && pos.x <= range.max.x && pos.z >= range.min.z &&
           pos.z <= range.max.z;
}

#endif
