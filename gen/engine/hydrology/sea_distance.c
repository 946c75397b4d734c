#include "gen/engine/hydrology/sea_distance.h"

#include <math.h>
#include <stdlib.h>

enum {
    TILE_SHIFT = 7,
    TILE_NODES = (1 << TILE_SHIFT) + 1, /* per side, with the first row of the next tile */
    MARGIN_MAX = SEA_DISTANCE_MAX >> SEA_GRID_SHIFT,
    WINDOW_MAX = TILE_NODES + 2 * MARGIN_MAX + INPUT_BLOCK,
};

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
    float squared[TILE_NODES];

    for (int i = 0; i < TILE_NODES; i++) {
        squared[i] = INFINITY;
    }
    for (int dx = -margin; dx <= margin; dx++) {
        for (int i = 0; i < TILE_NODES; i++) {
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
    const SeaGrid *sea = context;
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

void sea_distance_init(SeaDistance *sea, const DrainageInputs *inputs, LevelCache *cache)
{
    for (int i = 0; i < SEA_GRID_COUNT; i++) {
        sea->grids[i] =
            (SeaGrid){inputs, SEA_GRID_SHIFT + i, {cache, create_tile, free, &sea->grids[i], 16}};
    }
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
    const SeaGrid *grid = &sea->grids[grid_index];
    const int shift = grid->shift;
    const int tile_shift = shift + TILE_SHIFT;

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
