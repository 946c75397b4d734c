#include "common/os/jobs.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/voxel/coords.h"

/* Some C libraries give a thread far less than the main one has. */
enum {
    WORKER_STACK_BYTES = 8 << 20
};

typedef struct {
    const Jobs *jobs;
    pthread_mutex_t lock; /* guards the rest */
    int64_t next, done;
    int64_t first_failed; /* `count` while all is well */
    Error *error;
} Loop;

typedef struct {
    Loop *loop;
    int index;
    pthread_t thread;
} Worker;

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

static void *work(void *argument)
{
    const Worker *worker = argument;
    Loop *loop = worker->loop;
    const Jobs *jobs = loop->jobs;
    Error error;

    pthread_mutex_lock(&loop->lock);
    while (loop->next < loop->first_failed) {
        int64_t item = loop->next++;

        pthread_mutex_unlock(&loop->lock);
        bool ok = monitor_check(jobs->monitor, &error) &&
                  jobs->run(jobs->context, item, worker->index, &error);
        pthread_mutex_lock(&loop->lock);

        if (ok) {
            monitor_report(jobs->monitor, ++loop->done, jobs->count);
        } else if (item < loop->first_failed) {
            loop->first_failed = item;
            *loop->error = error;
        }
    }
    pthread_mutex_unlock(&loop->lock);
    return NULL;
}

static bool start(Worker *worker)
{
    pthread_attr_t attributes;

    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    pthread_attr_setstacksize(&attributes, WORKER_STACK_BYTES);
    bool started = pthread_create(&worker->thread, &attributes, work, worker) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

bool jobs_run(const Jobs *jobs, Error *error)
{
    int wanted = max_int(jobs->count < jobs->threads ? (int)jobs->count : jobs->threads, 1);
    Loop loop = {jobs, PTHREAD_MUTEX_INITIALIZER, .first_failed = jobs->count, .error = error};
    Worker *workers = calloc((size_t)wanted, sizeof *workers);
    int running = 1;

    if (!workers) {
        return error_no_memory(error);
    }
    for (int i = 0; i < wanted; i++) {
        workers[i] = (Worker){.loop = &loop, .index = i};
    }
    /* If the system grants fewer threads, those that did start do all the work. */
    while (running < wanted && start(&workers[running])) {
        running++;
    }
    work(&workers[0]);
    for (int i = 1; i < running; i++) {
        pthread_join(workers[i].thread, NULL);
    }
    pthread_mutex_destroy(&loop.lock);
    free(workers);
    return loop.first_failed == jobs->count;
}

int jobs_default_threads(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);

#ifdef CPU_COUNT
    cpu_set_t allowed;

    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        count = CPU_COUNT(&allowed);
    }
#endif
    return clamp_int((int)count, 1, JOBS_THREADS_MAX);
}
