#include "gen/engine/trees/fit.h"

#include <math.h>

#include "common/base/number.h"

static const float SCALE_MAX = 1e9F;
static const float TOP_GAP = 0.05F; /* keeps the highest point inside the highest block */
static const float ROOM_MIN = 1;    /* for leaves that are larger than their tree */

typedef struct {
    float up, out;
} Extent;

static float limited(float scale, float distance, float room)
{
    return distance * scale > room ? room / distance : scale;
}

/* Lowers `scale` until `point`, with `margin` around it, is within `room`. */
static void admit(Extent *scale, Extent room, TreePoint point, Extent margin)
{
    float out = sqrtf(point.x * point.x + point.z * point.z);

    scale->up = limited(scale->up, point.y, max_float(room.up - margin.up, ROOM_MIN));
    scale->out = limited(scale->out, out, max_float(room.out - margin.out, ROOM_MIN));
}

static TreePoint scaled(TreePoint point, Extent scale)
{
    return (TreePoint){point.x * scale.out, point.y * scale.up, point.z * scale.out};
}

void skeleton_fit(Skeleton *skeleton, int height, int radius, bool may_grow)
{
    Extent room = {(float)height - TOP_GAP, (float)radius + 0.5F};
    Extent scale = {may_grow ? SCALE_MAX : 1, SCALE_MAX};

    for (int i = 0; i < skeleton->segment_count; i++) {
        admit(&scale, room, skeleton->segments[i].from, (Extent){0, TOP_GAP});
        admit(&scale, room, skeleton->segments[i].to, (Extent){0, TOP_GAP});
    }
    for (int i = 0; i < skeleton->leaf_count; i++) {
        const TreeLeaf *leaf = &skeleton->leaves[i];

        admit(&scale, room, leaf->centre, (Extent){leaf->half_height, leaf->radius});
    }
    scale.out = min_float(scale.out, scale.up);
    for (int i = 0; i < skeleton->segment_count; i++) {
        skeleton->segments[i].from = scaled(skeleton->segments[i].from, scale);
        skeleton->segments[i].to = scaled(skeleton->segments[i].to, scale);
    }
    for (int i = 0; i < skeleton->leaf_count; i++) {
        skeleton->leaves[i].centre = scaled(skeleton->leaves[i].centre, scale);
    }
}
