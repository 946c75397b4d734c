/* The generate job's share of the previews. */
#ifndef OROGEN_PREVIEWS_H
#define OROGEN_PREVIEWS_H

#include "gen/build/build.h"
#include "gen/build/plan.h"
#include "gen/map/preview.h"

/* A preview that already shows the stored chunks that the plan keeps. It covers the whole world,
 * or only the plan's range if the world is mostly gaps. */
Preview *previews_start(const BuildRequest *request, const Plan *plan, const World *world,
                        Error *error);

#endif
