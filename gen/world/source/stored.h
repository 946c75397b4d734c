/* Converts between configs and stored worlds, and sums up what a world holds. */
#ifndef OROGEN_GEN_WORLD_SOURCE_STORED_H
#define OROGEN_GEN_WORLD_SOURCE_STORED_H

#include "common/store/world.h"
#include "gen/engine/config/config.h"

/* The result points into `config`. */
ChunkSchema config_schema(const Config *config);

/* Loads the config of an open world, or of a folder. `seed` replaces its seed, or is NULL. */
Config *stored_config(const World *world, const char *seed, Error *error);
Config *stored_config_at(const char *folder, const char *seed, Error *error);

/* world_create() and world_reconfigure(), for a config. */
World *stored_create(const char *folder, const Config *config, Error *error);
World *stored_reconfigure(const World *world, const Config *config, bool discard_edits,
                          Error *error);

/* Makes the world able to hold this block, and every other of its own config's table. */
bool stored_allow_block(const World *world, const Config *config, BlockId block, Error *error);

/* Totals from a world's region indexes. Start from zero. */
typedef struct {
    int64_t regions, chunks, edited;
    uint64_t bytes;    /* of the region files */
    ChunkRange bounds; /* only if there are chunks */
} WorldStats;

void world_stats_add(WorldStats *stats, const Region *region);

/* Counts every region. Fails on one that is stale or has a damaged index. */
bool world_stats_read(const World *world, WorldStats *out, Error *error);

#endif
