#include "view/scenery/season/year.h"

#include <math.h>

static double ease(double value, double from, double to)
{
    double fraction = fmin(fmax((value - from) / (to - from), 0), 1);

    return fraction * fraction * (3 - 2 * fraction);
}

/* Rises from `start` to `full`, and falls from `fading` to `end`, which may be in the next year. */
static float pulse(double year, double start, double full, double fading, double end)
{
    double now = year - floor(year - start);

    return (float)(ease(now, start, full) - ease(now, fading, end));
}

Season season_at(double year)
{
    return (Season){
        .bare = pulse(year, 0.62, 0.8, 1, 1.135),
        .turned = pulse(year, 0.47, 0.65, 0.85, 0.95),
        .fresh = pulse(year, 0.95, 1.05, 1.14, 1.28),
        .withered = pulse(year, 0.48, 0.7, 0.98, 1.11),
        .wilted = pulse(year, 0.52, 0.72, 1.03, 1.13),
        .snow = pulse(year, 0.58, 0.86, 0.95, 1.2),
        .snowfall = pulse(year, 0.7, 0.8, 0.91, 1),
        .pale_sun = pulse(year, 0.45, 0.85, 0.9, 1.25),
    };
}
