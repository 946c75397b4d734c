/* A sky made of six pictures. */
#ifndef OROGEN_VIEW_RENDER_ART_SKYBOX_H
#define OROGEN_VIEW_RENDER_ART_SKYBOX_H

#include "common/image/png.h"

enum {
    SKYBOX_FACE_COUNT = 6
};

typedef struct {
    /* Equal squares, in the order of a cube map: +x, -x, +y, -y, +z, -z. */
    RgbaImage faces[SKYBOX_FACE_COUNT];
} Skybox;

/* Reads px, nx, py, ny, pz and nz (or posx..., or right, left, top, bottom, front and back), as
 * .png or .jpg. On failure `out` is zeroed. */
bool skybox_load(const char *folder, Skybox *out, Error *error);
void skybox_free(Skybox *skybox);

#endif
