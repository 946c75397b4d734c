/* The simulation's access to blocks. It uses callbacks, so that any kind of world can be behind
 * it. */
#ifndef OROGEN_VIEW_SIM_WORLD_H
#define OROGEN_VIEW_SIM_WORLD_H

#include "common/voxel/block_boxes.h"
#include "common/voxel/coords.h"
#include "view/render/scene/camera.h"

enum {
    CLICK_CHANGES = 8 /* a block, the plants on and under it, and the fences beside it */
};

typedef struct {
    BlockPos pos;
    BlockId block;
} BlockChange;

/* What one click does. */
typedef struct {
    BlockChange changes[CLICK_CHANGES];
    int count;
} ClickPlan;

typedef struct {
    const BlockTable *blocks;
    int height;
    void *context;
    /* Both are asked only about places inside the world, and return false where the chunk is not
     * loaded; `set` also where it cannot be changed. */
    bool (*get)(void *context, BlockPos pos, BlockId *out);
    bool (*set)(void *context, BlockPos pos, BlockId block);
    /* The player's edits, which only the block editor needs. `apply` makes all of a plan's changes
     * as one undo step, or none. `replay` redoes or undoes a step, or returns why not. */
    bool (*apply)(void *context, const ClickPlan *plan);
    const char *(*replay)(void *context, bool redo);
    /* The y of a smooth ground that no one gets below, whatever the blocks; or NULL. */
    double (*floor)(void *context, double x, double z);
    /* The y of the highest surface there, loaded or not. An aircraft stays above it. */
    double (*top)(void *context, double x, double z);
} SimWorld;

/* Above the world is air. Returns false below it, beyond its limits, and where it is not loaded. */
bool sim_world_get(const SimWorld *world, BlockPos pos, BlockId *out);

/* Returns false, with nothing changed, outside the world and where it is not loaded. */
bool sim_world_set(const SimWorld *world, BlockPos pos, BlockId block);

/* Whether any part of this block stops a body. */
bool sim_block_is_obstacle(const SimWorld *world, BlockId block);

/* Water, or a block that stands in it. */
bool sim_block_is_water(const SimWorld *world, BlockId block);

/* The block that holds a point. */
BlockPos sim_block_at(const double point[3]);

static inline BlockPos sim_block_of(Vec3 point)
{
    return sim_block_at((double[]){point.x, point.y, point.z});
}

#endif
