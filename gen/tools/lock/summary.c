#include "gen/tools/lock/summary.h"

#include <stdlib.h>

#include "gen/world/source/walk.h"

typedef struct {
    const Source *source;
    bool needs_every_chunk;
    _Atomic uint64_t sum;
    _Atomic int64_t chunks;
} Hashing;

static bool hash_chunk(void *context, SourceReader *reader, ChunkPos pos, int worker, Error *error)
{
    Hashing *hashing = context;
    const uint64_t *content;

    (void)worker;
    if (!source_read_hash(reader, pos, &content, error)) {
        return false;
    }
    if (!content) {
        return !hashing->needs_every_chunk || source_fail_missing(hashing->source, pos, error);
    }
    hashing->sum += area_hash_term(*content, pos);
    hashing->chunks++;
    return true;
}

bool summary_hash(const Source *source, const Area *area, int threads, const Monitor *monitor,
                  AreaHash *out, Error *error)
{
    Hashing hashing = {.source = source, .needs_every_chunk = area != NULL};
    Walk walk = {area, hash_chunk, &hashing, monitor};

    if (!source_walk(source, threads, &walk, error)) {
        return false;
    }
    *out = (AreaHash){hashing.sum, hashing.chunks};
    return true;
}

static bool count_chunk(void *context, SourceReader *reader, ChunkPos pos, int worker, Error *error)
{
    ChunkCounts *by_worker = context;

    return source_count_stored(reader, pos, &by_worker[worker], error);
}

bool summary_count(const Source *source, int threads, const Monitor *monitor, ChunkCounts *out,
                   Error *error)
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
