#include "gen/tools/portrait/studio.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "common/base/number.h"

/* The camera is 37 degrees round from +z, and 20 up: low enough to see under a crown. */
static const float ROUND_SIN = 0.6F, ROUND_COS = 0.8F;
static const float UP_SIN = 0.342F, UP_COS = 0.94F;

static const Color SKY = {214, 230, 242};
static const float SEAM = 0.001F; /* by which panels overlap, so that rounding leaves no gaps */
static const float BALL_AMBIENT = 0.65F, BALL_SUN = 0.3F;

Sight studio_sight(TreePoint point)
{
    float toward = point.x * ROUND_SIN + point.z * ROUND_COS;

    return (Sight){point.x * ROUND_COS - point.z * ROUND_SIN, point.y * UP_COS - toward * UP_SIN,
                   point.y * UP_SIN + toward * UP_COS};
}

bool studio_create(Studio *studio, int width, int height, float scale, Error *error)
{
    size_t count = (size_t)width * (size_t)height;

    *studio = (Studio){.picture = picture_create(width, height, SKY, error),
                       .nearness = malloc(count * sizeof(float)),
                       .scale = scale};
    if (!studio->picture || !studio->nearness) {
        studio_destroy(studio);
        return error_no_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        studio->nearness[i] = -FLT_MAX;
    }
    return true;
}

void studio_destroy(Studio *studio)
{
    picture_destroy(studio->picture);
    free(studio->nearness);
    *studio = (Studio){0};
}

static uint8_t lit(uint8_t channel, float light)
{
    return (uint8_t)clamp_float((float)channel * light, 0, UINT8_MAX);
}

static void plot(Studio *studio, int x, int y, float near, Color color, float light)
{
    size_t at = (size_t)y * (size_t)studio->picture->width + (size_t)x;

    if (near > studio->nearness[at]) {
        studio->nearness[at] = near;
        studio->picture->pixels[at] =
            (Color){lit(color.r, light), lit(color.g, light), lit(color.b, light)};
    }
}

/* The pixels within so many blocks of a place. */
static Rect pixels_around(const Studio *studio, Sight middle, float across, float along)
{
    int left = max_int((int)(studio->left + (middle.right - across) * studio->scale), 0);
    int top = max_int((int)(studio->below - (middle.up + along) * studio->scale), 0);
    int right = (int)(studio->left + (middle.right + across) * studio->scale) + 2;
    int bottom = (int)(studio->below - (middle.up - along) * studio->scale) + 2;

    return (Rect){left, top, min_int(right, studio->picture->width) - left,
                  min_int(bottom, studio->picture->height) - top};
}

static Sight offset_of(const Studio *studio, int x, int y, Sight from)
{
    return (Sight){((float)x - studio->left) / studio->scale - from.right,
                   (studio->below - (float)y) / studio->scale - from.up, 0};
}

static float between(float from, float to, float share)
{
    return from + (to - from) * share;
}

void studio_panel(Studio *studio, const StudioPanel *panel)
{
    Sight origin = studio_sight(panel->origin);
    Sight u = studio_sight(panel->u);
    Sight v = studio_sight(panel->v);
    Sight middle = {origin.right + (u.right + v.right) / 2, origin.up + (u.up + v.up) / 2, 0};
    Rect box = pixels_around(studio, middle, (fabsf(u.right) + fabsf(v.right)) / 2,
                             (fabsf(u.up) + fabsf(v.up)) / 2);
    float area = u.right * v.up - u.up * v.right;
    const float *light = panel->light;

    for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
            Sight at = offset_of(studio, x, y, origin);
            float s = (at.right * v.up - at.up * v.right) / area;
            float t = (u.right * at.up - u.up * at.right) / area;

            if (min_float(s, t) >= -SEAM && max_float(s, t) <= 1 + SEAM) {
                plot(studio, x, y, origin.near + s * u.near + t * v.near, panel->color,
                     between(between(light[0], light[1], s), between(light[2], light[3], s), t));
            }
        }
    }
}

void studio_ball(Studio *studio, TreePoint centre, float radius, Color color)
{
    Sight middle = studio_sight(centre);
    Rect box = pixels_around(studio, middle, radius, radius);

    for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
            Sight at = offset_of(studio, x, y, middle);
            float room = radius * radius - at.right * at.right - at.up * at.up;

            if (room > 0) {
                float bulge = sqrtf(room);

                plot(studio, x, y, middle.near + bulge, color,
                     BALL_AMBIENT + BALL_SUN * (bulge + at.up - at.right) / radius);
            }
        }
    }
}

Picture *studio_develop(const Studio *studio, Error *error)
{
    const Picture *large = studio->picture;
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
