#include "view/render/scene/daylight.h"

#include <math.h>

#include "common/base/number.h"

/* Heights are the sine of an angle above the horizon. */
static const float TILT = 0.6F;           /* radians from the zenith to the sun's path */
static const float LIFT = 0.07F;          /* shows the whole sun at sunrise and at sunset */
static const float HANDOVER = -0.06F;     /* the sun's height when the moon takes over shadows */
static const float LOWEST_LIGHT = 0.16F;  /* from lower, everything would lie in shadow */
static const float FIRST_STARS = -0.02F;  /* the sun's height */
static const float ALL_THE_STARS = -0.3F; /* likewise */

typedef struct {
    float sun_height;
    float light[3], ambient[3], zenith[3], horizon[3], glow[3], cloud[3];
} DaylightKeyframe;

/* clang-format off */
static const DaylightKeyframe KEYFRAMES[] = {
    /* night */
    {-0.32F, {0.150F, 0.220F, 0.380F}, {0.070F, 0.105F, 0.220F}, {0.006F, 0.012F, 0.042F},
             {0.028F, 0.048F, 0.105F}, {0.028F, 0.048F, 0.105F}, {0.060F, 0.080F, 0.135F}},
    /* the last of dusk */
    {-0.17F, {0.120F, 0.170F, 0.300F}, {0.115F, 0.140F, 0.300F}, {0.012F, 0.025F, 0.095F},
             {0.055F, 0.070F, 0.170F}, {0.300F, 0.130F, 0.150F}, {0.110F, 0.090F, 0.170F}},
    /* afterglow, at HANDOVER: no direct light, so that shadows do not jump */
    {-0.06F, {0.000F, 0.000F, 0.000F}, {0.230F, 0.220F, 0.400F}, {0.030F, 0.060F, 0.220F},
             {0.190F, 0.160F, 0.330F}, {1.200F, 0.300F, 0.130F}, {0.850F, 0.220F, 0.220F}},
    /* sunrise and sunset */
    { 0.06F, {3.000F, 1.250F, 0.380F}, {0.320F, 0.360F, 0.620F}, {0.055F, 0.130F, 0.420F},
             {0.560F, 0.400F, 0.540F}, {2.300F, 0.720F, 0.170F}, {2.100F, 0.800F, 0.420F}},
    /* the golden hour */
    { 0.27F, {2.450F, 1.550F, 0.700F}, {0.350F, 0.480F, 0.800F}, {0.055F, 0.200F, 0.660F},
             {0.520F, 0.700F, 1.000F}, {2.000F, 1.150F, 0.420F}, {2.200F, 1.600F, 1.100F}},
    /* day */
    { 0.55F, {1.400F, 1.190F, 0.860F}, {0.320F, 0.460F, 0.760F}, {0.055F, 0.200F, 0.720F},
             {0.460F, 0.740F, 1.250F}, {0.720F, 0.950F, 1.350F}, {2.300F, 2.250F, 2.150F}},
};
/* clang-format on */

enum {
    KEYFRAME_COUNT = sizeof KEYFRAMES / sizeof *KEYFRAMES
};

static float progress(float value, float from, float to)
{
    return clamp_float((value - from) / (to - from), 0, 1);
}

static vec3s blend(const float from[3], const float to[3], float fraction)
{
    return glms_vec3_lerp((vec3s){{from[0], from[1], from[2]}}, (vec3s){{to[0], to[1], to[2]}},
                          fraction);
}

static SkyColors colors_at(float sun_height)
{
    const DaylightKeyframe *low = KEYFRAMES;
    while (low + 2 < KEYFRAMES + KEYFRAME_COUNT && low[1].sun_height < sun_height) {
        low++;
    }
    const DaylightKeyframe *high = low + 1;
    float fraction = progress(sun_height, low->sun_height, high->sun_height);

    return (SkyColors){
        .light = blend(low->light, high->light, fraction),
        .ambient = blend(low->ambient, high->ambient, fraction),
        .zenith = blend(low->zenith, high->zenith, fraction),
        .horizon = blend(low->horizon, high->horizon, fraction),
        .glow = blend(low->glow, high->glow, fraction),
        .cloud = blend(low->cloud, high->cloud, fraction),
    };
}

static vec3s on_path(float turn)
{
    return glms_vec3_normalize(
        (vec3s){{cosf(turn), sinf(turn) * cosf(TILT) + LIFT, sinf(turn) * sinf(TILT)}});
}

Daylight daylight_at(double time_of_day)
{
    float turn = (float)(2 * M_PI * (time_of_day - floor(time_of_day)));
    vec3s to_sun = on_path(turn);
    vec3s to_moon = on_path(turn + GLM_PIf);
    vec3s to_light = to_sun.y > HANDOVER ? to_sun : to_moon;

    to_light.y = max_float(to_light.y, LOWEST_LIGHT);
    return (Daylight){
        .to_sun = to_sun,
        .to_moon = to_moon,
        .to_light = glms_vec3_normalize(to_light),
        .pole = {{0, sinf(TILT), -cosf(TILT)}},
        .turn = turn,
        .night = progress(to_sun.y, FIRST_STARS, ALL_THE_STARS),
        .colors = colors_at(to_sun.y),
    };
}
