/* One cell's land on a grid of nodes, while its water is being worked out. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_LAND_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_LAND_H

#include "gen/engine/hydrology/basins.h"

enum {
    NODE_SHIFT = 3,
    NODE_SPACING = 1 << NODE_SHIFT, /* blocks */
    NODE_AREA = NODE_SPACING * NODE_SPACING,
    POST_NODES = POST_SPACING / NODE_SPACING,
    WAYS = 8,        /* to a node's neighbours; the odd ones are diagonal */
    WAY_NONE = WAYS, /* water stops at this node */
};

typedef enum {
    LAND_OUTSIDE, /* another cell's */
    LAND_UNREACHED,
    LAND_SEA,
    LAND_DRAINED, /* its water reaches the sea, or a hollow that has no way out */
    /* A strip inside the border whose water runs out of the cell, since posts only roughly follow a
     * watershed. It erodes, but has no rivers: they would end at the border. */
    LAND_FRINGE,
} LandKind;

#define LAND_CUT_PER_NODE 4.0F /* blocks deeper that a cut may go, for each node from a shore */
#define LAND_FALL_MIN 0.001F   /* blocks from a node to the next */

/* Where a land's arrays lie. Starts zeroed, and serves one cell after another: fresh pages for each
 * would cost a quarter of the time that working it out does. */
typedef struct {
    void *bytes; /* for free() */
    size_t size;
} LandMemory;

enum {
    LAND_SPARE_FLOATS = 8 /* a node */
};

/* Arrays are by node, row by row. No node of the outermost two rings is the cell's own. */
typedef struct {
    const Survey *survey;
    int32_t first_x, first_z; /* in nodes; multiples of POST_NODES, as are width and depth */
    int width, depth, count;
    int step[WAYS + 1]; /* by way: from a node's index to its neighbour's */
    float sea_level;

    uint8_t *kind;  /* a LandKind */
    uint8_t *way;   /* where the node's water goes */
    float *base;    /* the config's height */
    float *surface; /* of ground or lake, never below the sea; falls strictly along `way` */
    float *rain, *softness;
    float *margin;                 /* nodes to the border */
    float *shore;                  /* nodes to a lake */
    float *lean[2], *lake_country; /* the survey's noises */
    float *at[2];   /* x and z on the smoothed course, in blocks from the first node */
    float *flow;    /* rain gathered here and upstream, in nodes of rain 1 */
    int16_t *lake;  /* the y of the lake's top water block, or 0 */
    int32_t *order; /* the cell's land, each node before the one that it drains to */
    int order_count;
    int32_t *list; /* these two are for any one pass */
    float *spare;  /* LAND_SPARE_FLOATS for each node, and a vector more */
} Land;

/* Samples the cell that the map's square names. Its nodes are LAND_SEA or LAND_UNREACHED. Fails
 * for want of memory. */
bool land_init(Land *land, const Survey *survey, const BasinMap *map, LandMemory *memory);

/* Turns an array of 0 at some nodes, and more than any distance at the rest, into the distance
 * in nodes to the nearest 0. */
void land_measure_distances(const Land *land, float *distances);

static inline int land_next(const Land *land, int node)
{
    return node + land->step[land->way[node]];
}

static inline int way_x(int way)
{
    return (way < 2 || way == 7) - (way > 2 && way < 6);
}

static inline int way_z(int way)
{
    return way_x((way + WAYS - 2) % WAYS);
}

/* In nodes. */
static inline float way_length(int way)
{
    static const float lengths[2] = {1, 1.41421356F};

    return lengths[way & 1];
}

static inline int32_t land_x(const Land *land, int node)
{
    return (land->first_x + node % land->width) * NODE_SPACING;
}

static inline int32_t land_z(const Land *land, int node)
{
    return (land->first_z + node / land->width) * NODE_SPACING;
}

/* The config's height, as the surface starts. */
static inline float land_ground(const Land *land, int node)
{
    return max_float(land->base[node], land->sea_level);
}

/* The passes, in order. */

/* Gives every node a kind and a way, by flooding upwards from the sea; sets `order`. */
void land_route(Land *land);
/* Cuts through or fills each hollow so that `surface` falls, and leaves lakes in some. */
void land_make_lakes(Land *land);
/* Wears valleys into `surface`, and leaves `way` and `order` agreeing with them. */
void land_erode(Land *land);
/* Sets `at`. Where streams join, the one with more `flow` is the one that runs smoothly on. */
void land_smooth_courses(Land *land);

/* Sets `flow` from `way` and `order`. `rain` is by node, or NULL for 1 everywhere. */
void land_gather(Land *land, const float *rain);

#endif
