#include "gen/terrain/ground.h"

#include <string.h>

enum {
    PIECE = CHUNK_COLUMN_ALIGNMENT
};

void ground_init(Ground *ground, const Config *config)
{
    memset(ground, 0, sizeof *ground);
    memset(ground->rock, BLOCK_STONE, sizeof ground->rock);
    ground->is_rock[BLOCK_STONE] = true;
    if (config->bedrock) {
        ground->rock[0] = BLOCK_BEDROCK;
    }
}

/* How many of the surface blocks fit above the bottom of the world. */
static int soil_depth(const Config *config, const Surface *surface, int top)
{
    return min_int(surface->depth, config->bedrock ? top : top + 1);
}

BlockId ground_top_block(const Ground *ground, const Config *config, const Columns *columns, int at)
{
    const Surface *surface = columns_surface(columns, config, at);
    int top = columns->ground[at];

    return soil_depth(config, surface, top) > 0 ? surface->blocks[0] : ground->rock[top];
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
        const Surface *surface = columns_surface(columns, view->config, at);
        int soil = soil_depth(view->config, surface, top);
        BlockId *column = chunk_column(chunk, i);

        lay_rock(column, ground->rock, top + 1, old_ceiling);
        for (int depth = 0; depth < soil; depth++) {
            column[top - depth] = surface->blocks[depth];
        }
        if (water != NO_WATER) {
            memset(column + top + 1, BLOCK_WATER, (size_t)(water - top));
        }
        chunk->biomes[i] = (BiomeId)columns->biome[at];
        highest = max_int(highest, max_int(top, water));
    }
    chunk->ceiling = highest + 1;
}
