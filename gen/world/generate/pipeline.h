/* Makes and stores a plan's chunks. Workers take one tile at a time, so even one region keeps them
 * all busy; other threads write finished regions, so no worker waits for a sync. Only a few regions
 * are in memory at a time, whatever the area. */
#ifndef OROGEN_GEN_WORLD_GENERATE_PIPELINE_H
#define OROGEN_GEN_WORLD_GENERATE_PIPELINE_H

#include "gen/world/generate/generate.h"

typedef struct {
    const GenerateRequest *request;
    const GeneratePlan *plan;
    const World *world;
    const Generator *gen;
    void *observer_state; /* NULL if the request's observer is not to see the chunks */
} PipelineDesc;

/* Sets `made` and `bytes` of the report. */
bool pipeline_run(const PipelineDesc *desc, GenerateReport *report, Error *error);

#endif
