/* Fills a skeleton's clumps with whorls of leaves, and lines its twigs with them. */
#include <stdlib.h>

#include "common/base/number.h"
#include "common/base/random.h"
#include "gen/engine/expr/exact_math.h"
#include "gen/engine/trees/point.h"
#include "gen/tools/tree_mesh/pieces.h"

enum {
    CELL_BITS = 1 << 20, /* large, so that hash collisions are rare */
    SHOOT_SIDES = 3,
    CLUMP_WHORLS_MAX = 2000,
};

typedef struct {
    float size;         /* of a spray, in blocks */
    float size_max;     /* limit on that size, in radii of the spray's clump */
    float spacing;      /* between whorls, in sizes of a spray */
    float twig_spacing; /* the same along a twig */
    int sprays;         /* in a whorl */
    bool shoots;
} FoliageDetail;

static const FoliageDetail FOLIAGE_DETAILS[TREE_DETAIL_COUNT] = {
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
static const float SIZE_MIN = 0.3F; /* of a spray; smaller would need too many */
static const float SIZE_JITTER = 0.15F;
static const float HEADING_JITTER = 0.35F;

typedef struct {
    TreeMesh *mesh;
    FoliageDetail detail;
    uint8_t *taken; /* a bit for each cell of space, hashed */
    Random random;
    Error *error;
} FoliageBuilder;

/* Claims a cell of a spatial hash, if it is free. One whorl per cell keeps their number
 * proportional to the crown's size, however many clumps overlap. */
static bool claim_cell(FoliageBuilder *builder, TreePoint place, float cell)
{
    uint64_t layer = random_mix((uint64_t)(int64_t)floorf(place.y / cell));
    uint64_t bit =
        random_at(layer, (int32_t)floorf(place.x / cell), (int32_t)floorf(place.z / cell)) %
        CELL_BITS;
    uint8_t mask = (uint8_t)(1U << bit % 8);
    bool vacant = !(builder->taken[bit / 8] & mask);

    builder->taken[bit / 8] |= mask;
    return vacant;
}

static float jitter(FoliageBuilder *builder, float most)
{
    return most * (2 * random_float(&builder->random) - 1);
}

static float spray_size(const FoliageBuilder *builder, float radius)
{
    /* Only a few sizes, so that clumps of similar radius share their cells. */
    float most = SIZE_MIN * ceilf(builder->detail.size_max * radius / SIZE_MIN);

    return clamp_float(most, SIZE_MIN, builder->detail.size);
}

/* A shoot joins it to `root`, if that is given. */
static bool grow_whorl(FoliageBuilder *builder, TreePoint middle, TreePoint heading, float size,
                       const TreePoint *root)
{
    Whorl whorl = {.base = weighted_sum(middle, 1, heading, -WHORL_DEPTH * size),
                   .heading = heading,
                   .sprays = builder->detail.sprays};

    whorl.size = size * (1 + jitter(builder, SIZE_JITTER));
    whorl.turns = random_float(&builder->random);
    if (root && builder->detail.shoots &&
        !add_frustum(&builder->mesh->parts[TREE_BARK],
                     (TreeSegment){*root, whorl.base, SHOOT_RADIUS, SHOOT_RADIUS / 3}, SHOOT_SIDES,
                     builder->error)) {
        return false;
    }
    return add_whorl(&builder->mesh->parts[TREE_FOLIAGE], whorl, builder->error);
}

/* Directions on a Fibonacci sphere, with jitter. */
static TreePoint direction_of(FoliageBuilder *builder, int index, int count, double start)
{
    float y = 1 - (2 * (float)index + 1) / (float)count;
    float out = sqrtf(1 - y * y);
    double angle = start + GOLDEN_ANGLE * index;
    TreePoint direction = {out * (float)exact_cos(angle), y, out * (float)exact_sin(angle)};

    direction.x += jitter(builder, HEADING_JITTER);
    direction.y += jitter(builder, HEADING_JITTER);
    direction.z += jitter(builder, HEADING_JITTER);
    return normalize_or(direction, TREE_UP);
}

/* A whorl on the twig itself, and as many more on shoots as it takes to cover the clump. */
static bool fill_clump(FoliageBuilder *builder, const TreeLeaf *clump)
{
    float size = spray_size(builder, clump->radius);
    float out = max_float(clump->radius - WHORL_DEPTH * size, CORE * clump->radius);
    float up = max_float(clump->half_height - WHORL_DEPTH * size, CORE * clump->half_height);
    float area = 4 * (float)EXACT_PI * out * (out + 2 * up) / 3;
    float gap = builder->detail.spacing * size;
    int count = (int)min_float(ceilf(area / (gap * gap)), CLUMP_WHORLS_MAX);
    double start = 2 * EXACT_PI * random_float(&builder->random);
    bool grown = !claim_cell(builder, clump->centre, gap) ||
                 grow_whorl(builder, clump->centre, clump->heading, size, NULL);

    for (int i = 0; grown && i < count; i++) {
        TreePoint direction = direction_of(builder, i, count, start);
        TreePoint offset = {direction.x * out, direction.y * up, direction.z * out};
        TreePoint middle = weighted_sum(clump->centre, 1, offset, 1);

        grown = !claim_cell(builder, middle, gap) ||
                grow_whorl(builder, middle, normalize_or(offset, direction), size, &clump->centre);
    }
    return grown;
}

static bool line_twig(FoliageBuilder *builder, const TreeSegment *twig)
{
    float size = max_float(spray_size(builder, TWIG_CLUMP), TWIG_SPRAY_MIN);
    float gap = builder->detail.twig_spacing * size;
    TreePoint span = segment_vector(*twig);
    int count = (int)(vector_length(span) / gap + 0.5F);
    bool grown = true;

    for (int i = 1; grown && i <= count; i++) {
        TreePoint middle = weighted_sum(twig->from, 1, span, (float)i / (float)count);

        grown = !claim_cell(builder, middle, gap) ||
                grow_whorl(builder, middle, normalize_or(span, TREE_UP), size, NULL);
    }
    return grown;
}

/* An upright twig that stands out of the top of the crown, as on a spruce. */
static bool is_leader(const Skeleton *skeleton, const TreeSegment *twig)
{
    TreePoint span = segment_vector(*twig);
    bool leads = skeleton->leaf_count > 0 && span.y > LEADER_UPRIGHT * vector_length(span);

    for (int i = 0; leads && i < skeleton->leaf_count; i++) {
        leads = twig->to.y > skeleton->leaves[i].centre.y + skeleton->leaves[i].half_height;
    }
    return leads;
}

/* Sprays that open upwards would end in a fork, so these hang, and shrink towards the tip. */
static bool line_leader(FoliageBuilder *builder, const TreeSegment *leader)
{
    float widest = max_float(builder->detail.size, TWIG_SPRAY_MIN);
    TreePoint span = segment_vector(*leader);
    TreePoint down = normalize_or(weighted_sum(leader->from, 1, leader->to, -1), TREE_UP);
    int count = (int)ceilf(vector_length(span) / (LEADER_SPACING * widest));
    bool grown = true;

    for (int i = 1; grown && i <= count; i++) {
        float share = (float)i / (float)count;
        float size = widest * (1 - (1 - TIP_SIZE) * share);
        TreePoint apex = weighted_sum(leader->from, 1, span, share);

        grown =
            grow_whorl(builder, weighted_sum(apex, 1, down, WHORL_DEPTH * size), down, size, NULL);
    }
    return grown;
}

bool foliage_add(TreeMesh *mesh, const Skeleton *skeleton, TreeDetail detail, Error *error)
{
    FoliageBuilder builder = {mesh, FOLIAGE_DETAILS[detail], calloc(CELL_BITS / 8, 1), {0}, error};
    bool grown = true;

    if (!builder.taken) {
        return error_no_memory(error);
    }
    for (int i = 0; grown && i < skeleton->leaf_count; i++) {
        grown = fill_clump(&builder, &skeleton->leaves[i]);
    }
    for (int i = 0; grown && i < skeleton->segment_count; i++) {
        const TreeSegment *twig = &skeleton->segments[i];

        if (twig->from_radius < TWIG_RADIUS) {
            grown =
                is_leader(skeleton, twig) ? line_leader(&builder, twig) : line_twig(&builder, twig);
        }
    }
    free(builder.taken);
    return grown;
}
