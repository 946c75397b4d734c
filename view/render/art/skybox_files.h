/* Which files in a folder are the six pictures of a skybox. */
#ifndef OROGEN_VIEW_RENDER_ART_SKYBOX_FILES_H
#define OROGEN_VIEW_RENDER_ART_SKYBOX_FILES_H

#include "common/os/path.h"

enum {
    SKYBOX_FACE_COUNT = 6
};

typedef struct {
    char paths[SKYBOX_FACE_COUNT][PATH_SIZE]; /* +x, -x, +y, -y, +z, -z */
} SkyboxFiles;

/* Finds six PNG or JPEG files whose names are one shared prefix and then a face's name, in any
 * case. Files with no prefix win; otherwise a folder with several skyboxes is an error. */
bool skybox_find(const char *folder, SkyboxFiles *out, Error *error);

#endif
