/* A tree's skeleton as textured quads, in the skeleton's own units and the same on every machine.
 */
#ifndef OROGEN_GEN_TOOLS_TREE_MESH_TREE_MESH_H
#define OROGEN_GEN_TOOLS_TREE_MESH_TREE_MESH_H

#include "common/base/buffer.h"
#include "gen/engine/trees/skeleton.h"

typedef enum {
    TREE_DETAIL_FULL, /* every twig: for a tree that is shown alone */
    TREE_DETAIL_NEAR,
    TREE_DETAIL_MIDDLE,
    TREE_DETAIL_FAR,
    TREE_DETAIL_COUNT,
} TreeDetail;

typedef enum {
    TREE_BARK,    /* its texture repeats; its fronts face out */
    TREE_FOLIAGE, /* each quad shows a whole spray, on both sides, with its stalk at v = 0 */
    TREE_PART_COUNT,
} TreePart;

typedef struct {
    TreePoint position;
    TreePoint normal; /* of length 1; a leaf's is that of the crown around it */
    float u, v;
    float openness; /* 1 on the outside of the crown, and less within */
} TreeVertex;

enum {
    TREE_QUAD_VERTICES = 4,
    TREE_QUAD_INDICES = 6,
};

/* Counter-clockwise. */
typedef struct {
    TreeVertex corners[TREE_QUAD_VERTICES];
} TreeQuad;

typedef struct {
    Buffer parts[TREE_PART_COUNT]; /* of TreeQuad */
} TreeMesh;

/* The trunk goes on below the origin, to meet sloping ground. Free the mesh even after a failure.
 */
bool tree_mesh_build(TreeMesh *mesh, const Skeleton *skeleton, TreeDetail detail, Error *error);
void tree_mesh_free(TreeMesh *mesh);

static inline int tree_mesh_quad_count(const TreeMesh *mesh, TreePart part)
{
    return (int)(mesh->parts[part].size / sizeof(TreeQuad));
}

static inline const TreeQuad *tree_mesh_quads(const TreeMesh *mesh, TreePart part)
{
    return (const TreeQuad *)mesh->parts[part].data;
}

/* The vertex at this place in the list of a part's triangles. */
static inline uint32_t tree_mesh_index(uint32_t place)
{
    static const uint8_t corners[TREE_QUAD_INDICES] = {0, 1, 2, 0, 2, 3};

    return place / TREE_QUAD_INDICES * TREE_QUAD_VERTICES + corners[place % TREE_QUAD_INDICES];
}

#endif
