/* Time added up over several intervals. */
#ifndef OROGEN_COMMON_OS_STOPWATCH_H
#define OROGEN_COMMON_OS_STOPWATCH_H

#include "common/os/clock.h"

/* Read it only while it is stopped. */
typedef struct {
    double seconds;
    double cpu_seconds; /* of the calling thread: without time asleep or preempted */
} Stopwatch;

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
