/* Locks and condition variables. worker_pool.h starts threads. */
#ifndef OROGEN_COMMON_OS_THREAD_H
#define OROGEN_COMMON_OS_THREAD_H

#include <pthread.h>

/* Neither may be moved once it is initialised. */
typedef pthread_mutex_t Mutex;
typedef pthread_cond_t Condition;

static inline void mutex_init(Mutex *mutex)
{
    pthread_mutex_init(mutex, NULL);
}

static inline void mutex_destroy(Mutex *mutex)
{
    pthread_mutex_destroy(mutex);
}

static inline void mutex_lock(Mutex *mutex)
{
    pthread_mutex_lock(mutex);
}

static inline void mutex_unlock(Mutex *mutex)
{
    pthread_mutex_unlock(mutex);
}

static inline void condition_init(Condition *condition)
{
    pthread_cond_init(condition, NULL);
}

static inline void condition_destroy(Condition *condition)
{
    pthread_cond_destroy(condition);
}

/* The caller holds `mutex`. A wait may end for no reason. */
static inline void condition_wait(Condition *condition, Mutex *mutex)
{
    pthread_cond_wait(condition, mutex);
}

static inline void condition_wake_one(Condition *condition)
{
    pthread_cond_signal(condition);
}

static inline void condition_wake_all(Condition *condition)
{
    pthread_cond_broadcast(condition);
}

#endif
