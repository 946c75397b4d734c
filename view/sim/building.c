#include "view/sim/building.h"

#include <math.h>
#include <string.h>

enum {
    RIPE = 7, /* nothing grows, so crops are planted at their last age */
};

static const BlockInfo *info_of(const SimWorld *world, BlockId block)
{
    return &world->blocks->info[block];
}

static BlockId block_at(const SimWorld *world, BlockPos pos)
{
    BlockId block;
    return sim_world_get(world, pos, &block) ? block : BLOCK_AIR;
}

static BlockPos raised(BlockPos pos, int blocks)
{
    return (BlockPos){pos.x, pos.y + blocks, pos.z};
}

static BlockPos beside(BlockPos pos, Facing side)
{
    return (BlockPos){pos.x + facing_x(side), pos.y, pos.z + facing_z(side)};
}

/* The first change planned for a place is the one that holds. */
static void plan(const SimWorld *world, ClickPlan *click, BlockPos pos, BlockId block)
{
    for (int i = 0; i < click->count; i++) {
        if (memcmp(&click->changes[i].pos, &pos, sizeof pos) == 0) {
            return;
        }
    }
    if (click->count < CLICK_CHANGES && block_at(world, pos) != block) {
        click->changes[click->count++] = (BlockChange){pos, block};
    }
}

/* Whether the block here is one half of a door or a tall plant, and the other half is there. */
static bool find_other_half(const SimWorld *world, BlockPos pos, BlockPos *out)
{
    const BlockInfo *info = info_of(world, block_at(world, pos));

    *out = raised(pos, info->state.of[PROPERTY_UPPER] ? -1 : 1);
    return shape_has_property(info->shape, PROPERTY_UPPER) &&
           info_of(world, block_at(world, *out))->base == info->base;
}

static BlockId left_behind(const SimWorld *world, BlockPos pos)
{
    return info_of(world, block_at(world, pos))->waterlogged ? BLOCK_WATER : BLOCK_AIR;
}

static void plan_whole(const SimWorld *world, ClickPlan *click, BlockPos pos, BlockId block)
{
    BlockPos half;

    plan(world, click, pos, block);
    if (find_other_half(world, pos, &half)) {
        plan(world, click, half, left_behind(world, half));
    }
}

static bool has_arms(BlockShape shape)
{
    return shape == SHAPE_FENCE || shape == SHAPE_PANE;
}

static bool joins(BlockShape shape, const BlockInfo *other)
{
    return other->shape == shape || other->kind == BLOCK_KIND_SOLID ||
           other->kind == BLOCK_KIND_LOG;
}

/* Also plans what follows from it: plants lose their hold, and fences and panes join or part. */
static void plan_change(const SimWorld *world, ClickPlan *click, BlockPos pos, BlockId block)
{
    const bool holds = sim_block_is_obstacle(world, block);

    plan_whole(world, click, pos, block);
    for (int way = -1; !holds && way <= 1; way += 2) {
        const BlockPos next = raised(pos, way);
        const BlockInfo *plant = info_of(world, block_at(world, next));

        if (plant->kind == BLOCK_KIND_PLANT && plant->shape != SHAPE_VINE &&
            plant->hangs == (way < 0)) {
            plan_whole(world, click, next, left_behind(world, next));
        }
    }
    for (Facing side = 0; side < FACING_COUNT; side++) {
        const BlockId other = block_at(world, beside(pos, side));
        const BlockShape shape = info_of(world, other)->shape;

        if (has_arms(shape)) {
            plan(world, click, beside(pos, side),
                 block_with(world->blocks, other, property_of_side(facing_turned(side, 2)),
                            joins(shape, info_of(world, block))));
        }
    }
}

void building_break(const SimWorld *world, BlockPos pos, ClickPlan *click)
{
    plan_change(world, click, pos, left_behind(world, pos));
}

static void swing_door(const SimWorld *world, const Player *player, BlockPos pos, ClickPlan *click)
{
    const bool open = !info_of(world, block_at(world, pos))->state.of[PROPERTY_OPEN];
    BlockPos halves[2] = {pos};
    const int count = 1 + find_other_half(world, pos, &halves[1]);

    for (int i = 0; i < count; i++) {
        const BlockId door =
            block_with(world->blocks, block_at(world, halves[i]), PROPERTY_OPEN, open);

        if (player_overlaps(player, halves[i], info_of(world, door))) {
            click->count = 0;
            return;
        }
        plan(world, click, halves[i], door);
    }
}

/* Towards the wall that was clicked, or else the way that the player looks. */
static Facing towards_wall(const RayHit *target, Facing ahead)
{
    for (Facing side = 0; side < FACING_COUNT; side++) {
        if (facing_x(side) == -target->normal.x && facing_z(side) == -target->normal.z) {
            return side;
        }
    }
    return ahead;
}

/* The state in which `held` goes in at `pos`. Properties that it lacks are ignored later. */
static BlockState state_for(const SimWorld *world, const Player *player, const RayHit *target,
                            BlockPos pos, BlockShape shape)
{
    const Facing ahead = facing_turned(FACING_NORTH, (int)lround(player->yaw / 90));
    const Facing wall = towards_wall(target, ahead);
    const BlockPos normal = target->normal;
    double direction[3];
    BlockState state = {0};

    player_direction(player, direction);

    const double height = player_eye(player).y + direction[1] * target->distance - pos.y;
    const bool high = normal.y < 0 || (normal.y == 0 && height > 0.5);

    state.of[PROPERTY_AGE] = RIPE;
    state.of[PROPERTY_AXIS] = (normal.x ? BLOCK_AXIS_X : 0) + (normal.z ? BLOCK_AXIS_Z : 0);
    state.of[PROPERTY_FACING] = shape == SHAPE_LADDER ? facing_turned(wall, 2) : ahead;
    state.of[PROPERTY_HALF] = high;
    state.of[PROPERTY_TYPE] = high ? SLAB_TOP : SLAB_BOTTOM;
    state.of[PROPERTY_HANGING] = normal.y < 0;
    state.of[PROPERTY_WATERLOGGED] = sim_block_is_water(world, block_at(world, pos));
    for (Facing side = 0; side < FACING_COUNT; side++) {
        const BlockInfo *other = info_of(world, block_at(world, beside(pos, side)));

        state.of[property_of_side(side)] = has_arms(shape) ? joins(shape, other) : side == wall;
    }
    return state;
}

