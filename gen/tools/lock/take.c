#include "gen/tools/lock/take.h"

#include <stdlib.h>

#include "gen/tools/lock/summary.h"
#include "gen/world/source/tiles.h"
#include "gen/world/source/walk.h"

typedef struct {
    Lock *lock;
    const Source *source;
    bool *missing; /* by chunk; or NULL to fail on a missing one */
    _Atomic uint64_t sum;
} Taking;

static bool take_chunk(void *context, SourceReader *reader, ChunkPos pos, int worker, Error *error)
{
    Taking *taking = context;
    const size_t index = lock_chunk_index(taking->lock, pos);
    const uint64_t *content;

    (void)worker;
    if (!source_read_hash(reader, pos, &content, error)) {
        return false;
    }
    if (content) {
        taking->lock->chunks[index] = (uint32_t)*content;
        taking->sum += area_hash_term(*content, pos);
    } else if (taking->missing) {
        taking->missing[index] = true;
    } else {
        return source_fail_missing(taking->source, pos, error);
    }
    return true;
}

static bool take(Taking *taking, int threads, const Monitor *monitor, Error *error)
{
    Walk walk = {&taking->lock->area, take_chunk, taking, monitor};
    bool ok = source_walk(taking->source, threads, &walk, error);

    taking->lock->hash = taking->sum;
    return ok;
}

bool lock_take(Lock *lock, const Source *source, int threads, const Monitor *monitor, Error *error)
{
    Taking taking = {.lock = lock, .source = source};

    return take(&taking, threads, monitor, error);
}

static bool compare(const Lock *lock, const Taking *now, LockCheck *out, Error *error)
{
    Buffer changed = {0};
    Buffer missing = {0};
    bool ok = true;

    for (size_t i = 0; ok && i < lock->count; i++) {
        if (now->missing[i] || now->lock->chunks[i] != lock->chunks[i]) {
            ChunkPos pos = lock_chunk_pos(lock, i);
            Place place = place_of_area(chunk_range_area((ChunkRange){pos, pos}));

            ok = buffer_append(now->missing[i] ? &missing : &changed, &place, sizeof place, error);
        }
    }
    out->hash = now->lock->hash;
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
    Taking taking = {.lock = &now, .source = source, .missing = calloc(lock->count, sizeof(bool))};

    *out = (LockCheck){0};
    if (!taking.missing) {
        return error_no_memory(error);
    }
    bool ok = lock_init(&now, lock->area, error) && take(&taking, threads, monitor, error) &&
              compare(lock, &taking, out, error);

    free(taking.missing);
    lock_free(&now);
    return ok;
}

void lock_check_free(LockCheck *check)
{
    free(check->changed.items);
    free(check->missing.items);
}
