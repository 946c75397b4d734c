/* The config's fields that drainage is worked out from, sampled at any columns. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_SURVEY_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_SURVEY_H

#include "gen/engine/config/config.h"
#include "gen/engine/expr/program.h"

typedef enum {
    SURVEY_HEIGHT,
    SURVEY_RAIN,
    SURVEY_SOFTNESS, /* how fast the rock erodes */
    SURVEY_COUNT,
} SurveyField;

typedef struct {
    const Config *config;
    uint64_t seed;
    SimdPath path;
    Program program;
    int field_of[SURVEY_COUNT]; /* FIELD_NONE where the config has none */
    Noise border_warp[2];       /* bends the borders between cells */
    Noise lean[2];      /* a direction that water favours, which makes valleys wind and join */
    Noise lake_country; /* high where hollows keep their water */
} Survey;

/* Rivers end in water at least this many blocks deep; they cut channels through shallows. */
#define SURVEY_SEA_DEPTH 2.5F

bool survey_init(Survey *survey, const Config *config, SimdPath path, Error *error);
void survey_free(Survey *survey);

/* A grid of columns, and the arrays that their values go to, row by row. */
typedef struct {
    int32_t x, z, step;
    int width, depth;
    float *out[SURVEY_COUNT]; /* NULL where not wanted; untouched if the config has none */
    const bool *wanted; /* by block of SURVEY_BLOCK squared columns, row by row; or NULL for all */
} SurveyGrid;

enum {
    SURVEY_BLOCK = 8
}; /* a grid's width and depth are multiples of this */

/* Fails for want of memory. */
bool survey_sample(const Survey *survey, const SurveyGrid *grid);

#endif
