#include "gen/engine/structures/footprint.h"

Footprint footprint_measure(TerrainProbe *probe, PointBounds bounds)
{
    const int64_t count = (int64_t)bounds_width(bounds) * bounds_depth(bounds);
    Footprint out = {.low = WORLD_HEIGHT_MAX, .lowest_water = WORLD_HEIGHT_MAX};
    ProbeColumn columns[TILE_COLUMNS];
    int64_t sum = 0;

    for (int32_t z = bounds.min_z; z <= bounds.max_z; z += TILE_SIDE) {
        for (int32_t x = bounds.min_x; x <= bounds.max_x; x += TILE_SIDE) {
            const Grid grid = {x, z, 1, min_int(TILE_SIDE, bounds.max_x - x + 1),
                               min_int(TILE_SIDE, bounds.max_z - z + 1)};

            probe_grid(probe, grid, columns);
            for (int i = 0; i < grid.width * grid.depth; i++) {
                out.low = min_int(out.low, columns[i].ground);
                out.high = max_int(out.high, columns[i].ground);
                out.wet_columns += columns[i].water != NO_WATER;
                out.lowest_water = min_int(out.lowest_water, columns[i].water);
                sum += columns[i].ground;
            }
        }
    }
    out.mean = (int)((sum + count / 2) / count);
    return out;
}
