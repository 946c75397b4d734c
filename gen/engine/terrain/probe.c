#include "gen/engine/terrain/probe.h"

#include <math.h>
#include <stdlib.h>

#include "gen/engine/hydrology/sea_distance.h"
#include "gen/engine/simd/aligned.h"

enum {
    SEA_SPACING_MIN = 1 << SEA_GRID_SHIFT, /* blocks */
    /* Samples per side of a grid. Many points share the cost of a finer one. */
    SEA_SIDE_FOR_ONE = 7,
    SEA_SIDE_FOR_MANY = 15,
};

bool probe_init(Probe *probe, const Config *config, const bool *wanted, Error *error)
{
    const size_t node_count = (size_t)config->graph.count;
    ProgramDesc desc = {.graph = &config->graph, .field_stride = PROBE_POINTS_MAX};
    NodeFields *nodes = malloc(node_count * sizeof *nodes);
    int field_count = 0;

    probe->field_of = malloc(node_count * sizeof *probe->field_of);

    bool ok = (nodes && probe->field_of) || error_no_memory(error);

    for (size_t id = 0; ok && id < node_count; id++) {
        nodes[id] = NODE_FIELDS_NONE;
        nodes[id].write = probe->field_of[id] = wanted[id] ? field_count++ : FIELD_NONE;
    }
    desc.fields = nodes;
    ok = ok && simd_choose(&desc.path, error) && program_compile(&probe->program, &desc, error);
    free(nodes);
    if (!ok) {
        return false;
    }
    probe->seed = desc.seed;
    probe->fields = aligned_zeros((size_t)field_count * PROBE_POINTS_MAX * sizeof(float));
    probe->registers =
        aligned_zeros((size_t)(probe->program.register_count + 1) * sizeof(Register));
    return (probe->fields && probe->registers) || error_no_memory(error);
}

void probe_free(Probe *probe)
{
    program_free(&probe->program);
    free(probe->field_of);
    aligned_free(probe->fields);
    aligned_free(probe->registers);
}

void probe_run(Probe *probe, uint64_t seed, Points points)
{
    /* Kernels read whole vectors, and so past the last point. */
    int32_t x[PROBE_POINTS_MAX + SIMD_LANES_MAX] = {0};
    int32_t z[PROBE_POINTS_MAX + SIMD_LANES_MAX] = {0};

    for (int i = 0; i < points.count; i++) {
        x[i] = points.x[i];
        z[i] = points.z[i];
    }
    if (probe->seed != seed) {
        program_reseed(&probe->program, seed);
        probe->seed = seed;
    }
    program_run(&probe->program, (Points){points.count, x, z}, probe->fields, probe->registers);
}

/* A square grid of samples, on nodes of the grid that defines sea_distance. */
typedef struct {
    int32_t centre_x, centre_z;
    int side, spacing;
    int sea_count;
    int32_t sea_x[PROBE_POINTS_MAX], sea_z[PROBE_POINTS_MAX];
} SeaSamples;

static void find_sea(Probe *height, const Config *config, uint64_t seed, SeaSamples *grid)
{
    const int count = grid->side * grid->side;
    const float *heights = probe_values(height, config->terrain_height);

    for (int i = 0; i < count; i++) {
        grid->sea_x[i] = grid->centre_x + (i % grid->side - grid->side / 2) * grid->spacing;
        grid->sea_z[i] = grid->centre_z + (i / grid->side - grid->side / 2) * grid->spacing;
    }
    probe_run(height, seed, (Points){count, grid->sea_x, grid->sea_z});
    grid->sea_count = 0;
    for (int i = 0; i < count; i++) {
        grid->sea_x[grid->sea_count] = grid->sea_x[i];
        grid->sea_z[grid->sea_count] = grid->sea_z[i];
        grid->sea_count += heights[i] < (float)config->sea_level;
    }
}

/* Lowers `nearest` to the grid's nearest sea. Returns whether the grid reaches far enough around
 * the point for that to be the answer. */
static bool measure_to_sea(const SeaSamples *grid, int32_t x, int32_t z, float *nearest)
{
    const int reach =
        grid->side * grid->spacing / 2 - max_int(abs(x - grid->centre_x), abs(z - grid->centre_z));
    float squared = *nearest * *nearest;

    for (int i = 0; i < grid->sea_count; i++) {
        const float dx = (float)(grid->sea_x[i] - x);
        const float dz = (float)(grid->sea_z[i] - z);

        squared = min_float(squared, dx * dx + dz * dz);
    }
    *nearest = sqrtf(squared);
    return min_float(*nearest, SEA_DISTANCE_MAX) <= (float)reach;
}

static Uncertain sea_distance_from(float nearest, int spacing)
{
    const float most = SEA_DISTANCE_MAX;
    const float gap = (float)spacing;
    /* On the finest grid, only the interpolation between its nodes is unknown. */
    const float low = nearest - (spacing == SEA_SPACING_MIN ? gap / 2 : 1.5F * gap);
    const float likely = nearest - (gap - SEA_SPACING_MIN) / 2;

    return (Uncertain){clamp_float(likely, 0, most),
                       {clamp_float(low, 0, most), min_float(nearest + SEA_SPACING_MIN, most)}};
}

void probe_sea_distance(Probe *height, const Config *config, uint64_t seed, Points points,
                        Uncertain *out)
{
    SeaSamples grid = {.side = points.count == 1 ? SEA_SIDE_FOR_ONE : SEA_SIDE_FOR_MANY};
    float nearest[PROBE_POINTS_MAX];
    bool settled[PROBE_POINTS_MAX] = {0};
    int64_t sum_x = 0;
    int64_t sum_z = 0;

    for (int i = 0; i < points.count; i++) {
        nearest[i] = INFINITY;
        sum_x += points.x[i];
        sum_z += points.z[i];
    }
    grid.centre_x = (int32_t)(sum_x / points.count + SEA_SPACING_MIN / 2) & -SEA_SPACING_MIN;
    grid.centre_z = (int32_t)(sum_z / points.count + SEA_SPACING_MIN / 2) & -SEA_SPACING_MIN;
    grid.spacing = SEA_SPACING_MIN;
    /* At this rate of growth, the third grid around one point reaches SEA_DISTANCE_MAX. */
    for (int left = points.count; left > 0;
         grid.spacing = grid.spacing * 7 / 2 & -SEA_SPACING_MIN) {
        find_sea(height, config, seed, &grid);
        for (int i = 0; i < points.count; i++) {
            if (!settled[i] && measure_to_sea(&grid, points.x[i], points.z[i], &nearest[i])) {
                out[i] = sea_distance_from(nearest[i], grid.spacing);
                settled[i] = true;
                left--;
            }
        }
    }
}
