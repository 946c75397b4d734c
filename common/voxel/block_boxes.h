/* The boxes that a block is made of, from its shape and state. Drawing, collision, picking and
 * exports all take a block's form from here.
 *
 * Faces are numbered 2 * axis, plus 1 for the one that looks along the axis: -x +x -y +y -z +z. */
#ifndef OROGEN_COMMON_VOXEL_BLOCK_BOXES_H
#define OROGEN_COMMON_VOXEL_BLOCK_BOXES_H

#include "common/voxel/block.h"

enum {
    BOX_UNITS = 16,      /* per block */
    BLOCK_BOXES_MAX = 9, /* a fence's post, and two rails on each side */
    BOX_FACES = 6,
};

/* By axis, from the block's lowest corner. */
typedef struct {
    uint8_t min[3], max[3];
} BlockBox;

typedef struct {
    uint8_t count;
    bool flat; /* each box stands for a picture, so its narrow faces are not drawn */
    BlockBox of[BLOCK_BOXES_MAX];
} BlockBoxes;

/* Whether it is drawn as two crossed pictures. */
bool block_is_cross(const BlockInfo *info);

/* Whether it fills its cell, as a double slab does too. Air does not. */
bool block_is_cube(const BlockInfo *info);

/* What is drawn. Air and crosses have no boxes. */
BlockBoxes block_boxes(const BlockInfo *info);

/* What stops a body. Plants, liquids and what is merely laid on a floor or wall do not. */
BlockBoxes block_collision_boxes(const BlockInfo *info);

/* The box around all that is drawn; the whole cell for a block with no boxes. */
BlockBox block_bounds(const BlockInfo *info);

/* Whether the face lies on the side of the block's cell. */
static inline bool block_box_reaches(const BlockBox *box, int face)
{
    return face & 1 ? box->max[face / 2] == BOX_UNITS : box->min[face / 2] == 0;
}

/* Whether a face of one of the boxes is to be drawn. `beyond` is what may hide it in the next cell
 * in that direction, or NULL. */
bool block_box_face_shows(const BlockBoxes *boxes, int index, int face, const BlockBoxes *beyond);

#endif
