/* Triangles of one material, as the bytes that a glTF file holds. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_GLTF_PART_H
#define OROGEN_GEN_TOOLS_EXPORT_GLTF_PART_H

#include "common/base/buffer.h"

/* In linear light, from 0 to 1. */
typedef struct {
    float r, g, b, a;
} GltfColor;

typedef struct {
    float position[3];
    float normal[3]; /* of length 1 */
    GltfColor color;
    float uv[2]; /* kept only by a textured part */
} GltfVertex;

/* Bytes from the start of a vertex. */
enum {
    GLTF_POSITION_AT = 0,
    GLTF_NORMAL_AT = 12,
    GLTF_COLOR_AT = 24,
    GLTF_UV_AT = 40,
    GLTF_TEXTURED_SIZE = 48,
};

/* Empty when zeroed. */
typedef struct {
    Buffer vertices, indices;
    uint32_t vertex_count, index_count;
    float min[3], max[3]; /* of the positions */
    bool textured;        /* set before the first vertex */
} GltfPart;

bool gltf_part_add_vertex(GltfPart *part, const GltfVertex *vertex, Error *error);

/* Joins four vertices, counter-clockwise from the front, with the diagonal from `a` to `c`. */
bool gltf_part_join(GltfPart *part, uint32_t a, uint32_t b, uint32_t c, uint32_t d, Error *error);

/* Adds four vertices and joins them. */
bool gltf_part_add_quad(GltfPart *part, const GltfVertex corners[4], Error *error);

/* Adds a back face to the last quad, with the same normals as its front. A double-sided material
 * would flip the normals, and leave half of all leaves dark. */
bool gltf_part_add_back(GltfPart *part, Error *error);

/* Empties the part and keeps its memory. */
void gltf_part_clear(GltfPart *part);
void gltf_part_free(GltfPart *part);

static inline size_t gltf_part_stride(const GltfPart *part)
{
    return part->textured ? GLTF_TEXTURED_SIZE : GLTF_UV_AT;
}

#endif
