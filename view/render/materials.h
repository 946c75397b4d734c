/* The textures that do not change from frame to frame: blocks', the skybox and noise. */
#ifndef OROGEN_VIEW_RENDER_MATERIALS_H
#define OROGEN_VIEW_RENDER_MATERIALS_H

#include "view/render/gl.h"
#include "view/render/renderer.h"

/* Each is 0 while there is none. */
typedef struct {
    GLuint albedo, tint_mask, plain, face_info;
    GLuint skybox;
    GLuint noise;
} Materials;

/* Of a zeroed Materials. Paints the noise that shaders/noise.frag describes. */
bool materials_init(Materials *materials, GLuint empty_vertex_array, Error *error);
void materials_free(Materials *materials);

bool materials_set_blocks(Materials *materials, const BlockTable *blocks,
                          const TextureSet *textures, Error *error);
bool materials_set_skybox(Materials *materials, const RgbaImage faces[SKYBOX_FACE_COUNT],
                          Error *error);

#endif
