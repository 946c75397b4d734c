/* Arithmetic on the points and directions of a tree. */
#ifndef OROGEN_GEN_ENGINE_TREES_POINT_H
#define OROGEN_GEN_ENGINE_TREES_POINT_H

#include <math.h>

#include "gen/engine/trees/skeleton.h"

#define SHORTEST_AXIS 1e-4F /* the shortest vector that can be normalised */

static const TreePoint TREE_UP = {0, 1, 0};

static inline TreePoint weighted_sum(TreePoint a, float weight_a, TreePoint b, float weight_b)
{
    return (TreePoint){a.x * weight_a + b.x * weight_b, a.y * weight_a + b.y * weight_b,
                       a.z * weight_a + b.z * weight_b};
}

/* From the segment's start to its end. */
static inline TreePoint segment_vector(TreeSegment segment)
{
    return weighted_sum(segment.to, 1, segment.from, -1);
}

static inline TreePoint cross(TreePoint a, TreePoint b)
{
    return (TreePoint){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline float dot(TreePoint a, TreePoint b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline float vector_length(TreePoint vector)
{
    return sqrtf(dot(vector, vector));
}

static inline TreePoint normalize_or(TreePoint vector, TreePoint fallback)
{
    float length = vector_length(vector);

    if (length < SHORTEST_AXIS) {
        return fallback;
    }
    return (TreePoint){vector.x / length, vector.y / length, vector.z / length};
}

#endif
