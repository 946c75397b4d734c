#include "common/voxel/block_luanti.h"

#include <stdio.h>
#include <string.h>

#include "common/voxel/block_games.h"
#include "common/voxel/foreign_name.h"

/* Values of param2. A "facedir" is 4 times the direction of the node's top, plus quarter turns;
 * upright, these are our Facing. A "wallmounted" is the direction of the wall. */
enum {
    FACEDIR_TOP_NORTH = 4,
    FACEDIR_TOP_EAST = 12,
    FACEDIR_UPSIDE_DOWN = 20,
    WALLMOUNTED_FLOOR = 1,
    LEAVES_PLACED = 1, /* they then never decay */
    CROP_IN_ROWS = 3,
};

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static LuantiNode node_of(const char *name, const char *suffix, int param2)
{
    LuantiNode node = {.param2 = (uint8_t)param2};

    snprintf(node.name, sizeof node.name, "%s%s", name, suffix);
    return node;
}

/* The game's corners are left-handed, and right-handed when upside down. */
static LuantiNode stairs_node(const char *name, const uint8_t *of)
{
    static const char STAIR[] = ":stair_";
    const char *stair = strstr(name, STAIR);
    const StairsCorner corner = stair ? of[PROPERTY_CORNER] : CORNER_STRAIGHT;
    const bool right = corner == CORNER_INNER_RIGHT || corner == CORNER_OUTER_RIGHT;
    const bool top = of[PROPERTY_HALF];
    const int turns = corner == CORNER_STRAIGHT ? 0 : right - top;
    const Facing facing = facing_turned(of[PROPERTY_FACING], turns);
    LuantiNode node =
        node_of(name, "", top ? FACEDIR_UPSIDE_DOWN + (-(int)facing & 3) : (int)facing);

    if (corner != CORNER_STRAIGHT) {
        const int stem = (int)(stair - name + strlen(STAIR));

        snprintf(node.name, sizeof node.name, "%.*s%s%s", stem, name,
                 corner <= CORNER_INNER_RIGHT ? "inner_" : "outer_", name + stem);
    }
    return node;
}

static LuantiNode slab_node(const char *name, SlabType type)
{
    static const char SLAB[] = "stairs:slab_";

    if (type == SLAB_DOUBLE && starts_with(name, SLAB)) {
        const char *material = name + strlen(SLAB);

        return node_of(strcmp(material, "straw") == 0 ? "farming:" : "default:", material, 0);
    }
    return node_of(name, "", type == SLAB_TOP ? FACEDIR_UPSIDE_DOWN : 0);
}

/* The game keeps "open" in metadata. A shut door on the other hinge, a quarter turn on, stands in
 * the same place and swings the same way. */
static LuantiNode door_node(const char *name, const uint8_t *of)
{
    const bool right = of[PROPERTY_HINGE] != of[PROPERTY_OPEN];
    const int swing = of[PROPERTY_HINGE] ? -1 : 1;
    const Facing facing = facing_turned(of[PROPERTY_FACING], of[PROPERTY_OPEN] ? swing : 0);

    if (!starts_with(name, "doors:")) {
        return node_of(name, "", (int)facing);
    }
    return of[PROPERTY_UPPER] ? node_of("doors:hidden", "", (int)facing_turned(facing, -right))
                              : node_of(name, right ? "_b" : "_a", (int)facing);
}

static LuantiNode pane_node(const char *name, const uint8_t *of)
{
    const bool straight = of[PROPERTY_NORTH] == of[PROPERTY_SOUTH] &&
                          of[PROPERTY_EAST] == of[PROPERTY_WEST] &&
                          of[PROPERTY_NORTH] != of[PROPERTY_EAST];

    return straight && starts_with(name, "xpanes:") ? node_of(name, "_flat", of[PROPERTY_NORTH])
                                                    : node_of(name, "", 0);
}

static LuantiNode layer_node(const char *name, int eighths)
{
    if (strcmp(name, "default:snow") == 0 && eighths > 3) {
        name = eighths > 6 ? "default:snowblock" : "stairs:slab_snowblock";
    }
    return node_of(name, "", 0);
}

static LuantiNode crop_node(const char *name, int age)
{
    const char stage[] = {'_', (char)('1' + age), '\0'};
    const bool wheat = strcmp(name, "farming:wheat") == 0;

    return node_of(name, wheat || strcmp(name, "farming:cotton") == 0 ? stage : "",
                   wheat ? CROP_IN_ROWS : 0);
}

