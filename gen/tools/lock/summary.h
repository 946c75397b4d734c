/* Figures over many chunks. None depends on the order of the chunks or on `threads`. */
#ifndef OROGEN_GEN_TOOLS_LOCK_SUMMARY_H
#define OROGEN_GEN_TOOLS_LOCK_SUMMARY_H

#include "common/base/random.h"
#include "common/os/jobs.h"
#include "gen/world/source/source.h"

typedef struct {
    uint64_t hash; /* of each chunk's content and position; docs/commands.md has the formula */
    int64_t chunks;
} AreaHash;

/* What a chunk with this content hash adds to AreaHash.hash. */
static inline uint64_t area_hash_term(uint64_t content, ChunkPos pos)
{
    return random_at(content, pos.x, pos.z);
}

/* Hashes the chunks that `area` touches, and fails if one is missing. With a NULL area, hashes
 * every chunk of a stored world. */
bool summary_hash(const Source *source, const Area *area, int threads, const Monitor *monitor,
                  AreaHash *out, Error *error);

/* Counts the blocks and biomes of a stored world. */
bool summary_count(const Source *source, int threads, const Monitor *monitor, ChunkCounts *out,
                   Error *error);

#endif
