#include "gen/engine/trees/skeleton.h"

#include <math.h>
#include <stdlib.h>

#include "common/base/number.h"

enum {
    INITIAL_CAPACITY = 64
};

static const float SCALE_MAX = 1e9F;
static const float TOP_GAP = 0.05F; /* keeps the highest point inside the highest block */
static const float ROOM_MIN = 1;    /* for leaves that are larger than their tree */

/* Returns the array with room for one more item, or as it was if memory ran out. */
static void *grow_array(Skeleton *skeleton, void *items, int count, int *room, size_t item_size)
{
    if (count < *room) {
        return items;
    }
    int wanted = count > 0 ? 2 * count : INITIAL_CAPACITY;
    void *grown = realloc(items, (size_t)wanted * item_size);

    if (!grown) {
        skeleton->out_of_memory = true;
        return items;
    }
    *room = wanted;
    return grown;
}

void skeleton_add_segment(Skeleton *skeleton, TreeSegment segment)
{
    skeleton->segments = grow_array(skeleton, skeleton->segments, skeleton->segment_count,
                                    &skeleton->segment_capacity, sizeof segment);
    if (!skeleton->out_of_memory) {
        skeleton->segments[skeleton->segment_count++] = segment;
    }
}

void skeleton_add_leaf(Skeleton *skeleton, TreeLeaf leaf)
{
    skeleton->leaves = grow_array(skeleton, skeleton->leaves, skeleton->leaf_count,
                                  &skeleton->leaf_capacity, sizeof leaf);
    if (!skeleton->out_of_memory) {
        skeleton->leaves[skeleton->leaf_count++] = leaf;
    }
}

void skeleton_free(Skeleton *skeleton)
{
    free(skeleton->segments);
    free(skeleton->leaves);
    *skeleton = (Skeleton){0};
}

typedef struct {
    float up, out;
} FitExtent;

static float limited(float scale, float distance, float room)
{
    return distance * scale > room ? room / distance : scale;
}

/* Lowers `scale` until `point`, with `margin` around it, is within `room`. */
static void shrink_to_fit(FitExtent *scale, FitExtent room, TreePoint point, FitExtent margin)
{
    float out = sqrtf(point.x * point.x + point.z * point.z);

    scale->up = limited(scale->up, point.y, max_float(room.up - margin.up, ROOM_MIN));
    scale->out = limited(scale->out, out, max_float(room.out - margin.out, ROOM_MIN));
}

static TreePoint scaled(TreePoint point, FitExtent scale)
{
    return (TreePoint){point.x * scale.out, point.y * scale.up, point.z * scale.out};
}

void skeleton_fit(Skeleton *skeleton, int height, int radius, bool may_grow)
{
    FitExtent room = {(float)height - TOP_GAP, (float)radius + 0.5F};
    FitExtent scale = {may_grow ? SCALE_MAX : 1, SCALE_MAX};

    for (int i = 0; i < skeleton->segment_count; i++) {
        shrink_to_fit(&scale, room, skeleton->segments[i].from, (FitExtent){0, TOP_GAP});
        shrink_to_fit(&scale, room, skeleton->segments[i].to, (FitExtent){0, TOP_GAP});
    }
    for (int i = 0; i < skeleton->leaf_count; i++) {
        const TreeLeaf *leaf = &skeleton->leaves[i];

        shrink_to_fit(&scale, room, leaf->centre, (FitExtent){leaf->half_height, leaf->radius});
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
