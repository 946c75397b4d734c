#include "gen/tools/tree_mesh/pieces.h"

#include "common/base/number.h"
#include "gen/engine/expr/exact_math.h"
#include "gen/engine/trees/point.h"

static const float DIAGONAL = 0.70710678F; /* the sine and cosine of 45 degrees */
static const float BARK_SIDE = 1.5F;       /* blocks that one repeat of the texture covers */

/* Right-handed, and each of length 1. */
typedef struct {
    TreePoint first, second, along;
} BranchAxes;

/* A circle on a surface of revolution, whose normal has parts `out` and `ahead`. */
typedef struct {
    float distance, radius;
    float out, ahead;
} BranchRing;

/* The reference direction must not be parallel to `along`, so one of two is chosen. */
static BranchAxes axes_about(TreePoint along)
{
    TreePoint other = fabsf(along.y) < DIAGONAL ? TREE_UP : (TreePoint){1, 0, 0};
    TreePoint first = normalize_or(cross(other, along), other);

    return (BranchAxes){first, cross(along, first), along};
}

static TreePoint spoke(const BranchAxes *axes, float turns)
{
    double angle = 2 * EXACT_PI * turns;

    return weighted_sum(axes->first, (float)exact_cos(angle), axes->second,
                        (float)exact_sin(angle));
}

static TreeVertex ring_vertex(TreePoint origin, TreePoint along, BranchRing ring, TreePoint out,
                              float u)
{
    return (TreeVertex){
        .position =
            weighted_sum(weighted_sum(origin, 1, along, ring.distance), 1, out, ring.radius),
        .normal = weighted_sum(out, ring.out, along, ring.ahead),
        .u = u,
        .v = (origin.y + ring.distance) / BARK_SIDE,
        .openness = 1,
    };
}

/* The surface between two rings about the segment's line. */
static bool add_band(Buffer *quads, TreeSegment segment, BranchRing low, BranchRing high, int sides,
                     Error *error)
{
    BranchAxes axes = axes_about(normalize_or(segment_vector(segment), TREE_UP));
    /* A whole number of repeats leaves no seam. */
    float repeats =
        max_float(floorf(2 * (float)EXACT_PI * segment.from_radius / BARK_SIDE + 0.5F), 1);
    TreePoint left = axes.first;
    TreeQuad band[FRUSTUM_SIDES_MAX];

    for (int i = 0; i < sides; i++) {
        float start = (float)i / (float)sides;
        float end = (float)(i + 1) / (float)sides;
        TreePoint right = i + 1 < sides ? spoke(&axes, end) : axes.first;

        band[i] = (TreeQuad){{ring_vertex(segment.from, axes.along, low, left, start * repeats),
                              ring_vertex(segment.from, axes.along, low, right, end * repeats),
                              ring_vertex(segment.from, axes.along, high, right, end * repeats),
                              ring_vertex(segment.from, axes.along, high, left, start * repeats)}};
        left = right;
    }
    return buffer_append(quads, band, (size_t)sides * sizeof *band, error);
}

bool add_frustum(Buffer *quads, TreeSegment segment, int sides, Error *error)
{
    float length = vector_length(segment_vector(segment));
    float taper = segment.from_radius - segment.to_radius;
    float slant = sqrtf(length * length + taper * taper);

    if (length < SHORTEST_AXIS) {
        return true;
    }
    return add_band(
        quads, segment, (BranchRing){0, segment.from_radius, length / slant, taper / slant},
        (BranchRing){length, segment.to_radius, length / slant, taper / slant}, sides, error);
}

bool add_dome(Buffer *quads, TreeSegment segment, int sides, Error *error)
{
    float length = vector_length(segment_vector(segment));
    float radius = segment.to_radius;
    BranchRing rim = {length, radius, 1, 0};
    BranchRing shoulder = {length + DIAGONAL * radius, DIAGONAL * radius, DIAGONAL, DIAGONAL};
    BranchRing pole = {length + radius, 0, 0, 1};

    return add_band(quads, segment, rim, shoulder, sides, error) &&
           add_band(quads, segment, shoulder, pole, sides, error);
}

bool add_whorl(Buffer *quads, Whorl whorl, Error *error)
{
    static const float CORNERS[TREE_QUAD_VERTICES][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    BranchAxes axes = axes_about(whorl.heading);

    for (int i = 0; i < whorl.sprays; i++) {
        TreePoint out = spoke(&axes, whorl.turns + (float)i / (float)whorl.sprays);
        TreePoint stalk = weighted_sum(out, DIAGONAL, whorl.heading, DIAGONAL);
        TreePoint across = cross(out, whorl.heading);
        TreeQuad quad;

        for (int k = 0; k < TREE_QUAD_VERTICES; k++) {
            float u = CORNERS[k][0];
            float v = CORNERS[k][1];
            TreePoint position =
                weighted_sum(whorl.base, 1, weighted_sum(across, u - 0.5F, stalk, v), whorl.size);

            quad.corners[k] = (TreeVertex){position, whorl.heading, u, v, 1};
        }
        if (!buffer_append(quads, &quad, sizeof quad, error)) {
            return false;
        }
    }
    return true;
}
