/* The brushes that change the height of the ground. Each is one formula for a column's height. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "view/sim/tools/brush.h"
#include "view/sim/tools/standing_trees.h"

enum {
    BLUR_REACH = 2, /* columns */
    WINDOW_SIDE = 2 * (BRUSH_RADIUS_MAX + BLUR_REACH) + 1,
    WINDOW_MIDDLE = WINDOW_SIDE / 2,
};

#define RISE_PER_RADIUS 0.125F /* a wide brush lifts more, so that hills have the same shape */

/* The columns around the centre. Heights count from the bottom of the grid. */
typedef struct {
    int ground[WINDOW_SIDE][WINDOW_SIDE];
    float height[WINDOW_SIDE][WINDOW_SIDE]; /* with the remainders */
    float step;                             /* of one dab, at its centre */
    float level;
} HeightWindow;

/* The new height of the window's column i, j. `distance` is 0 at the centre and 1 at the rim. */
typedef float HeightRule(const HeightWindow *window, int i, int j, float distance);

static float falloff(float distance)
{
    const float rest = 1 - distance * distance;

    return rest * rest;
}

static float raised(const HeightWindow *window, int i, int j, float distance)
{
    return window->height[j][i] + window->step * falloff(distance);
}

static float lowered(const HeightWindow *window, int i, int j, float distance)
{
    return window->height[j][i] - window->step * falloff(distance);
}

/* The inner half of the brush has full strength. */
static float towards(float from, float to, float distance)
{
    return from + (to - from) * falloff(max_float(0, 2 * distance - 1));
}

static float smoothed(const HeightWindow *window, int i, int j, float distance)
{
    float sum = 0;
    float count = 0;

    for (int z = j - BLUR_REACH; z <= j + BLUR_REACH; z++) {
        for (int x = i - BLUR_REACH; x <= i + BLUR_REACH; x++) {
            if (window->ground[z][x] != NO_GROUND) {
                sum += window->height[z][x];
                count++;
            }
        }
    }
    return towards(window->height[j][i], sum / count, distance);
}

static float flattened(const HeightWindow *window, int i, int j, float distance)
{
    return towards(window->height[j][i], window->level, distance);
}

static float *remainder_of(const BrushDab *dab, BlockPos ground, bool moved)
{
    const int mask = REMAINDERS_SIDE - 1;
    BlockPos *known = &dab->remainders->columns[ground.z & mask][ground.x & mask].ground;
    float *fraction = &dab->remainders->columns[ground.z & mask][ground.x & mask].fraction;

    if (!moved && memcmp(known, &ground, sizeof ground) != 0) {
        *fraction = 0;
    }
    *known = ground;
    return fraction;
}

static void survey(const BrushDab *dab, const LandEdit *edit, HeightWindow *window)
{
    const BlockPos aim = brush_aim(dab, edit);
    const int reach = dab->radius + BLUR_REACH;

    window->step = 1 + RISE_PER_RADIUS * (float)dab->radius;
    window->level = (float)(dab->level - edit->before->corner.y);
    for (int z = -reach; z <= reach; z++) {
        for (int x = -reach; x <= reach; x++) {
            const int y = land_ground(edit, aim, aim.x + x, aim.z + z);
            const BlockPos ground = {dab->centre.x + x, edit->before->corner.y + y,
                                     dab->centre.z + z};

            window->ground[WINDOW_MIDDLE + z][WINDOW_MIDDLE + x] = y;
            window->height[WINDOW_MIDDLE + z][WINDOW_MIDDLE + x] =
                (float)y + *remainder_of(dab, ground, false);
        }
    }
}

/* Nothing is dug out of bedrock, and a fence, a door or the like holds its column in place. */
static int allowed_height(const LandEdit *edit, BlockPos ground, int wanted)
{
    const BlockId *column = template_column(&edit->before->box, ground.x, ground.z);
    const int top = edit->before->box.height - 1;
    const BlockInfo *above = &edit->blocks->info[column[min_int(ground.y + 1, top)]];
    int y = ground.y;

    if (y == top || (above->kind == BLOCK_KIND_FIXTURE && !block_is_cover(above))) {
        return y;
    }
    while (y > wanted && y > 1 && column[y] != BLOCK_BEDROCK && column[y - 1] != BLOCK_BEDROCK) {
        y--;
    }
    return clamp_int(wanted, y, top - 1);
}

/* Fills `rise`, which is indexed like the columns of the grid. */
static void plan(const BrushDab *dab, const LandEdit *edit, const HeightWindow *window,
                 HeightRule *rule, int *rise)
{
    const BlockPos aim = brush_aim(dab, edit);

    for (int z = -dab->radius; z <= dab->radius; z++) {
        for (int x = -dab->radius; x <= dab->radius; x++) {
            BlockPos ground = {aim.x + x, window->ground[WINDOW_MIDDLE + z][WINDOW_MIDDLE + x],
                               aim.z + z};

            if (ground.y == NO_GROUND || !brush_covers(dab->radius, x, 0, z)) {
                continue;
            }
            const float distance = sqrtf((float)(x * x + z * z)) / (float)(dab->radius + 1);
            const float exact = rule(window, WINDOW_MIDDLE + x, WINDOW_MIDDLE + z, distance);
            const int wanted = (int)lroundf(exact);
            const int y = allowed_height(edit, ground, wanted);

            rise[ground.z * edit->before->box.width + ground.x] = y - ground.y;
            ground.y = y;
            *remainder_of(dab, pos_add(ground, edit->before->corner), true) = exact - (float)wanted;
        }
    }
}

static void move_columns(const BrushDab *dab, const LandEdit *edit, const HeightWindow *window,
                         const int *rise)
{
    const BlockPos aim = brush_aim(dab, edit);

    for (int z = -dab->radius; z <= dab->radius; z++) {
        for (int x = -dab->radius; x <= dab->radius; x++) {
            const BlockPos ground = {
                aim.x + x, window->ground[WINDOW_MIDDLE + z][WINDOW_MIDDLE + x], aim.z + z};
            const int by = rise[ground.z * edit->before->box.width + ground.x];

            if (by) {
                land_move_ground(edit, ground, ground.y + by);
            }
        }
    }
}

static bool sculpt(const BrushDab *dab, const LandEdit *edit, HeightRule *rule, Error *error)
{
    const Template *box = &edit->before->box;
    int *rise = calloc((size_t)box->width * (size_t)box->depth, sizeof *rise);
    HeightWindow window;
    StandingTrees trees = {0};
    bool ok = rise ? standing_trees_find(&trees, edit->blocks, edit->before, error)
                   : error_no_memory(error);

    if (ok) {
        survey(dab, edit, &window);
        plan(dab, edit, &window, rule, rise);
        standing_trees_lift(&trees, edit, rise);
        move_columns(dab, edit, &window, rise);
        standing_trees_put_back(&trees, edit, rise);
        ok = standing_trees_prune(&trees, edit, error);
    }
    standing_trees_free(&trees);
    free(rise);
    return ok;
}

bool brush_raise(const BrushDab *dab, const LandEdit *edit, Error *error)
{
    return sculpt(dab, edit, raised, error);
}

bool brush_lower(const BrushDab *dab, const LandEdit *edit, Error *error)
{
    return sculpt(dab, edit, lowered, error);
}

bool brush_smooth(const BrushDab *dab, const LandEdit *edit, Error *error)
{
    return sculpt(dab, edit, smoothed, error);
}

bool brush_flatten(const BrushDab *dab, const LandEdit *edit, Error *error)
{
    return sculpt(dab, edit, flattened, error);
}
