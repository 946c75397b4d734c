/* Divides a job's regions among processes. The regions are put in serpentine order, along bands
 * about as deep as a shard is wide. Each shard is a stretch of that order with an equal share of
 * the chunks. Shards are thus compact, and few of them compute the same catchment. */
#ifndef OROGEN_GEN_WORLD_GENERATE_SHARD_H
#define OROGEN_GEN_WORLD_GENERATE_SHARD_H

#include "common/store/world.h"

enum {
    SHARDS_MAX = 100000
};

typedef struct {
    int number; /* from 1 to `count` */
    int count;
} Shard;

typedef struct {
    ChunkRange range;        /* of the whole job */
    int band_rows;           /* of regions */
    int64_t first;           /* the position of its first region in the order */
    int64_t regions, chunks; /* may be 0 if there are more shards than regions */
} ShardRegions;

ShardRegions shard_regions(Shard shard, ChunkRange range);

/* All of a job that has no shards, in bands narrow enough to keep few catchments cached. */
ShardRegions shard_regions_all(ChunkRange range);

/* `index` is below Share.regions. */
RegionPos shard_region_at(const ShardRegions *share, int64_t index);
bool shard_contains(const ShardRegions *share, RegionPos pos);

/* Whether the world has every chunk of this shard of `range`. */
bool shard_is_done(const World *world, Shard shard, ChunkRange range, bool *done, Error *error);

/* Fails with ERROR_NOT_FOUND, listing the unfinished shards, unless all `count` are done. */
bool shards_check_done(const World *world, int count, ChunkRange range, Error *error);

#endif
