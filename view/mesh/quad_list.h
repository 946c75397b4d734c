/* The quads of a mesh that is being built. */
#ifndef OROGEN_VIEW_MESH_QUAD_LIST_H
#define OROGEN_VIEW_MESH_QUAD_LIST_H

#include "common/base/buffer.h"
#include "view/mesh/mesher.h"

typedef struct {
    Buffer groups[MESH_GROUP_COUNT];
    int min_y, max_y; /* as in ChunkMesh; they begin as WORLD_HEIGHT_MAX and 0 */
} QuadList;

__attribute__((always_inline)) static inline bool
quad_list_add(QuadList *list, Quad quad, MeshLayer layer, Face face, Error *error)
{
    MeshDepth depth = quad.light & FULL_DAYLIGHT ? MESH_SKYLIT : MESH_BURIED;
    Buffer *group = &list->groups[mesh_group(layer, depth, face)];

    if (group->size + sizeof quad > group->capacity && !buffer_reserve(group, sizeof quad, error)) {
        return false;
    }
    *(Quad *)(group->data + group->size) = quad;
    group->size += sizeof quad;
    return true;
}

#endif