/* Why a plant cannot grow here, or NULL. */
static const char *check_plant(const SimWorld *world, const BlockInfo *plant, BlockPos pos)
{
    const BlockId there = block_at(world, pos);
    const BlockId hold = block_at(world, raised(pos, plant->hangs ? 1 : -1));
    const bool held = sim_block_is_obstacle(world, hold) || plant->shape == SHAPE_VINE ||
                      (plant->base >= BLOCK_FIRST_NEW && hold == plant->base) ||
                      (plant->shape == SHAPE_SHEET && sim_block_is_water(world, hold));

    if (plant->waterlogged) {
        return held && sim_block_is_water(world, there) ? NULL
                                                        : "That plant needs a bed under water";
    }
    if (held && !block_holds_liquid(info_of(world, there))) {
        return NULL;
    }
    return plant->hangs ? "That plant needs a ceiling to hang from"
                        : "A plant needs dry ground under it";
}

static bool has_room(const SimWorld *world, const Player *player, BlockPos pos, BlockId block)
{
    const BlockId there = block_at(world, pos);
    const BlockKind kind = info_of(world, there)->kind;

    return there != block && !player_overlaps(player, pos, info_of(world, block)) &&
           (kind == BLOCK_KIND_AIR || kind == BLOCK_KIND_LIQUID || kind == BLOCK_KIND_PLANT);
}

/* The cell that `held` goes in. */
static BlockPos place_for(const SimWorld *world, const RayHit *target, const BlockInfo *held)
{
    const BlockInfo *aimed = info_of(world, target->block);
    BlockPos pos = target->pos;

    /* A plant has no face to build on. It is replaced, unless it can be made longer. */
    if (aimed->kind != BLOCK_KIND_PLANT) {
        pos = (BlockPos){pos.x + target->normal.x, pos.y + target->normal.y,
                         pos.z + target->normal.z};
    } else if (target->block == held->base && held->base >= BLOCK_FIRST_NEW &&
               (held->shape == SHAPE_CROSS || held->shape == SHAPE_POST)) {
        pos = raised(pos, held->hangs ? -1 : 1);
    }
    /* A lily pad floats up. */
    while (held->kind == BLOCK_KIND_PLANT && held->shape == SHAPE_SHEET &&
           sim_block_is_water(world, block_at(world, pos))) {
        pos.y++;
    }
    return pos;
}

/* The target with more of `held` in its own cell: a double slab, or deeper snow. Or air. */
static BlockId thickened(const SimWorld *world, const RayHit *target, const BlockInfo *held)
{
    const BlockInfo *aimed = info_of(world, target->block);
    const int open_side = aimed->state.of[PROPERTY_TYPE] == SLAB_TOP ? -1 : 1;
    const BlockState thicker = {.of = {[PROPERTY_TYPE] = SLAB_DOUBLE,
                                       [PROPERTY_LAYERS] = aimed->state.of[PROPERTY_LAYERS] + 1}};

    if (aimed->base != held->base || (aimed->shape != SHAPE_SLAB && aimed->shape != SHAPE_LAYER) ||
        block_is_cube(aimed) || target->normal.y != open_side) {
        return BLOCK_AIR;
    }
    return block_in_state(world->blocks, target->block, thicker);
}

static const char *place(const SimWorld *world, const Player *player, const RayHit *target,
                         BlockId held, ClickPlan *click)
{
    const BlockInfo *info = info_of(world, held);
    const BlockPos pos = place_for(world, target, info);
    const bool tall = shape_has_property(info->shape, PROPERTY_UPPER) && !info->foreign;
    const BlockId block =
        block_in_state(world->blocks, held, state_for(world, player, target, pos, info->shape));
    const BlockId upper = block_with(world->blocks, block, PROPERTY_UPPER, 1);

    if (pos.y + tall >= world->height) {
        return "This is the top of the world";
    }
    if (!has_room(world, player, pos, block) ||
        (tall && !has_room(world, player, raised(pos, 1), upper))) {
        return NULL;
    }
    const char *refusal = info->kind == BLOCK_KIND_PLANT ? check_plant(world, info, pos) : NULL;

    if (!refusal && tall) {
        plan(world, click, raised(pos, 1), upper);
    }
    if (!refusal) {
        plan_change(world, click, pos, block);
    }
    return refusal;
}

const char *building_use(const SimWorld *world, const Player *player, const RayHit *target,
                         BlockId held, ClickPlan *click)
{
    const BlockId thicker = thickened(world, target, info_of(world, held));

    if (info_of(world, target->block)->shape == SHAPE_DOOR) {
        swing_door(world, player, target->pos, click);
    } else if (thicker == BLOCK_AIR) {
        return place(world, player, target, held, click);
    } else if (!player_overlaps(player, target->pos, info_of(world, thicker))) {
        plan(world, click, target->pos, thicker);
    }
    return NULL;
}
