#include "view/scenery/water/chart.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/random.h"
#include "common/os/worker_pool.h"

typedef enum {
    ERRAND_NONE,
    ERRAND_ASKED,
    ERRAND_DONE,
    ERRAND_FAILED,
} ErrandState;

enum {
    ERRANDS = 4 /* tiles asked for at a time */
};

/* While it is asked, only the thread touches the tile's samples. */
typedef struct {
    ErrandState state;
    ChartTile tile;
} Errand;

struct Chart {
    const Generator *gen;
    Scratch *scratch;
    int side, step;
    ChartTile tiles[CHART_SLOTS];

    WorkerPool team; /* its lock is over the rest */
    Errand errands[ERRANDS];
    Error failure;
};

static int32_t tile_of(const Chart *chart, double coordinate)
{
    return (int32_t)floor(coordinate / (chart->side * chart->step));
}

static int slot_of(int32_t x, int32_t z)
{
    return (z & (CHART_TILES - 1)) * CHART_TILES + (x & (CHART_TILES - 1));
}

/* A hash of the contents, so that the renderer need not know when a config is replaced. */
static uint64_t stamp_of(const ChartTile *tile, int count)
{
    uint64_t stamp = 0;

    for (int i = 0; i < count; i++) {
        uint64_t flow = 0;
        memcpy(&flow, &tile->flow[i], sizeof flow);
        stamp = random_mix(random_mix(stamp + flow) + (uint16_t)tile->water[i] + 1);
    }
    return stamp | 1;
}

static bool sample(const Chart *chart, ChartTile *tile, Error *error)
{
    int span = chart->side * chart->step;
    Grid grid = {tile->x * span, tile->z * span, chart->step, chart->side, chart->side};
    Flow flow[CHART_TILE_SAMPLES];
    Samples samples = {.height = tile->height, .water = tile->water, .flow = flow};

    if (!generator_sample(chart->gen, grid, chart->scratch, &samples, error)) {
        return false;
    }
    for (int i = 0; i < chart->side * chart->side; i++) {
        tile->flow[i][0] = flow[i].x;
        tile->flow[i][1] = flow[i].z;
    }
    tile->stamp = stamp_of(tile, chart->side * chart->side);
    return true;
}

static Errand *find_errand(Chart *chart, ErrandState state)
{
    for (int i = 0; i < ERRANDS; i++) {
        if (chart->errands[i].state == state) {
            return &chart->errands[i];
        }
    }
    return NULL;
}

static void work(void *context)
{
    Chart *chart = context;

    worker_pool_lock(&chart->team);
    for (int turn = 0; !chart->team.stopping; turn = (turn + 1) % ERRANDS) {
        Errand *errand = &chart->errands[turn];
        Error error;

        if (errand->state == ERRAND_ASKED) {
            worker_pool_unlock(&chart->team);
            bool sampled = sample(chart, &errand->tile, &error);
            worker_pool_lock(&chart->team);
            errand->state = sampled ? ERRAND_DONE : ERRAND_FAILED;
            if (!sampled) {
                chart->failure = error;
            }
            worker_pool_wake(&chart->team);
        } else if (!find_errand(chart, ERRAND_ASKED)) {
            worker_pool_wait(&chart->team);
        }
    }
    worker_pool_unlock(&chart->team);
}

Chart *chart_create(const Generator *gen, int side, int step, Error *error)
{
    Chart *chart = calloc(1, sizeof *chart);
    if (!chart) {
        (void)error_no_memory(error);
        return NULL;
    }
    chart->gen = gen;
    chart->side = side;
    chart->step = step;
    worker_pool_init(&chart->team);
    chart->scratch = scratch_create(gen, error);
    if (!chart->scratch || !worker_pool_add(&chart->team, work, chart, error)) {
        chart_destroy(chart);
        return NULL;
    }
    return chart;
}

void chart_destroy(Chart *chart)
{
    if (chart) {
        worker_pool_stop(&chart->team);
        scratch_destroy(chart->scratch);
        free(chart);
    }
}

