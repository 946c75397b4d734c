#include "common/os/worker_pool.h"

#include <errno.h>
#include <stdlib.h>

/* Some C libraries give a thread far less stack than the main one has. */
enum {
    WORKER_STACK_BYTES = 8 << 20
};

struct WorkerThread {
    pthread_t handle;
    void (*work)(void *context);
    void *context;
    WorkerThread *next;
};

void worker_pool_init(WorkerPool *pool)
{
    *pool = (WorkerPool){0};
    mutex_init(&pool->lock);
    condition_init(&pool->changed);
}

static void *run(void *argument)
{
    const WorkerThread *thread = argument;

    thread->work(thread->context);
    return NULL;
}

bool worker_pool_add(WorkerPool *pool, void (*work)(void *context), void *context, Error *error)
{
    WorkerThread *thread = malloc(sizeof *thread);
    pthread_attr_t attributes;

    if (!thread || pthread_attr_init(&attributes) != 0) {
        free(thread);
        return error_no_memory(error);
    }
    *thread = (WorkerThread){.work = work, .context = context, .next = pool->threads};
    pthread_attr_setstacksize(&attributes, WORKER_STACK_BYTES);
    int failure = pthread_create(&thread->handle, &attributes, run, thread);

    pthread_attr_destroy(&attributes);
    if (failure) {
        free(thread);
        errno = failure;
        return error_errno(error, "cannot start a thread");
    }
    pool->threads = thread;
    pool->count++;
    return true;
}

void worker_pool_stop(WorkerPool *pool)
{
    worker_pool_lock(pool);
    pool->stopping = true;
    worker_pool_wake(pool);
    worker_pool_unlock(pool);
    while (pool->threads) {
        WorkerThread *thread = pool->threads;

        pthread_join(thread->handle, NULL);
        pool->threads = thread->next;
        free(thread);
    }
    condition_destroy(&pool->changed);
    mutex_destroy(&pool->lock);
}
