/* What the renderer needs in order to skip the hidden parts of a chunk's mesh, by portal culling.
 *
 * The cells that are not opaque are divided into zones. One is the open air, and each of the others
 * is a connected space under a roof: a cave or a room. A ray passes from zone to zone only through
 * portals, of which the bounding boxes are kept. The quads are sorted into clusters, each of which
 * is seen from one zone.
 *
 * Zones take in a ring of columns around the chunk, since a face on its edge is seen from there. */
#ifndef OROGEN_VIEW_MESH_CULLING_H
#define OROGEN_VIEW_MESH_CULLING_H

#include <stdbool.h>
#include <stddef.h>

#include "common/base/number.h"
#include "view/mesh/mesher.h"

enum {
    ZONE_OPEN = 0,
    ZONE_COUNT_MAX = 16,           /* any further caves count as part of the last */
    ZONE_SEVERAL = ZONE_COUNT_MAX, /* for a quad that lies in more than one */
    ZONE_SKY = INT16_MAX,          /* as the top of a box: it has none */
};

/* A wall's opposite is wall ^ 1. */
typedef enum {
    WALL_WEST,
    WALL_EAST,
    WALL_NORTH,
    WALL_SOUTH,
    WALL_COUNT,
} ChunkWall;

/* The space between these planes, in blocks from the chunk's corner. */
typedef struct {
    int8_t min_x, min_z, max_x, max_z;
    int16_t min_y, max_y;
} CellBox;

static const CellBox CELL_BOX_EMPTY = {INT8_MAX, INT8_MAX,  INT8_MIN,
                                       INT8_MIN, INT16_MAX, INT16_MIN};

typedef struct {
    CellBox bounds;
    CellBox mouth;             /* its cells that touch the open air */
    CellBox walls[WALL_COUNT]; /* its cells that touch each wall of the chunk, on either side */
} Zone;

/* Cells of one column, from `bottom` to `top` inclusive, that are in one zone. */
typedef struct {
    uint32_t column : 8; /* by column_index() */
    uint32_t bottom : 10;
    uint32_t top : 10;
    uint32_t zone : 4;
} ZoneRun;

/* The quads from `first` up to the next cluster's. */
typedef struct {
    CellBox bounds;
    uint32_t first : 26;
    uint32_t zone : 5;
    uint32_t boxes : 1; /* in MESH_OPAQUE, the faces of boxes have clusters of their own */
} QuadCluster;

/* One allocation without pointers, so it can be copied. Zones and runs follow the clusters. */
struct MeshCulling {
    int zone_count, run_count;
    /* Group g is clusters[starts[g]] up to clusters[starts[g + 1]]. */
    uint16_t starts[MESH_GROUP_COUNT + 1];
    QuadCluster clusters[]; /* with one more, which marks the end of the quads */
};

static inline size_t culling_bytes_for(int cluster_count, int zone_count, int run_count)
{
    return sizeof(MeshCulling) + (cluster_count + 1) * sizeof(QuadCluster) +
           zone_count * sizeof(Zone) + run_count * sizeof(ZoneRun);
}

static inline size_t culling_bytes(const MeshCulling *culling)
{
    return culling_bytes_for(culling->starts[MESH_GROUP_COUNT], culling->zone_count,
                             culling->run_count);
}

static inline const Zone *culling_zones(const MeshCulling *culling)
{
    return (const Zone *)(culling->clusters + culling->starts[MESH_GROUP_COUNT] + 1);
}

/* They cover every cell of the chunk that is not opaque. */
static inline const ZoneRun *culling_runs(const MeshCulling *culling)
{
    return (const ZoneRun *)(culling_zones(culling) + culling->zone_count);
}

static inline bool cell_box_is_empty(CellBox box)
{
    return box.min_y >= box.max_y;
}

static inline CellBox cell_box_of(int x, int y, int z, int size_x, int size_y, int size_z)
{
    return (CellBox){(int8_t)x,
                     (int8_t)z,
                     (int8_t)(x + size_x),
                     (int8_t)(z + size_z),
                     (int16_t)y,
                     (int16_t)(y + size_y)};
}

static inline void cell_box_include(CellBox *box, CellBox other)
{
    box->min_x = (int8_t)min_int(box->min_x, other.min_x);
    box->min_z = (int8_t)min_int(box->min_z, other.min_z);
    box->max_x = (int8_t)max_int(box->max_x, other.max_x);
    box->max_z = (int8_t)max_int(box->max_z, other.max_z);
    box->min_y = (int16_t)min_int(box->min_y, other.min_y);
    box->max_y = (int16_t)max_int(box->max_y, other.max_y);
}

#endif
