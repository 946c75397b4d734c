/* Threads that work in the background for one owner, with the lock and the signal that they share.
 */
#ifndef OROGEN_VIEW_TEAM_H
#define OROGEN_VIEW_TEAM_H

#include <pthread.h>
#include <stdatomic.h>

#include "common/error.h"

enum {
    TEAM_THREADS_MAX = 4
};

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_bool stopping; /* each thread must return once it sees this */
    pthread_t threads[TEAM_THREADS_MAX];
    int count;
} Team;

/* Begins with no threads. The team must not be moved afterwards. */
void team_init(Team *team);

/* Starts one more thread. */
bool team_add(Team *team, void *(*work)(void *context), void *context, Error *error);

/* Stops the threads, waits for them and undoes team_init(). Call it without the lock. */
void team_end(Team *team);

void team_lock(Team *team);
void team_unlock(Team *team);

/* Both need the lock. A wait may end for no reason, and a wake reaches all who wait. */
void team_wait(Team *team);
void team_wake(Team *team);

#endif
