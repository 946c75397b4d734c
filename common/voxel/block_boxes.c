#include "common/voxel/block_boxes.h"

#include <string.h>

#include "common/base/number.h"

enum {
    X,
    Y,
    Z,
};

static const BlockBox CUBE = {{0, 0, 0}, {16, 16, 16}};

/* Boxes are written as they are on the north side, and turned from there to `side`. */
static void add(BlockBoxes *boxes, BlockBox box, Facing side)
{
    for (Facing turn = FACING_NORTH; turn < side; turn++) {
        box = (BlockBox){{BOX_UNITS - box.max[Z], box.min[Y], box.min[X]},
                         {BOX_UNITS - box.min[Z], box.max[Y], box.max[X]}};
    }
    boxes->of[boxes->count++] = box;
}

static void add_on_sides(BlockBoxes *boxes, BlockBox box, BlockState state)
{
    for (Facing side = 0; side < FACING_COUNT; side++) {
        if (state.of[property_of_side(side)]) {
            add(boxes, box, side);
        }
    }
}

static void add_slab(BlockBoxes *boxes, bool top)
{
    add(boxes, (BlockBox){{0, top ? 8 : 0, 0}, {16, top ? 16 : 8, 16}}, FACING_NORTH);
}

static void add_stairs(BlockBoxes *boxes, BlockState state)
{
    const StairsCorner corner = state.of[PROPERTY_CORNER];
    const Facing facing = state.of[PROPERTY_FACING];
    const uint8_t low = state.of[PROPERTY_HALF] ? 0 : 8;
    const uint8_t high = low + 8;
    const uint8_t left = corner == CORNER_OUTER_RIGHT ? 8 : 0;
    const uint8_t right = corner == CORNER_OUTER_LEFT ? 8 : 16;

    add_slab(boxes, state.of[PROPERTY_HALF]);
    add(boxes, (BlockBox){{left, low, 0}, {right, high, 8}}, facing);
    if (corner == CORNER_INNER_LEFT) {
        add(boxes, (BlockBox){{0, low, 8}, {8, high, 16}}, facing);
    } else if (corner == CORNER_INNER_RIGHT) {
        add(boxes, (BlockBox){{8, low, 8}, {16, high, 16}}, facing);
    }
}

/* A wall is a fence in all but its look, so only its name tells. */
static void add_fence(BlockBoxes *boxes, const BlockInfo *info)
{
    if (strstr(info->name, "wall")) {
        add(boxes, (BlockBox){{4, 0, 4}, {12, 16, 12}}, FACING_NORTH);
        add_on_sides(boxes, (BlockBox){{5, 0, 0}, {11, 14, 4}}, info->state);
        return;
    }
    add(boxes, (BlockBox){{6, 0, 6}, {10, 16, 10}}, FACING_NORTH);
    add_on_sides(boxes, (BlockBox){{7, 6, 0}, {9, 9, 6}}, info->state);
    add_on_sides(boxes, (BlockBox){{7, 12, 0}, {9, 15, 6}}, info->state);
}

static void add_door(BlockBoxes *boxes, BlockState state)
{
    const int open_turns = state.of[PROPERTY_HINGE] ? 1 : 3;

    add(boxes, (BlockBox){{0, 0, 0}, {16, 16, 3}},
        facing_turned(state.of[PROPERTY_FACING], state.of[PROPERTY_OPEN] ? open_turns : 2));
}

static void add_lantern(BlockBoxes *boxes, BlockState state)
{
    add(boxes, (BlockBox){{5, 0, 5}, {11, 7, 11}}, FACING_NORTH);
    add(boxes, (BlockBox){{6, 7, 6}, {10, 9, 10}}, FACING_NORTH);
    if (state.of[PROPERTY_HANGING]) {
        add(boxes, (BlockBox){{7, 9, 7}, {9, 16, 9}}, FACING_NORTH);
    }
}

/* A vine that clings to no side hangs as a curtain on all four. */
static void add_vine(BlockBoxes *boxes, BlockState state)
{
    const BlockBox sheet = {{0, 0, 0}, {16, 16, 1}};

    add_on_sides(boxes, sheet, state);
    if (boxes->count == 0) {
        for (Facing side = 0; side < FACING_COUNT; side++) {
            add(boxes, sheet, side);
        }
    }
}

bool block_is_cross(const BlockInfo *info)
{
    return info->shape == SHAPE_CROSS || info->shape == SHAPE_TALL_CROSS ||
           info->shape == SHAPE_CROP ||
           (info->shape == SHAPE_CUBE && info->kind == BLOCK_KIND_PLANT);
}

bool block_is_cube(const BlockInfo *info)
{
    switch (info->shape) {
    case SHAPE_CUBE:
        return info->kind != BLOCK_KIND_AIR && info->kind != BLOCK_KIND_PLANT;
    case SHAPE_PILLAR:
        return true;
    case SHAPE_SLAB:
        return info->state.of[PROPERTY_TYPE] == SLAB_DOUBLE;
    case SHAPE_LAYER:
        return 2 * (info->state.of[PROPERTY_LAYERS] + 1) == BOX_UNITS;
    default:
        return false;
    }
}

