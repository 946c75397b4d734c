/* A tile reduced to the two textures that shaders/far_plain.frag reads. */
#ifndef OROGEN_VIEW_SCENERY_FAR_BAKE_H
#define OROGEN_VIEW_SCENERY_FAR_BAKE_H

#include "view/scenery/far/tile.h"

/* shaders/far.frag draws woods and rivers with these too. */
#define FAR_CROWN_SHADE 0.62F /* a wood is darker than its leaves */

enum {
    FAR_RIVER_DEPTH = 2,      /* blocks, of one that is drawn as a line */
    FAR_BAKED_DEPTH_MAX = 16, /* blocks; no bed shows through more */
};

/* Encoded as a FarPlane is. */
typedef enum {
    FAR_BAKED_COLOR,  /* of ground and woods together; the water's depth, as a signed square root */
    FAR_BAKED_RELIEF, /* the normal along x and z; the fractions of grass and of broad leaves */
    FAR_BAKED_COUNT,
} FarBakedPlane;

void far_bake(const FarTile *tile, uint8_t out[FAR_BAKED_COUNT][FAR_TILE_TEXELS][4]);

#endif
