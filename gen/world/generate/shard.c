#include "gen/world/generate/shard.h"

#include <math.h>

#include "gen/world/source/tiles.h"

enum {
    CATCHMENT_REGIONS = 4, /* regions along the side of a default catchment */
    UNSHARDED_BAND_ROWS = 4 * CATCHMENT_REGIONS,
    LIST_LENGTH_MAX = 400, /* bytes of the list of missing shards in a message */
};

typedef struct {
    int top, rows;    /* of regions */
    int west, east;   /* the outermost columns of regions */
    bool westwards;   /* every other band is walked backwards */
    int64_t previous; /* regions in the bands above */
} RegionBand;

static RegionBand band_of_row(const ShardRegions *share, int z)
{
    RegionPos min = region_of_chunk(share->range.min);
    RegionPos max = region_of_chunk(share->range.max);
    int index = (z - min.z) / share->band_rows;
    int top = min.z + index * share->band_rows;

    return (RegionBand){
        .top = top,
        .rows = min_int(share->band_rows, max.z - top + 1),
        .west = min.x,
        .east = max.x,
        .westwards = index % 2 == 1,
        .previous = (int64_t)(top - min.z) * (max.x - min.x + 1),
    };
}

static RegionPos region_at(const ShardRegions *share, int64_t position)
{
    RegionBand band = band_of_row(share, chunk_range_region(share->range, position).z);
    int column = (int)((position - band.previous) / band.rows);
    int row = (int)((position - band.previous) % band.rows);

    return (RegionPos){band.westwards ? band.east - column : band.west + column, band.top + row};
}

/* The chunks of the range in the regions from `min` to `max`, which may be none. */
static int64_t chunks_within(ChunkRange range, RegionPos min, RegionPos max)
{
    return chunk_range_count(chunk_range_clip(range, min, max));
}

static int64_t chunks_before(const ShardRegions *share, int64_t position)
{
    ChunkRange range = share->range;

    if (position == chunk_range_regions(range)) {
        return chunk_range_count(range);
    }
    RegionPos pos = region_at(share, position);
    RegionBand band = band_of_row(share, pos.z);
    RegionPos passed_min = {band.westwards ? pos.x + 1 : band.west, band.top};
    RegionPos passed_max = {band.westwards ? band.east : pos.x - 1, band.top + band.rows - 1};

    return chunks_within(range, region_of_chunk(range.min), (RegionPos){band.east, band.top - 1}) +
           chunks_within(range, passed_min, passed_max) +
           chunks_within(range, (RegionPos){pos.x, band.top}, (RegionPos){pos.x, pos.z - 1});
}

/* Binary search for the position in the order that has closest to `done` / `count` of all chunks
 * before it. */
static int64_t boundary(const ShardRegions *share, int done, int count)
{
    int64_t total = chunk_range_count(share->range);
    int64_t target = total / count * done + total % count * done / count;
    int64_t low = 0;
    int64_t high = chunk_range_regions(share->range);

    while (high - low > 1) {
        int64_t middle = low + (high - low) / 2;

        if (chunks_before(share, middle) < target) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return target - chunks_before(share, low) < chunks_before(share, high) - target ? low : high;
}

ShardRegions shard_regions(Shard shard, ChunkRange range)
{
    int side = max_int(1, (int)sqrt((double)chunk_range_regions(range) / shard.count));
    ShardRegions share = {
        range, .band_rows = side < CATCHMENT_REGIONS ? side : side - side % CATCHMENT_REGIONS};
    int64_t end = boundary(&share, shard.number, shard.count);

    share.first = boundary(&share, shard.number - 1, shard.count);
    share.regions = end - share.first;
    share.chunks = chunks_before(&share, end) - chunks_before(&share, share.first);
    return share;
}

ShardRegions shard_regions_all(ChunkRange range)
{
    return (ShardRegions){range, UNSHARDED_BAND_ROWS, 0, chunk_range_regions(range),
                          chunk_range_count(range)};
}

RegionPos shard_region_at(const ShardRegions *share, int64_t index)
{
    return region_at(share, share->first + index);
}

bool shard_contains(const ShardRegions *share, RegionPos pos)
{
    if (!chunk_range_touches(share->range, pos)) {
        return false;
    }
    RegionBand band = band_of_row(share, pos.z);
    int64_t column = band.westwards ? band.east - pos.x : pos.x - band.west;
    int64_t position = band.previous + column * band.rows + (pos.z - band.top);

    return position >= share->first && position < share->first + share->regions;
}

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
    ShardRegions share = shard_regions(shard, range);

    *done = true;
    /* Backwards, since a shard under way lacks its last region. */
    for (int64_t i = share.regions - 1; *done && i >= 0; i--) {
        Region *region = world_open_any_region(world, shard_region_at(&share, i), error);

        if (!region) {
            return false;
        }
        *done = !world_region_is_stale(world, region) && region_covers(region, range);
        region_close(region);
    }
    return true;
}

/* Builds "2,5-7", as Slurm's --array takes it. */
static bool append_range(Buffer *list, int first, int last, Error *error)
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
            (!done || run == 0 || append_range(&list, number - run, number - 1, error));
        run = done ? 0 : run + 1;
        missing += !done;
    }
    if (ok && missing > 0) {
        error_format(error, ERROR_NOT_FOUND, "%s: %s %s of %d %s missing or unfinished",
                     world_path(world), missing == 1 ? "shard" : "shards", (const char *)list.data,
                     count, missing == 1 ? "is" : "are");
    }
    buffer_free(&list);
    return ok && missing == 0;
}
