#include "gen/tools/lock/hash.h"

#include <stdlib.h>

#include "common/base/random.h"
#include "gen/world/source/tiles.h"
#include "gen/world/source/walk.h"

typedef struct {
    const Source *source;
    const Area *area; /* or NULL for the chunks that are stored */
    Lock *lock;       /* receives each chunk's hash; or NULL */
    bool *missing;    /* by chunk of `lock`; or NULL to fail on a missing one */
    _Atomic uint64_t sum;
    _Atomic int64_t chunks;
} HashWalk;

static bool hash_chunk(void *context, SourceReader *reader, ChunkPos pos, int worker, Error *error)
{
    HashWalk *walk = context;
    const uint64_t *content;

    (void)worker;
    if (!source_read_hash(reader, pos, &content, error)) {
        return false;
    }
    if (!content && walk->missing) {
        walk->missing[lock_chunk_index(walk->lock, pos)] = true;
        return true;
    }
    if (!content) {
        return !walk->area || source_fail_missing(walk->source, pos, error);
    }
    if (walk->lock) {
        walk->lock->chunks[lock_chunk_index(walk->lock, pos)] = (uint32_t)*content;
    }
    walk->sum += random_at(*content, pos.x, pos.z);
    walk->chunks++;
    return true;
}

static bool hash_chunks(HashWalk *walk, int threads, const Monitor *monitor, Error *error)
{
    return source_walk(walk->source, threads, &(Walk){walk->area, hash_chunk, walk, monitor},
                       error);
}

bool area_hash(const Source *source, const Area *area, int threads, const Monitor *monitor,
               AreaHash *out, Error *error)
{
    HashWalk walk = {.source = source, .area = area};
    bool ok = hash_chunks(&walk, threads, monitor, error);

    *out = (AreaHash){walk.sum, walk.chunks};
    return ok;
}

bool lock_compute(Lock *lock, const Source *source, int threads, const Monitor *monitor,
                  Error *error)
{
    HashWalk walk = {source, &lock->area, .lock = lock};
    bool ok = hash_chunks(&walk, threads, monitor, error);

    lock->hash = walk.sum;
    return ok;
}

static bool compare(const Lock *lock, const HashWalk *now, LockCheck *out, Error *error)
{
    Buffer changed = {0};
    Buffer missing = {0};
    bool ok = true;

    for (size_t i = 0; ok && i < lock->count; i++) {
        if (now->missing[i] || now->lock->chunks[i] != lock->chunks[i]) {
            ChunkPos pos = lock_chunk_pos(lock, i);
            DiffPlace place = place_of_area(chunk_range_area((ChunkRange){pos, pos}));

            ok = buffer_append(now->missing[i] ? &missing : &changed, &place, sizeof place, error);
        }
    }
    out->hash = now->sum;
    out->matches = changed.size == 0 && missing.size == 0 && out->hash == lock->hash;
    ok = ok && places_join(&changed, &out->changed, error) &&
         places_join(&missing, &out->missing, error);
    buffer_free(&changed);
    buffer_free(&missing);
    return ok;
}

bool lock_check(const Lock *lock, const Source *source, int threads, const Monitor *monitor,
                LockCheck *out, Error *error)
{
    Lock now = {0};
    HashWalk walk = {source, &lock->area, &now, .missing = calloc(lock->count, sizeof(bool))};

    *out = (LockCheck){0};
    if (!walk.missing) {
        return error_no_memory(error);
    }
    bool ok = lock_init(&now, lock->area, error) && hash_chunks(&walk, threads, monitor, error) &&
              compare(lock, &walk, out, error);

    free(walk.missing);
    lock_free(&now);
    return ok;
}

void lock_check_free(LockCheck *check)
{
    free(check->changed.items);
    free(check->missing.items);
}
