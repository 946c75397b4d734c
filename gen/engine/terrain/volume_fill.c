/* Adds the rock of volumes above the ground, with what covers it and grows on it. */
#include "common/base/random.h"
#include "gen/engine/terrain/growth.h"
#include "gen/engine/terrain/volumes.h"

enum {
    TREE_CLEARANCE = 3, /* blocks from the ground or its water up to a tree on a volume */
    TREE_FOOTING = 3,   /* blocks of rock under it */
    ORIENTATIONS = 8,
};

/* Covers a face of `thickness` blocks of rock, and grows from it. Water gets neither. */
static void cover(const RockFace *face, const VolumeTile *tile, const GrowthSite *site,
                  int thickness)
{
    if (site->room < 1 || *site->block != BLOCK_AIR) {
        return;
    }
    for (int i = 0; i < min_int(face->surface.depth, thickness); i++) {
        site->block[-(i + 1) * site->direction] = face->surface.blocks[i];
    }
    growth_sprout(face, &tile->volumes->fields->config->blocks, tile->volumes->seed, site);
}

static void fill_column(const VolumeTile *tile, const DensityCells *cells, const ChunkView *view,
                        int32_t x, int32_t z)
{
    const Volume *volume = cells->volume;
    const int ground = view->columns->ground[chunk_view_at(view, column_index(x, z))];
    Chunk *chunk = view->chunk;
    BlockId *blocks = chunk_column(chunk, column_index(x, z));
    DensityRun runs[DENSITY_RUNS_MAX];
    const int count = density_runs(cells, x, z, runs);

    for (DensityRun *run = runs; run < runs + count; run++) {
        run->low = max_int(run->low, ground + 1);
        blocks_fill(blocks + run->low, volume->block, run->high + 1 - run->low);
    }
    for (const DensityRun *run = runs; run < runs + count; run++) {
        const int thickness = run->high + 1 - run->low;
        const int under = run->low - 1;
        int over = run->high + 1;

        if (thickness < 1) {
            continue;
        }
        cover(&volume->underside, tile,
              &(GrowthSite){{x, under, z}, blocks + under, GROW_DOWN, under - ground}, thickness);
        cover(&volume->top, tile,
              &(GrowthSite){{x, over, z}, blocks + over, GROW_UP, chunk->height - over}, thickness);
        while (over < chunk->height && blocks[over] != BLOCK_AIR) {
            over++;
        }
        chunk->ceiling = max_int(chunk->ceiling, over);
    }
}

void volumes_fill(const VolumeTile *tile, const ChunkView *view)
{
    for (int k = 0; k < view->config->volume_count; k++) {
        for (int i = 0; view->config->volumes[k].fills && i < BIOME_CELL_COLUMNS; i++) {
            const BlockPos corner = chunk_view_cell_corner(view, i);
            const DensityCells cells = volume_tile_cells(tile, k, corner.x, corner.z);

            for (int n = 0; cells.from < cells.to && n < LATTICE_STEP * LATTICE_STEP; n++) {
                fill_column(tile, &cells, view, corner.x + n % LATTICE_STEP,
                            corner.z + n / LATTICE_STEP);
            }
        }
    }
}

/* The highest ground or water at the corners of the lattice cell that holds a column. */
static int surface_near(const Lattice3 *lattice, int32_t x, int32_t z)
{
    float highest = 0;

    for (int i = 0; i < 4; i++) {
        const int at = lattice_at(lattice, x, z) + i % 2 + i / 2 * lattice->grid.width;

        highest = max_float(highest, lattice_field(lattice, FIELD_HEIGHT)[at] +
                                         lattice_field(lattice, FIELD_WATER_DEPTH)[at]);
    }
    return (int)highest;
}

/* Sets foot->y to just above the volume's highest block, if a tree can stand there. */
static bool find_footing(const VolumeTile *tile, int volume, BlockPos *foot)
{
    const Grid grid = tile->lattice.grid;
    const int side = (grid.width - 1) * LATTICE_STEP;
    DensityRun runs[DENSITY_RUNS_MAX];

    if (foot->x < grid.x || foot->z < grid.z || foot->x >= grid.x + side ||
        foot->z >= grid.z + side) {
        return false;
    }

    const DensityCells cells = volume_tile_cells(tile, volume, foot->x, foot->z);
    const int count = density_runs(&cells, foot->x, foot->z, runs);

    if (count == 0) {
        return false;
    }
    foot->y = runs[count - 1].high + 1;
    return foot->y - runs[count - 1].low >= TREE_FOOTING &&
           foot->y > surface_near(&tile->lattice, foot->x, foot->z) + TREE_CLEARANCE;
}

/* An index into the volume's trees, or -1. */
static int choose_tree(const Volume *volume, float draw)
{
    float total = 0;

    for (int i = 0; i < volume->tree_count; i++) {
        total += (float)volume->trees[i].density * VOLUME_TREE_SPACING * VOLUME_TREE_SPACING;
        if (draw < total) {
            return i;
        }
    }
    return -1;
}

/* `x` and `z` are the corner of a square that holds one tree at most. */
static bool try_square(const VolumeTile *tile, int index, int32_t x, int32_t z, ForestTree *out)
{
    const Config *config = tile->volumes->fields->config;
    const Volume *volume = &config->volumes[index];
    Random random = {random_at(random_named(tile->volumes->seed, volume->name), x, z)};
    const int kind = choose_tree(volume, random_float(&random));
    PlacedTree *placed = &out->placed;

    placed->foot.x = x + random_between(&random, 0, VOLUME_TREE_SPACING - 3);
    placed->foot.z = z + random_between(&random, 0, VOLUME_TREE_SPACING - 3);
    if (kind < 0 || !find_footing(tile, index, &placed->foot)) {
        return false;
    }
    placed->species = (uint8_t)volume->trees[kind].species;
    placed->variant = (uint8_t)random_between(&random, 0, TREE_VARIANTS - 1);
    placed->orientation = (uint8_t)random_between(&random, 0, ORIENTATIONS - 1);
    out->model = &tile->volumes->trees[index][kind].variants[placed->variant];
    return placed->foot.y + out->model->height <= config->height;
}

static int32_t square_corner(int32_t at)
{
    return at - (at % VOLUME_TREE_SPACING + VOLUME_TREE_SPACING) % VOLUME_TREE_SPACING;
}

void volumes_find_trees(const VolumeTile *tile, const Columns *columns, TreeList *tree_list)
{
    const Grid grid = tile->lattice.grid;
    const int margin = tile->volumes->margin;
    const int squares = grid.width * LATTICE_STEP / VOLUME_TREE_SPACING + 2;
    const int count = tile->volumes->has_trees ? tile->volumes->fields->config->volume_count : 0;

    for (int i = 0; i < count * squares * squares && tree_list->count < TREE_LIST_MAX; i++) {
        ForestTree *tree = &tree_list->trees[tree_list->count];
        const int32_t x = square_corner(grid.x) + i % squares * VOLUME_TREE_SPACING;
        const int32_t z = square_corner(grid.z) + i / squares % squares * VOLUME_TREE_SPACING;

        if (try_square(tile, i / (squares * squares), x, z, tree)) {
            /* Only the tile that a tree stands in reports its biome. */
            const int east = clamp_int(tree->placed.foot.x - grid.x - margin, 0, TILE_SIDE - 1);
            const int south = clamp_int(tree->placed.foot.z - grid.z - margin, 0, TILE_SIDE - 1);

            tree->placed.biome = columns->biome[columns_at(columns, east, south)];
            tree_list->count++;
        }
    }
}
