#include "view/render/scene/cascades.h"

#include <math.h>

static const float NEAREST_REACH = 24;   /* blocks */
static const float FURTHEST_REACH = 512; /* blocks */
static const float MARGIN_TEXELS = 8;    /* for the snap, the filter and the bias */

/* Texels are counted from a corner of a grid of this many blocks. If they were counted from the
 * origin, shadows far from it would shimmer whenever the sun moved. */
static const double ANCHOR_GRID = 256;

typedef struct {
    vec3s center;
    float radius;
} BoundingSphere;

/* The smallest sphere around what the camera sees within `reach`. Its size ignores rotation. */
static BoundingSphere enclose(const Scene *scene, float reach)
{
    Vec3 ahead = camera_forward(&scene->camera);
    double aspect = (double)scene->width / scene->height;
    double corner = atan(tan(scene->camera.fov * M_PI / 360) * hypot(1, aspect));
    bool wide = corner > M_PI / 4;
    double along = wide ? reach * cos(corner) : reach / (2 * cos(corner));

    return (BoundingSphere){
        .center = {{(float)(ahead.x * along), (float)(ahead.y * along), (float)(ahead.z * along)}},
        .radius = (float)(wide ? reach * sin(corner) : along),
    };
}

/* The matrix row that measures along `axis` from the whole texel nearest to `center`. */
static vec4s snapped_row(const Camera *camera, vec3s axis, vec3s center, float texel, float radius)
{
    Vec3 at = camera_wrapped(camera, ANCHOR_GRID);
    double camera_along = axis.x * at.x + axis.y * at.y + axis.z * at.z;
    double middle = round((camera_along + glms_vec3_dot(axis, center)) / texel) * texel;

    return glms_vec4(glms_vec3_divs(axis, radius), (float)((camera_along - middle) / radius));
}

static Cascade fit(const Scene *scene, vec3s to_light, int index, float reach)
{
    int size = scene->options.shadow_size;
    BoundingSphere sphere = enclose(scene, reach);
    float texel = 2 * sphere.radius / ((float)size - 2 * MARGIN_TEXELS);
    float radius = texel * (float)size / 2;
    vec3s right = glms_vec3_normalize(glms_vec3_cross(to_light, (vec3s){{0, 0, 1}}));
    vec3s up = glms_vec3_cross(to_light, right);
    vec3s deeper = glms_vec3_divs(to_light, 2 * radius);

    View view = {
        .kind = VIEW_SHADOW,
        .cascade = index,
        .width = size,
        .height = size,
        .to_clip = {snapped_row(&scene->camera, right, sphere.center, texel, radius),
                    snapped_row(&scene->camera, up, sphere.center, texel, radius),
                    glms_vec4(deeper, 0.5F - glms_vec3_dot(deeper, sphere.center)),
                    {{0, 0, 0, 1}}},
        .forward = glms_vec3_negate(to_light),
        .right = glms_vec3_scale(right, radius),
        .up = glms_vec3_scale(up, radius),
    };
    return (Cascade){view, reach, texel};
}

void cascades_fit(const Scene *scene, vec3s to_light, Cascade out[CASCADE_COUNT])
{
    /* From high above, the ground is further off than the world is wide. */
    float furthest = clamp_float(1.25F * scene->view_distance, 6 * NEAREST_REACH, FURTHEST_REACH);

    for (int i = 0; i < CASCADE_COUNT; i++) {
        float growth = powf(furthest / NEAREST_REACH, (float)i / (CASCADE_COUNT - 1));
        out[i] = fit(scene, to_light, i, NEAREST_REACH * growth);
    }
}
