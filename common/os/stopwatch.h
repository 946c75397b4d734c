/* Time added up over several intervals. */
#ifndef OROGEN_COMMON_OS_STOPWATCH_H
#define OROGEN_COMMON_OS_STOPWATCH_H

#include <time.h>

#include "common/os/clock.h"

/* Read it only while it is stopped. */
typedef struct {
    double seconds;
    double cpu_seconds; /* of the calling thread: without time asleep or preempted */
} Stopwatch;

/* Superseded by clock.h. */
static inline double clock_seconds(clockid_t clock)
{
    struct timespec now;

    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static inline void stopwatch_start(Stopwatch *watch)
{
    watch->seconds -= clock_now();
    watch->cpu_seconds -= clock_thread_cpu();
}

static inline void stopwatch_stop(Stopwatch *watch)
{
    watch->seconds += clock_now();
    watch->cpu_seconds += clock_thread_cpu();
}

#endif
