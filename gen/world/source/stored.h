/* Where configs meet stored worlds. */
#ifndef OROGEN_GEN_WORLD_SOURCE_STORED_H
#define OROGEN_GEN_WORLD_SOURCE_STORED_H

#include "common/store/world.h"
#include "gen/engine/config/config.h"

/* It points into `config`. */
ChunkSchema config_schema(const Config *config);

/* The world's own config, for config_free(). `seed` replaces its seed, or is NULL. */
Config *stored_config(const World *world, const char *seed, Error *error);

/* world_create() and world_reconfigure(), for a config. */
World *stored_create(const char *folder, const Config *config, Error *error);
World *stored_reconfigure(const World *world, const Config *config, bool discard_edits,
                          Error *error);

/* What region indexes tell of a world. Start from zero. */
typedef struct {
    int64_t regions, chunks, edited;
    uint64_t bytes;    /* of the region files */
    ChunkRange bounds; /* only if there are chunks */
} Census;

void census_add(Census *census, const Region *region);

/* Counts every region. Fails on one that is stale or has a damaged index. */
bool census_take(const World *world, Census *out, Error *error);

#endif
