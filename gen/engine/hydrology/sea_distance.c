#include "gen/engine/hydrology/sea_distance.h"

#include <math.h>
#include <stdlib.h>

enum {
    TILE_NODES = (1 << SEA_TILE_SHIFT) + 1, /* per side, with the first row of the next tile */
    ROW_PADDED = (TILE_NODES + 3) & -4,     /* whole vectors, so that the compiler uses them */
    MARGIN_MAX = SEA_DISTANCE_MAX >> SEA_GRID_SHIFT,
    WINDOW_MAX = TILE_NODES + 2 * MARGIN_MAX + INPUT_BLOCK,
    SURVEY_GRID = 3, /* one tile of it, 524 km wide, stands for the whole world */
    SURVEY_SIDE = TILE_NODES - 1,
    SURVEY_SAMPLES_MIN = 100,
};

static const float COARSE_BIAS = 0.55F; /* of a grid's spacing */

typedef struct {
    uint16_t blocks[TILE_NODES][TILE_NODES];
} SeaTile;

/* Replaces heights by the number of rows to the nearest sea in the same column, up to `most`. */
static void measure_columns(float *nodes, int side, float sea_floor, float most)
{
    for (int i = 0; i < side * side; i++) {
        float above = i < side ? most : min_float(nodes[i - side] + 1, most);

        nodes[i] = nodes[i] < sea_floor ? 0 : above;
    }
    for (int i = side * side - side - 1; i >= 0; i--) {
        nodes[i] = min_float(nodes[i], nodes[i + side] + 1);
    }
}

static void measure_row(const float *vertical, int margin, int shift, uint16_t *out)
{
    float squared[ROW_PADDED];

    for (int i = 0; i < ROW_PADDED; i++) {
        squared[i] = INFINITY;
    }
    for (int dx = -margin; dx <= margin; dx++) {
        for (int i = 0; i < ROW_PADDED; i++) {
            float rows = vertical[margin + i + dx];

            squared[i] = min_float(squared[i], rows * rows + (float)(dx * dx));
        }
    }
    for (int i = 0; i < TILE_NODES; i++) {
        out[i] = (uint16_t)min_float(sqrtf(squared[i]) * (float)(1 << shift), SEA_DISTANCE_MAX);
    }
}

static void *create_tile(const void *context, LevelPos pos, size_t *bytes)
{
    const SeaDistanceGrid *sea = context;
    const int margin = SEA_DISTANCE_MAX >> sea->shift;
    const int side = (TILE_NODES + 2 * margin + INPUT_BLOCK - 1) & -INPUT_BLOCK;
    const int32_t step = 1 << sea->shift;
    SeaTile *tile = malloc(sizeof *tile);
    float *nodes = malloc((size_t)WINDOW_MAX * WINDOW_MAX * sizeof *nodes);
    InputGrid grid = {.x = (pos.x * (TILE_NODES - 1) - margin) * step,
                      .z = (pos.z * (TILE_NODES - 1) - margin) * step,
                      .step = step,
                      .width = side,
                      .depth = side,
                      .out[INPUT_HEIGHT] = nodes};

    if (tile && nodes && drainage_inputs_sample(sea->inputs, &grid)) {
        measure_columns(nodes, side, (float)sea->inputs->config->sea_level, (float)margin);
        for (int j = 0; j < TILE_NODES; j++) {
            measure_row(nodes + (j + margin) * side, margin, sea->shift, tile->blocks[j]);
        }
        *bytes = sizeof *tile;
    } else {
        free(tile);
        tile = NULL;
    }
    free(nodes);
    return tile;
}

/* A coarse grid misses bays, and finds the nearest sea at a node beyond the shore. */
static float remove_bias(const SeaDistanceGrid *grid, float distance)
{
    const float bias = COARSE_BIAS * (float)((1 << grid->shift) - (1 << SEA_GRID_SHIFT));

    return max_float(distance - bias, 0);
}

/* The distances of the land in one tile, by the height of that land. */
typedef struct {
    double sum[WORLD_HEIGHT_MAX];
    int count[WORLD_HEIGHT_MAX];
} SeaSurvey;

/* Widens the range of heights around `y` until it holds enough land. */
static float mean_near_height(const SeaSurvey *survey, int y)
{
    double sum = survey->sum[y];
    int count = survey->count[y];

    for (int spread = 1; spread < WORLD_HEIGHT_MAX && count < SURVEY_SAMPLES_MIN; spread++) {
        for (int other = y - spread; other <= y + spread; other += 2 * spread) {
            if (other >= 0 && other < WORLD_HEIGHT_MAX) {
                sum += survey->sum[other];
                count += survey->count[other];
            }
        }
    }
    return (float)(sum / max_int(count, 1));
}

