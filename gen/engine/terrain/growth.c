#include "gen/engine/terrain/growth.h"

#include <math.h>

#include "common/base/random.h"

/* Keeps positions positive, so that division rounds down. */
static const uint32_t POSITION_BIAS = 1U << 31;

/* Each square of the plane holds at most one cone, wholly inside it. */
static int cone_length(const Growth *growth, uint64_t seed, BlockPos pos)
{
    const uint32_t side = 3 * (uint32_t)growth->radius + 2;
    const uint32_t x = (uint32_t)pos.x + POSITION_BIAS;
    const uint32_t z = (uint32_t)pos.z + POSITION_BIAS;
    Random random = {random_at(seed, (int32_t)(x / side), (int32_t)(z / side))};

    if (random_unit(random.state) >= growth->density * (float)(side * side)) {
        return 0;
    }

    const int last = (int)side - 1 - growth->radius;
    const int east = (int)(x % side) - random_between(&random, growth->radius, last);
    const int south = (int)(z % side) - random_between(&random, growth->radius, last);
    const int length = random_between(&random, growth->min_length, growth->max_length);
    const float inside =
        1 - sqrtf((float)(east * east + south * south)) / ((float)growth->radius + 1);

    return inside > 0 ? (int)((float)length * inside * sqrtf(inside) + 0.5F) : 0;
}

static int stack_length(const Growth *growth, uint64_t seed, BlockPos pos)
{
    Random random = {random_at(seed + (uint64_t)pos.y, pos.x, pos.z)};

    return random_unit(random.state) < growth->density
               ? random_between(&random, growth->min_length, growth->max_length)
               : 0;
}

static void place(const Growth *growth, const GrowthSite *site, int wanted)
{
    const BlockId medium = *site->block;
    BlockId *block = site->block;
    int length = 0;

    for (; length < wanted && block[length * site->direction] == medium; length++) {
        block[length * site->direction] = growth->stem;
    }
    block[(length - 1) * site->direction] = growth->tip;
}

void growth_sprout(const RockFace *face, const BlockTable *table, uint64_t seed,
                   const GrowthSite *site)
{
    for (int i = 0; i < face->growth_count; i++) {
        const Growth *growth = &face->growth[i];
        const uint64_t own = seed * (uint64_t)(4 * i + 5 + 2 * (site->direction == GROW_UP));
        const int length = growth->radius ? cone_length(growth, own, site->pos)
                                          : stack_length(growth, own, site->pos);

        if (length > 0 &&
            *site->block == (table->info[growth->tip].waterlogged ? BLOCK_WATER : BLOCK_AIR)) {
            place(growth, site, min_int(length, site->room));
            return;
        }
    }
}
