/* What --bench measured, and its JSON. */
#ifndef OROGEN_VIEW_APP_BENCH_REPORT_H
#define OROGEN_VIEW_APP_BENCH_REPORT_H

#include <cJSON.h>
#include <stdint.h>

#include "view/app/launch.h"
#include "view/render/renderer.h"

/* Measured in every frame. */
typedef enum {
    SERIES_FRAME_MS,
    SERIES_MAIN_THREAD_MS,
    SERIES_MAIN_THREAD_CPU_MS,
    SERIES_DRAW_CALLS,
    SERIES_TRIANGLES,
    SERIES_MESH_BYTES,
    SERIES_MISSING_PERCENT,
    SERIES_COUNT,
} BenchSeries;

typedef enum {
    STAGE_START,
    STAGE_MIDDLE,
    STAGE_END,
    STAGE_COUNT,
} BenchStage;

/* In bytes, with the view fully loaded. */
typedef struct {
    double resident, allocated, meshes, mesh_buffers, chunks;
} MemoryUse;

typedef struct {
    const LaunchOptions *launch;
    const char *device;
    int width, height;            /* a desktop may give a window another size than was asked for */
    double *series[SERIES_COUNT]; /* each has launch->bench_frames values */
    MemoryUse memory[STAGE_COUNT];
    double own_bytes;            /* allocated at the end, without the renderer and the driver */
    double blocks, game_seconds; /* of the flight */
    double load_seconds;
    int waits; /* for streaming to catch up */
    double wait_seconds;
    int64_t chunks_loaded, meshes_built;
    int edit_frames;                     /* 0 if the edit never showed */
    PassTime passes[PASS_TIMES_MAX + 1]; /* the renderer's, and the swap; means */
    int pass_count;
} BenchResult;

/* Sorts the series in place. Returns NULL if memory runs out. */
cJSON *bench_report(const BenchResult *result);

#endif
