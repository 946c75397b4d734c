/* The working grid of one catchment or basin, with D8 flow directions and flow accumulation. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_FLOW_GRID_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_FLOW_GRID_H

#include "common/os/thread.h"
#include "gen/engine/hydrology/catchment_map.h"

enum {
    NODE_SHIFT = 3,
    NODE_SPACING = 1 << NODE_SHIFT, /* blocks */
    NODE_AREA = NODE_SPACING * NODE_SPACING,
    NODES_PER_TILE = COARSE_SPACING / NODE_SPACING,
    D8_COUNT = 8,       /* directions to a node's neighbours; the odd ones are diagonal */
    D8_NONE = D8_COUNT, /* water stops at this node */
};

typedef enum {
    NODE_OUTSIDE, /* another catchment's */
    NODE_UNREACHED,
    NODE_SEA,     /* or an outlet */
    NODE_DRAINED, /* its water reaches the sea, or a closed depression */
    /* A strip inside the border whose water runs out of the catchment, because the coarse grid
     * follows a watershed only roughly. It erodes but has no rivers, which would end at the border.
     */
    NODE_FRINGE,
} FlowNodeKind;

#define CUT_PER_NODE 4.0F /* deepest cut, in blocks per node from a shore */
#define DROP_MIN 0.001F   /* least drop to the next node, in blocks */

typedef struct {
    void *bytes;
    size_t size;
} FlowGridMemory;

enum {
    SPARE_FLOATS_PER_NODE = 8,
    IDLE_GRIDS_MAX = 2,
};

/* The memory of finished grids, for any thread to reuse. Fresh pages would add a quarter to the
 * time per catchment. */
typedef struct {
    Mutex lock;
    FlowGridMemory idle[IDLE_GRIDS_MAX];
    int idle_count;
} FlowGridPool;

void flow_grid_pool_init(FlowGridPool *pool);
void flow_grid_pool_free(FlowGridPool *pool);

/* Arrays are by node, row by row. No node of the outermost two rings is the catchment's own. */
typedef struct {
    const FlowSetup *setup;
    FlowGridMemory memory;
    int32_t first_x, first_z; /* in nodes; multiples of NODES_PER_TILE, as are width and depth */
    int width, depth, count;
    int step[D8_COUNT + 1]; /* by direction: from a node's index to its neighbour's */
    float sea_level;

    uint8_t *kind;     /* a FlowNodeKind */
    uint8_t *flow_dir; /* where the node's water goes */
    float *base;       /* the config's height */
    float *surface;    /* of ground or lake, never below the sea; falls strictly along `flow_dir` */
    float *rain, *erodibility;
    float *border_distance;           /* nodes to the border */
    float *lake_distance;             /* nodes to a lake */
    float *flow_bias[2], *lake_noise; /* noises of DrainageInputs */
    float *position[2];  /* x and z on the smoothed course, in blocks from the first node */
    float *accumulation; /* rain that falls here and upstream; a node of rain 1 adds 1 */
    int16_t *lake;       /* the y of the lake's top water block, or 0 */
    int16_t *outlet;     /* as OutletGrid.level */
    int32_t *order;      /* topological order: each node before the one that it drains to */
    int order_count;
    int32_t *list; /* this and `spare` are scratch for any one pass */
    float *spare;  /* SPARE_FLOATS_PER_NODE for each node, and a vector more */
} FlowGrid;

/* The columns that the grid of the map's square covers, in the setup's scale. */
PointBounds flow_grid_bounds(const CatchmentMap *map);

/* Samples the catchment of the map's square. Its nodes are NODE_SEA or NODE_UNREACHED. Fails when
 * out of memory; free the grid either way. */
bool flow_grid_init(FlowGrid *grid, const FlowSetup *setup, const CatchmentMap *map,
                    FlowGridPool *pool);
void flow_grid_free(FlowGrid *grid, FlowGridPool *pool);

/* Chamfer distance transform: turns an array of 0 at some nodes, and a large number at the rest,
 * into the distance in nodes to the nearest 0. */
void flow_grid_distance_transform(const FlowGrid *grid, float *distances);

static inline int node_downstream(const FlowGrid *grid, int node)
{
    return node + grid->step[grid->flow_dir[node]];
}

static inline int d8_x(int dir)
{
    return (dir < 2 || dir == 7) - (dir > 2 && dir < 6);
}

static inline int d8_z(int dir)
{
    return d8_x((dir + D8_COUNT - 2) % D8_COUNT);
}

/* In nodes. */
static inline float d8_length(int dir)
{
    static const float lengths[2] = {1, 1.41421356F};

    return lengths[dir & 1];
}

static inline int32_t node_x(const FlowGrid *grid, int node)
{
    return (grid->first_x + node % grid->width) * NODE_SPACING;
}

static inline int32_t node_z(const FlowGrid *grid, int node)
{
    return (grid->first_z + node / grid->width) * NODE_SPACING;
}

/* The config's height, as the surface starts. */
static inline float node_ground(const FlowGrid *grid, int node)
{
    return max_float(grid->base[node], grid->sea_level);
}

/* The passes, in order. */

/* Gives every node a kind and a flow direction, by priority-flood from the sea; sets `order`. */
void flow_grid_route(FlowGrid *grid);
/* Breaches or fills each depression so that `surface` falls, and leaves lakes in some. */
void flow_grid_fill_depressions(FlowGrid *grid);
/* Erodes valleys into `surface`, and leaves `flow_dir` and `order` agreeing with them. */
void flow_grid_erode(FlowGrid *grid);
/* Sets `position`. Where streams join, the one with more `accumulation` is the one that runs
 * smoothly on. */
void flow_grid_smooth_streams(FlowGrid *grid);

/* Runs the first three passes. `accumulation` then counts the nodes that drain through each. */
void flow_grid_drain(FlowGrid *grid);

/* Sets `accumulation` from `flow_dir` and `order`. `rain` is by node, or NULL for 1 everywhere. */
void flow_grid_accumulate(FlowGrid *grid, const float *rain);

#endif
