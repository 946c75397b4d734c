/* The far terrain's tiles on the GPU, as shaders/far_tile.glsl reads them: a layer for each level
 * and plane, with a place for each slot. */
#ifndef OROGEN_VIEW_RENDER_FAR_ATLAS_H
#define OROGEN_VIEW_RENDER_FAR_ATLAS_H

#include "view/render/gl.h"
#include "view/scenery/far/layout.h"

/* Starts zeroed. */
typedef struct {
    GLuint shapes, planes;
    int first_level, level_count;
    uint64_t stamps[FAR_SQUARES_MAX]; /* of the tile in each slot */
} FarAtlas;

void far_atlas_free(FarAtlas *atlas);

/* Uploads the tiles that the scene shows and the atlas lacks. */
void far_atlas_update(FarAtlas *atlas, const FarScene *scene);

size_t far_atlas_bytes(const FarAtlas *atlas);

#endif
