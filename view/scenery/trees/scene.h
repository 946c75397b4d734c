/* The tree meshes of a frame, and which of their quads a view needs. */
#ifndef OROGEN_VIEW_SCENERY_TREES_SCENE_H
#define OROGEN_VIEW_SCENERY_TREES_SCENE_H

#include "common/voxel/coords.h"
#include "gen/tools/tree_mesh/tree_texture.h"
#include "view/render/scene/view.h"

enum {
    TREE_UNITS = 400 /* packed vertex units per block, or per 1.0 of a normal or UV */
};

typedef struct {
    int16_t x, y, z, u;
    int16_t normal[3]; /* its length is the vertex's openness */
    int16_t v;
} PackedTreeVertex;

typedef struct {
    int32_t first, count;
} QuadRange;

/* How one part of a species is painted. */
typedef struct {
    Color color;
    uint8_t texture;      /* a TreeTexture */
    uint8_t foliage_kind; /* a FoliageKind */
    bool tinted;
} TreeMaterial;

typedef struct {
    QuadRange quads[TREE_DETAIL_COUNT][TREE_PART_COUNT];
    TreeMaterial materials[TREE_PART_COUNT];
    float height, radius; /* of the upright cylinder on its foot that holds it */
} TreeVariantMesh;

typedef struct {
    Buffer vertices; /* PackedTreeVertex, four to a quad */
    uint64_t hash;   /* of the vertices */
} PackedTrees;

typedef struct {
    const TreeVariantMesh *form;
    BlockPos foot;
    uint8_t orientation; /* as in PlacedTree */
    uint8_t climate;     /* season_climate(), in 255ths */
    uint8_t chance;      /* a random number of its own */
    Color tint;          /* of its biome */
} TreeInstance;

/* The trees whose feet are in one tile. */
typedef struct {
    ChunkPos corner;
    float low, high, overhang; /* y that they span, and how far they may reach beyond the tile */
    int count;
    TreeInstance trees[];
} TreeTile;

typedef struct TreeScene {
    const PackedTrees *packed;
    const TreeTile *const *tiles; /* near before far */
    int tile_count;
    float reach; /* blocks along the ground at which trees have shrunk to nothing */
    bool alone;  /* one tree in full detail, on a plane at y = 0 */
} TreeScene;

enum {
    TREE_BATCH_QUADS = 16
};

/* A few quads of one tree. Since all batches are alike, one instanced draw covers any trees. */
typedef struct {
    float foot[3]; /* from the camera */
    float scale;
    int32_t first_quad;
    uint8_t quad_count, orientation, texture, foliage_kind;
    Color color;
    uint8_t chance;
    Color tint;
    uint8_t climate;
} TreeBatch;

typedef struct {
    TreeBatch *batches;
    int count, room;
} TreeBatches;

/* Lists what the view may see of each part. Should room run out, the furthest trees are left out.
 * Detail goes by distance from the camera, so a shadow near by fits its tree. */
void tree_scene_choose(const TreeScene *scene, Vec3 camera, const View *view,
                       TreeBatches out[TREE_PART_COUNT]);

#endif
