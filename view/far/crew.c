#include "view/far/crew.h"

#include <stdlib.h>

#include "common/number.h"
#include "view/team.h"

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
    Worker workers[TEAM_THREADS_MAX];

    Team team; /* its lock is over the rest */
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

static void *work(void *context)
{
    Worker *worker = context;
    FarCrew *crew = worker->crew;

    team_lock(&crew->team);
    while (!crew->team.stopping) {
        Bench *bench = claim(crew);
        Error error = {0};

        if (!bench) {
            team_wait(&crew->team);
            continue;
        }
        team_unlock(&crew->team);
        FarTile *tile = far_tile_build(worker->builder, bench->square, &error);

        team_lock(&crew->team);
        bench->tile = tile;
        if (!tile) {
            crew->failed = true;
            crew->failure = error;
        }
        team_wake(&crew->team);
    }
    team_unlock(&crew->team);
    return NULL;
}

static bool hire(FarCrew *crew, Worker *worker, const FarLand *land, Error *error)
{
    *worker = (Worker){crew, far_builder_create(land, error)};
    return worker->builder && team_add(&crew->team, work, worker, error);
}

FarCrew *far_crew_create(const FarLand *land, int threads, Error *error)
{
    FarCrew *crew = calloc(1, sizeof *crew);

    if (!crew) {
        (void)error_no_memory(error);
        return NULL;
    }
    team_init(&crew->team);
    for (int i = 0; i < clamp_int(threads, 1, TEAM_THREADS_MAX); i++) {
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
    team_end(&crew->team);
    for (int i = 0; i < TEAM_THREADS_MAX; i++) {
        far_builder_destroy(crew->workers[i].builder);
    }
    for (int i = 0; i < FAR_BACKLOG; i++) {
        free(crew->benches[i].tile);
    }
    free(crew);
}

void far_crew_order(FarCrew *crew, const FarSquare *squares, int count)
{
    team_lock(&crew->team);
    crew->order_count = 0;
    crew->next_order = 0;
    for (int i = 0; i < count; i++) {
        if (!is_begun(crew, squares[i])) {
            crew->orders[crew->order_count++] = squares[i];
        }
    }
    if (crew->order_count > 0) {
        team_wake(&crew->team);
    }
    team_unlock(&crew->team);
}

int far_crew_take(FarCrew *crew, FarTile *out[FAR_BACKLOG])
{
    int count = 0;

    team_lock(&crew->team);
    for (int i = 0; i < FAR_BACKLOG; i++) {
        if (crew->benches[i].tile) {
            out[count++] = crew->benches[i].tile;
            crew->benches[i] = (Bench){0};
        }
    }
    team_unlock(&crew->team);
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
    team_lock(&crew->team);
    while (must_wait(crew)) {
        team_wait(&crew->team);
    }
    team_unlock(&crew->team);
}

bool far_crew_check(FarCrew *crew, Error *error)
{
    team_lock(&crew->team);

    bool failed = crew->failed;

    if (failed) {
        *error = crew->failure;
    }
    team_unlock(&crew->team);
    return !failed;
}
