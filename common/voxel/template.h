/* A box of blocks that can be placed anywhere, turned and mirrored. */
#ifndef OROGEN_COMMON_VOXEL_TEMPLATE_H
#define OROGEN_COMMON_VOXEL_TEMPLATE_H

#include "common/voxel/block.h"
#include "common/voxel/coords.h"

enum {
    TEMPLATE_KEEP = UINT16_MAX,          /* a cell that leaves the world's block as it is */
    TEMPLATE_FIRST_MIX = BLOCK_ID_COUNT, /* a cell from here on is an index into `mixes` */
    BLOCK_MIX_MAX = 16,
};

/* Cells of which one is picked for each position, with equal chances. */
typedef struct {
    int count;
    BlockId cells[BLOCK_MIX_MAX];
} BlockMix;

/* It owns none of its memory. */
typedef struct {
    int width, height, depth; /* along x, y and z */
    BlockId *cells;           /* [(z * width + x) * height + y] */
    const BlockMix *mixes;
} Template;

static inline size_t template_volume(const Template *template)
{
    return (size_t) template->width * (size_t) template->height * (size_t) template->depth;
}

static inline BlockId *template_column(const Template *template, int x, int z)
{
    return template->cells +
           ((size_t)z * (size_t) template->width + (size_t)x) * (size_t) template->height;
}

static inline bool template_holds(const Template *template, int x, int y, int z)
{
    return x >= 0 && y >= 0 && z >= 0 && x < template->width && y < template->height &&
           z < template->depth;
}

/* The size along x and along z once it is placed. */
static inline int template_placed_width(const Template *template, Orientation orientation)
{
    return orientation.turns % 2 ? template->depth : template->width;
}

static inline int template_placed_depth(const Template *template, Orientation orientation)
{
    return orientation.turns % 2 ? template->width : template->depth;
}

/* Where a cell comes to lie, from the lowest corner of the placed box. */
BlockPos template_place_cell(const Template *template, Orientation orientation, BlockPos cell);

/* The inverse: the column that comes to lie at x, z. Its blocks still need block_placed(). */
const BlockId *template_placed_column(const Template *template, Orientation orientation, int x,
                                      int z);

/* The block of a cell, or TEMPLATE_KEEP. `random` picks from a mix. */
static inline BlockId template_block(const Template *template, BlockId cell, uint64_t random)
{
    if (cell < TEMPLATE_FIRST_MIX || cell == TEMPLATE_KEEP) {
        return cell;
    }

    const BlockMix *mix = &template->mixes[cell - TEMPLATE_FIRST_MIX];

    return mix->cells[random % (uint64_t)mix->count];
}

/* Joins each fence and pane that has no sides yet to the fences, panes and solid blocks beside it.
 */
void template_connect(Template *template, const BlockTable *blocks);

#endif
