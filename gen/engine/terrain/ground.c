#include "gen/engine/terrain/ground.h"

#include <string.h>

#include "gen/engine/config/volume_spec.h"

enum {
    PIECE = GROUND_PIECE
};

static void stack_bands(const Strata *strata, BlockId *rock)
{
    int period = 0;

    for (int i = 0; i < strata->band_count; i++) {
        period += strata->bands[i].thickness;
    }

    int y = strata->start_y;

    while (y > strata->min_y) {
        y -= period;
    }
    for (int i = 0; y <= strata->max_y; i = (i + 1) % strata->band_count) {
        for (int end = y + strata->bands[i].thickness; y < end; y++) {
            if (y >= strata->min_y && y <= strata->max_y && y + STRATA_SHIFT_MAX < STRATA_HEIGHT) {
                rock[y + STRATA_SHIFT_MAX] = strata->bands[i].block;
            }
        }
    }
}

void ground_init(GroundPass *ground, const Config *config)
{
    memset(ground, 0, sizeof *ground);
    blocks_fill(ground->strata, BLOCK_STONE, sizeof ground->strata / sizeof *ground->strata);
    blocks_fill(ground->cutoff, UINT16_MAX, PIECE);
    ground->is_rock[BLOCK_STONE] = true;
    for (int i = 0; i < config->cave_biome_count; i++) {
        const BlockId wall = config->cave_biomes[i].wall;

        ground->is_rock[wall] = wall != BLOCK_AIR && wall != BLOCK_BEDROCK;
    }
    for (int i = 0; i < config->strata_count; i++) {
        const Strata *strata = &config->strata[i];

        stack_bands(strata, ground->strata + i * STRATA_HEIGHT);
        for (int k = 0; k < strata->band_count; k++) {
            ground->is_rock[strata->bands[k].block] = strata->bands[k].block != BLOCK_BEDROCK;
        }
    }
}

BlockId ground_top_block(const GroundPass *ground, const FieldPrograms *fields,
                         const Columns *columns, int at)
{
    const Surface *surface = columns_cover(columns, fields, at).surface;
    int top = columns->ground[at];

    if (top == 0 && fields->config->bedrock) {
        return BLOCK_BEDROCK;
    }
    return surface->depth > 0 ? surface->blocks[0] : ground->strata[columns->rock[at] + top];
}

/* Rock up to `top`, then air up to `end`. Pieces of a fixed size become plain vector moves. */
static inline void lay_rock(BlockId *restrict column, const BlockId *restrict rock,
                            const BlockId *restrict cutoff, int top, int end)
{
    const int last = top & -PIECE;
    const BlockId *kept = cutoff + (PIECE - 1) - (top - last);

    _Static_assert(BLOCK_AIR == 0, "masking leaves air");
    for (int y = 0; y < last; y += PIECE) {
        memcpy(column + y, rock + y, PIECE * sizeof *column);
    }
#pragma GCC unroll 4
    for (int i = 0; i < PIECE; i++) {
        column[last + i] = rock[last + i] & kept[i];
    }
    for (int y = last + PIECE; y < end; y += PIECE) {
        memcpy(column + y, cutoff + PIECE, PIECE * sizeof *column);
    }
}

/* Returns the highest y that it fills. Everything is looked up first: after a block is stored, the
 * compiler must assume that it has all changed. */
static int lay_row(const GroundPass *ground, const ChunkView *view, int row)
{
    const Columns *columns = view->columns;
    const int first = chunk_view_at(view, row * CHUNK_SIDE);
    const int old_ceiling = view->chunk->ceiling;
    const int stride = view->chunk->stride;
    const bool bedrock = view->config->bedrock;
    BlockId *column = chunk_column(view->chunk, row * CHUNK_SIDE);
    const Surface *surfaces[CHUNK_SIDE];
    int highest = 0;

    for (int i = 0; i < CHUNK_SIDE; i++) {
        surfaces[i] = columns_cover(columns, view->fields, first + i).surface;
    }
    for (int i = 0; i < CHUNK_SIDE; i++, column += stride) {
        const Overhang *overhang = &columns->overhangs[first + i];
        const int top = columns->ground[first + i];
        const int water = columns->water[first + i];

        lay_rock(column, ground->strata + columns->rock[first + i], ground->cutoff, top,
                 old_ceiling);
        for (int depth = 0, soil = min_int(surfaces[i]->depth, top + 1); depth < soil; depth++) {
            column[top - depth] = surfaces[i]->blocks[depth];
        }
        if (bedrock) {
            column[0] = BLOCK_BEDROCK;
        }
        for (const AirGap *gap = overhang->gaps; gap < overhang->gaps + overhang->count; gap++) {
            blocks_fill(column + gap->low, BLOCK_AIR, gap->high + 1 - gap->low);
        }
        if (water != NO_WATER) {
            blocks_fill(column + top + 1, BLOCK_WATER, water - top);
        }
        view->chunk->biomes[row * CHUNK_SIDE + i] = columns->biome[first + i];
        highest = max_int(highest, max_int(top, water));
    }
    return highest;
}

void ground_lay(const GroundPass *ground, const ChunkView *view)
{
    int highest = 0;

    for (int row = 0; row < CHUNK_SIDE; row++) {
        highest = max_int(highest, lay_row(ground, view, row));
    }
    view->chunk->ceiling = highest + 1;
    view->chunk->has_cells = false;
}
