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

/* Adds many quads of one layer and face. It keeps its places in registers, which is faster. */
typedef struct {
    Buffer *skylit, *buried;
    Quad *next_skylit, *next_buried;
} QuadWriter;

/* Makes room for `count` quads. Nothing else may be added before quad_list_end(). */
static inline bool quad_list_begin(QuadList *list, MeshLayer layer, Face face, size_t count,
                                   QuadWriter *out, Error *error)
{
    Buffer *skylit = &list->groups[mesh_group(layer, MESH_SKYLIT, face)];
    Buffer *buried = &list->groups[mesh_group(layer, MESH_BURIED, face)];

    if (!buffer_reserve(skylit, count * sizeof(Quad), error) ||
        !buffer_reserve(buried, count * sizeof(Quad), error)) {
        return false;
    }
    *out = (QuadWriter){skylit, buried, (Quad *)(skylit->data + skylit->size),
                        (Quad *)(buried->data + buried->size)};
    return true;
}

/* It writes to both groups and keeps one, to avoid a branch. Unless `lit`, all is in daylight. */
static inline void quad_list_write(QuadWriter *writer, Quad quad, bool lit)
{
    const bool skylit = quad.light & FULL_DAYLIGHT;

    if (lit) {
        *writer->next_buried = quad;
        writer->next_buried += !skylit;
    }
    *writer->next_skylit = quad;
    writer->next_skylit += skylit;
}

static inline void quad_list_end(const QuadWriter *writer)
{
    writer->skylit->size = (uint8_t *)writer->next_skylit - writer->skylit->data;
    writer->buried->size = (uint8_t *)writer->next_buried - writer->buried->data;
}

#endif
