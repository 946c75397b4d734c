#include "gen/engine/hydrology/cache.h"

#include <pthread.h>
#include <stdlib.h>

typedef enum {
    HOLDS_MAP,
    HOLDS_CELL,
} Holds;

typedef struct Entry {
    struct Entry *next; /* used less lately */
    Holds holds;
    CellPos pos;
    int users;
    bool ready;
    void *value; /* NULL until ready, and if making it failed */
    size_t bytes;
} Entry;

enum {
    MEMORIES_KEPT = 2 /* of those that no cell is being worked out in */
};

struct DrainageCache {
    const Survey *survey;
    pthread_mutex_t lock;
    pthread_cond_t became_ready;
    Entry *entries;
    size_t bytes, limit;
    LandMemory idle[MEMORIES_KEPT];
    int idle_count;
};

DrainageCache *drainage_cache_create(const Survey *survey)
{
    DrainageCache *cache = calloc(1, sizeof *cache);

    if (cache) {
        cache->survey = survey;
        cache->limit = DRAINAGE_CACHE_BYTES;
        pthread_mutex_init(&cache->lock, NULL);
        pthread_cond_init(&cache->became_ready, NULL);
    }
    return cache;
}

static void drop(DrainageCache *cache, Entry **link)
{
    Entry *entry = *link;

    *link = entry->next;
    cache->bytes -= entry->bytes;
    if (entry->holds == HOLDS_CELL) {
        cell_destroy(entry->value);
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
    pthread_mutex_destroy(&cache->lock);
    pthread_cond_destroy(&cache->became_ready);
    free(cache);
}

/* Keeps the latest entries, and those in use. */
static void trim(DrainageCache *cache)
{
    size_t bytes = 0;
    int cells = 0;

    for (Entry **link = &cache->entries; *link;) {
        Entry *entry = *link;

        bytes += entry->bytes;
        cells += entry->holds == HOLDS_CELL;

        bool surplus = bytes > cache->limit && cells > DRAINAGE_CACHE_CELLS_MIN;

        if (entry->users == 0 && (surplus || !entry->value)) {
            drop(cache, link);
        } else {
            link = &entry->next;
        }
    }
}

void drainage_cache_limit(DrainageCache *cache, size_t bytes)
{
    pthread_mutex_lock(&cache->lock);
    cache->limit = bytes;
    trim(cache);
    pthread_mutex_unlock(&cache->lock);
}

/* Moves the entry to the front, and returns it; or NULL. */
static Entry *find(DrainageCache *cache, Holds holds, CellPos pos)
{
    for (Entry **link = &cache->entries; *link; link = &(*link)->next) {
        Entry *entry = *link;

        if (entry->holds == holds && cell_pos_equal(entry->pos, pos)) {
            *link = entry->next;
            entry->next = cache->entries;
            cache->entries = entry;
            return entry;
        }
    }
    return NULL;
}

static LandMemory borrow_memory(DrainageCache *cache)
{
    pthread_mutex_lock(&cache->lock);

    LandMemory memory = cache->idle_count > 0 ? cache->idle[--cache->idle_count] : (LandMemory){0};

    pthread_mutex_unlock(&cache->lock);
    return memory;
}

static void return_memory(DrainageCache *cache, LandMemory memory)
{
    pthread_mutex_lock(&cache->lock);
    if (cache->idle_count < MEMORIES_KEPT) {
        cache->idle[cache->idle_count++] = memory;
        memory.bytes = NULL;
    }
    pthread_mutex_unlock(&cache->lock);
    free(memory.bytes);
}

static Cell *make_cell(DrainageCache *cache, CellPos pos)
{
    const BasinMap *map = drainage_cache_map(cache, pos);
    LandMemory memory = borrow_memory(cache);
    Cell *cell = map ? cell_create(cache->survey, map, &memory) : NULL;

    return_memory(cache, memory);
    drainage_cache_release(cache, map);
    return cell;
}

/* Adds an entry with one user, and lets go of the lock while making its value. */
static Entry *make(DrainageCache *cache, Holds holds, CellPos pos)
{
    Entry *entry = malloc(sizeof *entry);

    if (!entry) {
        return NULL;
    }
    *entry = (Entry){.next = cache->entries, .holds = holds, .pos = pos, .users = 1};
    cache->entries = entry;
    pthread_mutex_unlock(&cache->lock);

    Cell *cell = holds == HOLDS_CELL ? make_cell(cache, pos) : NULL;
    void *value = holds == HOLDS_CELL ? (void *)cell : basin_map_create(cache->survey, pos);

    pthread_mutex_lock(&cache->lock);
    entry->value = value;
    entry->bytes = cell ? cell->bytes : sizeof(BasinMap);
    entry->ready = true;
    cache->bytes += entry->bytes;
    trim(cache);
    pthread_cond_broadcast(&cache->became_ready);
    return entry;
}

static const void *acquire(DrainageCache *cache, Holds holds, CellPos pos)
{
    pthread_mutex_lock(&cache->lock);

    Entry *entry = find(cache, holds, pos);

    if (entry) {
        entry->users++;
    } else {
        entry = make(cache, holds, pos);
    }
    while (entry && !entry->ready) {
        pthread_cond_wait(&cache->became_ready, &cache->lock);
    }

    const void *value = entry ? entry->value : NULL;

    if (entry && !value) {
        entry->users--;
        trim(cache);
    }
    pthread_mutex_unlock(&cache->lock);
    return value;
}

const BasinMap *drainage_cache_map(DrainageCache *cache, CellPos square)
{
    return acquire(cache, HOLDS_MAP, square);
}

const Cell *drainage_cache_cell(DrainageCache *cache, CellPos pos)
{
    return acquire(cache, HOLDS_CELL, pos);
}

void drainage_cache_release(DrainageCache *cache, const void *held)
{
    pthread_mutex_lock(&cache->lock);
    for (Entry *entry = cache->entries; entry && held; entry = entry->next) {
        if (entry->value == held) {
            entry->users--;
            break;
        }
    }
    pthread_mutex_unlock(&cache->lock);
}

void drainage_cache_prepare(DrainageCache *cache, CellPos pos)
{
    pthread_mutex_lock(&cache->lock);

    Entry *made = find(cache, HOLDS_CELL, pos) ? NULL : make(cache, HOLDS_CELL, pos);

    if (made) {
        made->users--;
    }
    pthread_mutex_unlock(&cache->lock);
}

size_t drainage_cache_bytes(DrainageCache *cache)
{
    pthread_mutex_lock(&cache->lock);

    size_t bytes = cache->bytes;

    pthread_mutex_unlock(&cache->lock);
    return bytes;
}
