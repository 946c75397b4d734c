/* A parallel loop over worker threads. */
#ifndef OROGEN_COMMON_OS_JOBS_H
#define OROGEN_COMMON_OS_JOBS_H

#include <stdatomic.h>
#include <stdint.h>

#include "common/base/error.h"

enum {
    JOBS_THREADS_MAX = 1024
};

/* Progress reports, warnings and cancellation for long work. Every member is optional. */
typedef struct {
    const atomic_bool *cancel; /* once true, no further item starts */
    /* Called from any worker, but by one at a time. */
    void (*progress)(void *context, int64_t done, int64_t total);
    void *context;
    /* Takes a sentence about a result that is legal but surely unwanted. */
    void (*warn)(void *context, const char *message);
} Monitor;

/* Does one item. `worker` is below the thread count, and no two threads share one. */
typedef bool (*JobFunction)(void *context, int64_t item, int worker, Error *error);

typedef struct {
    int64_t count; /* of items; they start in rising order */
    int threads;   /* at most; the calling thread is worker 0 */
    JobFunction run;
    void *context;
    const Monitor *monitor; /* or NULL; its progress is counted in items */
} Jobs;

/* Returns once every started item has ended. After a failure no further item starts, and `error`
 * is that of the lowest failed item, whatever the thread count. Cancellation is a failure. */
bool jobs_run(const Jobs *jobs, Error *error);

/* The number of processors that this process may run on. */
int jobs_default_threads(void);

/* Fails if the work has been cancelled. These functions take a NULL monitor. */
bool monitor_check(const Monitor *monitor, Error *error);
void monitor_report(const Monitor *monitor, int64_t done, int64_t total);
/* Call it from the thread that started the work, not from a worker. */
void monitor_warn(const Monitor *monitor, const char *format, ...) PRINTF_LIKE(2);

#endif
