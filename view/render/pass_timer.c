#include "view/render/pass_timer.h"

#include <string.h>

#include "common/os/clock.h"
#include "view/render/gl.h"

void pass_timer_start(PassTimer *timer)
{
    if (timer->on) {
        glFinish();
        timer->count = 0;
        timer->last = clock_now();
    }
}

void pass_timer_lap(PassTimer *timer, const char *name)
{
    int index = 0;

    if (!timer->on) {
        return;
    }
    while (index < timer->count && strcmp(timer->times[index].name, name) != 0) {
        index++;
    }
    if (index == PASS_TIMES_MAX) {
        return;
    }
    if (index == timer->count) {
        timer->times[timer->count++] = (PassTime){name, 0};
    }
    glFinish();

    double now = clock_now();

    timer->times[index].seconds += now - timer->last;
    timer->last = now;
}
