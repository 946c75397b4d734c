/* The shapes of blocks, and the properties that tell a block's states apart. Names and values are
 * those that Minecraft uses. */
#ifndef OROGEN_COMMON_VOXEL_BLOCK_STATE_H
#define OROGEN_COMMON_VOXEL_BLOCK_STATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    SHAPE_CUBE,
    SHAPE_PILLAR, /* a cube with two ends, such as a log */
    SHAPE_SLAB,
    SHAPE_STAIRS,
    SHAPE_FENCE,
    SHAPE_PANE,
    SHAPE_DOOR,
    SHAPE_LADDER,
    SHAPE_LANTERN,
    SHAPE_POST,  /* thin and upright, such as a torch or bamboo */
    SHAPE_LAYER, /* eighths of a block, such as snow */
    SHAPE_SHEET, /* flat on what is below, such as a lily pad or rails */
    SHAPE_CROSS, /* two crossed pictures, as most plants are */
    SHAPE_TALL_CROSS,
    SHAPE_CROP,
    SHAPE_VINE,
    SHAPE_COUNT,
} BlockShape;

/* In the order in which they are written. The value 0 is each one's default. */
typedef enum {
    PROPERTY_AGE,     /* 0 to 7 */
    PROPERTY_AXIS,    /* a BlockAxis */
    PROPERTY_EAST,    /* the four sides are 1 where a fence or pane joins, or a vine clings */
    PROPERTY_FACING,  /* a Facing */
    PROPERTY_HALF,    /* 1 for stairs that are upside down */
    PROPERTY_UPPER,   /* 1 for the upper of two blocks; also written "half" */
    PROPERTY_HANGING, /* of a lantern */
    PROPERTY_HINGE,   /* 1 for right */
    PROPERTY_LAYERS,  /* the eighths less 1 */
    PROPERTY_NORTH,
    PROPERTY_OPEN,
    PROPERTY_CORNER, /* a StairsCorner; written "shape" */
    PROPERTY_SOUTH,
    PROPERTY_TYPE, /* a SlabType */
    PROPERTY_WATERLOGGED,
    PROPERTY_WEST,
    PROPERTY_COUNT,
} BlockProperty;

/* Stairs rise towards it. A door faces the way that one walks in, and when shut lies on the side of
 * its block that is behind. A ladder faces away from its wall. */
typedef enum {
    FACING_NORTH, /* -z; the rest follow clockwise, seen from above */
    FACING_EAST,
    FACING_SOUTH,
    FACING_WEST,
    FACING_COUNT,
} Facing;

typedef enum {
    BLOCK_AXIS_Y,
    BLOCK_AXIS_X,
    BLOCK_AXIS_Z,
} BlockAxis;

typedef enum {
    CORNER_STRAIGHT,
    CORNER_INNER_LEFT,
    CORNER_INNER_RIGHT,
    CORNER_OUTER_LEFT,
    CORNER_OUTER_RIGHT,
} StairsCorner;

typedef enum {
    SLAB_BOTTOM,
    SLAB_TOP,
    SLAB_DOUBLE,
} SlabType;

/* Properties that the shape lacks are 0. */
typedef struct {
    uint8_t of[PROPERTY_COUNT];
} BlockState;

/* One of the eight ways to place a box: x is mirrored first, and the box is then turned. */
typedef struct {
    uint8_t turns; /* quarters, clockwise seen from above */
    bool mirrored;
} Orientation;

/* By BlockShape; ends with NULL. */
extern const char *const BLOCK_SHAPE_NAMES[SHAPE_COUNT + 1];

static inline int facing_x(Facing facing)
{
    return (facing == FACING_EAST) - (facing == FACING_WEST);
}

static inline int facing_z(Facing facing)
{
    return (facing == FACING_SOUTH) - (facing == FACING_NORTH);
}

static inline Facing facing_turned(Facing facing, int turns)
{
    return (Facing)(((int)facing + turns) & (FACING_COUNT - 1));
}

static inline BlockProperty property_of_side(Facing side)
{
    static const uint8_t sides[] = {PROPERTY_NORTH, PROPERTY_EAST, PROPERTY_SOUTH, PROPERTY_WEST};

    return sides[side];
}

bool shape_has_property(BlockShape shape, BlockProperty property);

/* A shape's states are numbered from 0, which has every default. */
int shape_state_count(BlockShape shape);
BlockState block_state_at(BlockShape shape, int index);
int block_state_index(BlockShape shape, BlockState state);

/* Writes "[facing=east,half=top]", with every property or only those that are not at their
 * defaults; or "" if there are none. */
void block_state_format(BlockShape shape, BlockState state, bool all, char *out, size_t size);

/* Reads such a text, with the properties in any order. Fails if any is unknown to the shape or has
 * an unknown value, but still sets the rest. */
bool block_state_parse(BlockShape shape, const char *text, BlockState *out);

BlockState block_state_oriented(BlockState state, Orientation orientation);

#endif
