#include "gen/trees/brush.h"

#include <stdlib.h>

enum {
    AXES = 3
};

static const double RAGGED_DEPTH = 0.8; /* blocks of foliage that may be missing */
static const double RAGGED_SHARE_MAX = 0.25;
static const double FOLIAGE_MARGIN = 0.65; /* keeps the outermost layer from being a lone block */

/* Voxels from one end of a line to the other, one face at a time. */
typedef struct {
    int at[AXES], span[AXES], taken[AXES];
    int length;
} Walk;

static Walk walk_start(Voxel from, Voxel to)
{
    Walk walk = {
        .at = {from.y, from.x, from.z},
        .span = {to.y - from.y, to.x - from.x, to.z - from.z},
    };
    walk.length = abs(walk.span[0]) + abs(walk.span[1]) + abs(walk.span[2]);
    return walk;
}

/* Steps along the axis whose next face the true line crosses first; in a tie y, then x. */
static void walk_step(Walk *walk)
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

static void sweep(Canvas *canvas, Walk walk, double from_radius, double to_radius,
                  Material material)
{
    for (int step = 0; step <= walk.length; step++) {
        double radius = from_radius + (to_radius - from_radius) * step / (walk.length + 1);
        put_ball(canvas, (Voxel){walk.at[1], walk.at[0], walk.at[2]}, radius, material);
        walk_step(&walk);
    }
}

void brush_line(Canvas *canvas, Voxel from, Voxel to, Material material)
{
    sweep(canvas, walk_start(from, to), 0, 0, material);
}

void brush_limb(Canvas *canvas, Voxel from, Voxel to, double from_radius, double to_radius)
{
    sweep(canvas, walk_start(from, to), from_radius, to_radius, MATERIAL_WOOD);
}

/* How far out a voxel of a column is, squared: 1 on the surface. */
static double vertical_share(const Foliage *foliage, int y)
{
    double share = y / ((y > 0 ? foliage->above : foliage->below) + FOLIAGE_MARGIN);
    return share * share;
}

void brush_foliage(Canvas *canvas, Foliage foliage, Random *random)
{
    Voxel centre = foliage.centre;
    double radius = foliage.radius + FOLIAGE_MARGIN;
    double ragged = RAGGED_DEPTH / radius;
    int extent = (int)radius;

    ragged = ragged < RAGGED_SHARE_MAX ? ragged : RAGGED_SHARE_MAX;
    for (int z = -extent; z <= extent; z++) {
        for (int x = -extent; x <= extent; x++) {
            /* One draw a column roughens the outline and leaves no holes within. */
            double surface = x == 0 && z == 0 ? 1 : 1 - ragged * random_float(random);
            double room = surface * surface - (x * x + z * z) / (radius * radius);
            for (int y = -foliage.below; room > 0 && y <= foliage.above; y++) {
                if (vertical_share(&foliage, y) < room) {
                    canvas_put(canvas, centre.x + x, centre.y + y, centre.z + z, MATERIAL_LEAVES);
                }
            }
        }
    }
}
