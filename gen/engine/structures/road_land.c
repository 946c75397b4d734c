#include "gen/engine/structures/road_land.h"

#include <stdlib.h>

enum {
    CELL_POINTS = ROAD_MASK_PER_NODE * ROAD_MASK_PER_NODE,
    BATCH_POINTS = 64 * CELL_POINTS,
};

/* Bounds are in points of the mask. */
static void mark(RoadLand *land, PointBounds bounds, int obstacle)
{
    for (int j = max_int(bounds.min_z, 0); j <= min_int(bounds.max_z, land->mask_depth - 1); j++) {
        for (int i = max_int(bounds.min_x, 0); i <= min_int(bounds.max_x, land->mask_width - 1);
             i++) {
            land->mask[j * land->mask_width + i] |= (uint8_t)obstacle;
        }
    }
}

static void mark_water(RoadLand *land, PointBounds bounds, WaterKind kind)
{
    if (kind != WATER_NONE) {
        mark(land, bounds_grown(bounds, 1),
             kind == WATER_RIVER ? OBSTACLE_RIVER : OBSTACLE_STILL_WATER);
    }
}

/* Points of the mask that wait to be sampled together. */
typedef struct {
    int count;
    int32_t x[BATCH_POINTS], z[BATCH_POINTS];
} MaskBatch;

static void flush(RoadLand *land, TerrainProbe *probe, MaskBatch *batch)
{
    RoughColumn columns[BATCH_POINTS];

    probe_rough(probe, (Points){batch->count, batch->x, batch->z}, columns);
    for (int k = 0; k < batch->count; k++) {
        const int i = (batch->x[k] - land->x) / ROAD_MASK_STEP;
        const int j = (batch->z[k] - land->z) / ROAD_MASK_STEP;

        mark_water(land, (PointBounds){i, j, i, j}, columns[k].water_kind);
    }
    batch->count = 0;
}

/* A stream can pass between nodes, so a cell near water is sampled at every point of the mask. */
static void find_water(RoadLand *land, TerrainProbe *probe, int i, int j, MaskBatch *batch)
{
    const RoughColumn *first = &land->nodes[j * land->width + i];
    const int left = i * ROAD_MASK_PER_NODE;
    const int top = j * ROAD_MASK_PER_NODE;
    int flooded = 0;
    bool wet = false;

    for (int corner = 0; corner < 4; corner++) {
        const RoughColumn *node = &first[corner / 2 * land->width + corner % 2];

        flooded += node->water_kind != WATER_NONE;
        wet = wet || node->wet;
    }
    if (flooded == 4) {
        mark_water(land,
                   (PointBounds){left, top, left + ROAD_MASK_PER_NODE, top + ROAD_MASK_PER_NODE},
                   first->water_kind);
    } else if (flooded > 0 || wet) {
        for (int k = 0; k < CELL_POINTS; k++, batch->count++) {
            batch->x[batch->count] = land->x + (left + k % ROAD_MASK_PER_NODE) * ROAD_MASK_STEP;
            batch->z[batch->count] = land->z + (top + k / ROAD_MASK_PER_NODE) * ROAD_MASK_STEP;
        }
        if (batch->count == BATCH_POINTS) {
            flush(land, probe, batch);
        }
    }
}

bool road_land_sample(RoadLand *land, TerrainProbe *probe, PointBounds square)
{
    MaskBatch batch;

    *land = (RoadLand){square.min_x,
                       square.min_z,
                       bounds_width(square) / ROAD_NODE_STEP + 1,
                       bounds_depth(square) / ROAD_NODE_STEP + 1,
                       .mask_width = bounds_width(square) / ROAD_MASK_STEP + 1,
                       .mask_depth = bounds_depth(square) / ROAD_MASK_STEP + 1};
    land->nodes = calloc((size_t)land->width * (size_t)land->depth, sizeof *land->nodes);
    land->mask = calloc((size_t)land->mask_width, (size_t)land->mask_depth);
    if (!land->nodes || !land->mask) {
        return false;
    }
    for (int j = 0; j < land->depth; j++) {
        for (int i = 0; i < land->width; i++) {
            batch.x[i] = land->x + i * ROAD_NODE_STEP;
            batch.z[i] = land->z + j * ROAD_NODE_STEP;
        }
        probe_rough(probe, (Points){land->width, batch.x, batch.z},
                    land->nodes + (ptrdiff_t)j * land->width);
    }
    batch.count = 0;
    for (int j = 0; j < land->depth - 1; j++) {
        for (int i = 0; i < land->width - 1; i++) {
            find_water(land, probe, i, j, &batch);
        }
    }
    flush(land, probe, &batch);
    return true;
}

void road_land_free(RoadLand *land)
{
    free(land->nodes);
    free(land->mask);
}

/* The points of the mask that lie within bounds of the world. */
static PointBounds in_mask(const RoadLand *land, PointBounds bounds)
{
    return (PointBounds){floor_div(bounds.min_x - land->x + 1, ROAD_MASK_STEP),
                         floor_div(bounds.min_z - land->z + 1, ROAD_MASK_STEP),
                         floor_div(bounds.max_x - land->x, ROAD_MASK_STEP),
                         floor_div(bounds.max_z - land->z, ROAD_MASK_STEP)};
}

static void mark_earthwork(RoadLand *land, const Earthwork *earthwork, int margin)
{
    const PointBounds bounds = in_mask(land, earthwork_bounds(earthwork, margin));

    for (int j = bounds.min_z; j <= bounds.max_z; j++) {
        for (int i = bounds.min_x; i <= bounds.max_x; i++) {
            const float outside =
                earthwork_at(earthwork, land->x + i * ROAD_MASK_STEP, land->z + j * ROAD_MASK_STEP)
                    .outside;

            if (outside <= (float)margin) {
                mark(land, (PointBounds){i, j, i, j}, OBSTACLE_MARGIN);
            }
        }
    }
}

void road_land_add_plan(RoadLand *land, const StructurePlan *plan, int road_width)
{
    const int margin = road_width / 2 + 2;

    for (int i = 0; i < PLAN_COUNT(plan->earthworks, Earthwork); i++) {
        mark_earthwork(land, plan_earthwork(plan, i), margin);
    }
    for (int i = 0; i < PLAN_COUNT(plan->pieces, Piece); i++) {
        const PointBounds bounds = piece_bounds(plan_piece(plan, i));

        mark(land, in_mask(land, bounds), OBSTACLE_BUILDING);
        mark(land, in_mask(land, bounds_grown(bounds, margin)), OBSTACLE_MARGIN);
    }
}
