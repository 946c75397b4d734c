/* Proportions here are fractions of the tree's height or of its crown's radius, chosen by eye. */
#include "gen/engine/trees/shapes.h"

#include <math.h>

#include "common/base/number.h"
#include "gen/engine/expr/exact_math.h"
#include "gen/engine/trees/brush.h"

enum {
    HEIGHT_PER_LEAN = 4, /* of a palm */
    BRANCHING_HEIGHT_MIN = 5,
    PALM_FRONDS = 8,
    CACTUS_ARM_GAP = 2, /* any nearer, and an arm would touch the stem */
    CACTUS_SIDES = 4,
};

/* The golden angle, in turns. Branches this far apart never line up, as in real plants. */
static const double GOLDEN_TURN = 0.381966;
/* A trunk stays within the 3 x 3 blocks around its foot. */
static const double TRUNK_RADIUS_MAX = 1.9;

static const Voxel FOOT = {0, 0, 0};

typedef struct {
    Canvas *canvas;
    Random *random;
    int top; /* y of the highest block */
    int radius;
    double trunk_radius; /* at the foot */
} ShapeBuilder;

static int nearest(double value)
{
    return value < 0 ? -(int)(0.5 - value) : (int)(value + 0.5);
}

static double random_range(ShapeBuilder *tree, double low, double high)
{
    return low + (high - low) * random_float(tree->random);
}

static Voxel on_axis(int y)
{
    return (Voxel){0, y, 0};
}

static Voxel around(Voxel centre, double turns, double distance)
{
    centre.x += nearest(distance * exact_cos(2 * EXACT_PI * turns));
    centre.z += nearest(distance * exact_sin(2 * EXACT_PI * turns));
    return centre;
}

/* A limb from `from` that ends within a mass of leaves. */
static void draw_branch(ShapeBuilder *tree, Voxel from, double trunk_radius, Foliage foliage)
{
    brush_limb(tree->canvas, from, foliage.centre, trunk_radius, 0.3 * trunk_radius);
    brush_foliage(tree->canvas, foliage, tree->random);
}

/* A dome of leaves. A wide crown also gets lobes, each on its own branch. */
static void draw_round(ShapeBuilder *tree)
{
    int base = clamp_int(nearest(tree->top * random_range(tree, 0.32, 0.42)), 1, tree->top);
    int depth = tree->top - base;
    int below = depth * 2 / 5;
    int lobes = tree->radius < 3 ? 0 : 4 + tree->radius / 3 + depth / 8;
    Foliage dome = {on_axis(base + below), tree->radius * (lobes ? 0.72 : 1), depth - below, below};

    if (depth < 3) {
        brush_line(tree->canvas, FOOT, on_axis(base - 1), MATERIAL_WOOD);
        dome.radius = tree->radius;
        brush_foliage(tree->canvas, dome, tree->random);
        return;
    }
    draw_branch(tree, FOOT, tree->trunk_radius, dome);
    brush_line(tree->canvas, dome.centre, on_axis(tree->top - 2), MATERIAL_WOOD);

    double turns = random_range(tree, 0, 1);
    for (int i = 0; i < lobes; i++) {
        double level = (double)i / lobes;
        double size = tree->radius * random_range(tree, 0.4, 0.52);
        int rise = clamp_int(nearest(size), 1, depth / 3);
        int sag = (2 * rise + 1) / 3;
        int y = base + sag + nearest(level * 0.8 * (depth - rise - sag));
        double out = (tree->radius - size) * (1 - 0.3 * level * level);
        Voxel centre = around(on_axis(y), turns + i * GOLDEN_TURN, out);
        Voxel fork = on_axis(clamp_int(y - nearest(out * 0.7), base, y));
        draw_branch(tree, fork, 0.5 * tree->trunk_radius, (Foliage){centre, size, rise, sag});
    }
}

