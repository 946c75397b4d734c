/* Trees as a binary glTF file with its textures inside. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_GLTF_TREE_H
#define OROGEN_GEN_TOOLS_EXPORT_GLTF_TREE_H

#include "gen/tools/portrait/portrait.h"

/* Writes the portrait's skeletons in a row along x, the first with its foot at the origin. */
bool gltf_save_trees(const char *path, const Portrait *portrait, Error *error);

#endif
