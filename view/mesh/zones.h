/* Divides a chunk into the zones of culling.h, by union-find over vertical runs of cells. */
#ifndef OROGEN_VIEW_MESH_ZONES_H
#define OROGEN_VIEW_MESH_ZONES_H

#include "view/mesh/culling.h"
#include "view/mesh/padded_slab.h"

enum {
    SLAB_COUNT_MAX = (WORLD_HEIGHT_MAX + SLAB_HEIGHT - 1) / SLAB_HEIGHT,
    ZONE_RUNS_MAX = SLAB_COLUMNS * (WORLD_HEIGHT_MAX / 2) + 1, /* scanning writes one ahead */
};

/* Cells from `bottom` up to `top` that are not opaque, with an opaque one above them. */
typedef struct {
    int16_t bottom, top;
    uint16_t column; /* by slab_column() */
    uint8_t zone;
    bool has_mouth; /* this and `volume` are totals, kept at the root */
    int32_t volume;
    int32_t parent;
} CoveredRun;

typedef struct {
    uint64_t opaque[SLAB_COUNT_MAX][SLAB_COLUMNS];
    int slab_count;

    /* zones_find() computes the rest. */
    int16_t roofs[SLAB_COLUMNS];  /* the lowest y with nothing opaque at or above it */
    int firsts[SLAB_COLUMNS + 1]; /* each column's runs begin here, from the lowest */
    Zone zones[ZONE_COUNT_MAX];
    int zone_count;
    CoveredRun runs[ZONE_RUNS_MAX];
} ZoneMap;

/* Slabs are added from y = 0 up, after setting `slab_count` to 0. */
void zones_add_slab(ZoneMap *map, const PaddedSlab *slab);
void zones_find(ZoneMap *map);

/* The zone in which a ray that hits the quad is, or is about to be. May be ZONE_SEVERAL. */
int zones_of_quad(const ZoneMap *map, Quad quad, MeshLayer layer);

/* Counts the runs in the chunk's own columns, and writes them unless `out` is NULL. */
int zones_list_runs(const ZoneMap *map, ZoneRun *out);

/* The blocks that a quad covers. */
static inline CellBox quad_cells(QuadGeometry at)
{
    bool level = at.face / 2 == 1;
    bool along_z = at.face / 2 == 0;

    return cell_box_of(at.x, at.y, at.z, along_z ? 1 : at.width, level ? 1 : at.height,
                       along_z ? at.width
                       : level ? at.height
                               : 1);
}

#endif
