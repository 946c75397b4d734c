#include "gen/world/generate/plan.h"

#include <stdlib.h>

#include "common/base/random.h"
#include "common/base/text.h"
#include "gen/world/generate/maker.h"
#include "gen/world/source/tiles.h"

enum {
    SIZE_SAMPLES = 32, /* chunks made to estimate the size of a job that may not fit */
    SITE_SAMPLES = 4,  /* of them in one region, since each new place costs a drainage cell */
    /* No stored chunk comes near this. */
    MOST_BYTES_A_BLOCK = 4,
};

bool plan_wants(const Plan *plan, const Region *region, bool stale, int slot)
{
    bool in_range = chunk_range_holds(plan->range, region_chunk(region->pos, slot));

    if (!region_has_chunk(region, slot)) {
        return in_range;
    }
    return stale || (in_range && plan->discard_edits && region->entries[slot].edited);
}

static bool survey_region(Plan *plan, const Region *region, bool stale, Error *error)
{
    census_add(&plan->stored, region);
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        bool in_range = chunk_range_holds(plan->range, region_chunk(region->pos, slot));
        bool wanted = plan_wants(plan, region, stale, slot);

        plan->kept += in_range && !wanted;
        plan->beyond += !in_range && region_has_chunk(region, slot);
        plan->to_make += wanted - in_range;
    }
    if (!stale) {
        return true;
    }
    /* Only --force asks before it makes regions stale: an old world.json that is put back does not.
     */
    if (!plan->discard_edits && !region_check_unedited(region, error)) {
        return false;
    }
    plan->stale_bytes += region->file_size;
    return chunk_range_touches(plan->range, region->pos) ||
           buffer_append(&plan->outlying, &region->pos, sizeof region->pos, error);
}

static bool survey_file(Plan *plan, const World *world, RegionPos pos, Error *error)
{
    Region *region = world_open_any_region(world, pos, error);

    if (!region) {
        bool expendable = error->kind == ERROR_DAMAGED && plan->replacing && plan->discard_edits;

        return expendable && buffer_append(&plan->unreadable, &pos, sizeof pos, error);
    }
    bool ok =
        survey_region(plan, region, plan->replacing || world_region_is_stale(world, region), error);

    region_close(region);
    return ok;
}

bool plan_survey(Plan *plan, const World *world, Error *error)
{
    RegionList list = {0};
    bool ok = !world || world_list_regions(world, &list, error);

    /* As if nothing were stored; each region then corrects it. */
    plan->to_make = plan_share(plan).chunks;
    for (size_t i = 0; ok && i < list.count; i++) {
        if (!plan->share || share_holds(plan->share, list.items[i])) {
            ok = survey_file(plan, world, list.items[i], error);
        }
    }
    free(list.items);
    return ok;
}

void plan_free(Plan *plan)
{
    buffer_free(&plan->outlying);
    buffer_free(&plan->unreadable);
}

Share plan_share(const Plan *plan)
{
    return plan->share ? *plan->share : share_whole(plan->range);
}

int64_t plan_region_count(const Plan *plan)
{
    return plan_share(plan).regions + (int64_t)(plan->outlying.size / sizeof(RegionPos));
}

RegionPos plan_region(const Plan *plan, int64_t index)
{
    const Share share = plan_share(plan);

    return index < share.regions ? share_region(&share, index)
                                 : ((const RegionPos *)plan->outlying.data)[index - share.regions];
}

static ChunkPos random_chunk(Random *random, ChunkRange range)
{
    int x = random_between(random, range.min.x, range.max.x);
    int z = random_between(random, range.min.z, range.max.z);

    return (ChunkPos){x, z};
}

/* The part of `range` that lies in the region of one of its chunks, picked at random. */
static ChunkRange random_site(Random *random, ChunkRange range)
{
    RegionPos region = region_of_chunk(random_chunk(random, range));
    ChunkPos min = region_chunk(region, 0);
    ChunkPos max = region_chunk(region, REGION_CHUNKS - 1);

    return (ChunkRange){{max_int(min.x, range.min.x), max_int(min.z, range.min.z)},
                        {min_int(max.x, range.max.x), min_int(max.z, range.max.z)}};
}

/* The mean size on disk of chunks scattered over the range. Stops early once no further sample
 * could bring it under `affordable`. */
static bool sample_chunk_bytes(ChunkRange range, const Config *config, const Generator *gen,
                               double affordable, double *bytes, Error *error)
{
    ChunkMaker maker = {.config = config, .gen = gen};
    StoredChunk stored = {0};
    Random random = {config->seed};
    ChunkRange site = range;
    double sum = 0;
    int taken = 0;
    bool ok = true;

    do {
        if (taken % SITE_SAMPLES == 0) {
            site = random_site(&random, range);
        }
        ok = maker_make(&maker, random_chunk(&random, site), &stored, error);
        sum += (double)(sizeof(RegionEntry) + stored.bytes.size);
        taken++;
    } while (ok && taken < SIZE_SAMPLES && sum / SIZE_SAMPLES <= affordable);
    *bytes = sum / taken;
    buffer_free(&stored.bytes);
    maker_free(&maker);
    return ok;
}

bool plan_check_space(const Plan *plan, const char *folder, const Config *config,
                      const Generator *gen, Error *error)
{
    double chunk_bytes = (double)config->height * CHUNK_COLUMNS * MOST_BYTES_A_BLOCK;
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
        return error_set(error,
                         "%s: %s chunks need about %s, but the disk has %s free; choose a "
                         "smaller area or another disk",
                         folder, text_count(plan->to_make).text,
                         text_bytes(chunks * chunk_bytes).text, text_bytes(room).text);
    }
    return true;
}
