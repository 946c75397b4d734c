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

typedef struct {
    Grid grid;
    float *cover;
} RiverRaster;

bool river_lines_apply(const Config *config, int scale)
{
    return config->rivers.kind == RIVERS_DRAINAGE && scale > 1 && scale <= SCALE_MAX;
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

static void draw_reach(const Reach *reach, void *context)
{
    const RiverRaster *raster = context;
    const Grid grid = raster->grid;
    const float step = (float)grid.step;
    /* A line cannot be much thinner than a pixel and stay whole, so a narrow river is paler. */
    const float opacity = min_float(OPACITY_LOW + OPACITY_GAIN * sqrtf(reach->radius / step), 1);
    const int left = max_int((reach->bounds.min_x - grid.x) / grid.step, 0);
    const int top = max_int((reach->bounds.min_z - grid.z) / grid.step, 0);
    const int right = min_int((reach->bounds.max_x - grid.x) / grid.step + 1, grid.width - 1);
    const int bottom = min_int((reach->bounds.max_z - grid.z) / grid.step + 1, grid.depth - 1);

    for (int j = top; j <= bottom; j++) {
        for (int i = left; i <= right; i++) {
            float distance = distance_to(reach, grid.x + i * grid.step, grid.z + j * grid.step);
            float inside = min_float((reach->radius - distance) / step + FEATHER, 1);
            float *cover = &raster->cover[j * grid.width + i];

            *cover = max_float(*cover, inside * opacity);
        }
    }
}

bool river_lines_draw(const Generator *gen, Grid grid, float *cover, Error *error)
{
    Area area = {grid.x - grid.step, grid.z - grid.step, (grid.width + 1) * grid.step,
                 (grid.depth + 1) * grid.step};

    memset(cover, 0, (size_t)grid.width * (size_t)grid.depth * sizeof *cover);
    return generator_visit_reaches(gen, area, draw_reach, &(RiverRaster){grid, cover}, error);
}
