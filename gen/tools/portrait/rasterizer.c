#include "gen/tools/portrait/rasterizer.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "common/base/number.h"

/* The camera is 37 degrees round from +z, and 20 up: low enough to see under a crown. */
static const float YAW_SIN = 0.6F, YAW_COS = 0.8F;
static const float PITCH_SIN = 0.342F, PITCH_COS = 0.94F;

static const Color SKY = {214, 230, 242};
static const float SEAM = 0.001F; /* overlap of quads, so that rounding leaves no gaps */
static const float SPHERE_AMBIENT = 0.65F, SPHERE_SUN = 0.3F;

CameraPoint raster_project(TreePoint point)
{
    float toward = point.x * YAW_SIN + point.z * YAW_COS;

    return (CameraPoint){point.x * YAW_COS - point.z * YAW_SIN,
                         point.y * PITCH_COS - toward * PITCH_SIN,
                         point.y * PITCH_SIN + toward * PITCH_COS};
}

bool raster_init(Rasterizer *raster, int width, int height, float scale, Error *error)
{
    size_t count = (size_t)width * (size_t)height;

    *raster = (Rasterizer){.picture = picture_create(width, height, SKY, error),
                           .z_buffer = malloc(count * sizeof(float)),
                           .scale = scale};
    if (!raster->picture || !raster->z_buffer) {
        raster_free(raster);
        return error_no_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        raster->z_buffer[i] = -FLT_MAX;
    }
    return true;
}

void raster_free(Rasterizer *raster)
{
    picture_destroy(raster->picture);
    free(raster->z_buffer);
    *raster = (Rasterizer){0};
}

static uint8_t lit(uint8_t channel, float light)
{
    return (uint8_t)clamp_float((float)channel * light, 0, UINT8_MAX);
}

static void plot(Rasterizer *raster, int x, int y, float near, Color color, float light)
{
    size_t at = (size_t)y * (size_t)raster->picture->width + (size_t)x;

    if (near > raster->z_buffer[at]) {
        raster->z_buffer[at] = near;
        raster->picture->pixels[at] =
            (Color){lit(color.r, light), lit(color.g, light), lit(color.b, light)};
    }
}

/* The pixels within `across` and `along` blocks of a point. */
static Rect pixels_around(const Rasterizer *raster, CameraPoint middle, float across, float along)
{
    int left = max_int((int)(raster->left + (middle.right - across) * raster->scale), 0);
    int top = max_int((int)(raster->below - (middle.up + along) * raster->scale), 0);
    int right = (int)(raster->left + (middle.right + across) * raster->scale) + 2;
    int bottom = (int)(raster->below - (middle.up - along) * raster->scale) + 2;

    return (Rect){left, top, min_int(right, raster->picture->width) - left,
                  min_int(bottom, raster->picture->height) - top};
}

static CameraPoint offset_of(const Rasterizer *raster, int x, int y, CameraPoint from)
{
    return (CameraPoint){((float)x - raster->left) / raster->scale - from.right,
                         (raster->below - (float)y) / raster->scale - from.up, 0};
}

static float lerp(float from, float to, float share)
{
    return from + (to - from) * share;
}

void raster_draw_quad(Rasterizer *raster, const RasterQuad *quad)
{
    CameraPoint origin = raster_project(quad->origin);
    CameraPoint u = raster_project(quad->u);
    CameraPoint v = raster_project(quad->v);
    CameraPoint middle = {origin.right + (u.right + v.right) / 2, origin.up + (u.up + v.up) / 2, 0};
    Rect box = pixels_around(raster, middle, (fabsf(u.right) + fabsf(v.right)) / 2,
                             (fabsf(u.up) + fabsf(v.up)) / 2);
    float area = u.right * v.up - u.up * v.right;
    const float *light = quad->light;

    for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
            CameraPoint at = offset_of(raster, x, y, origin);
            float s = (at.right * v.up - at.up * v.right) / area;
            float t = (u.right * at.up - u.up * at.right) / area;

            if (min_float(s, t) >= -SEAM && max_float(s, t) <= 1 + SEAM) {
                plot(raster, x, y, origin.near + s * u.near + t * v.near, quad->color,
                     lerp(lerp(light[0], light[1], s), lerp(light[2], light[3], s), t));
            }
        }
    }
}

void raster_draw_sphere(Rasterizer *raster, TreePoint centre, float radius, Color color)
{
    CameraPoint middle = raster_project(centre);
    Rect box = pixels_around(raster, middle, radius, radius);

    for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
            CameraPoint at = offset_of(raster, x, y, middle);
            float room = radius * radius - at.right * at.right - at.up * at.up;

            if (room > 0) {
                float bulge = sqrtf(room);

                plot(raster, x, y, middle.near + bulge, color,
                     SPHERE_AMBIENT + SPHERE_SUN * (bulge + at.up - at.right) / radius);
            }
        }
    }
}

Picture *raster_downsample(const Rasterizer *raster, Error *error)
{
    const Picture *large = raster->picture;
    Picture *small = picture_create(large->width / 2, large->height / 2, SKY, error);

    for (int y = 0; small && y < small->height; y++) {
        for (int x = 0; x < small->width; x++) {
            const Color *a = &large->pixels[2 * ((size_t)y * (size_t)large->width + (size_t)x)];
            const Color *b = a + large->width;

            small->pixels[y * small->width + x] =
                (Color){(uint8_t)((a[0].r + a[1].r + b[0].r + b[1].r) / 4),
                        (uint8_t)((a[0].g + a[1].g + b[0].g + b[1].g) / 4),
                        (uint8_t)((a[0].b + a[1].b + b[0].b + b[1].b) / 4)};
        }
    }
    return small;
}
