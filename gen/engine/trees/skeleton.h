/* A tree as tapered segments and clumps of leaves: what a mesh is made from.
 * Units are blocks, y is up, and the origin is the bottom centre of the trunk. */
#ifndef OROGEN_GEN_ENGINE_TREES_SKELETON_H
#define OROGEN_GEN_ENGINE_TREES_SKELETON_H

#include <stdbool.h>

typedef struct {
    float x, y, z;
} TreePoint;

/* A cone frustum. Its ends may coincide. */
typedef struct {
    TreePoint from, to;
    float from_radius, to_radius;
} TreeSegment;

/* An upright ellipsoid of leaves around a point of a twig. */
typedef struct {
    TreePoint centre;
    TreePoint heading; /* of the twig, of length 1 */
    float radius, half_height;
} TreeLeaf;

/* Empty when zeroed. A segment comes after the one that it grows from. */
typedef struct {
    TreeSegment *segments;
    TreeLeaf *leaves;
    int segment_count, leaf_count;
    int segment_capacity, leaf_capacity;
    bool out_of_memory; /* and so something was not added */
} Skeleton;

/* A segment that starts thinner than this is a twig: as blocks, it is made of leaves. */
#define TWIG_RADIUS 0.25F

void skeleton_add_segment(Skeleton *skeleton, TreeSegment segment);
void skeleton_add_leaf(Skeleton *skeleton, TreeLeaf leaf);
void skeleton_free(Skeleton *skeleton);

/* Scales the tree to be `height` blocks tall (only down, unless `may_grow`), then narrows it to at
 * most `radius` blocks. Only positions change: radii and leaves keep their size. */
void skeleton_fit(Skeleton *skeleton, int height, int radius, bool may_grow);

#endif
