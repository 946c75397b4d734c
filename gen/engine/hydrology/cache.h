/* The catchments and catchment maps used recently, shared by all threads. They are pure functions,
 * so they can be dropped and computed again at any time. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_CACHE_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_CACHE_H

#include "gen/engine/hydrology/catchment.h"

/* What is not in use is dropped beyond a limit on bytes. But a config thick with rivers has
 * catchments many times the usual size, and a sweep that could not keep its few would make each
 * over and over: so the latest catchments stay, whatever their size. */
enum {
    DRAINAGE_CACHE_BYTES = 24 << 20, /* unless another limit is set */
    DRAINAGE_CACHE_CATCHMENTS_MIN = 14,
};

typedef struct DrainageCache DrainageCache;

/* NULL when out of memory. */
DrainageCache *drainage_cache_create(const DrainageInputs *inputs);
void drainage_cache_destroy(DrainageCache *cache);

void drainage_cache_limit(DrainageCache *cache, size_t bytes);

/* These make the thing, or wait for the thread that is making it. It stays until it is released.
 * NULL when out of memory. */
const CatchmentMap *drainage_cache_map(DrainageCache *cache, CatchmentPos square);
const Catchment *drainage_cache_catchment(DrainageCache *cache, CatchmentPos pos);
void drainage_cache_release(DrainageCache *cache, const void *held);

/* Makes a catchment unless a thread has begun it. Threads that need the same few catchments share
 * the work by calling this for each, before they wait for any. */
void drainage_cache_prepare(DrainageCache *cache, CatchmentPos pos);

size_t drainage_cache_bytes(DrainageCache *cache);

#endif
