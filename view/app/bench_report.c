#include "view/app/bench_report.h"

#include <math.h>
#include <stdlib.h>

static const char *const SERIES_KEYS[SERIES_COUNT] = {
    [SERIES_FRAME_MS] = "frame_ms",
    [SERIES_MAIN_THREAD_MS] = "main_thread_ms",
    [SERIES_MAIN_THREAD_CPU_MS] = "main_thread_cpu_ms",
    [SERIES_DRAW_CALLS] = "draw_calls",
    [SERIES_TRIANGLES] = "triangles",
    [SERIES_MESH_BYTES] = "mesh_bytes",
    [SERIES_MISSING_PERCENT] = "missing_percent",
};
static const char *const STAGE_KEYS[STAGE_COUNT] = {
    [STAGE_START] = "start", [STAGE_MIDDLE] = "middle", [STAGE_END] = "end"};
static const struct {
    const char *key;
    int percent;
} PERCENTILES[] = {{"p50", 50}, {"p90", 90}, {"p99", 99}, {"max", 100}};

static bool add(cJSON *json, const char *key, double value)
{
    return cJSON_AddNumberToObject(json, key, round(value * 1000) / 1000) != NULL;
}

static int compare_values(const void *a, const void *b)
{
    double left = *(const double *)a;
    double right = *(const double *)b;

    return (left > right) - (left < right);
}

/* Percentiles use the nearest-rank method. */
static bool add_series(cJSON *json, const char *key, double *values, int count)
{
    cJSON *summary = cJSON_AddObjectToObject(json, key);
    double sum = 0;

    qsort(values, (size_t)count, sizeof *values, compare_values);
    for (int i = 0; i < count; i++) {
        sum += values[i];
    }
    bool added = add(summary, "mean", sum / count);

    for (size_t i = 0; i < sizeof PERCENTILES / sizeof *PERCENTILES; i++) {
        added = added && add(summary, PERCENTILES[i].key,
                             values[(count * PERCENTILES[i].percent - 1) / 100]);
    }
    return added;
}

static bool add_memory(cJSON *json, const char *key, const MemoryUse *use)
{
    cJSON *stage = cJSON_AddObjectToObject(json, key);

    return add(stage, "resident_bytes", use->resident) &&
           add(stage, "allocated_bytes", use->allocated) && add(stage, "mesh_bytes", use->meshes) &&
           add(stage, "mesh_buffer_bytes", use->mesh_buffers) &&
           add(stage, "chunk_bytes", use->chunks);
}

static bool add_passes(cJSON *json, const BenchResult *result)
{
    cJSON *passes = cJSON_AddObjectToObject(json, "pass_ms");
    bool added = passes != NULL;

    for (int i = 0; added && i < result->pass_count; i++) {
        added = add(passes, result->passes[i].name, result->passes[i].seconds * 1000);
    }
    return added;
}

cJSON *bench_report(const BenchResult *result)
{
    const LaunchOptions *launch = result->launch;
    cJSON *json = cJSON_CreateObject();
    bool added =
        cJSON_AddStringToObject(json, "device", result->device) &&
        add(json, "width", result->width) && add(json, "height", result->height) &&
        add(json, "distance", launch->settings.distance) && add(json, "threads", launch->threads) &&
        add(json, "horizon", launch->settings.far_terrain ? launch->settings.horizon : 0) &&
        add(json, "blocks", result->blocks) && add(json, "game_seconds", result->game_seconds) &&
        add(json, "frames", launch->bench_frames) &&
        add(json, "load_seconds", result->load_seconds) && add(json, "waits", result->waits) &&
        add(json, "wait_seconds", result->wait_seconds) &&
        add(json, "chunks_loaded", (double)result->chunks_loaded) &&
        add(json, "meshes_built", (double)result->meshes_built);

    for (BenchSeries series = 0; series < SERIES_COUNT; series++) {
        added = added &&
                add_series(json, SERIES_KEYS[series], result->series[series], launch->bench_frames);
    }
    cJSON *memory = cJSON_AddObjectToObject(json, "memory");

    for (BenchStage stage = 0; stage < STAGE_COUNT; stage++) {
        added = added && add_memory(memory, STAGE_KEYS[stage], &result->memory[stage]);
    }
    added = added && add(memory, "own_bytes", result->own_bytes) && add_passes(json, result);
    added = added && (result->edit_frames ? add(json, "edit_frames", result->edit_frames)
                                          : cJSON_AddNullToObject(json, "edit_frames") != NULL);
    if (!added) {
        cJSON_Delete(json);
        return NULL;
    }
    return json;
}
