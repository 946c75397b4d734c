/* Planning at several scales. A level divides the plane into tiles, and each tile's value is a pure
 * function of the config, the tile's position and the levels above. One cache of bounded size holds
 * the recent tiles of all levels for all threads; any tile can be dropped and computed again. */
#ifndef OROGEN_GEN_ENGINE_LEVELS_CACHE_H
#define OROGEN_GEN_ENGINE_LEVELS_CACHE_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct LevelCache LevelCache;

/* The position of a tile, counted in tiles of its level. */
typedef struct {
    int32_t x, z;
} LevelPos;

/* It must not be moved while the cache holds any of its tiles. */
typedef struct {
    LevelCache *cache;
    /* Computes a tile and sets its size; NULL when out of memory. It may acquire tiles of the
     * levels above, but not of its own. */
    void *(*create)(const void *context, LevelPos pos, size_t *bytes);
    void (*destroy)(void *value);
    const void *context;
    /* So many recent tiles stay whatever their size. Otherwise a sweep over unusually large tiles
     * would compute each again and again. */
    int kept_min;
} Level;

enum {
    LEVEL_CACHE_BYTES = 24 << 20 /* until another limit is set */
};

/* NULL when out of memory. */
LevelCache *level_cache_create(void);
void level_cache_destroy(LevelCache *cache);

/* Once `*cancel` is true, computing a tile fails as if memory had run out. Call this before other
 * threads use the cache. */
void level_cache_watch(LevelCache *cache, const atomic_bool *cancel);

/* Beyond this size, the least recently used tiles that are not in use are dropped. */
void level_cache_limit(LevelCache *cache, size_t bytes);
size_t level_cache_bytes(LevelCache *cache);

/* Computes the tile, or waits for the thread that is computing it. Unless the result is NULL, for
 * out of memory, the tile stays until it is released. */
const void *level_acquire(const Level *level, LevelPos pos);
void level_release(const Level *level, LevelPos pos);

/* Computes a tile unless a thread has begun it. Threads that need the same few tiles share the work
 * by calling this for each, before they wait for any. */
void level_prepare(const Level *level, LevelPos pos);

static inline bool level_pos_equal(LevelPos a, LevelPos b)
{
    return a.x == b.x && a.z == b.z;
}

#endif
