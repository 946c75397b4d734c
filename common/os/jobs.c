#include "common/os/jobs.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/base/c_locale.h"
#include "common/base/number.h"
#include "common/os/native.h"
#include "common/os/worker_pool.h"

typedef struct {
    const Jobs *jobs;
    atomic_int last_worker;
    WorkerPool pool; /* its lock guards what follows */
    int64_t next, done;
    int64_t first_failed; /* `count` while all is well */
    Error *error;
} JobLoop;

bool monitor_check(const Monitor *monitor, Error *error)
{
    if (monitor && monitor->cancel && atomic_load(monitor->cancel)) {
        return error_of_kind(error, ERROR_CANCELLED, "interrupted");
    }
    return true;
}

void monitor_report(const Monitor *monitor, int64_t done, int64_t total)
{
    if (monitor && monitor->progress) {
        monitor->progress(monitor->context, done, total);
    }
}

void monitor_warn(const Monitor *monitor, const char *format, ...)
{
    char message[ERROR_MESSAGE_SIZE];
    va_list args;

    va_start(args, format);
    c_vsnprintf(message, sizeof message, format, args);
    va_end(args);
    if (monitor && monitor->warn) {
        monitor->warn(monitor->context, message);
    }
}

static void run_items(JobLoop *loop, int worker)
{
    const Jobs *jobs = loop->jobs;
    Error error;

    worker_pool_lock(&loop->pool);
    while (loop->next < loop->first_failed) {
        int64_t item = loop->next++;

        worker_pool_unlock(&loop->pool);
        bool ok =
            monitor_check(jobs->monitor, &error) && jobs->run(jobs->context, item, worker, &error);
        worker_pool_lock(&loop->pool);

        if (ok) {
            monitor_report(jobs->monitor, ++loop->done, jobs->count);
        } else if (item < loop->first_failed) {
            loop->first_failed = item;
            *loop->error = error;
        }
    }
    worker_pool_unlock(&loop->pool);
}

static void run_worker(void *context)
{
    JobLoop *loop = context;

    run_items(loop, ++loop->last_worker);
}

bool jobs_run(const Jobs *jobs, Error *error)
{
    JobLoop loop = {.jobs = jobs, .first_failed = jobs->count, .error = error};
    Error ignored;

    worker_pool_init(&loop.pool);
    for (int i = 1; i < jobs->threads && i < jobs->count; i++) {
        if (!worker_pool_add(&loop.pool, run_worker, &loop, &ignored)) {
            break; /* the threads that did start do all the work */
        }
    }
    run_items(&loop, 0);
    worker_pool_stop(&loop.pool);
    return loop.first_failed == jobs->count;
}

int jobs_default_threads(void)
{
    return clamp_int(native_processor_count(), 1, JOBS_THREADS_MAX);
}
