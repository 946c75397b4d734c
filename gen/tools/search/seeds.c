/* Works in rounds: all threads filter a range of seeds, and then confirm those that passed. */
#include "gen/tools/search/seeds.h"

#include <stdlib.h>

#include "common/os/thread.h"
#include "gen/engine/config/load.h"

enum {
    SEEDS_PER_ITEM = 8,
    /* Rounds start short, for a common condition, and double. */
    ROUND_SEEDS_MIN = 64,
    ROUND_SEEDS_MAX = 1 << 15,
    CONFIRM_THREADS_MAX = 64, /* each holds a generator and its cache */
};

bool seed_query_init(SeedQuery *query, const Config *config, Error *error)
{
    *query = (SeedQuery){.config = config_derive(config, config->seed, error)};
    return query->config != NULL;
}

void seed_query_free(SeedQuery *query)
{
    config_free(query->config);
}

bool seed_query_add(SeedQuery *query, SeedCondition condition, Error *error)
{
    if (query->count == SEED_CONDITIONS_MAX) {
        return error_set(error, "a search takes at most %d conditions", SEED_CONDITIONS_MAX);
    }
    if (!condition.kind->prepare(&condition, query->config, error)) {
        return false;
    }
    query->conditions[query->count++] = condition;
    return true;
}

typedef struct {
    void *filters[SEED_CONDITIONS_MAX]; /* by condition; each is made when first needed */
} SeedWorker;

typedef struct {
    int index; /* within the round */
    bool checked;
    SeedHit *hit; /* or NULL */
} SeedCandidate;

typedef struct {
    const SeedSearch *search;
    int order[SEED_CONDITIONS_MAX]; /* the conditions, cheapest first */
    SeedWorker *workers;
    int64_t first; /* the seeds tried before this round */
    int size;
    bool passed[ROUND_SEEDS_MAX];
    int candidate_count;
    SeedCandidate candidates[ROUND_SEEDS_MAX];

    Mutex mutex;  /* guards the checked candidates, and what follows */
    int reported; /* candidates of this round */
    SeedTally tally;
    atomic_bool finished; /* no later candidate matters */
} SeedRound;

static int64_t cost_of(const SeedCondition *condition)
{
    const bool sweeps = condition->kind->everywhere && condition->radius > 0;

    return condition->radius + (sweeps ? (int64_t)INT32_MAX : 0);
}

static void order_conditions(const SeedQuery *query, int *order)
{
    for (int i = 0; i < query->count; i++) {
        int at = i;

        for (;
             at > 0 && cost_of(&query->conditions[order[at - 1]]) > cost_of(&query->conditions[i]);
             at--) {
            order[at] = order[at - 1];
        }
        order[at] = i;
    }
}

static bool prepare_worker(const SeedQuery *query, SeedWorker *worker, Error *error)
{
    for (int i = 0; i < query->count; i++) {
        const SeedCondition *condition = &query->conditions[i];

        if (!worker->filters[i]) {
            worker->filters[i] = condition->kind->create_filter(condition, query->config, error);
        }
        if (!worker->filters[i]) {
            return false;
        }
    }
    return true;
}

static uint64_t seed_at(const SeedRound *round, int index)
{
    return round->search->from + (uint64_t)(round->first + index);
}

static bool filter_seeds(void *context, int64_t item, int worker, Error *error)
{
    SeedRound *round = context;
    const SeedQuery *query = round->search->query;
    const int first = (int)item * SEEDS_PER_ITEM;

    if (!prepare_worker(query, &round->workers[worker], error)) {
        return false;
    }
    for (int index = first; index < min_int(first + SEEDS_PER_ITEM, round->size); index++) {
        bool passes = true;

        for (int k = 0; k < query->count && passes; k++) {
            const int i = round->order[k];

            passes = query->conditions[i].kind->may_hold(round->workers[worker].filters[i],
                                                         seed_at(round, index));
        }
        round->passed[index] = passes;
    }
    return true;
}

/* A generator samples only layers, so the conditions' tests take the place of those. */
static Config *config_for_seed(const SeedQuery *query, uint64_t seed, Error *error)
{
    Config *config = config_derive(query->config, seed, error);

    if (!config) {
        return NULL;
    }
    config->layer_count = query->count;
    for (int i = 0; i < query->count; i++) {
        config->layers[i] = (Layer){.node = query->conditions[i].test};
    }
    return config;
}

