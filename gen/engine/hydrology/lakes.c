/* Makes the surface fall along every way. Water may rise some way in a hollow; the rim is cut down
 * to that level, and what lies below it becomes a lake or silts up into a plain. */
#include <math.h>

#include "gen/engine/hydrology/land.h"

static const float SILT_DEPTH = 1;     /* blocks that any hollow may fill by */
static const float DEAD_END_DEPTH = 2; /* blocks more, in a hollow with no way out */
static const float LAKE_MARGIN = 5;    /* nodes from the border that stay dry */
static const float RISE_PER_MARGIN =
    1.5F; /* blocks that water may rise, for each node further in */
static const float LAKE_DEPTH_MIN = 1.5F;
static const float FLOODED = 0.2F; /* blocks under the surface */
static const float INFLOW_MIN = 3; /* times a lake's area; with less rain it is a dry pan */

enum {
    LAKE_NODES_MIN = 14
};

static float lake_depth(const Land *land)
{
    const Rivers *rivers = &land->survey->config->rivers;

    return rivers->kind == RIVERS_DRAINAGE ? (float)rivers->drainage.lake_depth : 0;
}

/* Sets `surface` to the highest that water may stand over each node. */
static void set_limits(Land *land)
{
    const float depth = lake_depth(land);
    float *dead_end_level = land->flow;

    for (int i = land->order_count - 1; i >= 0; i--) {
        int node = land->order[i];
        float ground = land_ground(land, node);
        float rise = 0;

        dead_end_level[node] = land->way[node] == WAY_NONE ? ground + depth + DEAD_END_DEPTH
                                                           : dead_end_level[land_next(land, node)];
        if (land->kind[node] == LAND_DRAINED && land->base[node] >= land->sea_level) {
            rise =
                max_float(max_float(clamp_float(land->lake_country[node] * 5 + 0.3F, 0, 1) * depth,
                                    SILT_DEPTH),
                          dead_end_level[node] - ground);
            rise =
                min_float(rise, max_float(land->margin[node] - LAKE_MARGIN, 0) * RISE_PER_MARGIN);
        }
        land->surface[node] = ground + rise;
    }
}

static void breach_and_fill(Land *land)
{
    float *surface = land->surface;

    for (int i = 0; i < land->order_count; i++) {
        int next = land_next(land, land->order[i]);

        surface[next] = min_float(surface[next], surface[land->order[i]]);
    }
    for (int i = land->order_count - 1; i >= 0; i--) {
        int node = land->order[i];

        if (land->way[node] != WAY_NONE) {
            surface[node] = max_float(min_float(surface[node], land_ground(land, node)),
                                      surface[land_next(land, node)] + LAND_FALL_MIN);
        }
    }
}

static bool is_flooded(const Land *land, int node)
{
    return land->kind[node] == LAND_DRAINED &&
           land->surface[node] > land_ground(land, node) + FLOODED;
}

typedef struct {
    int size;
    float level, bottom, inflow;
    bool dead_end;
} Pool;

/* Lists the flooded nodes that are joined to `start` at its level, and marks them seen. */
static Pool gather_pool(Land *land, int start, int32_t *nodes)
{
    Pool pool = {.size = 1, .level = INFINITY, .bottom = INFINITY};
    float *seen = land->spare;

    nodes[0] = start;
    seen[start] = -1;
    for (int i = 0; i < pool.size; i++) {
        int node = nodes[i];

        pool.level = min_float(pool.level, floorf(land->surface[node]));
        pool.bottom = min_float(pool.bottom, land->base[node]);
        pool.inflow = max_float(pool.inflow, land->flow[node]);
        pool.dead_end = pool.dead_end || land->way[node] == WAY_NONE;
        for (int way = 0; way < WAYS; way++) {
            int other = node + land->step[way];

            if (is_flooded(land, other) && seen[other] >= 0 &&
                fabsf(land->surface[other] - land->surface[node]) < FLOODED) {
                seen[other] = -1;
                nodes[pool.size++] = other;
            }
        }
    }
    return pool;
}

static bool is_lake(const Land *land, Pool pool)
{
    float spring_flow = (float)land->survey->config->rivers.drainage.spring_area / NODE_AREA;

    if (pool.level <= land->sea_level) {
        return false;
    }
    if (pool.dead_end && pool.inflow >= spring_flow && pool.inflow > 0) {
        return true;
    }
    return pool.size >= LAKE_NODES_MIN && pool.level - pool.bottom >= LAKE_DEPTH_MIN &&
           pool.inflow >= INFLOW_MIN * (float)pool.size;
}

void land_make_lakes(Land *land)
{
    for (int node = 0; node < land->count; node++) {
        land->surface[node] = land_ground(land, node);
        land->shore[node] = (float)land->count;
        land->spare[node] = 0;
    }
    set_limits(land);
    breach_and_fill(land);
    land_gather(land, land->rain);
    for (int i = 0; i < land->order_count; i++) {
        if (!is_flooded(land, land->order[i]) || land->spare[land->order[i]] < 0) {
            continue;
        }

        Pool pool = gather_pool(land, land->order[i], land->list);

        for (int k = 0; k < pool.size && is_lake(land, pool); k++) {
            land->lake[land->list[k]] = (int16_t)pool.level;
            land->shore[land->list[k]] = 0;
        }
    }
    land_measure_distances(land, land->shore);
}
