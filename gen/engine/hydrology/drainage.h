/* Erosion, lakes and rivers that drain, in an endless world. docs/rivers.md tells how. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_DRAINAGE_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_DRAINAGE_H

#include "gen/engine/hydrology/parcel.h"

/* Shared by all threads. */
typedef struct {
    Survey survey;
    DrainageCache *cache; /* NULL if the config has neither erosion nor drainage rivers */
} Drainage;

/* `drainage` starts zeroed, and is to be freed even after a failure. */
bool drainage_init(Drainage *drainage, const Config *config, SimdPath path, Error *error);
void drainage_free(Drainage *drainage);

enum {
    READER_WIDTH = 32, /* parcels: a row of a coarse grid crosses many */
    READER_DEPTH = 4,
};

/* One thread's recent parcels. Starts zeroed, but for `drainage`. */
typedef struct {
    const Drainage *drainage;
    bool failed; /* for want of memory; until the caller clears this, results are wrong */
    Parcel parcels[READER_DEPTH][READER_WIDTH];
} DrainageReader;

void drainage_reader_free(DrainageReader *reader);

/* Columns, as the config's height and the sea leave them, to be changed in place. The arrays have
 * room for a vector more than the points. */
typedef struct {
    Points points;
    float *height, *wetness, *flow_x, *flow_z;
    int32_t *level, *kind;
} Waters;

/* Only for a config that has drainage. Heights may end up outside the world. */
void drainage_apply(DrainageReader *reader, const Waters *waters);

typedef struct {
    /* How many points from `first` on, at most POST_SPACING, lie in that one's parcel. Sets `row`
     * if they are side by side along x. */
    int (*measure_run)(Points points, int first, bool *row);
    void (*shape_run)(const Parcel *parcel, const Waters *waters, int first, int count, bool row);
} DrainageKernels;

SIMD_DECLARE(DrainageKernels, drainage_kernels);

#endif
