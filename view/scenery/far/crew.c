#include "view/scenery/far/crew.h"

#include <stdlib.h>

#include "common/base/number.h"
#include "common/os/worker_pool.h"

enum {
    FAR_THREADS_MAX = 4
};

typedef struct {
    bool taken;
    FarSquare square;
    FarTile *tile; /* NULL while it is being built */
} Bench;

typedef struct {
    FarCrew *crew;
    FarBuilder *builder;
} Worker;

struct FarCrew {
    Worker workers[FAR_THREADS_MAX];

    WorkerPool team; /* its lock is over the rest */
    bool failed;
    Error failure;
    FarSquare orders[FAR_SQUARES_MAX];
    int order_count, next_order;
    Bench benches[FAR_BACKLOG];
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

static void work(void *context)
{
    Worker *worker = context;
    FarCrew *crew = worker->crew;

    worker_pool_lock(&crew->team);
    while (!crew->team.stopping) {
        Bench *bench = claim(crew);
        Error error = {0};

        if (!bench) {
            worker_pool_wait(&crew->team);
            continue;
        }
        worker_pool_unlock(&crew->team);
        FarTile *tile = far_tile_build(worker->builder, bench->square, &error);

        worker_pool_lock(&crew->team);
        bench->tile = tile;
        if (!tile) {
            crew->failed = true;
            crew->failure = error;
        }
        worker_pool_wake(&crew->team);
    }
    worker_pool_unlock(&crew->team);
}

static bool hire(FarCrew *crew, Worker *worker, const FarLand *land, Error *error)
{
    *worker = (Worker){crew, far_builder_create(land, error)};
    return worker->builder && worker_pool_add(&crew->team, work, worker, error);
}

FarCrew *far_crew_create(const FarLand *land, int threads, Error *error)
{
    FarCrew *crew = calloc(1, sizeof *crew);

    if (!crew) {
        (void)error_no_memory(error);
        return NULL;
    }
    worker_pool_init(&crew->team);
    for (int i = 0; i < clamp_int(threads, 1, FAR_THREADS_MAX); i++) {
        if (!hire(crew, &crew->workers[i], land, error)) {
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
    worker_pool_stop(&crew->team);
    for (int i = 0; i < FAR_THREADS_MAX; i++) {
        far_builder_destroy(crew->workers[i].builder);
    }
    for (int i = 0; i < FAR_BACKLOG; i++) {
        free(crew->benches[i].tile);
    }
    free(crew);
}

void far_crew_order(FarCrew *crew, const FarSquare *squares, int count)
{
    worker_pool_lock(&crew->team);
    crew->order_count = 0;
    crew->next_order = 0;
    for (int i = 0; i < count; i++) {
        if (!is_begun(crew, squares[i])) {
            crew->orders[crew->order_count++] = squares[i];
        }
    }
    if (crew->order_count > 0) {
        worker_pool_wake(&crew->team);
    }
    worker_pool_unlock(&crew->team);
}

int far_crew_take(FarCrew *crew, FarTile *out[FAR_BACKLOG])
{
    int count = 0;

    worker_pool_lock(&crew->team);
    for (int i = 0; i < FAR_BACKLOG; i++) {
        if (crew->benches[i].tile) {
            out[count++] = crew->benches[i].tile;
            crew->benches[i] = (Bench){0};
        }
    }
    worker_pool_unlock(&crew->team);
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

void far_crew_wait(FarCrew *crew)
{
    worker_pool_lock(&crew->team);
    while (must_wait(crew)) {
        worker_pool_wait(&crew->team);
    }
    worker_pool_unlock(&crew->team);
}

bool far_crew_check(FarCrew *crew, Error *error)
{
    worker_pool_lock(&crew->team);

    bool failed = crew->failed;

    if (failed) {
        *error = crew->failure;
    }
    worker_pool_unlock(&crew->team);
    return !failed;
}
