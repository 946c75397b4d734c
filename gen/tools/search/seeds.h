/* A search for seeds whose worlds meet some conditions. docs/seeds.md tells how it works. */
#ifndef OROGEN_GEN_TOOLS_SEARCH_SEEDS_H
#define OROGEN_GEN_TOOLS_SEARCH_SEEDS_H

#include "gen/tools/search/condition.h"

enum {
    SEED_CONDITIONS_MAX = 16
};

typedef struct {
    Config *config; /* a copy, whose graph has the conditions' nodes too */
    int count;
    SeedCondition conditions[SEED_CONDITIONS_MAX];
} SeedQuery;

/* It starts with no conditions. `config` must outlive it. */
bool seed_query_init(SeedQuery *query, const Config *config, Error *error);
void seed_query_free(SeedQuery *query);

/* The radius must be within the kind's limit. The subject must outlive the query. */
bool seed_query_add(SeedQuery *query, SeedCondition condition, Error *error);

typedef struct {
    uint64_t seed;
    SearchResult places[SEED_CONDITIONS_MAX]; /* by condition */
} SeedHit;

typedef struct {
    const SeedQuery *query;
    uint64_t from; /* seeds count up from here, and wrap around */
    int64_t tries;
    int limit; /* of hits */
    int threads;
    const Monitor *monitor; /* or NULL; its progress is counted in seeds */
    /* Gets each hit in the order of seeds, from any thread but one at a time. */
    bool (*found)(void *context, const SeedHit *hit, Error *error);
    void *context;
} SeedSearch;

/* Each counts up to the hit that reached the limit, if one did. */
typedef struct {
    int64_t tried;
    int64_t candidates; /* seeds that passed the filter */
    int hits;
} SeedTally;

/* The hits and the tally do not depend on the thread count. Finding nothing is not a failure. */
bool seeds_search(const SeedSearch *search, SeedTally *out, Error *error);

#endif
