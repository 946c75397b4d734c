#include "gen/tools/tree_mesh/tree_mesh.h"

#include "common/base/number.h"
#include "gen/engine/trees/point.h"
#include "gen/tools/tree_mesh/pieces.h"

enum {
    SIDES_MIN = 3
};

typedef struct {
    float thinnest;        /* radius of a segment that is kept */
    float sides_per_block; /* of radius */
    float thinnest_domed;
} BarkDetail;

static const BarkDetail BARK_DETAILS[TREE_DETAIL_COUNT] = {
    [TREE_DETAIL_FULL] = {0, 30, 0.08F},
    [TREE_DETAIL_NEAR] = {0.06F, 12, 0.25F},
    [TREE_DETAIL_MIDDLE] = {0.15F, 4, INFINITY},
    [TREE_DETAIL_FAR] = {0.38F, 1, INFINITY},
};

/* A skeleton's branches are thick enough to become blocks. The mesh thins those below this radius,
 * by a factor no smaller than THINNING_MIN. */
static const float THINNING_RADIUS = 0.55F;
static const float THINNING_MIN = 0.4F;

static const float ROOT_DEPTH = 2.5F;  /* blocks */
static const float ROOT_SPREAD = 2.2F; /* its radius down there, in radii of the trunk */

static const float CROWN_NORMAL_SHARE = 1.6F; /* against 1 for the twig's heading */
static const float SKYWARD_SHARE = 0.7F;
static const float CENTRE_OPENNESS = 0.35F;
static const float UNDERSIDE_SHADE = 0.25F;

static float thinned(float radius)
{
    return radius * clamp_float(radius / THINNING_RADIUS, THINNING_MIN, 1);
}

static int sides_for(const BarkDetail *detail, float radius)
{
    return min_int(SIDES_MIN + (int)(detail->sides_per_block * radius), FRUSTUM_SIDES_MAX);
}

static bool add_root(Buffer *quads, const BarkDetail *detail, TreeSegment trunk, Error *error)
{
    float radius = thinned(trunk.from_radius);
    TreeSegment root = {weighted_sum(trunk.from, 1, TREE_UP, -ROOT_DEPTH),
                        weighted_sum(trunk.from, 1, TREE_UP, radius), ROOT_SPREAD * radius,
                        thinned(trunk.to_radius)};

    return add_frustum(quads, root, sides_for(detail, radius), error);
}

static bool add_bark(Buffer *quads, const Skeleton *skeleton, const BarkDetail *detail,
                     Error *error)
{
    bool added =
        skeleton->segment_count == 0 || add_root(quads, detail, skeleton->segments[0], error);

    for (int i = 0; added && i < skeleton->segment_count; i++) {
        TreeSegment segment = skeleton->segments[i];

        if (segment.from_radius < detail->thinnest && segment.from.y > 0) {
            continue;
        }
        segment.from_radius = thinned(segment.from_radius);
        segment.to_radius = thinned(segment.to_radius);

        int sides = sides_for(detail, segment.from_radius);

        added =
            add_frustum(quads, segment, sides, error) &&
            (segment.to_radius < detail->thinnest_domed || add_dome(quads, segment, sides, error));
    }
    return added;
}

/* The upright ellipsoid that fits the box around all clumps. */
typedef struct {
    TreePoint centre, radii;
} CrownBounds;

static CrownBounds crown_of(const Skeleton *skeleton)
{
    TreePoint low = skeleton->leaves[0].centre;
    TreePoint high = low;

    for (int i = 0; i < skeleton->leaf_count; i++) {
        const TreeLeaf *leaf = &skeleton->leaves[i];
        TreePoint radii = {leaf->radius, leaf->half_height, leaf->radius};
        TreePoint from = weighted_sum(leaf->centre, 1, radii, -1);
        TreePoint to = weighted_sum(leaf->centre, 1, radii, 1);

        low = (TreePoint){min_float(low.x, from.x), min_float(low.y, from.y),
                          min_float(low.z, from.z)};
        high =
            (TreePoint){max_float(high.x, to.x), max_float(high.y, to.y), max_float(high.z, to.z)};
    }
    return (CrownBounds){weighted_sum(low, 0.5F, high, 0.5F), weighted_sum(high, 0.5F, low, -0.5F)};
}

/* Bends normals and adds ambient occlusion, so that the crown is lit as one rounded volume. */
static void shade_vertex(TreeVertex *vertex, TreePart part, const CrownBounds *crown)
{
    TreePoint offset = weighted_sum(vertex->position, 1, crown->centre, -1);
    TreePoint out = {offset.x / max_float(crown->radii.x, 1),
                     offset.y / max_float(crown->radii.y, 1),
                     offset.z / max_float(crown->radii.z, 1)};
    float depth = min_float(dot(out, out), 1);

    vertex->openness = (CENTRE_OPENNESS + (1 - CENTRE_OPENNESS) * depth) *
                       (1 + UNDERSIDE_SHADE * clamp_float(out.y, -1, 0));
    if (part == TREE_FOLIAGE) {
        TreePoint bent =
            weighted_sum(vertex->normal, 1, normalize_or(out, TREE_UP), CROWN_NORMAL_SHARE);

        vertex->normal = normalize_or(weighted_sum(bent, 1, TREE_UP, SKYWARD_SHARE), TREE_UP);
    }
}

static void shade_crown(TreeMesh *mesh, CrownBounds crown)
{
    for (TreePart part = 0; part < TREE_PART_COUNT; part++) {
        TreeVertex *vertices = (TreeVertex *)mesh->parts[part].data;

        for (int i = 0; i < TREE_QUAD_VERTICES * tree_mesh_quad_count(mesh, part); i++) {
            shade_vertex(&vertices[i], part, &crown);
        }
    }
}

bool tree_mesh_build(TreeMesh *mesh, const Skeleton *skeleton, TreeDetail detail, Error *error)
{
    *mesh = (TreeMesh){0};
    if (!add_bark(&mesh->parts[TREE_BARK], skeleton, &BARK_DETAILS[detail], error) ||
        !foliage_add(mesh, skeleton, detail, error)) {
        return false;
    }
    if (skeleton->leaf_count > 0) {
        shade_crown(mesh, crown_of(skeleton));
    }
    return true;
}

void tree_mesh_free(TreeMesh *mesh)
{
    for (int part = 0; part < TREE_PART_COUNT; part++) {
        buffer_free(&mesh->parts[part]);
    }
}
