#include "gen/world/source/block_counts.h"

#include <stdlib.h>

#include "gen/world/source/walk.h"

static bool count_chunk(void *context, SourceReader *reader, ChunkPos pos, int worker, Error *error)
{
    ChunkCounts *by_worker = context;

    return source_count_stored(reader, pos, &by_worker[worker], error);
}

bool source_count_blocks(const Source *source, int threads, const Monitor *monitor,
                         ChunkCounts *out, Error *error)
{
    ChunkCounts *by_worker = calloc((size_t)threads, sizeof *by_worker);
    Walk walk = {NULL, count_chunk, by_worker, monitor};

    if (!by_worker) {
        return error_no_memory(error);
    }
    bool ok = source_walk(source, threads, &walk, error);

    *out = (ChunkCounts){0};
    for (int worker = 0; worker < threads; worker++) {
        for (int id = 0; id < BLOCK_ID_COUNT; id++) {
            out->blocks[id] += by_worker[worker].blocks[id];
        }
        for (int id = 0; id < BIOME_ID_COUNT; id++) {
            out->biomes[id] += by_worker[worker].biomes[id];
        }
    }
    free(by_worker);
    return ok;
}
