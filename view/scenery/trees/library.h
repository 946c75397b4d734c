/* The meshes of a set of trees, packed into one list of quads as the GPU reads them. */
#ifndef OROGEN_VIEW_SCENERY_TREES_LIBRARY_H
#define OROGEN_VIEW_SCENERY_TREES_LIBRARY_H

#include "gen/engine/generator.h"
#include "view/scenery/trees/scene.h"

/* Empty when zeroed. */
typedef struct {
    PackedTrees packed;
    TreeVariantMesh forms[CONFIG_SPECIES_MAX][TREE_VARIANTS];
} TreeLibrary;

/* Grows a tree into `form`, at the details from `finest` to `coarsest`. */
bool tree_library_add(TreeLibrary *library, TreeVariantMesh *form, const Config *config,
                      const Species *species, uint64_t seed, TreeDetail finest, TreeDetail coarsest,
                      Error *error);

/* Makes a tile of the trees that the generator placed at `corner`. The caller frees it. */
TreeTile *tree_tile_create(const TreeLibrary *library, const Config *config, ChunkPos corner,
                           const PlacedTree *trees, int count, Error *error);

#endif