/* Tiers of branches, each widest at its lower edge, under a spike. */
static void draw_pine(ShapeBuilder *tree)
{
    int base = clamp_int(nearest(1 + tree->top * random_range(tree, 0.08, 0.17)), 1, tree->top);
    int tier = 2 + tree->top / 20;
    int spike = tree->top - base > 5 ? 2 : 1;
    int highest = clamp_int(tree->top - spike, base, tree->top);

    brush_limb(tree->canvas, FOOT, on_axis(highest - 1), tree->trunk_radius, 0);
    brush_line(tree->canvas, on_axis(base), on_axis(tree->top), MATERIAL_LEAVES);
    for (int y = base; y <= highest; y++) {
        double level = highest > base ? (double)(y - base) / (highest - base) : 0;
        double inset = (double)((y - base) % tier) / (tier - 1);
        double cone = tree->radius + (0.7 - tree->radius) * level;
        double radius = cone * (1 - 0.42 * inset) - 0.3 * inset;
        brush_foliage(tree->canvas, (Foliage){on_axis(y), radius, 0, 0}, tree->random);
    }
}

/* A low fork, and wide thin pads of leaves at different heights. */
static void draw_flat(ShapeBuilder *tree)
{
    int thickness = clamp_int(1 + tree->radius / 8, 0, tree->top / 3);
    int highest = tree->top - thickness;
    int limbs = random_between(tree->random, 2, 3) + tree->radius / 7;
    Voxel fork = on_axis(nearest(highest * random_range(tree, 0.28, 0.45)));
    double turns = random_range(tree, 0, 1);

    brush_limb(tree->canvas, FOOT, fork, tree->trunk_radius, 0.8 * tree->trunk_radius);
    for (int i = 0; i < limbs; i++) {
        double size = tree->radius * (i == 0 ? 0.7 : random_range(tree, 0.4, 0.5));
        int drop = i == 0 ? 0 : nearest((highest - fork.y) * random_range(tree, 0.2, 0.45));
        Voxel centre =
            around(on_axis(highest - drop), turns + (double)i / limbs, tree->radius - size);
        Voxel tip = {centre.x, centre.y - 1, centre.z};
        brush_limb(tree->canvas, fork, tip, 0.7 * tree->trunk_radius, 0.3 * tree->trunk_radius);
        brush_foliage(tree->canvas, (Foliage){centre, size, thickness, 0}, tree->random);
    }
}

/* Bare limbs that each end in a tuft, with sky between them. */
static void draw_sparse(ShapeBuilder *tree)
{
    double size = 0.55 + 0.2 * tree->radius;
    int rise = clamp_int(nearest(0.7 * size), 0, tree->top / 3);
    int highest = tree->top - rise;
    int limbs = random_between(tree->random, 2, 3) + tree->top / 8;
    double turns = random_range(tree, 0, 1);

    draw_branch(tree, FOOT, tree->trunk_radius, (Foliage){on_axis(highest), size, rise, rise});
    for (int i = 0; i < limbs; i++) {
        int y = nearest(highest * (0.5 + 0.42 * i / limbs));
        double tuft = size * random_range(tree, 0.75, 1);
        double out = (tree->radius - tuft) * random_range(tree, 0.9, 1.1);
        Voxel centre = around(on_axis(y), turns + i * GOLDEN_TURN, out);
        Voxel fork = on_axis(clamp_int(y - nearest(out * 0.6), (y + 1) / 2, y));
        draw_branch(tree, fork, 0.5 * tree->trunk_radius, (Foliage){centre, tuft, rise, rise / 2});
    }
}

/* An arch that rises by `lift` and ends `droop` below its root. */
static void draw_frond(ShapeBuilder *tree, Voxel root, double turns, int length, double lift,
                       double droop)
{
    Voxel from = root;

    for (int step = 1; step <= length; step++) {
        double along = (double)step / length;
        double y = 4 * lift * along * (1 - along) - droop * along * along * along;
        Voxel to = around(root, turns, step);
        to.y = clamp_int(root.y + nearest(y), 1, tree->top);

        /* Outwards along the higher level, so that the top of the arch is smooth. */
        Voxel corner = to.y < from.y ? (Voxel){to.x, from.y, to.z} : (Voxel){from.x, to.y, from.z};
        brush_line(tree->canvas, from, corner, MATERIAL_LEAVES);
        brush_line(tree->canvas, corner, to, MATERIAL_LEAVES);
        from = to;
    }
}

