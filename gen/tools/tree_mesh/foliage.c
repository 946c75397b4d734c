#include "gen/tools/tree_mesh/foliage.h"

#include <stdlib.h>

#include "common/base/number.h"
#include "common/base/random.h"
#include "gen/engine/expr/exact_math.h"
#include "gen/engine/trees/point.h"
#include "gen/tools/tree_mesh/pieces.h"

enum {
    CELL_BITS = 1 << 20, /* so many that two cells seldom share one */
    SHOOT_SIDES = 3,
    CLUMP_WHORLS_MAX = 2000,
};

typedef struct {
    float size;         /* of a spray, in blocks */
    float overgrowth;   /* but at most this many radii of its clump */
    float spacing;      /* between whorls, in sizes of a spray */
    float twig_spacing; /* the same along a twig */
    int sprays;         /* in a whorl */
    bool shoots;
} Leafing;

static const Leafing LEAFINGS[TREE_DETAIL_COUNT] = {
    [TREE_DETAIL_FULL] = {1.0F, 2.2F, 0.85F, 0.3F, 4, true},
    [TREE_DETAIL_NEAR] = {1.45F, 2.4F, 0.8F, 0.5F, 3, true},
    [TREE_DETAIL_MIDDLE] = {2.3F, 3.0F, 0.72F, 0.85F, 3, false},
    [TREE_DETAIL_FAR] = {3.9F, 4.2F, 0.75F, 1.3F, 3, false},
};

static const double GOLDEN_ANGLE = 2.39996323;
static const float WHORL_DEPTH = 0.4F; /* from a whorl's base to its middle, in sizes */
static const float CORE = 0.45F;       /* of a clump: shoots reach at least this far out */
static const float TWIG_CLUMP = 0.5F;  /* the radius that the leaves along a twig fill */
static const float TWIG_SPRAY_MIN = 1.35F;
static const float LEADER_UPRIGHT = 0.95F; /* the least cosine of its angle to the vertical */
static const float LEADER_SPACING = 0.2F;  /* between its whorls, in sizes of the lowest */
static const float TIP_SIZE = 0.3F; /* of the sprays at the top of a leader, against its lowest */
static const float SHOOT_RADIUS = 0.035F;
static const float SIZE_MIN = 0.3F; /* of a spray: smaller ones would be countless */
static const float SIZE_JITTER = 0.15F;
static const float HEADING_JITTER = 0.35F;

typedef struct {
    TreeMesh *mesh;
    Leafing leafing;
    uint8_t *taken; /* a bit for each cell of space, hashed */
    Random random;
    Error *error;
} Grower;

/* One whorl to a cell keeps the count in step with the crown's size, however many clumps overlap.
 */
static bool claim(Grower *grower, TreePoint place, float cell)
{
    uint64_t layer = random_mix((uint64_t)(int64_t)floorf(place.y / cell));
    uint64_t bit =
        random_at(layer, (int32_t)floorf(place.x / cell), (int32_t)floorf(place.z / cell)) %
        CELL_BITS;
    uint8_t mask = (uint8_t)(1U << bit % 8);
    bool vacant = !(grower->taken[bit / 8] & mask);

    grower->taken[bit / 8] |= mask;
    return vacant;
}

static float jitter(Grower *grower, float most)
{
    return most * (2 * random_float(&grower->random) - 1);
}

static float spray_size(const Grower *grower, float radius)
{
    /* A few sizes only, so that clumps of like radius share their cells. */
    float most = SIZE_MIN * ceilf(grower->leafing.overgrowth * radius / SIZE_MIN);

    return clamp_float(most, SIZE_MIN, grower->leafing.size);
}

/* A shoot joins it to `root`, if that is given. */
static bool grow_whorl(Grower *grower, TreePoint middle, TreePoint heading, float size,
                       const TreePoint *root)
{
    Whorl whorl = {.base = blend(middle, 1, heading, -WHORL_DEPTH * size),
                   .heading = heading,
                   .sprays = grower->leafing.sprays};

    whorl.size = size * (1 + jitter(grower, SIZE_JITTER));
    whorl.turns = random_float(&grower->random);
    if (root && grower->leafing.shoots &&
        !add_frustum(&grower->mesh->parts[TREE_BARK],
                     (TreeSegment){*root, whorl.base, SHOOT_RADIUS, SHOOT_RADIUS / 3}, SHOOT_SIDES,
                     grower->error)) {
        return false;
    }
    return add_whorl(&grower->mesh->parts[TREE_FOLIAGE], whorl, grower->error);
}

