/* How a job's regions are shared among processes. The regions are put in one order, which snakes
 * along bands about as deep as a shard is wide, and a shard is a run of that order with its share
 * of the chunks. So shards are compact, and few of them pay for the same drainage cell. */
#ifndef OROGEN_GEN_WORLD_GENERATE_SHARD_H
#define OROGEN_GEN_WORLD_GENERATE_SHARD_H

#include "common/voxel/coords.h"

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
    int64_t first;           /* its first region's place in the order */
    int64_t regions, chunks; /* none if there are more shards than regions to go round */
} Share;

Share shard_share(Shard shard, ChunkRange range);

/* All of a job that has no shards, in bands narrow enough that few cells need be kept at once. */
Share share_whole(ChunkRange range);

/* `index` is below Share.regions. */
RegionPos share_region(const Share *share, int64_t index);
bool share_holds(const Share *share, RegionPos pos);

#endif
