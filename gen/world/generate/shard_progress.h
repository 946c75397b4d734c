/* How far a sharded job has come. The regions alone say which shards are done. */
#ifndef OROGEN_GEN_WORLD_GENERATE_SHARD_PROGRESS_H
#define OROGEN_GEN_WORLD_GENERATE_SHARD_PROGRESS_H

#include "common/store/world.h"
#include "gen/world/generate/shard.h"

/* Whether the world has every chunk of this shard of `range`. */
bool shard_is_done(const World *world, Shard shard, ChunkRange range, bool *done, Error *error);

/* Fails with ERROR_NOT_FOUND, and their numbers, if any of `count` shards is not done. */
bool shards_check_done(const World *world, int count, ChunkRange range, Error *error);

#endif
