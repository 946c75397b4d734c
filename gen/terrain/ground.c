#include "gen/terrain/ground.h"

#include <string.h>

enum {
    PIECE = CHUNK_COLUMN_ALIGNMENT
};

static void stack_bands(const Strata *strata, BlockId *beds)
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
            if (y >= strata->min_y && y <= strata->max_y && y + STRATA_SHIFT_MAX < BEDS_HEIGHT) {
                beds[y + STRATA_SHIFT_MAX] = strata->bands[i].block;
            }
        }
    }
}

void ground_init(Ground *ground, const Config *config)
{
    memset(ground, 0, sizeof *ground);
    memset(ground->beds, BLOCK_STONE, sizeof ground->beds);
    ground->is_rock[BLOCK_STONE] = true;
    for (int i = 0; i < config->strata_count; i++) {
        const Strata *strata = &config->strata[i];

        stack_bands(strata, ground->beds[i]);
        for (int k = 0; k < strata->band_count; k++) {
            ground->is_rock[strata->bands[k].block] = strata->bands[k].block != BLOCK_BEDROCK;
        }
    }
}

/* A column's rock, by y. */
static inline const BlockId *rock_of(const Ground *ground, const Fields *fields,
                                     const Columns *columns, int at)
{
    const Config *config = fields->config;

    for (int i = 0; i < config->strata_count; i++) {
        if (columns_holds(columns, fields, config->strata[i].where, at)) {
            float shift = columns_value(columns, fields->field_of[config->strata[i].shift], at);

            shift = shift < -STRATA_SHIFT_MAX ? -STRATA_SHIFT_MAX : shift;
            shift = shift > STRATA_SHIFT_MAX ? STRATA_SHIFT_MAX : shift;

            int whole = (int)shift;

            return ground->beds[i] + STRATA_SHIFT_MAX - (whole - ((float)whole > shift));
        }
    }
    return ground->beds[CONFIG_STRATA_MAX];
}

/* How many of the surface blocks fit above the bottom of the world. */
static int soil_depth(const Config *config, const Surface *surface, int top)
{
    return min_int(surface->depth, config->bedrock ? top : top + 1);
}

BlockId ground_top_block(const Ground *ground, const Fields *fields, const Columns *columns, int at)
{
    const Surface *surface = columns_cover(columns, fields, at).surface;
    int top = columns->ground[at];

    if (top == 0 && fields->config->bedrock) {
        return BLOCK_BEDROCK;
    }
    return surface->depth > 0 ? surface->blocks[0] : rock_of(ground, fields, columns, at)[top];
}

/* Rock below `depth`, then air up to `end`. Copies of a fixed size become plain vector moves. */
static void lay_rock(BlockId *column, const BlockId *rock, int depth, int end)
{
    for (int y = 0; y < depth; y += PIECE) {
        memcpy(column + y, rock + y, PIECE);
    }
    memset(column + depth, BLOCK_AIR,
           (size_t)(((max_int(depth, end) + PIECE - 1) & -PIECE) - depth));
}

void ground_lay(const Ground *ground, const ChunkView *view)
{
    const Columns *columns = view->columns;
    Chunk *chunk = view->chunk;
    const int old_ceiling = chunk->ceiling;
    int highest = 0;

    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        int at = chunk_view_at(view, i);
        int top = columns->ground[at];
        int water = columns->water[at];
        const Surface *surface = columns_cover(columns, view->fields, at).surface;
        int soil = soil_depth(view->config, surface, top);
        BlockId *column = chunk_column(chunk, i);

        lay_rock(column, rock_of(ground, view->fields, columns, at), top + 1, old_ceiling);
        if (view->config->bedrock) {
            column[0] = BLOCK_BEDROCK;
        }
        for (int depth = 0; depth < soil; depth++) {
            column[top - depth] = surface->blocks[depth];
        }
        for (int k = 0; k < columns->undercuts[at].count; k++) {
            RockGap gap = columns->undercuts[at].gaps[k];

            memset(column + gap.low, BLOCK_AIR, (size_t)gap.high + 1 - (size_t)gap.low);
        }
        if (water != NO_WATER) {
            memset(column + top + 1, BLOCK_WATER, (size_t)(water - top));
        }
        chunk->biomes[i] = (BiomeId)columns->biome[at];
        highest = max_int(highest, max_int(top, water));
    }
    chunk->ceiling = highest + 1;
}
