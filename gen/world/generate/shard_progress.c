#include "gen/world/generate/shard_progress.h"

enum {
    LIST_LENGTH_MAX = 400 /* of the missing shards in a message */
};

static bool region_covers(const Region *region, ChunkRange range)
{
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        if (!region_has_chunk(region, slot) &&
            chunk_range_holds(range, region_chunk(region->pos, slot))) {
            return false;
        }
    }
    return true;
}

bool shard_is_done(const World *world, Shard shard, ChunkRange range, bool *done, Error *error)
{
    Share share = shard_share(shard, range);

    *done = true;
    /* Backwards, since a shard under way lacks its last region. */
    for (int64_t i = share.regions - 1; *done && i >= 0; i--) {
        Region *region = world_open_any_region(world, share_region(&share, i), error);

        if (!region) {
            return false;
        }
        *done = !world_region_is_stale(world, region) && region_covers(region, range);
        region_close(region);
    }
    return true;
}

/* Builds "2,5-7", as Slurm's --array takes it. */
static bool list_run(Buffer *list, int first, int last, Error *error)
{
    if (list->size > LIST_LENGTH_MAX) {
        return list->data[list->size - 1] == '.' || buffer_printf(list, error, ",...");
    }
    return buffer_printf(list, error, "%s%d", list->size ? "," : "", first) &&
           (last == first || buffer_printf(list, error, "-%d", last));
}

bool shards_check_done(const World *world, int count, ChunkRange range, Error *error)
{
    Buffer list = {0};
    int missing = 0;
    int run = 0; /* missing shards just before this one */
    bool ok = true;

    for (int number = 1; ok && number <= count + 1; number++) {
        bool done = true;

        ok =
            (number > count || shard_is_done(world, (Shard){number, count}, range, &done, error)) &&
            (!done || run == 0 || list_run(&list, number - run, number - 1, error));
        run = done ? 0 : run + 1;
        missing += !done;
    }
    if (ok && missing > 0) {
        error_format(error, ERROR_NOT_FOUND,
                     "%s: %s %s of %d %s missing or unfinished; run 'orogen generate' with "
                     "--shard I/%d for each, then merge again",
                     world_path(world), missing == 1 ? "shard" : "shards", (const char *)list.data,
                     count, missing == 1 ? "is" : "are", count);
    }
    buffer_free(&list);
    return ok && missing == 0;
}
