/* Makes tiles from a FarLand. */
#ifndef OROGEN_VIEW_SCENERY_FAR_BUILDER_H
#define OROGEN_VIEW_SCENERY_FAR_BUILDER_H

#include "view/scenery/far/land.h"
#include "view/scenery/far/tile.h"

/* One thread's working memory. */
typedef struct FarBuilder FarBuilder;

/* `land` must outlive it. */
FarBuilder *far_builder_create(const FarLand *land, Error *error);
void far_builder_destroy(FarBuilder *builder); /* accepts NULL */

/* The caller frees the tile. Fails only when out of memory. */
FarTile *far_tile_build(FarBuilder *builder, FarSquare square, Error *error);

#endif
