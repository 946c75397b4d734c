/* Hill shading. A pixel depends only on the columns within SHADE_REACH of it, and on those always
 * by the same arithmetic: so tiles join without seams, however a map is cut up. */
#ifndef OROGEN_GEN_TOOLS_MAP_SHADE_H
#define OROGEN_GEN_TOOLS_MAP_SHADE_H

#include "gen/tools/map/colors.h"
#include "gen/tools/map/patch.h"

enum {
    SHADE_REACH = 16 /* pixels */
};

/* Planes are indexed as the patch is. */
typedef struct {
    float *surface; /* the ground's height, without terraces */
    float *light;   /* for color_shade() */
    Float4 *color;  /* for the caller, and shade_soften() */
    float *openness, *level, *sum, *weight, *spare;
    float *memory;
} Shading;

/* For patches of at most `side` x `side` columns. Call shading_free() after a failure too. */
bool shading_init(Shading *shading, int side, Error *error);
void shading_free(Shading *shading);

/* Fills `surface` and `light`, except within SHADE_REACH of the patch's edge. */
void shade_patch(Shading *shading, const MapPatch *patch);

/* Blurs `color` over the pixels next to each. Divide by the weight afterwards. */
void shade_soften(Shading *shading, Grid grid);

#endif
