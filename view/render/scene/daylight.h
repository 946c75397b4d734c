/* The sun, the moon and the colours of the sky at a time of day. Colours are linear light. */
#ifndef OROGEN_VIEW_RENDER_SCENE_DAYLIGHT_H
#define OROGEN_VIEW_RENDER_SCENE_DAYLIGHT_H

#include <cglm/struct/vec3.h>

typedef struct {
    vec3s light;   /* of the sun or the moon, on a surface that faces it */
    vec3s ambient; /* of the sky, on a surface that faces up */
    vec3s zenith;
    vec3s horizon; /* opposite the sun */
    vec3s glow;    /* the horizon under the sun */
    vec3s cloud;   /* a cloud's lit side */
} SkyColors;

typedef struct {
    vec3s to_sun, to_moon; /* unit vectors */
    vec3s to_light;        /* towards whichever casts the shadows; always above the horizon */
    vec3s pole;            /* the sky turns about this */
    float turn;            /* radians since sunrise */
    float night;           /* 0 by day, 1 once the stars are all out */
    SkyColors colors;
} Daylight;

/* 0 is sunrise in the east (+x), 0.25 noon in the south (+z), 0.5 sunset. Any number wraps. */
Daylight daylight_at(double time_of_day);

#endif