BlockBoxes block_boxes(const BlockInfo *info)
{
    const BlockState state = info->state;
    const uint8_t depth = 2 * (state.of[PROPERTY_LAYERS] + 1);
    const BlockBox torch = {{7, 0, 7}, {9, 10, 9}};
    const BlockBox pole = {{6, 0, 6}, {10, 16, 10}};
    BlockBoxes boxes = {0};

    if (block_is_cube(info)) {
        return (BlockBoxes){.count = 1, .of = {CUBE}};
    }
    switch (info->shape) {
    case SHAPE_SLAB:
        add_slab(&boxes, state.of[PROPERTY_TYPE] == SLAB_TOP);
        break;
    case SHAPE_STAIRS:
        add_stairs(&boxes, state);
        break;
    case SHAPE_FENCE:
        add_fence(&boxes, info);
        break;
    case SHAPE_PANE:
        add(&boxes, (BlockBox){{7, 0, 7}, {9, 16, 9}}, FACING_NORTH);
        add_on_sides(&boxes, (BlockBox){{7, 0, 0}, {9, 16, 7}}, state);
        break;
    case SHAPE_DOOR:
        add_door(&boxes, state);
        break;
    case SHAPE_LADDER:
        add(&boxes, (BlockBox){{0, 0, 15}, {16, 16, 16}}, state.of[PROPERTY_FACING]);
        boxes.flat = true;
        break;
    case SHAPE_LANTERN:
        add_lantern(&boxes, state);
        break;
    case SHAPE_POST:
        add(&boxes, info->emissive ? torch : pole, FACING_NORTH);
        break;
    case SHAPE_LAYER:
        add(&boxes, (BlockBox){{0, 0, 0}, {16, depth, 16}}, FACING_NORTH);
        break;
    case SHAPE_SHEET:
        add(&boxes, (BlockBox){{0, 0, 0}, {16, 1, 16}}, FACING_NORTH);
        boxes.flat = info->material == info->base; /* a carpet has edges */
        break;
    case SHAPE_VINE:
        add_vine(&boxes, state);
        boxes.flat = true;
        break;
    default:
        break;
    }
    return boxes;
}

BlockBoxes block_collision_boxes(const BlockInfo *info)
{
    BlockBoxes boxes = block_boxes(info);
    const bool dusting = info->shape == SHAPE_LAYER && info->state.of[PROPERTY_LAYERS] == 0;
    const bool torch = info->shape == SHAPE_POST && info->emissive;

    if (info->kind == BLOCK_KIND_LIQUID || info->kind == BLOCK_KIND_PLANT || boxes.flat ||
        info->shape == SHAPE_SHEET || dusting || torch) {
        return (BlockBoxes){0};
    }
    for (int i = 0; info->shape == SHAPE_FENCE && i < boxes.count; i++) {
        boxes.of[i].min[Y] = 0;
        boxes.of[i].max[Y] = BOX_UNITS;
    }
    return boxes;
}

BlockBox block_bounds(const BlockInfo *info)
{
    const BlockBoxes boxes = block_boxes(info);
    BlockBox bounds = boxes.count ? boxes.of[0] : CUBE;

    for (int i = 1; i < boxes.count; i++) {
        for (int axis = X; axis <= Z; axis++) {
            bounds.min[axis] = (uint8_t)min_int(bounds.min[axis], boxes.of[i].min[axis]);
            bounds.max[axis] = (uint8_t)max_int(bounds.max[axis], boxes.of[i].max[axis]);
        }
    }
    return bounds;
}

/* Whether one of `others`, moved by `shift` along the face's axis, lies against all of the face. */
static bool is_covered(const BlockBox *box, int face, const BlockBoxes *others, int shift)
{
    const int axis = face / 2;
    const int u = (axis + 1) % 3;
    const int v = (axis + 2) % 3;

    for (int i = 0; i < others->count; i++) {
        const BlockBox *other = &others->of[i];
        const bool touches = face & 1 ? other->min[axis] + shift == box->max[axis]
                                      : other->max[axis] - shift == box->min[axis];

        if (touches && other->min[u] <= box->min[u] && other->max[u] >= box->max[u] &&
            other->min[v] <= box->min[v] && other->max[v] >= box->max[v]) {
            return true;
        }
    }
    return false;
}

bool block_box_face_shows(const BlockBoxes *boxes, int index, int face, const BlockBoxes *beyond)
{
    const BlockBox *box = &boxes->of[index];

    if (boxes->flat && box->max[face / 2] - box->min[face / 2] > 1) {
        return false;
    }
    return !is_covered(box, face, boxes, 0) &&
           !(beyond && !beyond->flat && is_covered(box, face, beyond, BOX_UNITS));
}
