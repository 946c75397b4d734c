/* How many of each block and biome a stored world has. */
#ifndef OROGEN_GEN_WORLD_SOURCE_BLOCK_COUNTS_H
#define OROGEN_GEN_WORLD_SOURCE_BLOCK_COUNTS_H

#include "common/os/jobs.h"
#include "gen/world/source/source.h"

/* The result does not depend on `threads`. */
bool source_count_blocks(const Source *source, int threads, const Monitor *monitor,
                         ChunkCounts *out, Error *error);

#endif
