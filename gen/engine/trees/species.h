/* A kind of tree, as an entry of the config's "trees" section describes it. */
#ifndef OROGEN_GEN_ENGINE_TREES_SPECIES_H
#define OROGEN_GEN_ENGINE_TREES_SPECIES_H

#include "common/voxel/block.h"
#include "gen/engine/trees/turtle.h"

typedef enum {
    TREE_ROUND,
    TREE_PINE,
    TREE_FLAT,
    TREE_SPARSE,
    TREE_PALM,
    TREE_CACTUS,
    TREE_GRAMMAR, /* the species has a "grammar" instead of a "shape" */
} TreeShape;

enum {
    TREE_HEIGHT_MAX = 64,
    TREE_REACH_MAX = 32, /* blocks from the foot, along x or z */
};

typedef struct {
    char name[NAME_SIZE];
    TreeShape shape;            /* "shape" */
    BlockId log, leaves;        /* "log", "leaves"; default oak's */
    int min_height, max_height; /* "height": [MIN, MAX] or one number, 2..64; default 6..9 */
    int radius;                 /* "radius" of the crown, 1..32 */
    bool evergreen;             /* "evergreen": keeps its leaves in winter */

    /* Only for TREE_GRAMMAR. */
    bool fit;
    TurtleStyle style;
    Grammar grammar;
} Species;

#endif
