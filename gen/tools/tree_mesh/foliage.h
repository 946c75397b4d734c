/* Fills a skeleton's clumps with whorls of leaves, and lines its twigs with them. */
#ifndef OROGEN_GEN_TOOLS_TREE_MESH_FOLIAGE_H
#define OROGEN_GEN_TOOLS_TREE_MESH_FOLIAGE_H

#include "gen/tools/tree_mesh/tree_mesh.h"

/* At the finer details this also adds to the bark the shoots that carry the whorls. */
bool foliage_add(TreeMesh *mesh, const Skeleton *skeleton, TreeDetail detail, Error *error);

#endif
