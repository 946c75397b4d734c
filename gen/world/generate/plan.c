#include "gen/world/generate/plan.h"

#include <stdlib.h>

#include "common/base/random.h"
#include "common/base/text.h"
#include "gen/world/source/maker.h"
#include "gen/world/source/tiles.h"

enum {
    SIZE_SAMPLES = 32,       /* chunks made to estimate the size of a job that may not fit */
    SAMPLES_PER_REGION = 4,  /* several, since each new place needs its catchment computed */
    BYTES_PER_BLOCK_MAX = 4, /* far more than any stored chunk needs */
};

bool plan_wants(const GeneratePlan *plan, const Region *region, bool stale, int slot)
{
    bool in_range = chunk_range_holds(plan->range, region_chunk(region->pos, slot));

    if (!region_has_chunk(region, slot)) {
        return in_range;
    }
    return stale || (in_range && plan->discard_edits && region->entries[slot].edited);
}

static bool scan_region(GeneratePlan *plan, const Region *region, bool stale, Error *error)
{
    world_stats_add(&plan->stored, region);
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        bool in_range = chunk_range_holds(plan->range, region_chunk(region->pos, slot));
        bool wanted = plan_wants(plan, region, stale, slot);

        plan->kept += in_range && !wanted;
        plan->outside += !in_range && region_has_chunk(region, slot);
        plan->to_make += wanted - in_range;
    }
    if (!stale) {
        return true;
    }
    /* Regions also become stale when an old world.json is restored, so check for edits here. */
    if (!plan->discard_edits && !region_check_unedited(region, error)) {
        return false;
    }
    plan->stale_bytes += region->file_size;
    return chunk_range_touches(plan->range, region->pos) ||
           buffer_append(&plan->outlying, &region->pos, sizeof region->pos, error);
}

static bool scan_file(GeneratePlan *plan, const World *world, RegionPos pos, Error *error)
{
    Region *region = world_open_any_region(world, pos, error);

    if (!region) {
        bool removable = error->kind == ERROR_DAMAGED && plan->replacing && plan->discard_edits;

        return removable && buffer_append(&plan->unreadable, &pos, sizeof pos, error);
    }
    bool ok =
        scan_region(plan, region, plan->replacing || world_region_is_stale(world, region), error);

    region_close(region);
    return ok;
}

bool plan_scan(GeneratePlan *plan, const World *world, Error *error)
{
    RegionList list = {0};
    bool ok = !world || world_list_regions(world, &list, error);

    /* Start by assuming that nothing is stored; each region then corrects the count. */
    plan->to_make = plan->regions.chunks;
    for (size_t i = 0; ok && i < list.count; i++) {
        if (!plan->sharded || shard_contains(&plan->regions, list.items[i])) {
            ok = scan_file(plan, world, list.items[i], error);
        }
    }
    free(list.items);
    return ok;
}

void plan_free(GeneratePlan *plan)
{
    buffer_free(&plan->outlying);
    buffer_free(&plan->unreadable);
}

int64_t plan_region_count(const GeneratePlan *plan)
{
    return plan->regions.regions + (int64_t)(plan->outlying.size / sizeof(RegionPos));
}

RegionPos plan_region(const GeneratePlan *plan, int64_t index)
{
    const ShardRegions share = plan->regions;

    return index < share.regions ? shard_region_at(&share, index)
                                 : ((const RegionPos *)plan->outlying.data)[index - share.regions];
}

static ChunkPos random_chunk(Random *random, ChunkRange range)
{
    int x = random_between(random, range.min.x, range.max.x);
    int z = random_between(random, range.min.z, range.max.z);

    return (ChunkPos){x, z};
}

/* The part of `range` that lies in the region of one of its chunks, picked at random. */
static ChunkRange random_region(Random *random, ChunkRange range)
{
    RegionPos region = region_of_chunk(random_chunk(random, range));

    return chunk_range_clip(range, region, region);
}

/* The mean size on disk of chunks scattered over the range. Stops early once the mean is
 * certain to exceed `bytes_max`. */
static bool sample_chunk_bytes(ChunkRange range, const Config *config, const Generator *gen,
                               double bytes_max, double *bytes, Error *error)
{
    ChunkMaker maker = {.config = config, .gen = gen};
    StoredChunk stored = {0};
    Random random = {config->seed};
    ChunkRange within = range;
    double sum = 0;
    int taken = 0;
    bool ok = true;

    do {
        if (taken % SAMPLES_PER_REGION == 0) {
            within = random_region(&random, range);
        }
        ok = maker_make(&maker, random_chunk(&random, within), &stored, error);
        sum += (double)(sizeof(RegionEntry) + stored.bytes.size);
        taken++;
    } while (ok && taken < SIZE_SAMPLES && sum / SIZE_SAMPLES <= bytes_max);
    *bytes = sum / taken;
    buffer_free(&stored.bytes);
    maker_free(&maker);
    return ok;
}

bool plan_check_space(const GeneratePlan *plan, const char *folder, const Config *config,
                      const Generator *gen, Error *error)
{
    double chunk_bytes = (double)config->height * CHUNK_COLUMNS * BYTES_PER_BLOCK_MAX;
    double chunks = (double)plan->to_make;
    uint64_t free_bytes;

    if (!folder_free_space(folder, &free_bytes, error)) {
        return false;
    }
    double room = (double)free_bytes + (double)plan->stale_bytes;

    if (chunks * chunk_bytes > room &&
        !sample_chunk_bytes(plan->range, config, gen, room / chunks, &chunk_bytes, error)) {
        return false;
    }
    if (chunks * chunk_bytes > room) {
        return error_of_kind(error, ERROR_IO,
                             "%s: %s chunks need about %s, but the disk has %s free; choose a "
                             "smaller area or another disk",
                             folder, text_count(plan->to_make).text,
                             text_bytes(chunks * chunk_bytes).text, text_bytes(room).text);
    }
    return true;
}
