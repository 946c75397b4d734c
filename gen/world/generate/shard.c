#include "gen/world/generate/shard.h"

#include <math.h>

#include "gen/world/source/tiles.h"

enum {
    CELL_REGIONS = 4, /* the side of a usual drainage cell */
    WHOLE_BAND_ROWS = 4 * CELL_REGIONS,
};

typedef struct {
    int top, rows;    /* of regions */
    int west, east;   /* the outermost columns of regions */
    bool westwards;   /* every other band is walked backwards */
    int64_t previous; /* regions in the bands above */
} Band;

static Band band_of_row(const Share *share, int z)
{
    RegionPos min = region_of_chunk(share->range.min);
    RegionPos max = region_of_chunk(share->range.max);
    int index = (z - min.z) / share->band_rows;
    int top = min.z + index * share->band_rows;

    return (Band){
        .top = top,
        .rows = min_int(share->band_rows, max.z - top + 1),
        .west = min.x,
        .east = max.x,
        .westwards = index % 2 == 1,
        .previous = (int64_t)(top - min.z) * (max.x - min.x + 1),
    };
}

static RegionPos region_at(const Share *share, int64_t place)
{
    Band band = band_of_row(share, chunk_range_region(share->range, place).z);
    int column = (int)((place - band.previous) / band.rows);
    int row = (int)((place - band.previous) % band.rows);

    return (RegionPos){band.westwards ? band.east - column : band.west + column, band.top + row};
}

/* The chunks of the range in the regions from `min` to `max`, which may be none. */
static int64_t chunks_within(ChunkRange range, RegionPos min, RegionPos max)
{
    ChunkPos low = region_chunk(min, 0);
    ChunkPos high = region_chunk(max, REGION_CHUNKS - 1);
    int width = min_int(high.x, range.max.x) - max_int(low.x, range.min.x) + 1;
    int depth = min_int(high.z, range.max.z) - max_int(low.z, range.min.z) + 1;

    return (int64_t)max_int(width, 0) * max_int(depth, 0);
}

static int64_t chunks_before(const Share *share, int64_t place)
{
    ChunkRange range = share->range;

    if (place == chunk_range_regions(range)) {
        return chunk_range_count(range);
    }
    RegionPos pos = region_at(share, place);
    Band band = band_of_row(share, pos.z);
    RegionPos passed_min = {band.westwards ? pos.x + 1 : band.west, band.top};
    RegionPos passed_max = {band.westwards ? band.east : pos.x - 1, band.top + band.rows - 1};

    return chunks_within(range, region_of_chunk(range.min), (RegionPos){band.east, band.top - 1}) +
           chunks_within(range, passed_min, passed_max) +
           chunks_within(range, (RegionPos){pos.x, band.top}, (RegionPos){pos.x, pos.z - 1});
}

/* The place in the order that comes nearest to having `done` of `count` shares before it. */
static int64_t boundary(const Share *share, int done, int count)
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

Share shard_share(Shard shard, ChunkRange range)
{
    int side = max_int(1, (int)sqrt((double)chunk_range_regions(range) / shard.count));
    Share share = {range, .band_rows = side < CELL_REGIONS ? side : side - side % CELL_REGIONS};
    int64_t end = boundary(&share, shard.number, shard.count);

    share.first = boundary(&share, shard.number - 1, shard.count);
    share.regions = end - share.first;
    share.chunks = chunks_before(&share, end) - chunks_before(&share, share.first);
    return share;
}

Share share_whole(ChunkRange range)
{
    return (Share){range, WHOLE_BAND_ROWS, 0, chunk_range_regions(range), chunk_range_count(range)};
}

RegionPos share_region(const Share *share, int64_t index)
{
    return region_at(share, share->first + index);
}

bool share_holds(const Share *share, RegionPos pos)
{
    if (!chunk_range_touches(share->range, pos)) {
        return false;
    }
    Band band = band_of_row(share, pos.z);
    int64_t column = band.westwards ? band.east - pos.x : pos.x - band.west;
    int64_t place = band.previous + column * band.rows + (pos.z - band.top);

    return place >= share->first && place < share->first + share->regions;
}
