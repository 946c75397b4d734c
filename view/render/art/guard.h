/* Checks that writing to `target` would not replace a file of a pack or a skybox. */
#ifndef OROGEN_VIEW_RENDER_ART_GUARD_H
#define OROGEN_VIEW_RENDER_ART_GUARD_H

#include "common/base/error.h"
#include "common/voxel/block.h"

/* `pack` and `skybox` may be NULL. Other files may share a plain folder with the pictures. */
bool guard_pack(const char *target, const char *pack, const BlockTable *blocks, Error *error);
bool guard_skybox(const char *target, const char *skybox, Error *error);

#endif
