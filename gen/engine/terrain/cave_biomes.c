/* Gives the cells under the ground their biomes, and those biomes their rock and growth. */
#include <string.h>

#include "gen/engine/terrain/growth.h"
#include "gen/engine/terrain/volumes.h"

enum {
    COVER_DEPTH = 4, /* blocks more than a cave's roof that lie over every cave biome */
    CELL_COLUMNS = BIOME_CELL * BIOME_CELL,
};

/* The chunk's column_index() of one of a cell's columns. */
static int column_of(BlockPos corner, int i)
{
    return column_index(corner.x + i % BIOME_CELL, corner.z + i / BIOME_CELL);
}

/* `cell` is a value of Chunk.cells. */
static const CaveBiome *biome_of(const Config *config, int cell)
{
    return cell ? &config->cave_biomes[cell - 1 - config->biome_count] : NULL;
}

/* The number of levels, from y = 0 up, whose cells are buried in all their columns. */
static int buried_levels(const Roofs *roofs, const ChunkView *view, BlockPos corner)
{
    int top = view->chunk->height;

    for (int i = 0; i < CELL_COLUMNS; i++) {
        top = min_int(top, column_buried_top(view->columns, roofs,
                                             chunk_view_at(view, column_of(corner, i))));
    }
    return (top + 1 - COVER_DEPTH) / BIOME_CELL;
}

/* Levels `from` up to `to` get one block, except at y = 0. */
static void lay_wall(const ChunkView *view, BlockPos corner, BlockId wall, int from, int to)
{
    const BlockId cell[BIOME_CELL] = {wall, wall, wall, wall};

    for (int i = 0; i < CELL_COLUMNS; i++) {
        BlockId *blocks = chunk_column(view->chunk, column_of(corner, i));
        const BlockId bottom = blocks[0];

        for (int level = from; level < to; level++) {
            memcpy(blocks + level * BIOME_CELL, cell, sizeof cell);
        }
        blocks[0] = bottom;
    }
}

void cave_biomes_lay(const VolumeTile *tile, const Roofs *roofs, const ChunkView *view)
{
    const Volumes *volumes = tile->volumes;
    const Config *config = view->config;
    const int plane = lattice_count(&tile->lattice);

    view->chunk->has_cells = config->cave_biome_count > 0;
    for (int i = 0; view->chunk->has_cells && i < BIOME_CELL_COLUMNS; i++) {
        const BlockPos corner = chunk_view_cell_corner(view, i);
        const uint8_t *chosen = tile->biomes + lattice_at(&tile->lattice, corner.x, corner.z);
        const int end = min_int(volumes->biome_to, buried_levels(roofs, view, corner));
        uint8_t *cells = view->chunk->cells[i];

        memset(cells, 0, sizeof view->chunk->cells[i]);
        for (int level = volumes->biome_from; level < end; level++, chosen += plane) {
            cells[level] = *chosen ? (uint8_t)(*chosen + config->biome_count) : 0;
        }
        for (int from = volumes->biome_from, to = from; from < end; from = to) {
            const CaveBiome *biome = biome_of(config, cells[from]);

            while (to < end && cells[to] == cells[from]) {
                to++;
            }
            if (biome && biome->wall != BLOCK_AIR) {
                lay_wall(view, corner, biome->wall, from, to);
            }
        }
    }
}

static bool is_open(BlockId block)
{
    return block == BLOCK_AIR || block == BLOCK_WATER;
}

/* Tests four blocks at once. */
static bool any_open(const BlockId *blocks)
{
    const uint64_t lanes = 0x0001000100010001U;
    uint64_t word;

    _Static_assert(BLOCK_AIR == 0 && BLOCK_WATER == 2, "they differ in one bit");
    memcpy(&word, blocks, sizeof word);
    word &= ~(lanes * BLOCK_WATER);
    return (word - lanes) & ~word & lanes << 15;
}

/* One column of a chunk, and the heights that its cave biomes span. */
typedef struct {
    const Config *config;
    const bool *is_rock;
    uint64_t seed;
    const uint8_t *cells;
    BlockId *blocks;
    BlockPos pos;
    int low, end;
} CaveStack;

/* Covers the rock beside the open block at `y`, and grows from it. */
static void cover_face(const CaveStack *stack, int y, int direction, int room)
{
    const CaveBiome *biome = biome_of(stack->config, stack->cells[y / BIOME_CELL]);
    BlockId *blocks = stack->blocks;

    if (!biome || !stack->is_rock[blocks[y - direction]]) {
        return;
    }

    const RockFace *face = direction == GROW_UP ? &biome->floor : &biome->ceiling;
    const GrowthSite site = {{stack->pos.x, y, stack->pos.z}, blocks + y, direction, room};

    for (int i = 0, at = y - direction;
         i < face->surface.depth && at > 0 && at <= stack->end && stack->is_rock[blocks[at]];
         i++, at -= direction) {
        blocks[at] = face->surface.blocks[i];
    }
    if (room > 0) {
        growth_sprout(face, &stack->config->blocks, stack->seed, &site);
    }
}

static void cover_column(const CaveStack *stack)
{
    const BlockId *blocks = stack->blocks;
    int y = stack->low;

    while (y < stack->end) {
        if (!any_open(blocks + y)) {
            y += BIOME_CELL;
            continue;
        }

        int floor = y;

        while (!is_open(blocks[floor])) {
            floor++;
        }
        if (floor >= stack->end) {
            return;
        }
        for (y = floor; y < stack->end && is_open(blocks[y]);) {
            y++;
        }

        /* Each side takes at most half of the height, so that a way stays open between them. */
        const int room = (y - floor) / 2;

        cover_face(stack, floor, GROW_UP, room);
        cover_face(stack, y - 1, GROW_DOWN, (y - floor - 1) / 2);
    }
}

void cave_biomes_cover(const VolumeTile *tile, const bool *is_rock, const ChunkView *view)
{
    const Volumes *volumes = tile->volumes;
    CaveStack stack = {.config = view->config, .is_rock = is_rock, .seed = volumes->seed};

    for (int i = 0; view->chunk->has_cells && i < BIOME_CELL_COLUMNS; i++) {
        const BlockPos corner = chunk_view_cell_corner(view, i);
        int from = volumes->biome_from;
        int to = volumes->biome_to;

        stack.cells = view->chunk->cells[i];
        while (from < to && !stack.cells[from]) {
            from++;
        }
        while (from < to && !stack.cells[to - 1]) {
            to--;
        }
        stack.low = max_int(from * BIOME_CELL, 1);
        stack.end = to * BIOME_CELL;
        for (int n = 0; from < to && n < CELL_COLUMNS; n++) {
            stack.blocks = chunk_column(view->chunk, column_of(corner, n));
            stack.pos = (BlockPos){corner.x + n % BIOME_CELL, 0, corner.z + n / BIOME_CELL};
            cover_column(&stack);
        }
    }
}
