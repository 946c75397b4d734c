#include "view/scenery/creatures/box.h"

#include <math.h>

Box box_at(vec3s centre, vec3s size, Color color)
{
    vec3s half = {{size.x / 2, 0, 0}};

    return box_between(0, glms_vec3_sub(centre, half), size, glms_vec3_add(centre, half), size,
                       color);
}

Box box_between(int axis, vec3s from, vec3s from_size, vec3s to, vec3s to_size, Color color)
{
    const vec3s centres[] = {from, to};
    const vec3s sizes[] = {from_size, to_size};
    int backwards = from.raw[axis] > to.raw[axis];
    Box box = {.color = color};

    for (int corner = 0; corner < BOX_CORNERS; corner++) {
        int end = (corner >> axis & 1) ^ backwards;

        for (int i = 0; i < 3; i++) {
            float side = i == axis ? 0 : (float)(corner >> i & 1) - 0.5F;

            box.corners[corner].raw[i] = centres[end].raw[i] + side * sizes[end].raw[i];
        }
    }
    return box;
}

Box box_mirrored(Box box)
{
    Box twin = box;

    for (int corner = 0; corner < BOX_CORNERS; corner++) {
        twin.corners[corner] = box.corners[corner ^ 1];
        twin.corners[corner].x *= -1;
    }
    return twin;
}

Box box_moved(Box box, vec3s offset)
{
    for (int corner = 0; corner < BOX_CORNERS; corner++) {
        box.corners[corner] = glms_vec3_add(box.corners[corner], offset);
    }
    return box;
}

/* Turns the corners about the origin, from one axis towards another. */
static void turn(Box *box, int from, int towards, float degrees)
{
    float cosine = cosf(glm_rad(degrees));
    float sine = sinf(glm_rad(degrees));

    for (int corner = 0; corner < BOX_CORNERS; corner++) {
        float *point = box->corners[corner].raw;
        float along = point[from];

        point[from] = along * cosine - point[towards] * sine;
        point[towards] = along * sine + point[towards] * cosine;
    }
}

Box box_turned(Box box, vec3s pivot, Attitude attitude)
{
    box = box_moved(box, glms_vec3_negate(pivot));
    turn(&box, 1, 0, attitude.roll);
    turn(&box, 1, 2, attitude.pitch);
    turn(&box, 0, 2, attitude.yaw);
    return box_moved(box, pivot);
}
