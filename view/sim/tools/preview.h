/* What a tool is about to touch, as marks over the world. */
#ifndef OROGEN_VIEW_SIM_TOOLS_PREVIEW_H
#define OROGEN_VIEW_SIM_TOOLS_PREVIEW_H

#include "view/render/scene/marks.h"
#include "view/sim/tools/grid.h"
#include "view/sim/world.h"

enum {
    PREVIEW_MARKS_MAX = 2048
};

typedef struct {
    Mark marks[PREVIEW_MARKS_MAX];
    int count;
} ToolPreview;

/* The top of the ground that holds `near`, or of the first below it; or NO_GROUND. */
int preview_ground(const SimWorld *world, BlockPos near);

/* Each of these adds to the preview. */
void preview_box(ToolPreview *preview, Cuboid box, Color color, uint8_t opacity);
void preview_disc(ToolPreview *preview, const SimWorld *world, BlockPos centre, int radius,
                  Color color);
void preview_sphere(ToolPreview *preview, BlockPos centre, int radius, Color color);

/* Replaces the preview with the outer blocks of `grid` in their own colours, more coarsely if there
 * are many. The marks' corners are left for the caller to set to the grid's. */
bool preview_ghost(ToolPreview *preview, const BlockTable *blocks, const BlockGrid *grid,
                   Error *error);

#endif
