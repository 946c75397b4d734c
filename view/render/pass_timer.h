/* Measures the passes of a frame, by waiting for OpenGL after each. */
#ifndef OROGEN_VIEW_RENDER_PASS_TIMER_H
#define OROGEN_VIEW_RENDER_PASS_TIMER_H

#include "view/render/renderer.h"

/* While it is not `on`, its functions do nothing. */
typedef struct {
    bool on;
    double last; /* when the last lap ended */
    PassTime times[PASS_TIMES_MAX];
    int count;
} PassTimer;

void pass_timer_start(PassTimer *timer);

/* Adds the time since the last lap to the pass of this name. */
void pass_timer_lap(PassTimer *timer, const char *name);

#endif
