/* Bounds on the directions in which the eye can see something. No OpenGL here.
 *
 * A direction x, y, z is divided by |x| + |z|, and each of the three results has an interval.
 * Unlike a rectangle on the screen, this needs no clipping, and has no seam behind the eye. */
#ifndef OROGEN_VIEW_RENDER_SIGHT_H
#define OROGEN_VIEW_RENDER_SIGHT_H

#include <math.h>

#include "common/base/number.h"
#include "view/render/scene/view.h"

#define SIGHT_LIMIT 1e30F

enum {
    SIGHT_BOUNDS = 6
};

/* Upper bounds of x, -x, y, -y, z and -z. */
typedef struct {
    float most[SIGHT_BOUNDS];
} Sight;

static const Sight SIGHT_ALL = {
    {SIGHT_LIMIT, SIGHT_LIMIT, SIGHT_LIMIT, SIGHT_LIMIT, SIGHT_LIMIT, SIGHT_LIMIT}};
static const Sight SIGHT_NONE = {
    {-SIGHT_LIMIT, -SIGHT_LIMIT, -SIGHT_LIMIT, -SIGHT_LIMIT, -SIGHT_LIMIT, -SIGHT_LIMIT}};

static inline bool sight_is_empty(const Sight *sight)
{
    const float *most = sight->most;

    return min_float(min_float(most[0] + most[1], most[2] + most[3]), most[4] + most[5]) < 0;
}

/* The greatest value / (own + other), for `other` from `near` to `far`. */
static inline float sight_bound(float value, float own, float near, float far)
{
    return value / max_float(own + (value > 0 ? near : far), 1e-6F);
}

/* The directions from `eye` to the points of a box. */
static inline Sight sight_of_box(const ViewBounds *box, vec3s eye)
{
    vec3s high = glms_vec3_sub(box->max, eye);
    vec3s low = glms_vec3_sub(eye, box->min); /* negated */
    float near_x = max_float(-min_float(high.x, low.x), 0);
    float near_z = max_float(-min_float(high.z, low.z), 0);
    float far_x = max_float(high.x, low.x);
    float far_z = max_float(high.z, low.z);

    return (Sight){{sight_bound(high.x, fabsf(high.x), near_z, far_z),
                    sight_bound(low.x, fabsf(low.x), near_z, far_z),
                    sight_bound(high.y, 0, near_x + near_z, far_x + far_z),
                    sight_bound(low.y, 0, near_x + near_z, far_x + far_z),
                    sight_bound(high.z, fabsf(high.z), near_x, far_x),
                    sight_bound(low.z, fabsf(low.z), near_x, far_x)}};
}

static inline Sight sight_common(Sight a, const Sight *b)
{
    for (int i = 0; i < SIGHT_BOUNDS; i++) {
        a.most[i] = min_float(a.most[i], b->most[i]);
    }
    return a;
}

static inline void sight_include(Sight *sight, Sight other)
{
    if (!sight_is_empty(&other)) {
        for (int i = 0; i < SIGHT_BOUNDS; i++) {
            sight->most[i] = max_float(sight->most[i], other.most[i]);
        }
    }
}

#endif
