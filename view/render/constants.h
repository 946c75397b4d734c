/* Numbers that C and GLSL share, so that each is written once. */
#ifndef OROGEN_VIEW_RENDER_CONSTANTS_H
#define OROGEN_VIEW_RENDER_CONSTANTS_H

#include "common/base/buffer.h"

enum {
    PAGE_QUADS = 64, /* meshes are given memory in pages of this many quads */
    /* Texels. A power of two, so that a chunk's tints read the same wherever its tile is. */
    TINT_ATLAS_SIDE = 1024,
    /* Every shader pattern and animation repeats after this many blocks or seconds. Positions and
     * times are taken modulo it, so floats stay precise. */
    PATTERN_PERIOD = 10000,
    OPEN_LEAVES_REACH = 72,       /* blocks; further off, crowns are drawn closed, from one side */
    PLANT_REACH = 224,            /* blocks; by here plants have shrunk into the ground */
    PLAIN_OPEN_LEAVES_REACH = 32, /* the same two, without `detail` */
    PLAIN_PLANT_REACH = 56,
    SKY_COLUMNS = 16, /* of the grid that a clear sky is drawn on */
    SKY_ROWS = 18,
};

/* Appends a #define for each of these, and for what shaders need from other headers. */
bool constants_define(Buffer *glsl, Error *error);

#endif
