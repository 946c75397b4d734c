/* The nearest place that has a biome. */
#ifndef OROGEN_GEN_TOOLS_SEARCH_FIND_H
#define OROGEN_GEN_TOOLS_SEARCH_FIND_H

#include "common/os/jobs.h"
#include "gen/engine/generator.h"

enum {
    FIND_RADIUS_MAX = 100000, /* blocks */
    FIND_STEP_MAX = 1024,
};

/* Looks at the world's columns x + i * step, z + j * step that lie within `radius` of x, z. */
typedef struct {
    BiomeId biome;
    int32_t x, z;
    int step, radius;
    const Monitor *monitor; /* or NULL; its progress is the square of the radius so far */
} BiomeSearch;

typedef struct {
    bool found;
    int32_t x, z;
    int64_t distance_squared;
} SearchResult;

/* Roughly the seconds that a search spends on planning, if it finds nothing. */
double find_seconds_max(const Generator *gen, const BiomeSearch *search);

/* Of equally near columns, the one with the least z wins, and then the least x. Finding nothing is
 * not a failure. */
bool find_biome(const Generator *gen, const BiomeSearch *search, SearchResult *out, Error *error);

#endif
