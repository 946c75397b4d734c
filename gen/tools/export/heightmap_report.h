/* What to tell a user and an engine about a heightmap. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_HEIGHTMAP_REPORT_H
#define OROGEN_GEN_TOOLS_EXPORT_HEIGHTMAP_REPORT_H

#include "gen/tools/export/heightmap_plan.h"

/* Writes any sidecar, and fills in the report. */
bool heightmap_describe(const HeightmapPlan *plan, Error *error);

#endif
