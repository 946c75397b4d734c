/* The basin maps and cells used lately, shared by all threads. Being pure functions, they can be
 * dropped and made again at any time. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_CACHE_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_CACHE_H

#include "gen/engine/hydrology/cell.h"

/* What is not in use is dropped beyond a limit on bytes. But a config thick with rivers has cells
 * many times the usual size, and a sweep that could not keep its few would make each over and over:
 * so the latest cells stay, whatever their size. */
enum {
    DRAINAGE_CACHE_BYTES = 24 << 20, /* unless another limit is set */
    DRAINAGE_CACHE_CELLS_MIN = 14,
};

typedef struct DrainageCache DrainageCache;

/* NULL when out of memory. */
DrainageCache *drainage_cache_create(const Survey *survey);
void drainage_cache_destroy(DrainageCache *cache);

void drainage_cache_limit(DrainageCache *cache, size_t bytes);

/* These make the thing, or wait for the thread that is making it. It stays until it is released.
 * NULL when out of memory. */
const BasinMap *drainage_cache_map(DrainageCache *cache, CellPos square);
const Cell *drainage_cache_cell(DrainageCache *cache, CellPos pos);
void drainage_cache_release(DrainageCache *cache, const void *held);

/* Makes a cell unless a thread has begun it. Threads that need the same few cells share the work
 * by calling this for each, before they wait for any. */
void drainage_cache_prepare(DrainageCache *cache, CellPos pos);

size_t drainage_cache_bytes(DrainageCache *cache);

#endif
