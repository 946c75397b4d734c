#include "view/far/crew.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

typedef struct {
    bool taken;
    FarSquare square;
    FarTile *tile; /* NULL while it is being built */
} Bench;

typedef struct {
    FarCrew *crew;
    FarBuilder *builder;
    pthread_t thread;
} Worker;

struct FarCrew {
    pthread_mutex_t lock; /* over all but the workers */
    pthread_cond_t work, done;
    bool stop, failed;
    Error failure;
    FarSquare orders[FAR_SQUARES_MAX];
    int order_count, next_order;
    Bench benches[FAR_BACKLOG];
    int started;
    Worker workers[];
};

static bool is_begun(const FarCrew *crew, FarSquare square)
{
    for (int i = 0; i < FAR_BACKLOG; i++) {
        if (crew->benches[i].taken && far_square_equal(crew->benches[i].square, square)) {
            return true;
        }
    }
    return false;
}

/* Puts the next order on a free bench, if there are both. */
static Bench *claim(FarCrew *crew)
{
    for (int i = 0; i < FAR_BACKLOG && crew->next_order < crew->order_count && !crew->failed; i++) {
        if (!crew->benches[i].taken) {
            crew->benches[i] = (Bench){true, crew->orders[crew->next_order++], NULL};
            return &crew->benches[i];
        }
    }
    return NULL;
}

static void *work(void *context)
{
    Worker *worker = context;
    FarCrew *crew = worker->crew;

    pthread_mutex_lock(&crew->lock);
    while (!crew->stop) {
        Bench *bench = claim(crew);
        Error error = {0};

        if (!bench) {
            pthread_cond_wait(&crew->work, &crew->lock);
            continue;
        }
        pthread_mutex_unlock(&crew->lock);
        FarTile *tile = far_tile_build(worker->builder, bench->square, &error);

        pthread_mutex_lock(&crew->lock);
        bench->tile = tile;
        if (!tile) {
            crew->failed = true;
            crew->failure = error;
        }
        pthread_cond_signal(&crew->done);
    }
    pthread_mutex_unlock(&crew->lock);
    return NULL;
}

static bool hire(FarCrew *crew, const FarLand *land, Error *error)
{
    Worker *worker = &crew->workers[crew->started];

    worker->crew = crew;
    worker->builder = far_builder_create(land, error);
    if (!worker->builder) {
        return false;
    }
    int code = pthread_create(&worker->thread, NULL, work, worker);

    if (code) {
        far_builder_destroy(worker->builder);
        errno = code;
        return error_errno(error, "cannot start a thread");
    }
    crew->started++;
    return true;
}

FarCrew *far_crew_create(const FarLand *land, int threads, Error *error)
{
    FarCrew *crew = calloc(1, sizeof *crew + (size_t)threads * sizeof(Worker));

    if (!crew) {
        (void)error_no_memory(error);
        return NULL;
    }
    pthread_mutex_init(&crew->lock, NULL);
    pthread_cond_init(&crew->work, NULL);
    pthread_cond_init(&crew->done, NULL);
    while (crew->started < threads) {
        if (!hire(crew, land, error)) {
            far_crew_destroy(crew);
            return NULL;
        }
    }
    return crew;
}

void far_crew_destroy(FarCrew *crew)
{
    if (!crew) {
        return;
    }
    pthread_mutex_lock(&crew->lock);
    crew->stop = true;
    pthread_cond_broadcast(&crew->work);
    pthread_mutex_unlock(&crew->lock);
    for (int i = 0; i < crew->started; i++) {
        pthread_join(crew->workers[i].thread, NULL);
        far_builder_destroy(crew->workers[i].builder);
    }
    for (int i = 0; i < FAR_BACKLOG; i++) {
        free(crew->benches[i].tile);
    }
    pthread_cond_destroy(&crew->done);
    pthread_cond_destroy(&crew->work);
    pthread_mutex_destroy(&crew->lock);
    free(crew);
}

void far_crew_order(FarCrew *crew, const FarSquare *squares, int count)
{
    pthread_mutex_lock(&crew->lock);
    crew->order_count = 0;
    crew->next_order = 0;
    for (int i = 0; i < count; i++) {
        if (!is_begun(crew, squares[i])) {
            crew->orders[crew->order_count++] = squares[i];
        }
    }
    if (crew->order_count > 0) {
        pthread_cond_broadcast(&crew->work);
    }
    pthread_mutex_unlock(&crew->lock);
}

int far_crew_take(FarCrew *crew, FarTile *out[FAR_BACKLOG])
{
    int count = 0;

    pthread_mutex_lock(&crew->lock);
    for (int i = 0; i < FAR_BACKLOG; i++) {
        if (crew->benches[i].tile) {
            out[count++] = crew->benches[i].tile;
            crew->benches[i] = (Bench){0};
        }
    }
    pthread_mutex_unlock(&crew->lock);
    return count;
}

static bool must_wait(const FarCrew *crew)
{
    bool busy = crew->next_order < crew->order_count;

    for (int i = 0; i < FAR_BACKLOG; i++) {
        if (crew->benches[i].tile) {
            return false;
        }
        busy |= crew->benches[i].taken;
    }
    return busy && !crew->failed;
}

bool far_crew_wait(FarCrew *crew, Error *error)
{
    pthread_mutex_lock(&crew->lock);
    while (must_wait(crew)) {
        pthread_cond_wait(&crew->done, &crew->lock);
    }
    bool failed = crew->failed;

    if (failed) {
        *error = crew->failure;
    }
    pthread_mutex_unlock(&crew->lock);
    return !failed;
}
