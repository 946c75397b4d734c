/* A structure's `when`. Scattered samples of rivers and erosion cost far more than noise does, so a
 * leading part of the condition that needs neither is evaluated first, and can spare the rest. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_SITE_FILTER_H
#define OROGEN_GEN_ENGINE_STRUCTURES_SITE_FILTER_H

#include "gen/engine/structures/probe.h"

typedef struct SiteFilter SiteFilter;

/* `when` may be NODE_NONE. NULL when out of memory. */
SiteFilter *site_filter_create(const FieldPrograms *fields, NodeId when);
void site_filter_destroy(SiteFilter *filter);

/* Sets each point's score, which is 1 without a condition. Where that is 0, its column may be left
 * zeroed. */
void site_filter_score(const SiteFilter *filter, TerrainProbe *probe, Points points,
                       ProbeColumn *columns, float *scores);

#endif
