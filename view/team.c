#include "view/team.h"

#include <errno.h>

void team_init(Team *team)
{
    pthread_mutex_init(&team->lock, NULL);
    pthread_cond_init(&team->changed, NULL);
    atomic_init(&team->stopping, false);
    team->count = 0;
}

bool team_add(Team *team, void *(*work)(void *context), void *context, Error *error)
{
    errno = team->count < TEAM_THREADS_MAX
                ? pthread_create(&team->threads[team->count], NULL, work, context)
                : EAGAIN;
    if (errno) {
        return error_errno(error, "cannot start a thread");
    }
    team->count++;
    return true;
}

void team_end(Team *team)
{
    team_lock(team);
    team->stopping = true;
    team_wake(team);
    team_unlock(team);
    for (int i = 0; i < team->count; i++) {
        pthread_join(team->threads[i], NULL);
    }
    pthread_cond_destroy(&team->changed);
    pthread_mutex_destroy(&team->lock);
}

void team_lock(Team *team)
{
    pthread_mutex_lock(&team->lock);
}

void team_unlock(Team *team)
{
    pthread_mutex_unlock(&team->lock);
}

void team_wait(Team *team)
{
    pthread_cond_wait(&team->changed, &team->lock);
}

void team_wake(Team *team)
{
    pthread_cond_broadcast(&team->changed);
}
