/* One tree, shown alone in a temperate climate. Its foot is the block at the origin. */
#ifndef OROGEN_VIEW_SCENERY_TREES_SINGLE_TREE_H
#define OROGEN_VIEW_SCENERY_TREES_SINGLE_TREE_H

#include "view/scenery/trees/library.h"

typedef struct {
    TreeLibrary library;
    TreeTile *tile;
    TreeScene scene;
} SingleTree;

/* The first TREE_VARIANTS values of `variant` give the trees that the world has. */
SingleTree *single_tree_create(const Config *config, const Species *species, int variant,
                               Error *error);
void single_tree_destroy(SingleTree *single); /* accepts NULL */

static inline const TreeVariantMesh *single_tree_form(const SingleTree *single)
{
    return single->tile->trees[0].form;
}

#endif
