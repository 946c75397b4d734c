#include "common/voxel/block_state.h"

#include <stdio.h>
#include <string.h>

enum {
    VALUES_MAX = 8
};

const char *const BLOCK_SHAPE_NAMES[SHAPE_COUNT + 1] = {
    "cube", "pillar", "slab",  "stairs", "fence",      "pane", "door", "ladder", "lantern",
    "post", "layer",  "sheet", "cross",  "tall_cross", "crop", "vine", NULL};

static const struct {
    const char *name;
    int count;
    const char *values[VALUES_MAX];
} PROPERTIES[PROPERTY_COUNT] = {
    [PROPERTY_AGE] = {"age", 8, {"0", "1", "2", "3", "4", "5", "6", "7"}},
    [PROPERTY_AXIS] = {"axis", 3, {"y", "x", "z"}},
    [PROPERTY_EAST] = {"east", 2, {"false", "true"}},
    [PROPERTY_FACING] = {"facing", 4, {"north", "east", "south", "west"}},
    [PROPERTY_HALF] = {"half", 2, {"bottom", "top"}},
    [PROPERTY_UPPER] = {"half", 2, {"lower", "upper"}},
    [PROPERTY_HANGING] = {"hanging", 2, {"false", "true"}},
    [PROPERTY_HINGE] = {"hinge", 2, {"left", "right"}},
    [PROPERTY_LAYERS] = {"layers", 8, {"1", "2", "3", "4", "5", "6", "7", "8"}},
    [PROPERTY_NORTH] = {"north", 2, {"false", "true"}},
    [PROPERTY_OPEN] = {"open", 2, {"false", "true"}},
    [PROPERTY_CORNER] = {"shape",
                         5,
                         {"straight", "inner_left", "inner_right", "outer_left", "outer_right"}},
    [PROPERTY_SOUTH] = {"south", 2, {"false", "true"}},
    [PROPERTY_TYPE] = {"type", 3, {"bottom", "top", "double"}},
    [PROPERTY_WATERLOGGED] = {"waterlogged", 2, {"false", "true"}},
    [PROPERTY_WEST] = {"west", 2, {"false", "true"}},
};

#define HAS(property) (1U << PROPERTY_##property)
#define HAS_SIDES (HAS(NORTH) | HAS(EAST) | HAS(SOUTH) | HAS(WEST))

/* Worlds store ids that follow from these, so they never change. */
static const unsigned SHAPE_PROPERTIES[SHAPE_COUNT] = {
    [SHAPE_PILLAR] = HAS(AXIS),
    [SHAPE_SLAB] = HAS(TYPE) | HAS(WATERLOGGED),
    [SHAPE_STAIRS] = HAS(FACING) | HAS(HALF) | HAS(CORNER) | HAS(WATERLOGGED),
    [SHAPE_FENCE] = HAS_SIDES | HAS(WATERLOGGED),
    [SHAPE_PANE] = HAS_SIDES | HAS(WATERLOGGED),
    [SHAPE_DOOR] = HAS(FACING) | HAS(UPPER) | HAS(HINGE) | HAS(OPEN),
    [SHAPE_LADDER] = HAS(FACING) | HAS(WATERLOGGED),
    [SHAPE_LANTERN] = HAS(HANGING) | HAS(WATERLOGGED),
    [SHAPE_LAYER] = HAS(LAYERS),
    [SHAPE_SHEET] = HAS(FACING),
    [SHAPE_TALL_CROSS] = HAS(UPPER),
    [SHAPE_CROP] = HAS(AGE),
    [SHAPE_VINE] = HAS_SIDES,
};

bool shape_has_property(BlockShape shape, BlockProperty property)
{
    return SHAPE_PROPERTIES[shape] >> property & 1;
}

static int value_count(BlockShape shape, int property)
{
    return shape_has_property(shape, property) ? PROPERTIES[property].count : 1;
}

int shape_state_count(BlockShape shape)
{
    int count = 1;

    for (int property = 0; property < PROPERTY_COUNT; property++) {
        count *= value_count(shape, property);
    }
    return count;
}

