/* What every cell does to one square between four posts, copied out for one thread's use. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_PARCEL_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_PARCEL_H

#include "gen/engine/hydrology/cache.h"

enum {
    PARCEL_DETAILS = POST_DETAILS + 3, /* from one before the square to two after, for cubics */
    PARCEL_NODES = POST_NODES + 1,
};

typedef struct {
    bool valid;
    int32_t post_x, post_z;
    bool has_lake;
    float change[PARCEL_DETAILS][PARCEL_DETAILS];
    int16_t lake[PARCEL_NODES][PARCEL_NODES];
    Reaches reaches;
} Parcel;

/* Fills a parcel, which starts zeroed and keeps its memory for the next time. Fails for want of
 * memory. */
bool parcel_load(Parcel *parcel, DrainageCache *cache, int32_t post_x, int32_t post_z);
void parcel_free(Parcel *parcel);

/* Makes those of a parcel's cells that no thread has begun. */
void parcel_prepare(DrainageCache *cache, int32_t post_x, int32_t post_z);

#endif