/* A trunk that leans from the foot and curves upright, under a star of fronds. */
static void draw_palm(ShapeBuilder *tree)
{
    int lift = clamp_int(1 + tree->radius / 6, 0, tree->top / 3);
    int length = tree->top - lift - 1;
    int max_lean = (tree->top + 1) / HEIGHT_PER_LEAN;
    double lean = max_lean * random_range(tree, 0.5, 1);
    double turns = (double)random_between(tree->random, 0, 3) / 4;
    Voxel at = FOOT;

    for (int y = 1; y <= length; y++) {
        double rest = 1 - (double)(y - 1) / length;
        Voxel next = around(on_axis(y), turns, lean * (1 - rest * rest));
        brush_line(tree->canvas, at, next, MATERIAL_WOOD);
        at = next;
    }

    Voxel crown = {at.x, at.y + 1, at.z};
    brush_line(tree->canvas, at, crown, MATERIAL_LEAVES);
    brush_foliage(tree->canvas, (Foliage){crown, 0.15 * tree->radius, lift, 0}, tree->random);
    for (int i = 0; i < PALM_FRONDS; i++) {
        bool high = i % 2 == 0;
        double droop =
            tree->radius * (high ? random_range(tree, 0.15, 0.4) : random_range(tree, 0.35, 0.6));
        droop = droop < 0.5 * length ? droop : 0.5 * length;
        draw_frond(tree, crown, (double)i / PALM_FRONDS, tree->radius, high ? lift : 0.3 * lift,
                   droop);
    }
}

/* A stem, with arms that go out and then up: on opposite sides first, and at different heights. */
static void draw_cactus(ShapeBuilder *tree)
{
    static const double SIDE_TURNS[CACTUS_SIDES] = {0, 0.5, 0.25, 0.75};
    int most = tree->radius < CACTUS_ARM_GAP ? 0 : clamp_int(tree->top / 2, 0, 2) + tree->top / 10;
    int arms = tree->top < 3 ? 0 : random_between(tree->random, (most + 1) / 2, most);
    double turns = (double)random_between(tree->random, 0, 3) / 4;
    int stagger = random_between(tree->random, 0, 1);

    brush_line(tree->canvas, FOOT, on_axis(tree->top), MATERIAL_WOOD);
    for (int i = 0; i < arms && i < CACTUS_SIDES; i++) {
        double level = random_range(tree, 0.25, 0.35) + 0.22 * ((i + stagger) % 2);
        int y = clamp_int(nearest(tree->top * level), 1, tree->top - 2);
        int end = clamp_int(y + nearest(tree->top * random_range(tree, 0.28, 0.42)), y + 1,
                            tree->top - 1);
        int out = i == 0 ? tree->radius : nearest(tree->radius * random_range(tree, 0.75, 1));
        Voxel elbow = around(on_axis(y), turns + SIDE_TURNS[i], out);
        brush_line(tree->canvas, on_axis(y), elbow, MATERIAL_WOOD);
        brush_line(tree->canvas, elbow, (Voxel){elbow.x, end, elbow.z}, MATERIAL_WOOD);
    }
}

int shape_reach(TreeShape shape, int height, int radius)
{
    return radius + (shape == TREE_PALM ? height / HEIGHT_PER_LEAN : 0);
}

void shape_draw(TreeShape shape, int radius, Canvas *canvas, Random *random)
{
    static void (*const DRAW[])(ShapeBuilder *) = {
        [TREE_ROUND] = draw_round,   [TREE_PINE] = draw_pine, [TREE_FLAT] = draw_flat,
        [TREE_SPARSE] = draw_sparse, [TREE_PALM] = draw_palm, [TREE_CACTUS] = draw_cactus,
    };
    ShapeBuilder tree = {
        .canvas = canvas, .random = random, .top = canvas->height - 1, .radius = radius};

    /* Only a tree that is both tall and wide needs more than one block of trunk. */
    double trunk_radius = 0.1 * sqrt(canvas->height * clamp_int(radius, 1, canvas->height / 2));
    tree.trunk_radius =
        radius < 4 || trunk_radius < 1.2 ? 0 : fmin(trunk_radius + 0.2, TRUNK_RADIUS_MAX);

    /* With no room for bare limbs, a tree is a bush. */
    bool has_limbs = shape == TREE_FLAT || shape == TREE_SPARSE;
    DRAW[has_limbs && canvas->height < BRANCHING_HEIGHT_MIN ? TREE_ROUND : shape](&tree);
}
