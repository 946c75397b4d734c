#include "gen/engine/trees/brush.h"

#include <math.h>
#include <stdlib.h>

enum {
    AXES = 3
};

static const double RAGGED_DEPTH = 0.8; /* blocks of foliage that may be missing */
static const double RAGGED_FRACTION_MAX = 0.25;
static const double FOLIAGE_MARGIN = 0.65; /* keeps the outermost layer from being a lone block */

/* The radii that lines of wood and of leaves get in a traced skeleton. */
static const double LINE_RADIUS = 0.4;
static const double STALK_RADIUS = 0.08;

/* A 6-connected 3D DDA: each step along the line crosses one face. */
typedef struct {
    int at[AXES], span[AXES], taken[AXES];
    int length;
} LineWalk;

static LineWalk walk_start(Voxel from, Voxel to)
{
    LineWalk walk = {
        .at = {from.y, from.x, from.z},
        .span = {to.y - from.y, to.x - from.x, to.z - from.z},
    };
    walk.length = abs(walk.span[0]) + abs(walk.span[1]) + abs(walk.span[2]);
    return walk;
}

/* Steps along the axis whose next face the true line crosses first; in a tie y, then x. */
static void walk_step(LineWalk *walk)
{
    int best = 0;

    for (int axis = 1; axis < AXES; axis++) {
        if ((2 * walk->taken[axis] + 1) * abs(walk->span[best]) <
            (2 * walk->taken[best] + 1) * abs(walk->span[axis])) {
            best = axis;
        }
    }
    walk->at[best] += walk->span[best] < 0 ? -1 : 1;
    walk->taken[best]++;
}

static void put_ball(Canvas *canvas, Voxel centre, double radius, Material material)
{
    int extent = (int)radius;

    for (int z = -extent; z <= extent; z++) {
        for (int x = -extent; x <= extent; x++) {
            for (int y = -extent; y <= extent; y++) {
                if (x * x + y * y + z * z <= radius * radius) {
                    canvas_put(canvas, centre.x + x, centre.y + y, centre.z + z, material);
                }
            }
        }
    }
}

static void sweep(Canvas *canvas, LineWalk walk, double from_radius, double to_radius,
                  Material material)
{
    for (int step = 0; step <= walk.length; step++) {
        double radius = from_radius + (to_radius - from_radius) * step / (walk.length + 1);
        put_ball(canvas, (Voxel){walk.at[1], walk.at[0], walk.at[2]}, radius, material);
        walk_step(&walk);
    }
}

static TreePoint middle_of(Voxel voxel)
{
    return (TreePoint){(float)voxel.x, voxel.y > 0 ? (float)voxel.y + 0.5F : 0, (float)voxel.z};
}

static void trace_segment(Canvas *canvas, Voxel from, Voxel to, double from_radius,
                          double to_radius)
{
    if (canvas->trace) {
        skeleton_add_segment(canvas->trace, (TreeSegment){middle_of(from), middle_of(to),
                                                          (float)from_radius, (float)to_radius});
    }
}

static void trace_leaf(Canvas *canvas, Foliage foliage)
{
    TreeLeaf leaf = {.centre = middle_of(foliage.centre),
                     .heading = {0, 1, 0},
                     .radius = (float)(foliage.radius + FOLIAGE_MARGIN),
                     .half_height = (float)(foliage.above + foliage.below + 1) / 2};

    leaf.centre.y += (float)(foliage.above - foliage.below) / 2;
    if (canvas->trace) {
        skeleton_add_leaf(canvas->trace, leaf);
    }
}

void brush_line(Canvas *canvas, Voxel from, Voxel to, Material material)
{
    double radius = material == MATERIAL_WOOD ? LINE_RADIUS : STALK_RADIUS;

    trace_segment(canvas, from, to, radius, radius);
    if (material == MATERIAL_LEAVES) {
        trace_leaf(canvas, (Foliage){.centre = to});
    }
    sweep(canvas, walk_start(from, to), 0, 0, material);
}

void brush_limb(Canvas *canvas, Voxel from, Voxel to, double from_radius, double to_radius)
{
    double line_radius = from.y == 0 ? LINE_RADIUS : TWIG_RADIUS;

    trace_segment(canvas, from, to, fmax(from_radius, line_radius), fmax(to_radius, TWIG_RADIUS));
    sweep(canvas, walk_start(from, to), from_radius, to_radius, MATERIAL_WOOD);
}

/* The vertical term of the ellipsoid's equation: 0 at the centre, 1 at the top and bottom. */
static double vertical_term(const Foliage *foliage, int y)
{
    double fraction = y / ((y > 0 ? foliage->above : foliage->below) + FOLIAGE_MARGIN);
    return fraction * fraction;
}

void brush_foliage(Canvas *canvas, Foliage foliage, Random *random)
{
    Voxel centre = foliage.centre;
    double radius = foliage.radius + FOLIAGE_MARGIN;
    double ragged = fmin(RAGGED_DEPTH / radius, RAGGED_FRACTION_MAX);
    int extent = (int)radius;

    trace_leaf(canvas, foliage);
    for (int z = -extent; z <= extent; z++) {
        for (int x = -extent; x <= extent; x++) {
            /* One random number per column roughens the outline and leaves no holes. */
            double surface = x == 0 && z == 0 ? 1 : 1 - ragged * random_float(random);
            double room = surface * surface - (x * x + z * z) / (radius * radius);
            for (int y = -foliage.below; room > 0 && y <= foliage.above; y++) {
                if (vertical_term(&foliage, y) < room) {
                    canvas_put(canvas, centre.x + x, centre.y + y, centre.z + z, MATERIAL_LEAVES);
                }
            }
        }
    }
}
