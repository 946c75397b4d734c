#include "view/scenery/water/mirror.h"

#include <math.h>

#include "view/render/scene/view.h"

#define STRIDE_GROWTH 1.12 /* of each step along a ray over the last */
#define FAVOUR 1.5F
#define FADE_SECONDS 0.25
#define STEEP_WEIGHT 0.1F /* of water seen from straight above, where it hardly reflects */

enum {
    RAYS_ACROSS = 20, /* for a picture of this shape, which is a little wider than most */
    RAYS_UP = 10,
    RAY_ROWS = 2 * RAYS_UP, /* water far off is a thin strip, so rows lie closer */
    RAY_STEPS = 56,
};

/* Marches a ray to the water that it hits. If it leaves the known area above water, that counts as
 * a hit. */
static int water_level_hit(const ColumnSource *source, Vec3 eye, vec3s ray)
{
    int level = NO_WATER;
    double away = 0;
    double stride = 1;

    for (int i = 0; i < RAY_STEPS; i++) {
        FlowMapColumn column;
        if (!source->column(source->context, (int32_t)floor(eye.x + away * ray.x),
                            (int32_t)floor(eye.z + away * ray.z), &column)) {
            break;
        }
        level = column.water + 1 < eye.y ? column.water : NO_WATER;
        if (eye.y + away * ray.y < max_int(column.ground, column.water) + 1) {
            break;
        }
        away += stride;
        stride *= STRIDE_GROWTH;
    }
    return level;
}

int mirror_choose_level(const ColumnSource *source, const Camera *camera, int favoured)
{
    const View view = view_of_camera(camera, RAYS_ACROSS, RAYS_UP);
    float votes[WORLD_HEIGHT_MAX] = {0};
    int best = NO_WATER;

    for (int row = 0; row < RAY_ROWS; row++) {
        for (int i = 0; i < RAYS_ACROSS; i++) {
            vec3s ray = view.forward;
            ray = glms_vec3_muladds(view.right, (float)(2 * i + 1) / RAYS_ACROSS - 1, ray);
            ray = glms_vec3_muladds(view.up, (float)(2 * row + 1) / RAY_ROWS - 1, ray);
            ray = glms_vec3_normalize(ray);

            int level = ray.y < 0 ? water_level_hit(source, camera->position, ray) : NO_WATER;
            if (level != NO_WATER) {
                float grazing = 1 + ray.y;
                votes[level] +=
                    (STEEP_WEIGHT + grazing * grazing) * (level == favoured ? FAVOUR : 1);
                best = best == NO_WATER || votes[level] > votes[best] ? level : best;
            }
        }
    }
    return best;
}

void mirror_follow(Mirror *mirror, int level, double seconds)
{
    double change = seconds / FADE_SECONDS;

    if (level != mirror->level) {
        double spent = fmin(change, mirror->share);
        mirror->share -= (float)spent;
        change -= spent;
    }
    if (level != NO_WATER && (level == mirror->level || mirror->share == 0)) {
        mirror->level = level;
        mirror->share = (float)fmin(mirror->share + change, 1);
    }
}
