#include "tests/support/trunks.h"

#include <stdlib.h>

#include "common/base/random.h"
#include "gen/engine/generator_state.h"

static BlockPos nearest_column(const Reach *reach, float x, float z)
{
    return (BlockPos){.x = reach->origin_x + (int32_t)lroundf(x),
                      .y = reach->level,
                      .z = reach->origin_z + (int32_t)lroundf(z)};
}

BlockPos reach_start(const Reach *reach)
{
    return nearest_column(reach, reach->x, reach->z);
}

BlockPos reach_end(const Reach *reach)
{
    return nearest_column(reach, reach->x + reach->dx, reach->z + reach->dz);
}

double distance_across(BlockPos a, BlockPos b)
{
    return hypot((double)a.x - b.x, (double)a.z - b.z);
}

static bool continues(const Trunks *trunks, const Reach *above, const Reach *below)
{
    /* Confluences are placed in floats that span a basin. */
    const double slack = 0.002 + trunks->world->config->rivers.drainage.basin_size / 4e6;
    const double x = (double)above->origin_x - below->origin_x + above->x + above->dx - below->x;
    const double z = (double)above->origin_z - below->origin_z + above->z + above->dz - below->z;

    /* Reaches of no length would follow each other for ever. */
    return hypot(x, z) < slack && hypotf(below->dx, below->dz) > slack;
}

static int bucket_of(const Trunks *trunks, int32_t x, int32_t z)
{
    return (int)(random_at(0, x, z) % (uint64_t)trunks->count);
}

/* `first` and `later` chain the reaches by the column that they start at, counting from 1. */
static void link_reach(Trunks *trunks, int index, const int *first, const int *later)
{
    const Reach *reaches = trunks->reaches;
    const BlockPos end = reach_end(&reaches[index]);
    int next = NO_REACH;

    for (int i = 0; i < 9; i++) {
        for (int k = first[bucket_of(trunks, end.x + i % 3 - 1, end.z + i / 3 - 1)] - 1; k >= 0;
             k = later[k] - 1) {
            if (k != next && continues(trunks, &reaches[index], &reaches[k])) {
                trunks->forks[index] = next != NO_REACH;
                next = next == NO_REACH || reaches[k].radius > reaches[next].radius ? k : next;
            }
        }
    }
    trunks->next[index] = next;
}

static void find_last(Trunks *trunks, int index)
{
    int end = index;

    for (int steps = 0; trunks->last[end] == NO_REACH; steps++, end = trunks->next[end]) {
        fixture_require(steps <= trunks->count, "a river runs in a circle");
    }
    for (; trunks->last[index] == NO_REACH; index = trunks->next[index]) {
        trunks->last[index] = trunks->last[end];
    }
}

Trunks trunks_gather(const WorldFixture *world, Area area)
{
    const PointBounds bounds = {area.x, area.z, area.x + area.width - 1, area.z + area.depth - 1};
    ReachList rivers = {0};
    TrunkFeatures land = {0};

    fixture_require(
        basins_gather(&world->gen->drainage.catchments.basins, bounds, 0, &land, &rivers),
        "out of memory");
    free(land.valleys.items);

    const size_t room = (size_t)rivers.count + 1;
    int *first = fixture_allocate(room, sizeof *first);
    int *later = fixture_allocate(room, sizeof *later);
    Trunks trunks = {world,
                     area,
                     rivers.count,
                     rivers.items,
                     .next = fixture_allocate(room, sizeof(int)),
                     .last = fixture_allocate(room, sizeof(int)),
                     .forks = fixture_allocate(room, sizeof(bool)),
                     .lakes = land.lakes};

    for (int i = 0; i < trunks.count; i++) {
        const BlockPos start = reach_start(&trunks.reaches[i]);
        int *bucket = &first[bucket_of(&trunks, start.x, start.z)];

        later[i] = *bucket;
        *bucket = i + 1;
    }
    for (int i = 0; i < trunks.count; i++) {
        link_reach(&trunks, i, first, later);
        trunks.last[i] = trunks.next[i] == NO_REACH ? i : NO_REACH;
    }
    for (int i = 0; i < trunks.count; i++) {
        find_last(&trunks, i);
    }
    free(first);
    free(later);
    return trunks;
}

void trunks_free(Trunks *trunks)
{
    free(trunks->reaches);
    free(trunks->next);
    free(trunks->last);
    free(trunks->forks);
    free(trunks->lakes.items);
}
