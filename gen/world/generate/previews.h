/* The generate job's share of the previews. */
#ifndef OROGEN_GEN_WORLD_GENERATE_PREVIEWS_H
#define OROGEN_GEN_WORLD_GENERATE_PREVIEWS_H

#include "gen/tools/map/preview.h"
#include "gen/world/generate/generate.h"
#include "gen/world/generate/plan.h"

/* A preview that already shows the stored chunks that the plan keeps. It covers the whole world,
 * or only the plan's range if the world is mostly gaps. */
Preview *previews_start(const BuildRequest *request, const Plan *plan, const World *world,
                        Error *error);

#endif