/* Gives each slot the tile that it should hold, empty if it held another. */
static void centre_on(Chart *chart, Vec3 camera)
{
    double back = (CHART_TILES - 1) * chart->side * chart->step / 2.0;
    int32_t first_x = tile_of(chart, camera.x - back);
    int32_t first_z = tile_of(chart, camera.z - back);

    for (int32_t z = first_z; z < first_z + CHART_TILES; z++) {
        for (int32_t x = first_x; x < first_x + CHART_TILES; x++) {
            ChartTile *tile = &chart->tiles[slot_of(x, z)];
            if (tile->x != x || tile->z != z) {
                tile->x = x;
                tile->z = z;
                tile->stamp = 0;
            }
        }
    }
}

static void take_finished(Chart *chart)
{
    for (Errand *errand; (errand = find_errand(chart, ERRAND_DONE));) {
        ChartTile *tile = &chart->tiles[slot_of(errand->tile.x, errand->tile.z)];
        if (tile->x == errand->tile.x && tile->z == errand->tile.z) {
            *tile = errand->tile;
        }
        errand->state = ERRAND_NONE;
    }
}

static bool is_asked(const Chart *chart, const ChartTile *tile)
{
    for (int i = 0; i < ERRANDS; i++) {
        const Errand *errand = &chart->errands[i];
        if (errand->state != ERRAND_NONE && errand->tile.x == tile->x &&
            errand->tile.z == tile->z) {
            return true;
        }
    }
    return false;
}

static const ChartTile *nearest_missing(const Chart *chart, Vec3 camera)
{
    const ChartTile *nearest = NULL;
    int least = 2 * CHART_TILES;

    for (int slot = 0; slot < CHART_SLOTS; slot++) {
        const ChartTile *tile = &chart->tiles[slot];
        int away =
            abs(tile->x - tile_of(chart, camera.x)) + abs(tile->z - tile_of(chart, camera.z));
        if (tile->stamp == 0 && away < least && !is_asked(chart, tile)) {
            nearest = tile;
            least = away;
        }
    }
    return nearest;
}

static void exchange(Chart *chart, Vec3 camera)
{
    centre_on(chart, camera);
    take_finished(chart);
    for (Errand *errand; (errand = find_errand(chart, ERRAND_NONE));) {
        const ChartTile *missing = nearest_missing(chart, camera);
        if (!missing) {
            break;
        }
        errand->tile.x = missing->x;
        errand->tile.z = missing->z;
        errand->state = ERRAND_ASKED;
        worker_pool_wake(&chart->team);
    }
}

void chart_update(Chart *chart, Vec3 camera)
{
    worker_pool_lock(&chart->team);
    /* Only a want of memory fails, and that may pass. Meanwhile the water there is still. */
    for (Errand *errand; (errand = find_errand(chart, ERRAND_FAILED));) {
        errand->state = ERRAND_NONE;
    }
    exchange(chart, camera);
    worker_pool_unlock(&chart->team);
}

bool chart_complete(Chart *chart, Vec3 camera, Error *error)
{
    worker_pool_lock(&chart->team);
    for (exchange(chart, camera); find_errand(chart, ERRAND_ASKED); exchange(chart, camera)) {
        worker_pool_wait(&chart->team);
    }
    bool failed = find_errand(chart, ERRAND_FAILED) != NULL;
    if (failed) {
        *error = chart->failure;
    }
    worker_pool_unlock(&chart->team);
    return !failed;
}

const ChartTile *chart_tiles(const Chart *chart)
{
    return chart->tiles;
}

bool chart_column(const Chart *chart, int32_t x, int32_t z, ChartColumn *out)
{
    int span = chart->side * chart->step;
    int32_t tile_x = tile_of(chart, x);
    int32_t tile_z = tile_of(chart, z);
    const ChartTile *tile = &chart->tiles[slot_of(tile_x, tile_z)];

    if (tile->stamp == 0 || tile->x != tile_x || tile->z != tile_z) {
        return false;
    }
    int at = (z - tile_z * span) / chart->step * chart->side + (x - tile_x * span) / chart->step;
    *out = (ChartColumn){tile->height[at], tile->water[at]};
    return true;
}
