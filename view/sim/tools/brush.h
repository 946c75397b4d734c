/* Brushes. Each reads the blocks around the aim and gives what to paste; none touches a world. */
#ifndef OROGEN_VIEW_SIM_TOOLS_BRUSH_H
#define OROGEN_VIEW_SIM_TOOLS_BRUSH_H

#include "gen/engine/config/config.h"
#include "view/sim/tools/land.h"

enum {
    BRUSH_RADIUS_MIN = 1,
    BRUSH_RADIUS_MAX = 24,
    REMAINDERS_SIDE = 64, /* a power of two, and wider than any brush */
};

/* The fractions of a block by which columns should have moved and have not. Carrying them from dab
 * to dab makes slopes even, where rounding each dab would make terraces. Starts zeroed. */
typedef struct {
    struct {
        BlockPos ground; /* a fraction no longer counts once the ground is elsewhere */
        float fraction;
    } columns[REMAINDERS_SIDE][REMAINDERS_SIDE];
} HeightRemainders;

/* One touch of a brush. A stroke is a series of them. */
typedef struct {
    const Config *config;
    BlockPos centre;
    int radius;
    BlockId block;          /* the one in hand */
    int level;              /* the y at which the stroke began */
    const Biome *biome;     /* at the centre */
    const Species *species; /* to plant; NULL for the biome's own */
    uint64_t seed;
    HeightRemainders *remainders;
} BrushDab;

/* Changes edit->after. */
typedef bool BrushFunction(const BrushDab *dab, const LandEdit *edit, Error *error);

/* sculpt.c */
BrushFunction brush_raise, brush_lower, brush_smooth, brush_flatten;
/* paint.c */
BrushFunction brush_paint, brush_add_sphere, brush_remove_sphere;
/* planting.c */
BrushFunction brush_plant_trees, brush_clear_trees;

/* The blocks that a dab reads: its disc, and room around that for the crowns of trees. */
Cuboid brush_bounds(const BrushDab *dab);

/* `blocks` covers brush_bounds(). `out` is what to paste, and is empty if nothing changes. */
bool brush_apply(BrushFunction *brush, const BrushDab *dab, const BlockGrid *blocks, BlockGrid *out,
                 Error *error);

/* Whether the block at this offset from the centre is within the radius. The half block more keeps
 * single blocks from sticking out at the poles. */
static inline bool brush_covers(int radius, int x, int y, int z)
{
    return x * x + y * y + z * z <= radius * (radius + 1);
}

/* The centre, counted from the corner of the grids. */
static inline BlockPos brush_aim(const BrushDab *dab, const LandEdit *edit)
{
    return pos_subtract(dab->centre, edit->before->corner);
}

#endif
