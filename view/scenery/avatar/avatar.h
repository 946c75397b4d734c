/* What the player looks like from outside: a biplane, or a figure on foot. */
#ifndef OROGEN_VIEW_SCENERY_AVATAR_AVATAR_H
#define OROGEN_VIEW_SCENERY_AVATAR_AVATAR_H

#include "view/scenery/creatures/box.h"

enum {
    AVATAR_BOXES_MAX = 96
};

typedef struct {
    Box boxes[AVATAR_BOXES_MAX];
    int count;
} Avatar;

/* Its origin is the Aircraft's position. The propeller's angle is in degrees. */
void avatar_biplane(Avatar *out, float propeller);

/* Its origin is between the soles. The limbs swing and the head looks up by so many degrees. */
void avatar_figure(Avatar *out, float swing, float head_pitch);

/* For the two above. */
static inline void avatar_add(Avatar *avatar, Box box)
{
    if (avatar->count < AVATAR_BOXES_MAX) {
        avatar->boxes[avatar->count++] = box;
    }
}

static inline vec3s xyz(float x, float y, float z)
{
    return (vec3s){{x, y, z}};
}

#endif
