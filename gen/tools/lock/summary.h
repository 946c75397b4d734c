/* How many of each block and biome a stored world has. */
#ifndef OROGEN_GEN_TOOLS_LOCK_SUMMARY_H
#define OROGEN_GEN_TOOLS_LOCK_SUMMARY_H

#include "common/os/jobs.h"
#include "gen/world/source/source.h"

/* The result does not depend on `threads`. */
bool summary_count(const Source *source, int threads, const Monitor *monitor, ChunkCounts *out,
                   Error *error);

#endif
