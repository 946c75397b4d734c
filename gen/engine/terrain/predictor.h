/* Predicts whether an expression holds at some columns, for any seed, without computing drainage.
 * What does not depend on the terrain inputs is exact. The inputs are estimated, each with a range,
 * and interval arithmetic carries those ranges through the rest. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_PREDICTOR_H
#define OROGEN_GEN_ENGINE_TERRAIN_PREDICTOR_H

#include "gen/engine/terrain/probe.h"

/* For one thread. */
typedef struct Predictor Predictor;

typedef enum {
    PREDICTED_FALSE,    /* for all values in the ranges */
    PREDICTED_POSSIBLE, /* for some of them, such as those of a river */
    PREDICTED_TRUE,     /* for the likeliest values */
} Prediction;

/* `config` must outlive it. Its seed is not used. */
Predictor *predictor_create(const Config *config, NodeId expression, Error *error);
void predictor_destroy(Predictor *predictor);

/* Takes 1 to PROBE_POINTS_MAX points, and returns the highest of their predictions. */
Prediction predictor_run(Predictor *predictor, uint64_t seed, Points points, Prediction *out);

#endif
