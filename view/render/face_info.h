/* What shaders/quad.glsl looks up by block id: each face's picture, and the block's boxes. */
#ifndef OROGEN_VIEW_RENDER_FACE_INFO_H
#define OROGEN_VIEW_RENDER_FACE_INFO_H

#include "common/voxel/block_boxes.h"
#include "view/mesh/quad.h"
#include "view/render/art/textures.h"

/* How a picture is laid on a face: any of the first three, applied in this order, or the last. */
enum {
    LAY_SWAP = 1, /* u and v */
    LAY_MIRROR_U = 2,
    LAY_MIRROR_V = 4,
    LAY_AT_RANDOM = 8,
};

/* One row of RGBA32F texels: two per face, then two per box. */
typedef struct {
    struct {
        float layer, frame_count, frames_per_second, lay;
        float emissive, unused[3];
    } faces[FACE_COUNT];
    struct {
        float min[4], max[4]; /* in blocks */
    } boxes[BLOCK_BOXES_MAX];
} BlockTexels;

BlockTexels face_info_describe(const BlockInfo *info,
                               const TextureRef pictures[TEXTURE_FACE_COUNT]);

#endif
