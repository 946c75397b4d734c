#include "view/sim/tools/land.h"

#include <string.h>

#include "view/sim/tools/flood.h"

enum {
    SOIL_DEPTH = 4, /* layers that move with the surface */
};

static bool is_named(const BlockTable *blocks, BlockId block, const char *name)
{
    return block >= BLOCK_FIRST_NEW && strcmp(blocks->info[block].name, name) == 0;
}

bool block_is_turf(const BlockTable *blocks, BlockId block)
{
    return block == BLOCK_GRASS || block == BLOCK_DARK_GRASS || block == BLOCK_PODZOL ||
           is_named(blocks, block, "mycelium");
}

bool block_is_soil(const BlockTable *blocks, BlockId block)
{
    return block_is_turf(blocks, block) || block == BLOCK_DIRT || block == BLOCK_MUD ||
           is_named(blocks, block, "coarse_dirt") || is_named(blocks, block, "moss_block");
}

static int ground_below(const BlockTable *blocks, const BlockId *column, int y)
{
    while (y >= 0 && !block_is_ground(&blocks->info[column[y]])) {
        y--;
    }
    return y;
}

/* The top of the ground that holds y, or of the first that is below it. */
static int ground_near(const BlockTable *blocks, const BlockId *column, int y, int height)
{
    y = ground_below(blocks, column, y);
    while (y >= 0 && y + 1 < height && block_is_ground(&blocks->info[column[y + 1]])) {
        y++;
    }
    return y;
}

int land_ground(const LandEdit *edit, BlockPos aim, int x, int z)
{
    const Template *box = &edit->before->box;
    const BlockId *aimed = template_column(box, aim.x, aim.z);
    const bool roofed = ground_below(edit->blocks, aimed, box->height - 1) >
                        ground_near(edit->blocks, aimed, aim.y, box->height);

    return ground_near(edit->blocks, template_column(box, x, z), roofed ? aim.y : box->height - 1,
                       box->height);
}

/* What fills the room under soil that has been lifted off `block`. */
static BlockId filler(BlockId block)
{
    const bool ore = block >= BLOCK_COAL_ORE && block <= BLOCK_DIAMOND_ORE;

    return ore || block == BLOCK_BEDROCK ? BLOCK_STONE : block;
}

static void move_soil(const BlockTable *blocks, const BlockId *old, BlockId *now, int from, int to)
{
    int depth = 1;

    while (depth <= SOIL_DEPTH && from - depth >= 0 &&
           block_is_ground(&blocks->info[old[from - depth]])) {
        depth++;
    }
    for (int y = max_int(min_int(from, to) - depth + 1, 0); y <= to; y++) {
        const int below_top = min_int(to - y, depth - 1);
        const BlockId block = old[from - below_top];

        if (old[y] != BLOCK_BEDROCK) {
            now[y] = below_top == depth - 1 ? filler(block) : block;
        }
    }
    for (int y = to + 1; y <= from; y++) {
        now[y] = BLOCK_AIR;
    }
}

/* A plant is put back whole or not at all, and one that stands in water needs water. */
static void replant(const BlockTable *blocks, const BlockId *cover, int count, BlockId *place)
{
    for (int i = 0; i < count; i++) {
        if (place[i] != (blocks->info[cover[i]].waterlogged ? BLOCK_WATER : BLOCK_AIR)) {
            return;
        }
    }
    memcpy(place, cover, (size_t)count * sizeof *cover);
}

void land_move_ground(const LandEdit *edit, BlockPos ground, int to_y)
{
    const BlockInfo *info = edit->blocks->info;
    const int height = edit->after.box.height;
    const BlockId *old = template_column(&edit->before->box, ground.x, ground.z);
    BlockId *now = template_column(&edit->after.box, ground.x, ground.z);
    const int foot = ground.y + 1;
    int count = 0;

    for (; foot + count < height && block_is_cover(&info[old[foot + count]]); count++) {
        now[foot + count] = info[old[foot + count]].waterlogged ? BLOCK_WATER : BLOCK_AIR;
    }
    move_soil(edit->blocks, old, now, ground.y, to_y);
    for (int y = ground.y; y > to_y && foot < height && info[now[y + 1]].kind == BLOCK_KIND_LIQUID;
         y--) {
        now[y] = now[y + 1];
    }
    if (to_y + count < height) {
        replant(edit->blocks, old + foot, count, now + to_y + 1);
    }
}

static bool can_stand_on(const BlockInfo *cover, const BlockInfo *below)
{
    if (cover->kind == BLOCK_KIND_PLANT && cover->shape == SHAPE_SHEET) {
        return block_holds_liquid(below);
    }
    return below->kind != BLOCK_KIND_AIR && below->kind != BLOCK_KIND_LIQUID;
}

static void tidy_column(const BlockTable *blocks, const BlockId *old, BlockId *now, int height)
{
    for (int y = 1; y < height; y++) {
        const BlockInfo *info = &blocks->info[now[y]];

        if (now[y] == old[y] && now[y - 1] == old[y - 1]) {
            continue;
        }
        if (block_is_cover(info) && !can_stand_on(info, &blocks->info[now[y - 1]])) {
            now[y] = info->waterlogged ? BLOCK_WATER : BLOCK_AIR;
        } else if ((block_is_ground(info) || block_holds_liquid(info)) &&
                   block_is_turf(blocks, now[y - 1])) {
            now[y - 1] = BLOCK_DIRT;
        }
    }
    for (int y = height - 2; y >= 0; y--) {
        const BlockInfo *info = &blocks->info[now[y]];
        const bool halved = info->shape == SHAPE_TALL_CROSS && !info->state.of[PROPERTY_UPPER];

        if (now[y + 1] != old[y + 1] && (info->hangs ? now[y + 1] == BLOCK_AIR : halved) &&
            blocks->info[now[y + 1]].base != info->base) {
            now[y] = info->waterlogged ? BLOCK_WATER : BLOCK_AIR;
        }
    }
}

bool land_settle(const LandEdit *edit, Error *error)
{
    const int height = edit->after.box.height;

    if (!flood_or_bank(edit->blocks, edit->before, &edit->after, error)) {
        return false;
    }
    for (int start = 0; start < grid_volume(&edit->after); start += height) {
        const BlockId *old = edit->before->box.cells + start;
        BlockId *now = edit->after.box.cells + start;

        if (memcmp(old, now, (size_t)height * sizeof *old) != 0) {
            tidy_column(edit->blocks, old, now, height);
        }
    }
    return true;
}
