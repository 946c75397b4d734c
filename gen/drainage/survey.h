/* The config's fields that drainage is worked out from, sampled at any columns. */
#ifndef OROGEN_DRAINAGE_SURVEY_H
#define OROGEN_DRAINAGE_SURVEY_H

#include "gen/config/config.h"
#include "gen/expr/program.h"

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

/* Columns waiting to be sampled, and the arrays that their values go to. */
typedef struct {
    const Survey *survey;
    float *out[SURVEY_COUNT]; /* NULL where not wanted */
    Register *registers;
    int count;
    int32_t x[PROGRAM_BATCH], z[PROGRAM_BATCH], index[PROGRAM_BATCH];
} SurveyQueue;

/* The caller then sets `out`. Fails for want of memory. */
bool survey_begin(SurveyQueue *queue, const Survey *survey);
/* By survey_end(), out[field][index] holds the values at x, z. */
void survey_add(SurveyQueue *queue, int32_t x, int32_t z, int32_t index);
void survey_end(SurveyQueue *queue);

#endif