static LuantiNode shaped_node(const char *name, BlockShape shape, const uint8_t *of)
{
    static const uint8_t WALL_BEHIND[FACING_COUNT] = {5, 3, 4, 2};
    static const uint8_t OF_AXIS[] = {0, FACEDIR_TOP_EAST, FACEDIR_TOP_NORTH};

    switch (shape) {
    case SHAPE_PILLAR:
        return node_of(name, "", OF_AXIS[of[PROPERTY_AXIS]]);
    case SHAPE_SLAB:
        return slab_node(name, of[PROPERTY_TYPE]);
    case SHAPE_STAIRS:
        return stairs_node(name, of);
    case SHAPE_PANE:
        return pane_node(name, of);
    case SHAPE_DOOR:
        return door_node(name, of);
    case SHAPE_LADDER:
        return node_of(name, "", WALL_BEHIND[of[PROPERTY_FACING]]);
    case SHAPE_POST:
        return node_of(name, "", strcmp(name, "default:torch") == 0 ? WALLMOUNTED_FLOOR : 0);
    case SHAPE_LAYER:
        return layer_node(name, of[PROPERTY_LAYERS] + 1);
    case SHAPE_SHEET:
        return node_of(name, "", of[PROPERTY_FACING]);
    case SHAPE_TALL_CROSS:
        return node_of(of[PROPERTY_UPPER] ? "air" : name, "", 0);
    case SHAPE_CROP:
        return crop_node(name, of[PROPERTY_AGE]);
    default:
        return node_of(name, "", 0);
    }
}

static bool is_rooted(const char *name)
{
    static const char *const ROOTED[] = {"default:sand_with_kelp", "default:coral_green",
                                         "default:coral_pink", "default:coral_cyan"};

    for (size_t i = 0; i < sizeof ROOTED / sizeof *ROOTED; i++) {
        if (strcmp(ROOTED[i], name) == 0) {
            return true;
        }
    }
    return false;
}

LuantiNode block_luanti_node_as(const BlockInfo *block, const char *name)
{
    if (strcmp(name, "air") == 0) {
        return node_of(name, "", 0);
    }
    LuantiNode node = shaped_node(name, block->shape, block->state.of);

    node.rooted = block->waterlogged && is_rooted(name);
    if (block->kind == BLOCK_KIND_LEAVES) {
        node.param2 = LEAVES_PLACED;
    }
    return node;
}

LuantiNode block_luanti_node(const BlockTable *table, BlockId block)
{
    const BlockInfo *info = &table->info[block];

    if (info->foreign && block_foreign_game(info->name) == BLOCK_GAME_LUANTI) {
        LuantiNode own = node_of(info->name, "", foreign_name_param2(info->name));

        own.name[strcspn(own.name, "[")] = '\0';
        return own;
    }
    const BlockId shown = block_stand_in(table, block);
    const char *name = block_game_name(table, shown, BLOCK_GAME_LUANTI);

    return block_luanti_node_as(&table->info[shown], name ? name : "air");
}

/* Several values of param2 may look the same. */
static bool same_turn(BlockShape shape, int ours, int theirs)
{
    static const uint8_t AXIS_OF_TOP[] = {
        0, FACEDIR_TOP_NORTH, FACEDIR_TOP_NORTH, FACEDIR_TOP_EAST, FACEDIR_TOP_EAST, 0, 0, 0};

    switch (shape) {
    case SHAPE_PILLAR:
        return ours == AXIS_OF_TOP[theirs >> 2 & 7];
    case SHAPE_SLAB:
        return ours == (theirs & ~3);
    case SHAPE_PANE:
        return ours == (theirs & ~2);
    case SHAPE_STAIRS:
    case SHAPE_DOOR:
    case SHAPE_LADDER:
    case SHAPE_SHEET:
        return ours == theirs;
    default:
        return true;
    }
}

/* Open doors become the shut ones that look the same. */
static const char *usual_name(const char *name)
{
    static const char *const SAME[][2] = {{"doors:door_wood_c", "doors:door_wood_b"},
                                          {"doors:door_wood_d", "doors:door_wood_a"},
                                          {"default:river_water_source", "default:water_source"},
                                          {"flowers:waterlily", "flowers:waterlily_waving"}};

    for (size_t i = 0; i < sizeof SAME / sizeof *SAME; i++) {
        if (strcmp(SAME[i][0], name) == 0) {
            return SAME[i][1];
        }
    }
    return name;
}

int block_from_luanti(const BlockTable *table, const char *name, int param2)
{
    const char *wanted = usual_name(name);
    const char *theirs;
    int cursor = 0;
    BlockId base;

    while ((theirs = block_game_next(table, BLOCK_GAME_LUANTI, &cursor, &base))) {
        const BlockShape shape = table->info[base].shape;
        const int count = shape_state_count(shape);

        for (int index = 0; index < count; index++) {
            const BlockState state = block_state_at(shape, index);
            const LuantiNode node = shaped_node(theirs, shape, state.of);

            if (strcmp(node.name, wanted) == 0 && same_turn(shape, node.param2, param2)) {
                return block_in_state(table, base, state);
            }
        }
    }
    return -1;
}
