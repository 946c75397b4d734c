#include "gen/engine/hydrology/flow_setup.h"

enum {
    BLOCK_NODES = INPUT_BLOCK * INPUT_BLOCK
};

/* Nodes this many steps from a river are outlets. They form a line that no stream can cross. */
static const float SNAP = 0.75F;
static const float LAKE_DEPTH_MIN = 1.5F; /* streams cut channels through shallower water */

static void mark_outlet(const InputGrid *grid, const OutletGrid *outlets, int node, int level,
                        PlanePoint position)
{
    outlets->level[node] = (int16_t)(level + 1);
    outlets->position[0][node] = position.x;
    outlets->position[1][node] = position.z;
    grid->out[INPUT_HEIGHT][node] = (float)level + WATER_BELOW_FLOOR;
}

static void shape_block(const TrunkFeatures *trunk, const InputGrid *grid,
                        const OutletGrid *outlets, int left, int top)
{
    const TrunkKernels *kernels = SIMD_PICK(trunk_kernels, trunk->inputs->path);
    int32_t x[BLOCK_NODES];
    int32_t z[BLOCK_NODES];
    int32_t level[BLOCK_NODES] = {0};
    int32_t kind[BLOCK_NODES];
    float height[BLOCK_NODES];
    float wetness[BLOCK_NODES];
    const WaterColumns columns = {
        {BLOCK_NODES, x, z}, .height = height, .wetness = wetness, .level = level, .kind = kind};

    for (int k = 0; k < BLOCK_NODES; k++) {
        const int i = left + k % INPUT_BLOCK;
        const int j = top + k / INPUT_BLOCK;

        x[k] = grid->x + i * grid->step;
        z[k] = grid->z + j * grid->step;
        height[k] = grid->out[INPUT_HEIGHT][j * grid->width + i];
    }
    kernels->carve_valleys(trunk, columns.points, height);
    kernels->fill_lakes(trunk, &columns);
    for (int k = 0; k < BLOCK_NODES; k++) {
        const int node = (top + k / INPUT_BLOCK) * grid->width + left + k % INPUT_BLOCK;

        grid->out[INPUT_HEIGHT][node] = max_float(height[k], 0);
        if (level[k] && height[k] < (float)level[k] - LAKE_DEPTH_MIN) {
            mark_outlet(grid, outlets, node, level[k],
                        (PlanePoint){(float)(x[k] - grid->x), (float)(z[k] - grid->z)});
        }
    }
}

/* Each node keeps the nearest place in any water. */
static void mark_river(const Reach *reach, const InputGrid *grid, const OutletGrid *outlets)
{
    const float step = (float)grid->step;
    const float range = max_float(reach->radius, SNAP * step);
    const PlanePoint start = {(float)(reach->origin_x - grid->x) + reach->x,
                              (float)(reach->origin_z - grid->z) + reach->z};
    const int left = (int)ceilf((start.x + min_float(reach->dx, 0) - range) / step);
    const int top = (int)ceilf((start.z + min_float(reach->dz, 0) - range) / step);
    const int right = (int)floorf((start.x + max_float(reach->dx, 0) + range) / step);
    const int bottom = (int)floorf((start.z + max_float(reach->dz, 0) + range) / step);

    for (int j = max_int(top, 0); j <= min_int(bottom, grid->depth - 1); j++) {
        for (int i = max_int(left, 0); i <= min_int(right, grid->width - 1); i++) {
            const int node = j * grid->width + i;
            const PlanePoint at = {(float)i * step, (float)j * step};
            const PlanePoint off =
                reach_to_point(reach, (PlanePoint){at.x - start.x, at.z - start.z});
            const float distance = plane_length(off);
            const float dry = max_float(distance - 0.7F * reach->radius, 0);
            const PlanePoint had = {outlets->position[0][node] - at.x,
                                    outlets->position[1][node] - at.z};

            if (distance <= range && (!outlets->level[node] || dry < plane_length(had))) {
                const float share = dry / (distance + 1e-6F);

                mark_outlet(grid, outlets, node, reach->level,
                            (PlanePoint){at.x - off.x * share, at.z - off.z * share});
            }
        }
    }
}

static bool sample_sea_distance(const void *sea, Points points, float *out)
{
    return sea_distance_sample(sea, 0, points, out);
}

bool flow_setup_sample(const FlowSetup *setup, InputGrid grid, const OutletGrid *outlets)
{
    const int across = grid.width / INPUT_BLOCK;

    grid.x = flow_setup_to_world(setup, grid.x);
    grid.z = flow_setup_to_world(setup, grid.z);
    grid.step *= setup->scale;
    grid.sample_sea_distance = sample_sea_distance;
    grid.sea = setup->sea;
    if (!drainage_inputs_sample(setup->inputs, &grid)) {
        return false;
    }
    if (!setup->trunk) {
        return true;
    }
    for (int block = 0; block < across * (grid.depth / INPUT_BLOCK); block++) {
        if (!grid.wanted || grid.wanted[block]) {
            shape_block(setup->trunk, &grid, outlets, block % across * INPUT_BLOCK,
                        block / across * INPUT_BLOCK);
        }
    }
    for (int i = 0; i < setup->trunk_rivers->count; i++) {
        mark_river(&setup->trunk_rivers->items[i], &grid, outlets);
    }
    return true;
}