/* The directions of a sunflower's seeds, spread over a ball, and then ruffled. */
static TreePoint direction_of(Grower *grower, int index, int count, double start)
{
    float y = 1 - (2 * (float)index + 1) / (float)count;
    float out = sqrtf(1 - y * y);
    double angle = start + GOLDEN_ANGLE * index;
    TreePoint direction = {out * (float)exact_cos(angle), y, out * (float)exact_sin(angle)};

    direction.x += jitter(grower, HEADING_JITTER);
    direction.y += jitter(grower, HEADING_JITTER);
    direction.z += jitter(grower, HEADING_JITTER);
    return unit_or(direction, TREE_UP);
}

/* A whorl on the twig itself, and as many more on shoots as it takes to cover the clump. */
static bool fill_clump(Grower *grower, const TreeLeaf *clump)
{
    float size = spray_size(grower, clump->radius);
    float out = max_float(clump->radius - WHORL_DEPTH * size, CORE * clump->radius);
    float up = max_float(clump->half_height - WHORL_DEPTH * size, CORE * clump->half_height);
    float area = 4 * (float)EXACT_PI * out * (out + 2 * up) / 3;
    float gap = grower->leafing.spacing * size;
    int count = (int)min_float(ceilf(area / (gap * gap)), CLUMP_WHORLS_MAX);
    double start = 2 * EXACT_PI * random_float(&grower->random);
    bool grown = !claim(grower, clump->centre, gap) ||
                 grow_whorl(grower, clump->centre, clump->heading, size, NULL);

    for (int i = 0; grown && i < count; i++) {
        TreePoint way = direction_of(grower, i, count, start);
        TreePoint offset = {way.x * out, way.y * up, way.z * out};
        TreePoint middle = blend(clump->centre, 1, offset, 1);

        grown = !claim(grower, middle, gap) ||
                grow_whorl(grower, middle, unit_or(offset, way), size, &clump->centre);
    }
    return grown;
}

static bool line_twig(Grower *grower, const TreeSegment *twig)
{
    float size = max_float(spray_size(grower, TWIG_CLUMP), TWIG_SPRAY_MIN);
    float gap = grower->leafing.twig_spacing * size;
    TreePoint span = span_of(*twig);
    int count = (int)(length_of(span) / gap + 0.5F);
    bool grown = true;

    for (int i = 1; grown && i <= count; i++) {
        TreePoint middle = blend(twig->from, 1, span, (float)i / (float)count);

        grown = !claim(grower, middle, gap) ||
                grow_whorl(grower, middle, unit_or(span, TREE_UP), size, NULL);
    }
    return grown;
}

/* An upright twig that stands out of the top of the crown, as on a spruce. */
static bool is_leader(const Skeleton *skeleton, const TreeSegment *twig)
{
    TreePoint span = span_of(*twig);
    bool leads = skeleton->leaf_count > 0 && span.y > LEADER_UPRIGHT * length_of(span);

    for (int i = 0; leads && i < skeleton->leaf_count; i++) {
        leads = twig->to.y > skeleton->leaves[i].centre.y + skeleton->leaves[i].half_height;
    }
    return leads;
}

/* Sprays that open upwards would end in a fork, so these hang, and shrink towards the tip. */
static bool line_leader(Grower *grower, const TreeSegment *leader)
{
    float widest = max_float(grower->leafing.size, TWIG_SPRAY_MIN);
    TreePoint span = span_of(*leader);
    TreePoint down = unit_or(blend(leader->from, 1, leader->to, -1), TREE_UP);
    int count = (int)ceilf(length_of(span) / (LEADER_SPACING * widest));
    bool grown = true;

    for (int i = 1; grown && i <= count; i++) {
        float share = (float)i / (float)count;
        float size = widest * (1 - (1 - TIP_SIZE) * share);
        TreePoint apex = blend(leader->from, 1, span, share);

        grown = grow_whorl(grower, blend(apex, 1, down, WHORL_DEPTH * size), down, size, NULL);
    }
    return grown;
}

bool foliage_add(TreeMesh *mesh, const Skeleton *skeleton, TreeDetail detail, Error *error)
{
    Grower grower = {mesh, LEAFINGS[detail], calloc(CELL_BITS / 8, 1), {0}, error};
    bool grown = true;

    if (!grower.taken) {
        return error_no_memory(error);
    }
    for (int i = 0; grown && i < skeleton->leaf_count; i++) {
        grown = fill_clump(&grower, &skeleton->leaves[i]);
    }
    for (int i = 0; grown && i < skeleton->segment_count; i++) {
        const TreeSegment *twig = &skeleton->segments[i];

        if (twig->from_radius < TWIG_RADIUS) {
            grown =
                is_leader(skeleton, twig) ? line_leader(&grower, twig) : line_twig(&grower, twig);
        }
    }
    free(grower.taken);
    return grown;
}
