/* One tree, shown alone in a temperate climate. Its foot is the block at the origin. */
#ifndef OROGEN_VIEW_SCENERY_TREES_SPECIMEN_H
#define OROGEN_VIEW_SCENERY_TREES_SPECIMEN_H

#include "view/scenery/trees/library.h"

typedef struct {
    TreeLibrary library;
    TreeTile *tile;
    TreeScene scene;
} Specimen;

/* The first TREE_VARIANTS values of `variant` give the trees that the world has. */
Specimen *specimen_create(const Config *config, const Species *species, int variant, Error *error);
void specimen_destroy(Specimen *single); /* accepts NULL */

static inline const TreeForm *specimen_form(const Specimen *single)
{
    return single->tile->trees[0].form;
}

#endif
