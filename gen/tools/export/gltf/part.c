#include "gen/tools/export/gltf/part.h"

#include <string.h>

#include "common/base/number.h"
#include "common/os/byte_order.h"
#include "common/store/bytes.h"

static void store_floats(uint8_t *at, const float *values, int count)
{
    for (int i = 0; i < count; i++) {
        uint32_t bits;

        memcpy(&bits, &values[i], sizeof bits);
        bytes_store(at + i * sizeof bits, sizeof bits, bits);
    }
}

/* As floats: Godot 3 misreads 16-bit colours, and 8 bits would cause banding in dark ones. */
static void store_color(uint8_t *at, GltfColor color)
{
    const float channels[] = {clamp_float(color.r, 0, 1), clamp_float(color.g, 0, 1),
                              clamp_float(color.b, 0, 1), clamp_float(color.a, 0, 1)};

    store_floats(at, channels, 4);
}

bool gltf_part_add_vertex(GltfPart *part, const GltfVertex *vertex, Error *error)
{
    uint8_t bytes[GLTF_TEXTURED_SIZE];

    store_floats(bytes + GLTF_POSITION_AT, vertex->position, 3);
    store_floats(bytes + GLTF_NORMAL_AT, vertex->normal, 3);
    store_color(bytes + GLTF_COLOR_AT, vertex->color);
    store_floats(bytes + GLTF_UV_AT, vertex->uv, 2);
    for (int axis = 0; axis < 3; axis++) {
        float value = vertex->position[axis];

        part->min[axis] = part->vertex_count ? min_float(part->min[axis], value) : value;
        part->max[axis] = part->vertex_count ? max_float(part->max[axis], value) : value;
    }
    part->vertex_count++;
    return buffer_append(&part->vertices, bytes, gltf_part_stride(part), error);
}

bool gltf_part_join(GltfPart *part, uint32_t a, uint32_t b, uint32_t c, uint32_t d, Error *error)
{
    const uint32_t indices[] = {little_endian32(a), little_endian32(b), little_endian32(c),
                                little_endian32(a), little_endian32(c), little_endian32(d)};

    part->index_count += sizeof indices / sizeof *indices;
    return buffer_append(&part->indices, indices, sizeof indices, error);
}

bool gltf_part_add_quad(GltfPart *part, const GltfVertex corners[4], Error *error)
{
    uint32_t first = part->vertex_count;

    for (int i = 0; i < 4; i++) {
        if (!gltf_part_add_vertex(part, &corners[i], error)) {
            return false;
        }
    }
    return gltf_part_join(part, first, first + 1, first + 2, first + 3, error);
}

bool gltf_part_add_back(GltfPart *part, Error *error)
{
    uint32_t first = part->vertex_count - 4;

    return gltf_part_join(part, first, first + 3, first + 2, first + 1, error);
}

void gltf_part_clear(GltfPart *part)
{
    part->vertices.size = part->indices.size = 0;
    part->vertex_count = part->index_count = 0;
}

void gltf_part_free(GltfPart *part)
{
    buffer_free(&part->vertices);
    buffer_free(&part->indices);
}
