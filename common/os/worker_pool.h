/* Threads that work for one owner, with the lock and the condition that they share. Every thread in
 * Orogen starts here. For a parallel loop, use jobs.h, which is built on this. */
#ifndef OROGEN_COMMON_OS_WORKER_POOL_H
#define OROGEN_COMMON_OS_WORKER_POOL_H

#include <stdatomic.h>

#include "common/base/error.h"
#include "common/os/thread.h"

typedef struct WorkerThread WorkerThread;

typedef struct {
    Mutex lock;
    Condition changed;
    atomic_bool stopping; /* a thread that waits for work must return once it sees this */
    WorkerThread *threads;
    int count;
} WorkerPool;

/* Begins with no threads. The pool must not be moved afterwards. */
void worker_pool_init(WorkerPool *pool);

/* Starts one more thread, which runs work(context). */
bool worker_pool_add(WorkerPool *pool, void (*work)(void *context), void *context, Error *error);

/* Sets `stopping`, waits for the threads to return, and undoes worker_pool_init(). Call it without
 * the lock. */
void worker_pool_stop(WorkerPool *pool);

static inline void worker_pool_lock(WorkerPool *pool)
{
    mutex_lock(&pool->lock);
}

static inline void worker_pool_unlock(WorkerPool *pool)
{
    mutex_unlock(&pool->lock);
}

/* Both need the lock. A wait may end for no reason, and a wake reaches all who wait. */
static inline void worker_pool_wait(WorkerPool *pool)
{
    condition_wait(&pool->changed, &pool->lock);
}

static inline void worker_pool_wake(WorkerPool *pool)
{
    condition_wake_all(&pool->changed);
}

#endif
