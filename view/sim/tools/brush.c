#include "view/sim/tools/brush.h"

enum {
    CROWN_ROOM = 12, /* blocks; wider than the crowns of all but giant trees */
    CROWN_SLACK = 4, /* by which a crown may pass its species' radius */
    DEPTH_READ = 56, /* blocks below the centre */
    HEIGHT_READ = DEPTH_READ + TREE_HEIGHT_MAX,
};

static int crown_room(const BrushDab *dab)
{
    int widest = dab->species ? dab->species->radius : 0;

    for (int i = 0; i < dab->biome->tree_count; i++) {
        widest = max_int(widest, dab->config->species[dab->biome->trees[i].species].radius);
    }
    return max_int(CROWN_ROOM, widest + CROWN_SLACK);
}

Cuboid brush_bounds(const BrushDab *dab)
{
    const BlockPos at = dab->centre;
    const int reach = dab->radius + crown_room(dab);

    return (Cuboid){
        {at.x - reach, max_int(at.y - DEPTH_READ, 0), at.z - reach},
        {at.x + reach, min_int(at.y + HEIGHT_READ, dab->config->height - 1), at.z + reach}};
}

bool brush_apply(BrushFunction *brush, const BrushDab *dab, const BlockGrid *blocks, BlockGrid *out,
                 Error *error)
{
    LandEdit edit = {.blocks = &dab->config->blocks, .before = blocks};

    *out = (BlockGrid){0};

    const bool ok = grid_copy(&edit.after, blocks, error) && brush(dab, &edit, error) &&
                    land_settle(&edit, error) && grid_changes(blocks, &edit.after, out, error);

    grid_free(&edit.after);
    return ok;
}