BlockState block_state_at(BlockShape shape, int index)
{
    BlockState state = {0};

    for (int property = 0; index > 0 && property < PROPERTY_COUNT; property++) {
        if (shape_has_property(shape, property)) {
            state.of[property] = (uint8_t)(index % PROPERTIES[property].count);
            index /= PROPERTIES[property].count;
        }
    }
    return state;
}

int block_state_index(BlockShape shape, BlockState state)
{
    int index = 0;

    for (int property = PROPERTY_COUNT - 1; property >= 0; property--) {
        if (shape_has_property(shape, property)) {
            index = index * PROPERTIES[property].count + state.of[property];
        }
    }
    return index;
}

/* Much faster than snprintf(), and every config names a few thousand states. */
static size_t append(char *out, size_t used, size_t size, const char *text)
{
    for (; *text && used + 1 < size; text++) {
        out[used++] = *text;
    }
    out[used] = '\0';
    return used;
}

void block_state_format(BlockShape shape, BlockState state, bool all, char *out, size_t size)
{
    size_t used = 0;

    for (int property = 0; property < PROPERTY_COUNT; property++) {
        if (shape_has_property(shape, property) && (all || state.of[property])) {
            used = append(out, used, size, used ? "," : "[");
            used = append(out, used, size, PROPERTIES[property].name);
            used = append(out, used, size, "=");
            used = append(out, used, size, PROPERTIES[property].values[state.of[property]]);
        }
    }
    append(out, used, size, used ? "]" : "");
}

static bool spells(const char *text, size_t length, const char *word)
{
    return strlen(word) == length && memcmp(text, word, length) == 0;
}

/* `text` is "key=value", of this length. */
static bool parse_property(BlockShape shape, const char *text, size_t length, BlockState *out)
{
    const size_t key = strcspn(text, "=");

    for (int property = 0; key < length && property < PROPERTY_COUNT; property++) {
        if (!shape_has_property(shape, property) || !spells(text, key, PROPERTIES[property].name)) {
            continue;
        }
        for (int value = 0; value < PROPERTIES[property].count; value++) {
            if (spells(text + key + 1, length - key - 1, PROPERTIES[property].values[value])) {
                out->of[property] = (uint8_t)value;
                return true;
            }
        }
    }
    return false;
}

bool block_state_parse(BlockShape shape, const char *text, BlockState *out)
{
    bool known = true;

    *out = (BlockState){0};
    if (*text != '[') {
        return *text == '\0';
    }
    do {
        text += 1 + strspn(text + 1, " ");

        const size_t length = strcspn(text, ",]");

        known = parse_property(shape, text, length, out) && known;
        text += length;
    } while (*text == ',');
    return known && strcmp(text, "]") == 0;
}

static Facing facing_oriented(Facing facing, Orientation orientation)
{
    return facing_turned(facing, orientation.turns + (orientation.mirrored && facing % 2 ? 2 : 0));
}

BlockState block_state_oriented(BlockState state, Orientation orientation)
{
    static const uint8_t mirrored_corners[] = {CORNER_STRAIGHT, CORNER_INNER_RIGHT,
                                               CORNER_INNER_LEFT, CORNER_OUTER_RIGHT,
                                               CORNER_OUTER_LEFT};
    BlockState result = state;

    result.of[PROPERTY_FACING] = facing_oriented(state.of[PROPERTY_FACING], orientation);
    for (Facing side = 0; side < FACING_COUNT; side++) {
        result.of[property_of_side(facing_oriented(side, orientation))] =
            state.of[property_of_side(side)];
    }
    if (orientation.turns % 2 && state.of[PROPERTY_AXIS] != BLOCK_AXIS_Y) {
        result.of[PROPERTY_AXIS] = BLOCK_AXIS_X + BLOCK_AXIS_Z - state.of[PROPERTY_AXIS];
    }
    if (orientation.mirrored) {
        result.of[PROPERTY_CORNER] = mirrored_corners[state.of[PROPERTY_CORNER]];
        result.of[PROPERTY_HINGE] = !state.of[PROPERTY_HINGE];
    }
    return result;
}
