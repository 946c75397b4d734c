/* The second half of tile_works.h. */
#include "common/voxel/block_foreign.h"
#include "gen/engine/structures/tile_works.h"

enum {
    FOUNDATION_DEPTH_MAX = 48,
    DECAY_SHIFT = 2, /* the ragged top of a ruin varies over 4 blocks */
};

/* What a biome's "plants" can put on the ground. */
static bool is_ground_cover(BlockKind kind)
{
    return kind >= BLOCK_KIND_PLANT || kind == BLOCK_KIND_SOLID;
}

static void pave(const TileWorks *works, const ChunkView *view)
{
    const BlockInfo *info = view->config->blocks.info;
    const BlockId *paving =
        works->paving + (view->z - works->bounds.min_z) * TILE_SIDE + view->x - works->bounds.min_x;

    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        const int at = chunk_view_at(view, column);
        const BlockId block = paving[column / CHUNK_SIDE * TILE_SIDE + column % CHUNK_SIDE];
        BlockId *blocks = chunk_column(view->chunk, column);
        int y = view->columns->ground[at];

        if (block == BLOCK_AIR || view->columns->water[at] != NO_WATER) {
            continue;
        }
        blocks[y] = block == TEMPLATE_KEEP ? blocks[y] : block;
        for (y++; y < view->chunk->ceiling && is_ground_cover(info[blocks[y]].kind); y++) {
            blocks[y] = BLOCK_AIR;
        }
    }
}

/* How many of a column's layers still stand. Value noise, so that neighbours hold each other up. */
static int standing_layers(const TilePiece *placed, int32_t x, int32_t z)
{
    const Piece *piece = &placed->piece;
    const int side = 1 << DECAY_SHIFT;
    float noise = 0;

    if (piece->decay == 0 || piece->sound_layers >= piece->template.height) {
        return piece->template.height;
    }
    for (int corner = 0; corner < 4; corner++) {
        const int along_x = corner % 2 ? x & (side - 1) : side - (x & (side - 1));
        const int along_z = corner / 2 ? z & (side - 1) : side - (z & (side - 1));

        noise += (float)(along_x * along_z) *
                 random_unit(random_at(placed->seed, (x >> DECAY_SHIFT) + corner % 2,
                                       (z >> DECAY_SHIFT) + corner / 2));
    }
    noise = noise / (float)(side * side) + 0.15F * random_unit(random_at(placed->seed + 1, x, z));

    const float fallen = clamp_float(piece->decay * (3 * noise - 0.6F), 0, 1);

    return piece->template.height -
           (int)(fallen * (float)(piece->template.height - piece->sound_layers));
}

static void lay_foundation(const BlockTable *table, BlockId foundation, BlockId *blocks, int top)
{
    for (int y = top; y > max_int(top - FOUNDATION_DEPTH_MAX, 0) &&
                      table->info[blocks[y]].kind != BLOCK_KIND_SOLID;
         y--) {
        blocks[y] = foundation;
    }
}

static BlockId in_water(const BlockTable *table, BlockId block)
{
    return block == BLOCK_AIR ? BLOCK_WATER : block_with(table, block, PROPERTY_WATERLOGGED, 1);
}

static void place_column(const TilePiece *placed, const Template *template, const ChunkView *view,
                         int32_t x, int32_t z)
{
    const Piece *piece = &placed->piece;
    const BlockTable *table = &view->config->blocks;
    const int column = column_index(x, z);
    const int ground = view->columns->ground[chunk_view_at(view, column)];
    const int water = view->columns->water[chunk_view_at(view, column)];
    const bool buried = piece->corner.y + template->height <= ground - 1;
    const BlockId *cells = template_placed_column(template, piece->orientation, x - piece->corner.x,
                                                  z - piece->corner.z);
    const int layers =
        min_int(standing_layers(placed, x, z), view->chunk->height - piece->corner.y);
    BlockId *blocks = chunk_column(view->chunk, column);
    Random random = {random_at(placed->seed, x, z)};

    for (int layer = 0; layer < layers; layer++) {
        const int y = piece->corner.y + layer;
        BlockId block = template_block(template, cells[layer], random_next(&random));

        if (block == TEMPLATE_KEEP || y < 1) {
            continue;
        }
        if (layer == 0 && piece->foundation != BLOCK_AIR && block != BLOCK_AIR) {
            lay_foundation(table, piece->foundation, blocks, y - 1);
        }
        block = block_placed(table, block, piece->orientation);
        blocks[y] = y <= water && !buried ? in_water(table, block) : block;
        view->chunk->ceiling = max_int(view->chunk->ceiling, y + 1);
    }
}

void tile_works_build(const TileWorks *works, const ChunkView *view)
{
    const TilePiece *pieces = (const TilePiece *)works->pieces.data;

    if (works->any_core) {
        pave(works, view);
    }
    for (int i = 0; i < PLAN_COUNT(works->pieces, TilePiece); i++) {
        const PointBounds bounds = piece_bounds(&pieces[i].piece);
        Template template = pieces[i].piece.template;

        template.cells = (BlockId *)(works->cells.data + pieces[i].cells);
        for (int32_t z = max_int(bounds.min_z, view->z);
             z <= min_int(bounds.max_z, view->z + CHUNK_SIDE - 1); z++) {
            for (int32_t x = max_int(bounds.min_x, view->x);
                 x <= min_int(bounds.max_x, view->x + CHUNK_SIDE - 1); x++) {
                place_column(&pieces[i], &template, view, x, z);
            }
        }
    }
}
