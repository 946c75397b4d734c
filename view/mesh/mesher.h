/* Turns a chunk into quads: greedy, with ambient occlusion and light at every corner. */
#ifndef OROGEN_VIEW_MESH_MESHER_H
#define OROGEN_VIEW_MESH_MESHER_H

#include "common/base/error.h"
#include "common/voxel/chunk.h"
#include "view/mesh/quad.h"

typedef enum {
    MESH_SKYLIT,
    MESH_BURIED, /* no sky light at any corner: in a cave, over ten blocks from daylight */
    MESH_DEPTH_COUNT,
} MeshDepth;

enum {
    MESH_GROUP_COUNT = MESH_LAYER_COUNT * MESH_DEPTH_COUNT * FACE_COUNT,
    TINT_STEP = 4, /* blocks */
    TINT_SIDE = CHUNK_SIDE / TINT_STEP + 1,
    /* A change to a block can alter meshes this many blocks away along x and z, by its light. */
    MESH_REACH = LIGHT_MAX,
};

/* One RGBA8 texel. */
typedef struct {
    Color color;   /* the mean of the biomes' tints within 8 blocks, in sRGB */
    BiomeId biome; /* of the column to the south-east of the point */
} MeshTint;

typedef struct MeshCulling MeshCulling; /* see culling.h */

typedef struct {
    ChunkPos pos;
    int min_y, max_y; /* every quad lies between these planes; both 0 where there is none */
    int skylit_min_y; /* the lower plane for the MESH_SKYLIT groups alone */
    /* [j * TINT_SIDE + i] is at the point x = i * TINT_STEP, z = j * TINT_STEP. The last row and
     * column equal the first of the next chunk, so interpolation leaves no seam. */
    MeshTint tints[TINT_SIDE * TINT_SIDE];
    /* Group g is quads[starts[g]] up to quads[starts[g + 1]]. */
    uint32_t starts[MESH_GROUP_COUNT + 1];
    MeshCulling *culling; /* owned by the mesh */
    uint32_t quad_count;
    Quad quads[];
} ChunkMesh;

size_t chunk_mesh_bytes(const ChunkMesh *mesh);

/* Plants are all filed under FACE_UP. */
static inline int mesh_group(MeshLayer layer, MeshDepth depth, Face face)
{
    return ((int)layer * MESH_DEPTH_COUNT + (int)depth) * FACE_COUNT + (int)face;
}

/* chunks[1 + dz][1 + dx], around the one to mesh. A neighbour that is NULL counts as air. */
typedef struct {
    const Chunk *chunks[3][3];
} ChunkNeighbourhood;

/* One thread's tables and working memory. */
typedef struct Mesher Mesher;

/* For chunks of this height. Copies `blocks`, and `tints`, which is by biome. */
Mesher *mesher_create(const BlockTable *blocks, const Color tints[BIOME_ID_COUNT], int height,
                      Error *error);
void mesher_destroy(Mesher *mesher);

/* Only reads the chunks. Fails only when out of memory. The world's underside gets no faces. */
ChunkMesh *mesher_build(Mesher *mesher, const ChunkNeighbourhood *around, Error *error);
void chunk_mesh_destroy(ChunkMesh *mesh);

/* Faces and occlusion alone, for measuring: daylight is everywhere, and `culling` is NULL. */
ChunkMesh *mesher_build_unlit(Mesher *mesher, const ChunkNeighbourhood *around, Error *error);

#endif
