#include "gen/engine/hydrology/cache.h"

#include <stdlib.h>

#include "common/os/thread.h"

typedef enum {
    HOLDS_MAP,
    HOLDS_CATCHMENT,
} CacheEntryKind;

typedef struct CacheEntry {
    struct CacheEntry *next; /* used less recently */
    CacheEntryKind holds;
    CatchmentPos pos;
    int users;
    bool ready;
    void *value; /* NULL until ready, and if making it failed */
    size_t bytes;
} CacheEntry;

enum {
    MEMORIES_KEPT = 2 /* of those that no catchment is being computed in */
};

struct DrainageCache {
    const DrainageInputs *inputs;
    Mutex lock;
    Condition became_ready;
    CacheEntry *entries;
    size_t bytes, limit;
    FlowGridMemory idle[MEMORIES_KEPT];
    int idle_count;
};

DrainageCache *drainage_cache_create(const DrainageInputs *inputs)
{
    DrainageCache *cache = calloc(1, sizeof *cache);

    if (cache) {
        cache->inputs = inputs;
        cache->limit = DRAINAGE_CACHE_BYTES;
        mutex_init(&cache->lock);
        condition_init(&cache->became_ready);
    }
    return cache;
}

static void drop(DrainageCache *cache, CacheEntry **link)
{
    CacheEntry *entry = *link;

    *link = entry->next;
    cache->bytes -= entry->bytes;
    if (entry->holds == HOLDS_CATCHMENT) {
        catchment_destroy(entry->value);
    } else {
        free(entry->value);
    }
    free(entry);
}

void drainage_cache_destroy(DrainageCache *cache)
{
    if (!cache) {
        return;
    }
    while (cache->entries) {
        drop(cache, &cache->entries);
    }
    while (cache->idle_count > 0) {
        free(cache->idle[--cache->idle_count].bytes);
    }
    mutex_destroy(&cache->lock);
    condition_destroy(&cache->became_ready);
    free(cache);
}

/* Keeps the latest entries, and those in use. */
static void trim(DrainageCache *cache)
{
    size_t bytes = 0;
    int catchments = 0;

    for (CacheEntry **link = &cache->entries; *link;) {
        CacheEntry *entry = *link;

        bytes += entry->bytes;
        catchments += entry->holds == HOLDS_CATCHMENT;

        bool surplus = bytes > cache->limit && catchments > DRAINAGE_CACHE_CATCHMENTS_MIN;

        if (entry->users == 0 && (surplus || !entry->value)) {
            drop(cache, link);
        } else {
            link = &entry->next;
        }
    }
}

void drainage_cache_limit(DrainageCache *cache, size_t bytes)
{
    mutex_lock(&cache->lock);
    cache->limit = bytes;
    trim(cache);
    mutex_unlock(&cache->lock);
}

/* Moves the entry to the front, and returns it; or NULL. */
static CacheEntry *find(DrainageCache *cache, CacheEntryKind holds, CatchmentPos pos)
{
    for (CacheEntry **link = &cache->entries; *link; link = &(*link)->next) {
        CacheEntry *entry = *link;

        if (entry->holds == holds && catchment_pos_equal(entry->pos, pos)) {
            *link = entry->next;
            entry->next = cache->entries;
            cache->entries = entry;
            return entry;
        }
    }
    return NULL;
}

static FlowGridMemory borrow_memory(DrainageCache *cache)
{
    mutex_lock(&cache->lock);

    FlowGridMemory memory =
        cache->idle_count > 0 ? cache->idle[--cache->idle_count] : (FlowGridMemory){0};

    mutex_unlock(&cache->lock);
    return memory;
}

static void return_memory(DrainageCache *cache, FlowGridMemory memory)
{
    mutex_lock(&cache->lock);
    if (cache->idle_count < MEMORIES_KEPT) {
        cache->idle[cache->idle_count++] = memory;
        memory.bytes = NULL;
    }
    mutex_unlock(&cache->lock);
    free(memory.bytes);
}

static Catchment *make_catchment(DrainageCache *cache, CatchmentPos pos)
{
    const CatchmentMap *map = drainage_cache_map(cache, pos);
    FlowGridMemory memory = borrow_memory(cache);
    Catchment *catchment = map ? catchment_create(cache->inputs, map, &memory) : NULL;

    return_memory(cache, memory);
    drainage_cache_release(cache, map);
    return catchment;
}

/* Adds an entry with one user, and lets go of the lock while making its value. */
static CacheEntry *make(DrainageCache *cache, CacheEntryKind holds, CatchmentPos pos)
{
    CacheEntry *entry = malloc(sizeof *entry);

    if (!entry) {
        return NULL;
    }
    *entry = (CacheEntry){.next = cache->entries, .holds = holds, .pos = pos, .users = 1};
    cache->entries = entry;
    mutex_unlock(&cache->lock);

    Catchment *catchment = holds == HOLDS_CATCHMENT ? make_catchment(cache, pos) : NULL;
    void *value =
        holds == HOLDS_CATCHMENT ? (void *)catchment : catchment_map_create(cache->inputs, pos);

    mutex_lock(&cache->lock);
    entry->value = value;
    entry->bytes = catchment ? catchment->bytes : sizeof(CatchmentMap);
    entry->ready = true;
    cache->bytes += entry->bytes;
    trim(cache);
    condition_wake_all(&cache->became_ready);
    return entry;
}

static const void *acquire(DrainageCache *cache, CacheEntryKind holds, CatchmentPos pos)
{
    mutex_lock(&cache->lock);

    CacheEntry *entry = find(cache, holds, pos);

    if (entry) {
        entry->users++;
    } else {
        entry = make(cache, holds, pos);
    }
    while (entry && !entry->ready) {
        condition_wait(&cache->became_ready, &cache->lock);
    }

    const void *value = entry ? entry->value : NULL;

    if (entry && !value) {
        entry->users--;
        trim(cache);
    }
    mutex_unlock(&cache->lock);
    return value;
}

const CatchmentMap *drainage_cache_map(DrainageCache *cache, CatchmentPos square)
{
    return acquire(cache, HOLDS_MAP, square);
}

const Catchment *drainage_cache_catchment(DrainageCache *cache, CatchmentPos pos)
{
    return acquire(cache, HOLDS_CATCHMENT, pos);
}

void drainage_cache_release(DrainageCache *cache, const void *held)
{
    mutex_lock(&cache->lock);
    for (CacheEntry *entry = cache->entries; entry && held; entry = entry->next) {
        if (entry->value == held) {
            entry->users--;
            break;
        }
    }
    mutex_unlock(&cache->lock);
}

void drainage_cache_prepare(DrainageCache *cache, CatchmentPos pos)
{
    mutex_lock(&cache->lock);

    CacheEntry *made = find(cache, HOLDS_CATCHMENT, pos) ? NULL : make(cache, HOLDS_CATCHMENT, pos);

    if (made) {
        made->users--;
    }
    mutex_unlock(&cache->lock);
}

size_t drainage_cache_bytes(DrainageCache *cache)
{
    mutex_lock(&cache->lock);

    size_t bytes = cache->bytes;

    mutex_unlock(&cache->lock);
    return bytes;
}
