/* Erosion, lakes and rivers that drain, in an endless world. docs/rivers.md tells how. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_DRAINAGE_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_DRAINAGE_H

#include "gen/engine/hydrology/drainage_tile.h"

/* Shared by all threads. It must not be moved once it is initialised. */
typedef struct {
    bool enabled; /* the config has erosion or drainage rivers */
    DrainageInputs inputs;
    SeaDistance sea;
    Catchments catchments;
} DrainageModel;

/* Free `drainage` even after a failure, but only once the cache is destroyed. */
bool drainage_init(DrainageModel *drainage, const Config *config, SimdPath path, LevelCache *cache,
                   Error *error);
void drainage_free(DrainageModel *drainage);

enum {
    READER_WIDTH = 32, /* tiles: a row of a coarse grid crosses many */
    READER_DEPTH = 4,
};

/* One thread's recent drainage tiles. Starts zeroed, except for `drainage`. */
typedef struct {
    const DrainageModel *drainage;
    bool failed; /* memory ran out; results are wrong until the caller clears this */
    DrainageTile tiles[READER_DEPTH][READER_WIDTH];
    /* For trunk_grid.h. */
    int32_t trunk_step_max; /* blocks; a coarser grid is left as it is */
    TrunkFeatures trunk;
    ReachList trunk_rivers;
} DrainageReader;

void drainage_reader_free(DrainageReader *reader);

/* Only for a config that has drainage. Heights may end up outside the world. */
void drainage_apply(DrainageReader *reader, const WaterColumns *columns);

typedef struct {
    /* How many points from `first` on, at most COARSE_SPACING, lie in that one's tile. Sets `row`
     * if they are side by side along x. */
    int (*measure_run)(Points points, int first, bool *row);
    void (*carve_run)(const DrainageTile *tile, const WaterColumns *columns, int first, int count,
                      bool row);
    /* The last step of that, for any COARSE_SPACING columns or fewer. */
    void (*carve_rivers)(const ReachList *reaches, const WaterColumns *run, bool row);
} CarveKernels;

SIMD_DECLARE(CarveKernels, carve_kernels);

#endif
