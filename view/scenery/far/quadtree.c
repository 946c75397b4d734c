#include "view/scenery/far/quadtree.h"

#include <math.h>

FarRange far_range(int finest, int horizon)
{
    FarRange range = {finest, finest + 1, horizon};

    while (range.coarsest < FAR_LEVELS_MAX - 1 &&
           FAR_LEVEL_REACH * far_side(range.coarsest) < horizon) {
        range.coarsest++;
    }
    range.horizon = min_int(horizon, FAR_LEVEL_REACH * far_side(range.coarsest));
    return range;
}

int far_slot(FarSquare square)
{
    return square.level * FAR_LEVEL_SLOTS + floor_mod(square.z, FAR_WINDOW) * FAR_WINDOW +
           floor_mod(square.x, FAR_WINDOW);
}

static double distance_to(FarSquare square, Vec3 eye)
{
    double side = far_side(square.level);
    double x = fmax(fabs((square.x + 0.5) * side - eye.x) - side / 2, 0);
    double z = fmax(fabs((square.z + 0.5) * side - eye.z) - side / 2, 0);

    return sqrt(x * x + z * z);
}

/* Writes the square's node, and returns 1, if it is within the horizon. */
static int consider(FarRange range, Vec3 eye, FarSquare square, FarNode *out)
{
    double distance = distance_to(square, eye);

    if (distance >= range.horizon) {
        return 0;
    }
    bool split =
        square.level > range.finest && distance < FAR_LEVEL_REACH * far_side(square.level - 1);

    *out = (FarNode){square, split, (float)distance};
    return 1;
}

int far_select(FarRange range, Vec3 eye, FarNode out[FAR_SQUARES_MAX])
{
    int32_t x = (int32_t)floor(eye.x / far_side(range.coarsest));
    int32_t z = (int32_t)floor(eye.z / far_side(range.coarsest));
    int count = 0;

    for (int j = -FAR_LEVEL_REACH; j <= FAR_LEVEL_REACH; j++) {
        for (int i = -FAR_LEVEL_REACH; i <= FAR_LEVEL_REACH; i++) {
            count += consider(range, eye, (FarSquare){range.coarsest, x + i, z + j}, out + count);
        }
    }
    for (int i = 0; i < count; i++) {
        FarSquare whole = out[i].square;

        for (int quarter = 0; quarter < 4 && out[i].split; quarter++) {
            FarSquare part = {whole.level - 1, 2 * whole.x + quarter % 2,
                              2 * whole.z + quarter / 2};

            count += consider(range, eye, part, out + count);
        }
    }
    return count;
}