static bool confirm_seed(SeedRound *round, const SeedWorker *worker, SeedHit *hit, bool *holds,
                         Error *error)
{
    const SeedQuery *query = round->search->query;
    const Monitor until_finished = {.cancel = &round->finished};
    Config *config = config_for_seed(query, hit->seed, error);
    Generator *gen = config ? generator_create(config, error) : NULL;
    SeedWorld world = {.seed = hit->seed,
                       .config = config,
                       .gen = gen,
                       .scratch = gen ? scratch_create(gen, error) : NULL,
                       .monitors = {round->search->monitor, &until_finished}};
    bool ok = world.scratch != NULL;

    *holds = ok;
    if (ok) {
        generator_watch(gen, round->search->monitor);
    }
    for (int k = 0; k < query->count && *holds; k++) {
        const int i = round->order[k];

        world.test_layer = i;
        ok = query->conditions[i].kind->confirm(worker->filters[i], &world, &hit->places[i], error);
        *holds = ok && hit->places[i].found;
    }
    scratch_destroy(world.scratch);
    generator_destroy(gen);
    config_free(config);
    return ok;
}

/* Reports checked candidates up to the first that is not, so that their order is always the same.
 * The caller holds the mutex. */
static bool report_checked(SeedRound *round, Error *error)
{
    const SeedSearch *search = round->search;

    while (!round->finished && round->reported < round->candidate_count &&
           round->candidates[round->reported].checked) {
        const SeedCandidate *candidate = &round->candidates[round->reported++];

        round->tally.tried = round->first + candidate->index + 1;
        round->tally.candidates++;
        if (candidate->hit && !search->found(search->context, candidate->hit, error)) {
            round->finished = true;
            return false;
        }
        round->tally.hits += candidate->hit != NULL;
        round->finished = round->tally.hits == search->limit;
        monitor_report(search->monitor, round->tally.tried, search->tries);
    }
    return true;
}

static bool confirm_candidate(void *context, int64_t item, int worker, Error *error)
{
    SeedRound *round = context;
    SeedCandidate *candidate = &round->candidates[item];
    SeedHit hit = {.seed = seed_at(round, candidate->index)};
    bool holds = false;

    if (round->finished) {
        return true;
    }
    if (!prepare_worker(round->search->query, &round->workers[worker], error) ||
        !confirm_seed(round, &round->workers[worker], &hit, &holds, error)) {
        return round->finished;
    }
    if (holds) {
        candidate->hit = malloc(sizeof hit);
        if (!candidate->hit) {
            return error_no_memory(error);
        }
        *candidate->hit = hit;
    }
    mutex_lock(&round->mutex);
    candidate->checked = true;

    const bool ok = report_checked(round, error);

    mutex_unlock(&round->mutex);
    return ok;
}

static bool run_round(SeedRound *round, Error *error)
{
    const SeedSearch *search = round->search;
    const Monitor cancel_only = {.cancel = search->monitor ? search->monitor->cancel : NULL};
    const Jobs filter = {(round->size + SEEDS_PER_ITEM - 1) / SEEDS_PER_ITEM, search->threads,
                         filter_seeds, round, &cancel_only};

    if (!jobs_run(&filter, error)) {
        return false;
    }
    round->candidate_count = round->reported = 0;
    for (int index = 0; index < round->size; index++) {
        if (round->passed[index]) {
            round->candidates[round->candidate_count++] = (SeedCandidate){.index = index};
        }
    }

    const Jobs confirm = {round->candidate_count, min_int(search->threads, CONFIRM_THREADS_MAX),
                          confirm_candidate, round, &cancel_only};
    const bool ok = jobs_run(&confirm, error);

    for (int i = 0; i < round->candidate_count; i++) {
        free(round->candidates[i].hit);
    }
    if (ok && !round->finished) {
        round->tally.tried = round->first + round->size;
        monitor_report(search->monitor, round->tally.tried, search->tries);
    }
    return ok;
}

static void free_workers(const SeedSearch *search, SeedWorker *workers)
{
    for (int worker = 0; worker < search->threads; worker++) {
        for (int i = 0; i < search->query->count && workers[worker].filters[i]; i++) {
            search->query->conditions[i].kind->destroy_filter(workers[worker].filters[i]);
        }
    }
    free(workers);
}

bool seeds_search(const SeedSearch *search, SeedTally *out, Error *error)
{
    SeedRound *round = calloc(1, sizeof *round);
    SeedWorker *workers = calloc((size_t)search->threads, sizeof *workers);
    bool ok = true;

    if (!round || !workers) {
        free(round);
        free(workers);
        return error_no_memory(error);
    }
    round->search = search;
    round->workers = workers;
    order_conditions(search->query, round->order);
    mutex_init(&round->mutex);
    for (int size = ROUND_SEEDS_MIN; ok && !round->finished && round->first < search->tries;
         size = min_int(2 * size, ROUND_SEEDS_MAX)) {
        const int64_t left = search->tries - round->first;

        round->size = left < size ? (int)left : size;
        ok = run_round(round, error);
        round->first += round->size;
    }
    monitor_report(search->monitor, search->tries, search->tries);
    *out = round->tally;
    mutex_destroy(&round->mutex);
    free_workers(search, workers);
    free(round);
    return ok;
}
