#include "gen/engine/structures/settlement/sketch.h"

enum {
    RIPE_AGE = 7
};

Sketch sketch_create(StructurePlan *plan, const BlockTable *table, const SettlementStyle *style,
                     BlockPos size, uint64_t seed)
{
    Sketch sketch = {plan_create_template(plan, size.x, size.y, size.z), table, style,
                     .random = {seed}};

    sketch.template.mixes = style->palette;
    for (PaletteRole role = 0; role < ROLE_COUNT; role++) {
        const int pick =
            random_between(&sketch.random, 0, max_int(style->palette[role].count - 1, 0));

        sketch.blocks[role] = style->palette[role].cells[pick];
        sketch.slabs[role] = style->slabs[role].cells[pick];
    }
    return sketch;
}

BlockId sketch_get(const Sketch *sketch, int x, int y, int z)
{
    return sketch->template.cells && template_holds(&sketch->template, x, y, z)
               ? template_column(&sketch->template, x, z)[y]
               : TEMPLATE_KEEP;
}

void sketch_put(Sketch *sketch, int x, int y, int z, BlockId block)
{
    if (sketch->template.cells && template_holds(&sketch->template, x, y, z)) {
        template_column(&sketch->template, x, z)[y] = block;
    }
}

void sketch_column(Sketch *sketch, int x, int z, int low_y, int high_y, BlockId block)
{
    for (int y = low_y; y <= high_y; y++) {
        sketch_put(sketch, x, y, z, block);
    }
}

void sketch_fill(Sketch *sketch, PointBounds area, int low_y, int high_y, BlockId block)
{
    for (int z = area.min_z; z <= area.max_z; z++) {
        for (int x = area.min_x; x <= area.max_x; x++) {
            sketch_column(sketch, x, z, low_y, high_y, block);
        }
    }
}

BlockId sketch_stairs(const Sketch *sketch, PaletteRole role, Facing rises_to, bool upside_down)
{
    return block_in_state(
        sketch->table, sketch->blocks[role],
        (BlockState){{[PROPERTY_FACING] = (uint8_t)rises_to, [PROPERTY_HALF] = upside_down}});
}

/* A built-in material is gone if the config has given its name to a block of its own. */
BlockId sketch_slab(const Sketch *sketch, PaletteRole role, SlabType type)
{
    const BlockId material = sketch->table->info[sketch->slabs[role]].material;
    const BlockInfo *whole = &sketch->table->info[material];

    return type == SLAB_DOUBLE && whole->name[0] && whole->shape == SHAPE_CUBE
               ? material
               : block_with(sketch->table, sketch->slabs[role], PROPERTY_TYPE, (int)type);
}

BlockId sketch_beam(const Sketch *sketch, PaletteRole role, bool along_x)
{
    return block_with(sketch->table, sketch->blocks[role], PROPERTY_AXIS,
                      along_x ? BLOCK_AXIS_X : BLOCK_AXIS_Z);
}

BlockId sketch_hanging_light(const Sketch *sketch)
{
    return block_with(sketch->table, sketch->blocks[ROLE_LIGHT], PROPERTY_HANGING, 1);
}

BlockId sketch_stripe(const Sketch *sketch, int stripe)
{
    return stripe % 2 ? sketch->blocks[ROLE_CLOTH] : sketch->style->palette[ROLE_CLOTH].cells[0];
}

void sketch_plant(Sketch *sketch, int x, int y, int z, BlockId plant)
{
    const BlockInfo *info = &sketch->table->info[plant];

    sketch_put(sketch, x, y, z,
               info->base == plant ? block_with(sketch->table, plant, PROPERTY_AGE, RIPE_AGE)
                                   : plant);
    if (info->shape == SHAPE_TALL_CROSS) {
        sketch_put(sketch, x, y + 1, z, block_with(sketch->table, plant, PROPERTY_UPPER, 1));
    }
}

/* The facing of the upright stairs on one side of a cell, or FACING_COUNT. */
static Facing stairs_beside(const Sketch *sketch, BlockPos at, Facing side)
{
    const BlockId block = sketch_get(sketch, at.x + facing_x(side), at.y, at.z + facing_z(side));
    const BlockInfo *info = &sketch->table->info[block < BLOCK_ID_COUNT ? block : BLOCK_AIR];

    return info->shape == SHAPE_STAIRS && !info->state.of[PROPERTY_HALF]
               ? (Facing)info->state.of[PROPERTY_FACING]
               : FACING_COUNT;
}

static StairsCorner corner_of(const Sketch *sketch, BlockPos at, Facing facing)
{
    const Facing left = facing_turned(facing, 3);
    const Facing right = facing_turned(facing, 1);
    const Facing ahead = stairs_beside(sketch, at, facing);
    const Facing behind = stairs_beside(sketch, at, facing_turned(facing, 2));

    if ((ahead == left || ahead == right) &&
        stairs_beside(sketch, at, facing_turned(ahead, 2)) != facing) {
        return ahead == left ? CORNER_OUTER_LEFT : CORNER_OUTER_RIGHT;
    }
    if ((behind == left || behind == right) && stairs_beside(sketch, at, behind) != facing) {
        return behind == left ? CORNER_INNER_LEFT : CORNER_INNER_RIGHT;
    }
    return CORNER_STRAIGHT;
}

void sketch_finish(Sketch *sketch, StructurePlan *plan, Piece piece)
{
    Template *template = &sketch->template;

    if (!template->cells) {
        return;
    }
    for (int column = 0; column < template->width * template->depth; column++) {
        BlockPos at = {.x = column % template->width, .z = column / template->width};

        for (BlockId *cell = template_column(template, at.x, at.z); at.y < template->height;
             at.y++, cell++) {
            const BlockInfo *info = &sketch->table->info[*cell < BLOCK_ID_COUNT ? *cell : 0];

            if (info->shape == SHAPE_STAIRS && !info->state.of[PROPERTY_HALF]) {
                *cell = block_with(sketch->table, *cell, PROPERTY_CORNER,
                                   (int)corner_of(sketch, at, info->state.of[PROPERTY_FACING]));
            }
        }
    }
    template_connect(template, sketch->table);
    piece.template = *template;
    plan_add_piece(plan, &piece);
}
