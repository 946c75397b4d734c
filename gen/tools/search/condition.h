/* What a seed search can ask for. Each kind has a quick filter and an exact check. */
#ifndef OROGEN_GEN_TOOLS_SEARCH_CONDITION_H
#define OROGEN_GEN_TOOLS_SEARCH_CONDITION_H

#include "common/os/jobs.h"
#include "gen/engine/generator.h"
#include "gen/tools/search/find.h"

typedef struct ConditionKind ConditionKind;

/* About the columns within `radius` of x, z. */
typedef struct {
    const ConditionKind *kind;
    const char *subject; /* a name or an expression */
    int32_t x, z;
    int radius;
    /* Set by the kind's `prepare`. */
    NodeId test; /* true at the columns that have the subject */
    BiomeId biome;
    int structure; /* an index into Config.structures */
} SeedCondition;

/* The exact world of one seed. */
typedef struct {
    uint64_t seed;
    const Config *config;
    const Generator *gen;
    Scratch *scratch;
    int test_layer;             /* the layer of its config that is the condition's `test` */
    const Monitor *monitors[2]; /* either can cancel */
} SeedWorld;

struct ConditionKind {
    const char *name;
    int radius_default, radius_max;
    bool everywhere; /* it is about every column, so it is slow to confirm and has no one place */
    /* Looks up the subject. It may add nodes to the config's graph. */
    bool (*prepare)(SeedCondition *condition, Config *config, Error *error);
    /* One thread's state for `may_hold` and `confirm`. The condition and config outlive it. */
    void *(*create_filter)(const SeedCondition *condition, const Config *config, Error *error);
    void (*destroy_filter)(void *filter);
    /* Quick, and may be wrong either way. Depends on nothing but the condition and the seed. */
    bool (*may_hold)(void *filter, uint64_t seed);
    /* Sets out->found only if the condition holds in the exact world. */
    bool (*confirm)(void *filter, const SeedWorld *world, SearchResult *out, Error *error);
};

extern const ConditionKind CONDITION_BIOME;     /* some column has the biome */
extern const ConditionKind CONDITION_NO_BIOME;  /* no column has it */
extern const ConditionKind CONDITION_WHERE;     /* the expression is not 0 at some column */
extern const ConditionKind CONDITION_STRUCTURE; /* the site of one is at some column */

#endif
