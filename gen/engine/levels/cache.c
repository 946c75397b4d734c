#include "gen/engine/levels/cache.h"

#include <stdlib.h>

#include "common/base/random.h"
#include "common/os/thread.h"

enum {
    BUCKET_COUNT = 1024,
    LEVELS_MAX = 64, /* of those that set `kept_min` */
};

typedef struct LevelEntry {
    struct LevelEntry *next_in_bucket;
    struct LevelEntry *newer, *older; /* a ring, by the time of last use */
    const Level *level;
    LevelPos pos;
    int users;
    bool ready;
    void *value; /* NULL until ready, and if computing it failed */
    size_t bytes;
} LevelEntry;

struct LevelCache {
    Mutex lock;
    Condition became_ready;
    LevelEntry ring; /* holds no tile; its `older` is the newest entry */
    LevelEntry *buckets[BUCKET_COUNT];
    size_t bytes, limit;
    const atomic_bool *cancel; /* or NULL */
};

LevelCache *level_cache_create(void)
{
    LevelCache *cache = calloc(1, sizeof *cache);

    if (cache) {
        cache->limit = LEVEL_CACHE_BYTES;
        cache->ring.newer = cache->ring.older = &cache->ring;
        mutex_init(&cache->lock);
        condition_init(&cache->became_ready);
    }
    return cache;
}

/* The link that points at the tile's entry, or the NULL link at the end of its bucket. */
static LevelEntry **find(const Level *level, LevelPos pos)
{
    LevelEntry **link =
        &level->cache->buckets[random_at((uintptr_t)level, pos.x, pos.z) % BUCKET_COUNT];

    while (*link && !((*link)->level == level && level_pos_equal((*link)->pos, pos))) {
        link = &(*link)->next_in_bucket;
    }
    return link;
}

static void leave_ring(LevelEntry *entry)
{
    entry->newer->older = entry->older;
    entry->older->newer = entry->newer;
}

static void join_ring(LevelCache *cache, LevelEntry *entry)
{
    entry->newer = &cache->ring;
    entry->older = cache->ring.older;
    entry->older->newer = entry;
    cache->ring.older = entry;
}

static void drop(LevelCache *cache, LevelEntry *entry)
{
    *find(entry->level, entry->pos) = entry->next_in_bucket;
    leave_ring(entry);
    cache->bytes -= entry->bytes;
    if (entry->value) {
        entry->level->destroy(entry->value);
    }
    free(entry);
}

void level_cache_destroy(LevelCache *cache)
{
    if (!cache) {
        return;
    }
    for (LevelEntry *entry = cache->ring.older, *next; entry != &cache->ring; entry = next) {
        next = entry->older;
        drop(cache, entry);
    }
    mutex_destroy(&cache->lock);
    condition_destroy(&cache->became_ready);
    free(cache);
}

/* How many tiles of each level have been seen. Starts zeroed. */
typedef struct {
    const Level *levels[LEVELS_MAX];
    int counts[LEVELS_MAX];
} LevelCounts;

static bool is_among_newest(LevelCounts *seen, const Level *level)
{
    for (int i = 0; i < LEVELS_MAX && level->kept_min > 0; i++) {
        if (!seen->levels[i] || seen->levels[i] == level) {
            seen->levels[i] = level;
            return ++seen->counts[i] <= level->kept_min;
        }
    }
    return false;
}

static void trim(LevelCache *cache)
{
    LevelCounts seen = {0};
    size_t newer_bytes = 0;

    if (cache->bytes <= cache->limit) {
        return;
    }
    for (LevelEntry *entry = cache->ring.older, *next; entry != &cache->ring; entry = next) {
        next = entry->older;
        newer_bytes += entry->bytes;
        if (!is_among_newest(&seen, entry->level) && newer_bytes > cache->limit &&
            entry->users == 0) {
            drop(cache, entry);
        }
    }
}

void level_cache_watch(LevelCache *cache, const atomic_bool *cancel)
{
    cache->cancel = cancel;
}

void level_cache_limit(LevelCache *cache, size_t bytes)
{
    mutex_lock(&cache->lock);
    cache->limit = bytes;
    trim(cache);
    mutex_unlock(&cache->lock);
}

size_t level_cache_bytes(LevelCache *cache)
{
    mutex_lock(&cache->lock);

    size_t bytes = cache->bytes;

    mutex_unlock(&cache->lock);
    return bytes;
}

/* Adds a user to the tile's entry, and computes the tile if there was none. The lock is let go
 * meanwhile. NULL when out of memory or cancelled. */
static LevelEntry *use(const Level *level, LevelPos pos)
{
    LevelCache *cache = level->cache;
    LevelEntry **link = find(level, pos);
    LevelEntry *entry = *link;
    size_t bytes = 0;

    if (entry) {
        entry->users++;
        leave_ring(entry);
        join_ring(cache, entry);
        return entry;
    }
    entry = cache->cancel && *cache->cancel ? NULL : malloc(sizeof *entry);
    if (!entry) {
        return NULL;
    }
    *entry = (LevelEntry){.level = level, .pos = pos, .users = 1};
    *link = entry;
    join_ring(cache, entry);
    mutex_unlock(&cache->lock);

    void *value = level->create(level->context, pos, &bytes);

    mutex_lock(&cache->lock);
    entry->value = value;
    entry->bytes = bytes;
    entry->ready = true;
    cache->bytes += bytes;
    trim(cache);
    condition_wake_all(&cache->became_ready);
    return entry;
}

/* A tile that failed is dropped, so that the next user tries again. */
static void stop_using(LevelCache *cache, LevelEntry *entry)
{
    if (entry && --entry->users == 0 && !entry->value) {
        drop(cache, entry);
    }
}

const void *level_acquire(const Level *level, LevelPos pos)
{
    LevelCache *cache = level->cache;

    mutex_lock(&cache->lock);

    LevelEntry *entry = use(level, pos);

    while (entry && !entry->ready) {
        condition_wait(&cache->became_ready, &cache->lock);
    }

    const void *value = entry ? entry->value : NULL;

    if (!value) {
        stop_using(cache, entry);
    }
    mutex_unlock(&cache->lock);
    return value;
}

void level_release(const Level *level, LevelPos pos)
{
    mutex_lock(&level->cache->lock);
    stop_using(level->cache, *find(level, pos));
    mutex_unlock(&level->cache->lock);
}

void level_prepare(const Level *level, LevelPos pos)
{
    mutex_lock(&level->cache->lock);
    stop_using(level->cache, use(level, pos));
    mutex_unlock(&level->cache->lock);
}
