/* Exact samples of the land as it is before any structure, for planning. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_PROBE_H
#define OROGEN_GEN_ENGINE_STRUCTURES_PROBE_H

#include "common/os/thread.h"
#include "gen/engine/terrain/columns.h"

/* One thread's working memory. */
typedef struct TerrainProbe TerrainProbe;

/* The probes that are not in use. Shared by all threads. */
typedef struct {
    const FieldPrograms *fields;
    const DrainageModel *drainage;
    Mutex lock;
    TerrainProbe *idle;
} ProbePool;

void probe_pool_init(ProbePool *pool, const FieldPrograms *fields, const DrainageModel *drainage);
void probe_pool_free(ProbePool *pool);

/* NULL when out of memory. */
TerrainProbe *probe_borrow(ProbePool *pool);

/* Fails if memory ran out while it was in use; its samples were then wrong. */
bool probe_return(ProbePool *pool, TerrainProbe *probe);

typedef struct {
    int16_t ground;     /* y of the top block, before caves and overhangs */
    int16_t water;      /* y of the top water block, or NO_WATER */
    uint8_t water_kind; /* a WaterKind */
    BiomeId biome;
    bool wet; /* in or near a river or lake */
} ProbeColumn;

/* Samples a grid of any size, into out[j * width + i]. A step of 1 is by far the cheapest per
 * column. Each catchment that the columns lie in costs tens of milliseconds, unless it is cached.
 */
void probe_grid(TerrainProbe *probe, Grid grid, ProbeColumn *out);

/* Runs a program from fields_compile_layer() that reads no terrain input but sea_distance, for at
 * most TILE_COLUMNS points. It needs no catchments. */
void probe_shape_layer(TerrainProbe *probe, Points points, const Program *program, float *values);

/* Samples any number of points. With a `program` from fields_compile_layer(), sets `values` too. */
void probe_points(TerrainProbe *probe, Points points, ProbeColumn *out, const Program *program,
                  float *values);

/* A column before the banks of rivers and lakes are raised. */
typedef struct {
    float height; /* its top block is this, rounded down */
    int16_t water;
    uint8_t water_kind;
    bool wet;
} RoughColumn;

/* Several times cheaper than probe_points(), because it needs no neighbours and no biome. */
void probe_rough(TerrainProbe *probe, Points points, RoughColumn *out);

/* The value of any expression at one column. It compiles the expression, so use it sparingly. */
float probe_value(TerrainProbe *probe, NodeId node, int32_t x, int32_t z);

#endif