static void average_by_height(const SeaDistanceGrid *grid, const SeaTile *tile,
                              const float *heights, float *means)
{
    const int sea_level = grid->inputs->config->sea_level;
    SeaSurvey survey = {0};

    for (int i = 0; i < SURVEY_SIDE * SURVEY_SIDE; i++) {
        const int y = (int)heights[i];
        const uint16_t distance = tile->blocks[i / SURVEY_SIDE][i % SURVEY_SIDE];

        if (y >= sea_level) {
            survey.sum[y] += remove_bias(grid, distance);
            survey.count[y]++;
        }
    }
    for (int y = 0; y < WORLD_HEIGHT_MAX; y++) {
        means[y] = y < sea_level ? 0 : mean_near_height(&survey, y);
    }
}

static void *create_means(const void *context, LevelPos pos, size_t *bytes)
{
    const SeaDistanceGrid *grid = context;
    const int32_t step = 1 << grid->shift;
    const SeaTile *tile = level_acquire(&grid->level, pos);
    float *heights = malloc((size_t)SURVEY_SIDE * SURVEY_SIDE * sizeof *heights);
    float *means = malloc(WORLD_HEIGHT_MAX * sizeof *means);
    const InputGrid nodes = {
        pos.x * SURVEY_SIDE * step,  pos.z * SURVEY_SIDE * step, step, SURVEY_SIDE, SURVEY_SIDE,
        .out[INPUT_HEIGHT] = heights};

    if (tile && heights && means && drainage_inputs_sample(grid->inputs, &nodes)) {
        average_by_height(grid, tile, heights, means);
        *bytes = WORLD_HEIGHT_MAX * sizeof *means;
    } else {
        free(means);
        means = NULL;
    }
    if (tile) {
        level_release(&grid->level, pos);
    }
    free(heights);
    return means;
}

void sea_distance_init(SeaDistance *sea, const DrainageInputs *inputs, LevelCache *cache)
{
    for (int i = 0; i < SEA_GRID_COUNT; i++) {
        sea->grids[i] = (SeaDistanceGrid){
            inputs, SEA_GRID_SHIFT + i, {cache, create_tile, free, &sea->grids[i], 16}};
    }
    sea->by_height = (Level){cache, create_means, free, &sea->grids[SURVEY_GRID], 1};
}

static float interpolate(const SeaTile *tile, int shift, int32_t x, int32_t z)
{
    const int32_t mask = (1 << shift) - 1;
    const float unit = 1 / (float)(mask + 1);
    const float across = (float)(x & mask) * unit;
    const int i = x >> shift & (TILE_NODES - 2);
    const int j = z >> shift & (TILE_NODES - 2);
    const uint16_t *near = &tile->blocks[j][i];
    const uint16_t *far = &tile->blocks[j + 1][i];
    const float north = (float)near[0] + (float)(near[1] - near[0]) * across;
    const float south = (float)far[0] + (float)(far[1] - far[0]) * across;

    return north + (south - north) * ((float)(z & mask) * unit);
}

bool sea_distance_sample(const SeaDistance *sea, int grid_index, Points points, float *out)
{
    const SeaDistanceGrid *grid = &sea->grids[grid_index];
    const int shift = grid->shift;
    const int tile_shift = shift + SEA_TILE_SHIFT;

    for (int i = 0; i < points.count;) {
        const LevelPos pos = {points.x[i] >> tile_shift, points.z[i] >> tile_shift};
        const SeaTile *tile = level_acquire(&grid->level, pos);

        if (!tile) {
            return false;
        }
        do {
            out[i] = interpolate(tile, shift, points.x[i], points.z[i]);
            i++;
        } while (i < points.count && points.x[i] >> tile_shift == pos.x &&
                 points.z[i] >> tile_shift == pos.z);
        level_release(&grid->level, pos);
    }
    return true;
}

static bool estimate_from_height(const SeaDistance *sea, int count, const float *height, float *out)
{
    const float *means = level_acquire(&sea->by_height, (LevelPos){0});

    if (!means) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        out[i] = means[(int)height[i]];
    }
    level_release(&sea->by_height, (LevelPos){0});
    return true;
}

bool sea_distance_estimate(const SeaDistance *sea, int32_t step, Points points, const float *height,
                           float *out)
{
    int index = 0;

    /* At most one node per four points. */
    while (index < SEA_GRID_COUNT && step > 1 << (SEA_GRID_SHIFT + index - 1)) {
        index++;
    }
    if (index == SEA_GRID_COUNT) {
        return estimate_from_height(sea, points.count, height, out);
    }
    if (!sea_distance_sample(sea, index, points, out)) {
        return false;
    }

    const float sea_level = (float)sea->grids[index].inputs->config->sea_level;

    for (int i = 0; index > 0 && i < points.count; i++) {
        out[i] = height[i] < sea_level ? 0 : remove_bias(&sea->grids[index], out[i]);
    }
    return true;
}
