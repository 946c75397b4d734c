/* Makes and stores a plan's chunks. Workers share out tiles, so even one region keeps them all
 * busy; other threads write finished regions, so no worker waits for a sync. Only a few regions are
 * in memory at a time, whatever the area. */
#ifndef OROGEN_GEN_WORLD_GENERATE_PIPELINE_H
#define OROGEN_GEN_WORLD_GENERATE_PIPELINE_H

#include "gen/tools/map/preview.h"
#include "gen/world/generate/generate.h"
#include "gen/world/generate/plan.h"

typedef struct {
    const BuildRequest *request;
    const Plan *plan;
    const World *world;
    const Generator *gen;
    Preview *preview; /* gets each chunk that is made; or NULL */
} PipelineDesc;

/* Sets `made` and `bytes` of the report. */
bool pipeline_run(const PipelineDesc *desc, BuildReport *report, Error *error);

#endif
