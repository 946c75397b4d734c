#include "view/render/face_info.h"

/* The axis, numbered as faces' are, that a block's top and bottom lie on. */
static int upright_axis(const BlockInfo *info)
{
    static const int axes[] = {[BLOCK_AXIS_X] = 0, [BLOCK_AXIS_Y] = 1, [BLOCK_AXIS_Z] = 2};

    return axes[info->state.of[PROPERTY_AXIS]];
}

static TextureFace picture_of(const BlockInfo *info, Face face)
{
    if ((int)face / 2 != upright_axis(info)) {
        return TEXTURE_SIDE;
    }
    return face & 1 ? TEXTURE_TOP : TEXTURE_BOTTOM;
}

/* A door is painted with its hinges on the left. */
static bool has_hinges_on_right(BlockState state, Face face)
{
    static const Face faces[FACING_COUNT] = {FACE_NORTH, FACE_EAST, FACE_SOUTH, FACE_WEST};
    const int shut_turns = state.of[PROPERTY_HINGE] ? 1 : 3;
    const Facing hinges =
        facing_turned(state.of[PROPERTY_FACING], state.of[PROPERTY_OPEN] ? 2 : shut_turns);

    return face == faces[facing_turned(hinges, 1)];
}

static int lay_of(const BlockInfo *info, Face face, TextureRef picture)
{
    static const int turns[FACING_COUNT] = {0, LAY_SWAP | LAY_MIRROR_V, LAY_MIRROR_U | LAY_MIRROR_V,
                                            LAY_SWAP | LAY_MIRROR_U};
    const int axis = upright_axis(info);

    if (info->shape == SHAPE_DOOR) {
        return has_hinges_on_right(info->state, face) ? LAY_MIRROR_U : 0;
    }
    if (info->shape == SHAPE_SHEET && face / 2 == 1) {
        return turns[info->state.of[PROPERTY_FACING]];
    }
    /* The grain follows a lying log. On top and bottom, v runs along z already. */
    if (axis != 1 && (int)face / 2 != axis) {
        return axis == 2 && face / 2 == 1 ? 0 : LAY_SWAP;
    }
    return picture.turnable ? LAY_AT_RANDOM : 0;
}

BlockTexels face_info_describe(const BlockInfo *info, const TextureRef pictures[TEXTURE_FACE_COUNT])
{
    const BlockBoxes boxes = block_boxes(info);
    BlockTexels texels = {0};

    for (Face face = 0; face < FACE_COUNT; face++) {
        const TextureRef picture = pictures[picture_of(info, face)];

        texels.faces[face].layer = picture.layer;
        texels.faces[face].frame_count = picture.frame_count;
        texels.faces[face].frames_per_second = picture.frames_per_second;
        texels.faces[face].lay = (float)lay_of(info, face, picture);
        texels.faces[face].emissive = info->emissive;
    }
    for (int box = 0; box < boxes.count; box++) {
        for (int axis = 0; axis < 3; axis++) {
            texels.boxes[box].min[axis] = (float)boxes.of[box].min[axis] / BOX_UNITS;
            texels.boxes[box].max[axis] = (float)boxes.of[box].max[axis] / BOX_UNITS;
        }
    }
    return texels;
}
