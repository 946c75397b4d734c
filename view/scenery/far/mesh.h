/* A patch's triangles, as a right-triangulated irregular network (RTIN): a triangle is halved along
 * its longest side while that brings it nearer to the tile's heights by more than a tolerance. */
#ifndef OROGEN_VIEW_SCENERY_FAR_MESH_H
#define OROGEN_VIEW_SCENERY_FAR_MESH_H

#include "view/scenery/far/layout.h"

enum {
    FAR_TILE_EDGES = 2 * FAR_TILE_STEPS * FAR_TILE_SIDE, /* between neighbouring texels */
    FAR_GROUND_TRIANGLES_MAX = 2 * FAR_TILE_CELLS,
    FAR_VERTICES_MAX = FAR_TILE_TEXELS + 2 * FAR_TILE_EDGES,
};

/* As shaders/far.vert takes it. */
typedef struct {
    uint16_t i, j;           /* its texel */
    uint16_t surface, depth; /* as in FarShape */
    uint16_t climate;        /* as in FAR_RELIEF */
    uint16_t drop;           /* blocks below the surface, at the foot of a skirt or a wall */
    uint16_t is_wall;
    uint16_t unused;
} FarVertex;

/* A mesh's triangles are sorted by what they show, so that each part gets the cheapest shader. */
typedef enum {
    FAR_PART_LAND,
    FAR_PART_WATER,
    FAR_PART_SHORE, /* both */
    /* A skirt hangs from each outer edge, to hide cracks between patches. Where the edge meets
     * blocks it is a wall, which is deeper and is shaded as a cut through the ground. */
    FAR_PART_SKIRTS,
    FAR_PART_COUNT,
} FarPart;

typedef struct {
    int vertex_count;
    int starts[FAR_PART_COUNT + 1]; /* each part's first index, and then the number of indices */
    FarVertex vertices[FAR_VERTICES_MAX];
    uint16_t indices[3 * (FAR_GROUND_TRIANGLES_MAX + 2 * FAR_TILE_EDGES)];
} FarMesh;

/* Fills the tile's `errors` from its heights. */
void far_mesh_measure_errors(FarTile *tile);

/* Leaves out the chunks of the mask. */
void far_mesh_build(const FarPiece *piece, const FarMask *mask, FarMesh *out);

#endif
