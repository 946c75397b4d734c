/* A sky made of six pictures. */
#ifndef OROGEN_VIEW_RENDER_ART_SKYBOX_H
#define OROGEN_VIEW_RENDER_ART_SKYBOX_H

#include "common/image/png.h"
#include "view/render/art/skybox_files.h"

typedef struct {
    /* Equal squares, in the order of a cube map: +x, -x, +y, -y, +z, -z. */
    RgbaImage faces[SKYBOX_FACE_COUNT];
} Skybox;

/* Reads the pictures that skybox_find() finds. On failure `out` is zeroed. */
bool skybox_load(const char *folder, Skybox *out, Error *error);
void skybox_free(Skybox *skybox);

#endif
