/* Samples some of a config's nodes at a few points, for one seed after another. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_PROBE_H
#define OROGEN_GEN_ENGINE_TERRAIN_PROBE_H

#include "gen/engine/config/config.h"
#include "gen/engine/expr/interval.h"
#include "gen/engine/expr/program.h"

enum {
    PROBE_POINTS_MAX = PROGRAM_BATCH
};

/* For one thread. Starts zeroed. */
typedef struct {
    Program program;
    uint64_t seed; /* that the program has */
    int *field_of; /* by node */
    float *fields;
    Register *registers;
} Probe;

/* `wanted` is indexed by node, and none of those may depend on a terrain input. Call probe_free()
 * after a failure too. */
bool probe_init(Probe *probe, const Config *config, const bool *wanted, Error *error);
void probe_free(Probe *probe);

/* Takes 1 to PROBE_POINTS_MAX points. */
void probe_run(Probe *probe, uint64_t seed, Points points);

/* A wanted node's values at the points of the last run. */
static inline const float *probe_values(const Probe *probe, NodeId node)
{
    return probe->fields + (ptrdiff_t)probe->field_of[node] * PROBE_POINTS_MAX;
}

/* A value that is only estimated, and the range that it very probably lies in. */
typedef struct {
    float likely;
    Interval range;
} Uncertain;

/* Estimates sea_distance at each point from ever coarser grids of heights around them. `height`
 * samples terrain.height. A bay or pond between the samples is missed. */
void probe_sea_distance(Probe *height, const Config *config, uint64_t seed, Points points,
                        Uncertain *out);

#endif
