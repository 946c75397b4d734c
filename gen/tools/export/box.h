/* Reads a box of the exported area, for the formats that hold a build rather than a world. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_BOX_H
#define OROGEN_GEN_TOOLS_EXPORT_BOX_H

#include "common/voxel/template.h"
#include "gen/tools/export/export.h"

typedef struct {
    int low, height; /* the layers that were asked for, or else from 0 to the top block */
    int64_t counts[BLOCK_ID_COUNT]; /* of each block but air in those layers */
} BoxSurvey;

/* Reads the whole area once, which is the first half of the progress. Adds "y" and "height" to the
 * report. */
bool box_survey(const ExportRequest *request, BoxSurvey *out, Error *error);

/* Fills the cells of `box`, whose lowest corner lies at `corner`. */
bool box_read(const ExportRequest *request, BlockPos corner, const Template *box, Error *error);

/* Sets the error for a world whose blocks are no longer those of the survey. */
bool box_fail_changed(const ExportRequest *request, Error *error);

#endif
