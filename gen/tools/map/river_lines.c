#include "gen/tools/map/river_lines.h"

#include <math.h>
#include <string.h>

#include "gen/engine/generator.h"

enum {
    SCALE_MAX = 64 /* beyond it rivers lie so close that they would only tint the land */
};

static const float FEATHER = 0.75F;    /* pixels beyond a river's edge at which its line ends */
static const float OPACITY_LOW = 0.2F; /* of a river with no width */
static const float OPACITY_GAIN = 1.5F;
/* Beyond SCALE_MAX, a river shows if its radius in blocks is above this times the scale's root. */
static const float RADIUS_SHOWN = 0.42F;

typedef struct {
    Grid grid;
    float *cover;
} RiverRaster;

bool river_lines_apply(RiverLines lines, int scale)
{
    const int most =
        lines.fast ? generator_trunk_step_max(lines.gen, TRUNKS_IF_VISIBLE) : SCALE_MAX;

    return lines.config->rivers.kind == RIVERS_DRAINAGE && scale > 1 && scale <= most;
}

static float distance_to(const Reach *reach, int32_t column_x, int32_t column_z)
{
    float x = (float)(column_x - reach->origin_x) - reach->x;
    float z = (float)(column_z - reach->origin_z) - reach->z;
    float length_squared = reach->dx * reach->dx + reach->dz * reach->dz + 1e-6F;
    float along = clamp_float((x * reach->dx + z * reach->dz) / length_squared, 0, 1);

    x -= along * reach->dx;
    z -= along * reach->dz;
    return sqrtf(x * x + z * z);
}

/* A line cannot be much thinner than a pixel and stay whole, so a narrow river is paler. On a very
 * wide map only the larger rivers are drawn, as in an atlas. */
static float opacity_of(float radius, int32_t scale)
{
    const float step = (float)scale;

    if (scale <= SCALE_MAX) {
        return min_float(OPACITY_LOW + OPACITY_GAIN * sqrtf(radius / step), 1);
    }
    return clamp_float(sqrtf(max_float(radius / (RADIUS_SHOWN * sqrtf(step)) - 1, 0)) * 0.8F, 0, 1);
}

static void draw_reach(const Reach *reach, void *context)
{
    const RiverRaster *raster = context;
    const Grid grid = raster->grid;
    const float step = (float)grid.step;
    const float opacity = opacity_of(reach->radius, grid.step);
    const int left = max_int((reach->bounds.min_x - grid.x) / grid.step, 0);
    const int top = max_int((reach->bounds.min_z - grid.z) / grid.step, 0);
    const int right = min_int((reach->bounds.max_x - grid.x) / grid.step + 1, grid.width - 1);
    const int bottom = min_int((reach->bounds.max_z - grid.z) / grid.step + 1, grid.depth - 1);

    for (int j = top; j <= bottom && opacity > 0; j++) {
        for (int i = left; i <= right; i++) {
            float distance = distance_to(reach, grid.x + i * grid.step, grid.z + j * grid.step);
            float inside = min_float((reach->radius - distance) / step + FEATHER, 1);
            float *cover = &raster->cover[j * grid.width + i];

            *cover = max_float(*cover, inside * opacity);
        }
    }
}

bool river_lines_draw(RiverLines lines, Grid grid, float *cover, Error *error)
{
    Area area = {grid.x - grid.step, grid.z - grid.step, (grid.width + 1) * grid.step,
                 (grid.depth + 1) * grid.step};
    RiverRaster raster = {grid, cover};

    memset(cover, 0, (size_t)grid.width * (size_t)grid.depth * sizeof *cover);
    return lines.fast ? generator_visit_trunk_reaches(lines.gen, area, grid.step / 2, draw_reach,
                                                      &raster, error)
                      : generator_visit_reaches(lines.gen, area, draw_reach, &raster, error);
}
