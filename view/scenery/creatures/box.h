/* Models made of boxes: animals, the aircraft and the player's figure. In a model's own space x is
 * to its right, y is up and it faces -z; the unit is a block. */
#ifndef OROGEN_VIEW_SCENERY_CREATURES_BOX_H
#define OROGEN_VIEW_SCENERY_CREATURES_BOX_H

#include <cglm/struct/vec3.h>

#include "common/voxel/block.h"
#include "view/render/art/skins.h"
#include "view/render/scene/camera.h"

enum {
    BOX_CORNERS = 8,
};

/* Where a box's faces lie on a skin. From (u, v) the first row, `depth` high, holds a gap as wide
 * as the depth, the top and the bottom; the second holds the right, front, left and back. */
typedef struct {
    uint8_t u, v, width, height, depth;
} BoxUnwrap;

/* Its corners may go anywhere, so it can taper and shear, as long as it is not turned inside out.
 */
typedef struct {
    vec3s corners[BOX_CORNERS]; /* bit 0 of the index is the +x side, bit 1 +y and bit 2 +z */
    Color color;                /* sRGB; it multiplies the skin, if there is one */
    float gloss;                /* 0 is like hide, 0.5 like paint, 1 like glass */
    float glow;                 /* 1 shines like a lamp */
    Skin skin;
    BoxUnwrap unwrap;
} Box;

/* Degrees. Yaw is the camera's: clockwise from above. Pitch lifts the nose, roll lowers the right
 * side. Roll is applied first and yaw last. */
typedef struct {
    float yaw, pitch, roll;
} Attitude;

typedef struct {
    Vec3 position; /* of the model's origin in the world */
    Attitude attitude;
    const Box *boxes;
    int box_count;
    float sky_light;  /* 1 in the open, 0 deep in a cave */
    float lamp_light; /* 0..1 */
} BoxModel;

/* The aircraft, or the player's figure. */
typedef struct AircraftScene {
    BoxModel model;
} AircraftScene;

typedef struct AnimalScene {
    const BoxModel *models;
    int count;
    const SkinSet *skins;
} AnimalScene;

/* An upright box in a plain colour. */
Box box_at(vec3s centre, vec3s size, Color color);

/* A box between two rectangles that are square to `axis` (0 to 2), each given by its centre and its
 * size, of which the part along the axis is ignored: a fuselage along z, a wing along x. */
Box box_between(int axis, vec3s from, vec3s from_size, vec3s to, vec3s to_size, Color color);

/* Its twin on the other side of x = 0. */
Box box_mirrored(Box box);

Box box_moved(Box box, vec3s offset);
Box box_turned(Box box, vec3s pivot, Attitude attitude);

#endif
