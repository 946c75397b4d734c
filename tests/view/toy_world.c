#include "tests/view/toy_world.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "common/voxel/block_catalog.h"
#include "common/voxel/chunk.h"

BlockId *toy_block(ToyWorld *toy, int x, int y, int z)
{
    return &toy->blocks[z + TOY_REACH][x + TOY_REACH][y];
}

static BlockId *find(ToyWorld *toy, BlockPos pos)
{
    int x = pos.x - toy->centre;
    int z = pos.z - toy->centre;
    bool inside = x >= -TOY_REACH && x < TOY_REACH && z >= -TOY_REACH && z < TOY_REACH;

    return toy->loaded && inside ? toy_block(toy, x, pos.y, z) : NULL;
}

static bool get(void *context, BlockPos pos, BlockId *out)
{
    const BlockId *block = find(context, pos);

    if (block) {
        *out = *block;
    }
    return block != NULL;
}

static bool set(void *context, BlockPos pos, BlockId value)
{
    ToyWorld *toy = context;
    BlockId *block = find(toy, pos);

    if (!block || toy->writes_left-- == 0) {
        return false;
    }
    *block = value;
    return true;
}

static bool apply(void *context, const ClickPlan *plan)
{
    ToyWorld *toy = context;

    for (int i = 0; i < plan->count; i++) {
        if (!set(toy, plan->changes[i].pos, plan->changes[i].block)) {
            return false;
        }
    }
    toy->clicks++;
    return true;
}

void toy_fill(ToyWorld *toy, BlockPos min, BlockPos max, BlockId block)
{
    for (int z = min.z; z <= max.z; z++) {
        for (int x = min.x; x <= max.x; x++) {
            blocks_fill(toy_block(toy, x, min.y, z), block, max.y - min.y + 1);
        }
    }
}

void toy_init(ToyWorld *toy, int32_t centre)
{
    memset(toy, 0, sizeof *toy);
    block_table_init(&toy->table);
    toy->sim = (SimWorld){.blocks = &toy->table,
                          .height = TOY_HEIGHT,
                          .context = toy,
                          .get = get,
                          .set = set,
                          .apply = apply};
    toy->centre = centre;
    toy->loaded = true;
    toy->writes_left = -1;
    toy_fill(toy, (BlockPos){-TOY_REACH, 0, -TOY_REACH},
             (BlockPos){TOY_REACH - 1, TOY_FLOOR - 1, TOY_REACH - 1}, BLOCK_STONE);
}

void assert_near(double value, double expected, double tolerance)
{
    if (!(fabs(value - expected) <= tolerance)) {
        fail_msg("%.9f is not within %g of %.9f", value, tolerance, expected);
    }
}
