/* Carves volumes out of the ground, and fills their lakes.
 *
 * A lake is sealed without a look at any neighbour. Up to its level, every lattice cell that has a
 * corner in the volume has its other caves plugged, and water goes only where the blocks beside
 * and below it lie in such cells. */
#include "gen/engine/terrain/volumes.h"

/* One column of a chunk. */
typedef struct {
    BlockId *blocks;
    int32_t x, z;
    int ground, buried_top;
} CarvedColumn;

static void hollow_out(const DensityCells *cells, const CarvedColumn *column, int lava_level)
{
    DensityRun runs[DENSITY_RUNS_MAX];
    const int count = density_runs(cells, column->x, column->z, runs);

    for (int i = 0; i < count; i++) {
        const int high = min_int(runs[i].high, column->buried_top);

        for (int y = max_int(runs[i].low, cells->volume->water_level + 1); y <= high; y++) {
            column->blocks[y] = y <= lava_level ? BLOCK_LAVA : BLOCK_AIR;
        }
    }
}

static void plug_caves(const DensityCells *cells, const CarvedColumn *column)
{
    const int high =
        min_int(min_int(cells->volume->water_level, column->ground), cells->to * LATTICE_STEP - 1);
    BlockId *blocks = column->blocks;

    /* The block under the volume's lowest may lie in a cell that was not sampled. */
    for (int y = max_int(cells->from * LATTICE_STEP - 1, 1); y <= high; y++) {
        if ((blocks[y] == BLOCK_AIR || blocks[y] == BLOCK_LAVA) &&
            density_corners(cells, max_int(y / LATTICE_STEP, cells->from))) {
            blocks[y] = BLOCK_STONE;
        }
    }
}

/* A block on the west, north or lower side of its cell shares a corner above 0 with the cell on
 * that side, or else it would not be in the volume. The other sides need a check. */
static bool is_sealed(const DensityCells *cells, const CarvedColumn *column, int y)
{
    const bool east = (~column->x & (LATTICE_STEP - 1)) == 0;
    const bool south = (~column->z & (LATTICE_STEP - 1)) == 0;
    const unsigned corners = east || south ? density_corners(cells, y / LATTICE_STEP) : 0;

    return (!east || corners & CORNERS_EAST) && (!south || corners & CORNERS_SOUTH);
}

static void flood(const DensityCells *cells, const CarvedColumn *column)
{
    DensityRun runs[DENSITY_RUNS_MAX];
    const int count = density_runs(cells, column->x, column->z, runs);

    plug_caves(cells, column);
    for (int i = 0; i < count; i++) {
        const int high =
            min_int(min_int(runs[i].high, column->buried_top), cells->volume->water_level);

        for (int y = runs[i].low; y <= high; y++) {
            if (is_sealed(cells, column, y)) {
                column->blocks[y] = BLOCK_WATER;
            }
        }
    }
}

static void carve_cells(DensityCells cells, const Roofs *roofs, const ChunkView *view,
                        BlockPos corner, bool lakes)
{
    const int surface = cells.volume->water_level / LATTICE_STEP;

    if (lakes) {
        cells.to = cells.volume->water_level > 0 ? min_int(cells.to, surface + 1) : 0;
    } else {
        cells.from = max_int(cells.from, surface);
    }
    for (int i = 0; cells.from < cells.to && i < LATTICE_STEP * LATTICE_STEP; i++) {
        const int32_t x = corner.x + i % LATTICE_STEP;
        const int32_t z = corner.z + i / LATTICE_STEP;
        const int at = chunk_view_at(view, column_index(x, z));
        const CarvedColumn column = {chunk_column(view->chunk, column_index(x, z)), x, z,
                                     view->columns->ground[at],
                                     column_buried_top(view->columns, roofs, at)};

        if (lakes) {
            flood(&cells, &column);
        } else {
            hollow_out(&cells, &column, view->config->caves.lava_level);
        }
    }
}

void volumes_carve(const VolumeTile *tile, const Roofs *roofs, const ChunkView *view)
{
    const Config *config = view->config;

    for (int i = 0; i < BIOME_CELL_COLUMNS; i++) {
        const BlockPos corner = chunk_view_cell_corner(view, i);
        DensityCells cells[CONFIG_VOLUMES_MAX];
        int count = 0;

        for (int k = 0; k < config->volume_count; k++) {
            if (!config->volumes[k].fills) {
                cells[count++] = volume_tile_cells(tile, k, corner.x, corner.z);
            }
        }
        /* Lakes come last, so that no volume can open one. */
        for (int k = 0; k < 2 * count; k++) {
            carve_cells(cells[k % count], roofs, view, corner, k >= count);
        }
    }
}
