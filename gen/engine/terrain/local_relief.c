#include "gen/engine/terrain/local_relief.h"

#include <math.h>
#include <string.h>

enum {
    PROBE_DISTANCE = 64,                        /* blocks from a node to each of its probes */
    PROBES = 4,                                 /* west, east, north and south */
    SHIFT_MIN = 7,                              /* nodes are at least 1 << this blocks apart */
    STEPS_PER_NODE = 4,                         /* and at least so many of the grid's steps */
    NODES_MAX = TILE_SIDE / STEPS_PER_NODE + 4, /* per side, with a border of one */
    PROBES_MAX = (NODES_MAX * NODES_MAX * PROBES + PROGRAM_STRIP - 1) & -PROGRAM_STRIP,
};

static const float BASE_DISTANCE = 160; /* blocks; how far downhill the base typically lies */

typedef struct {
    int shift;
    int32_t first_x, first_z; /* in nodes */
    int width, depth;
    float slopes[NODES_MAX * NODES_MAX], means[NODES_MAX * NODES_MAX], bases[NODES_MAX * NODES_MAX];
} ReliefLattice;

static void place_lattice(ReliefLattice *lattice, Grid grid)
{
    int shift = SHIFT_MIN;

    while ((1 << shift) / STEPS_PER_NODE < grid.step) {
        shift++;
    }
    lattice->shift = shift;
    lattice->first_x = (grid.x >> shift) - 1;
    lattice->first_z = (grid.z >> shift) - 1;
    lattice->width = ((grid.x + (grid.width - 1) * grid.step) >> shift) - lattice->first_x + 3;
    lattice->depth = ((grid.z + (grid.depth - 1) * grid.step) >> shift) - lattice->first_z + 3;
}

static void measure_nodes(ReliefLattice *lattice, const DrainageInputs *inputs, Register *registers)
{
    static const int32_t probe_x[PROBES] = {-PROBE_DISTANCE, PROBE_DISTANCE, 0, 0};
    static const int32_t probe_z[PROBES] = {0, 0, -PROBE_DISTANCE, PROBE_DISTANCE};
    const float sea_level = (float)inputs->config->sea_level;
    const float top = (float)(inputs->config->height - 1);
    const int32_t spacing = 1 << lattice->shift;
    SIMD_ALIGNED int32_t x[PROBES_MAX] = {0};
    SIMD_ALIGNED int32_t z[PROBES_MAX] = {0};
    SIMD_ALIGNED float heights[PROBES_MAX];
    int count = 0;

    for (int j = 0; j < lattice->depth; j++) {
        for (int i = 0; i < lattice->width * PROBES; i++, count++) {
            x[count] = (lattice->first_x + i / PROBES) * spacing + probe_x[i % PROBES];
            z[count] = (lattice->first_z + j) * spacing + probe_z[i % PROBES];
        }
    }
    program_run(&inputs->height_program, (Points){count, x, z}, heights, registers);
    for (int node = 0; node < count / PROBES; node++) {
        float land[PROBES];

        for (int k = 0; k < PROBES; k++) {
            land[k] = clamp_float(heights[node * PROBES + k], sea_level, top);
        }

        const float across = land[1] - land[0];
        const float down = land[3] - land[2];

        lattice->slopes[node] = sqrtf(across * across + down * down) / (2 * PROBE_DISTANCE);
        lattice->means[node] = (land[0] + land[1] + land[2] + land[3]) / PROBES;
    }
}

static void find_bases(ReliefLattice *lattice)
{
    const int width = lattice->width;

    for (int node = width + 1; node < (lattice->depth - 1) * width - 1; node++) {
        float lowest = INFINITY;

        for (int row = node - width; row <= node + width; row += width) {
            const float *means = &lattice->means[row];

            lowest = min_float(min_float(lowest, means[0]), min_float(means[-1], means[1]));
        }
        lattice->bases[node] = lowest;
    }
}

static void interpolate(const ReliefLattice *lattice, const float *nodes, Grid grid, float *out)
{
    const int32_t mask = (1 << lattice->shift) - 1;
    const float unit = 1 / (float)(mask + 1);
    float rows[NODES_MAX][TILE_SIDE] = {0}; /* each row of nodes, at the grid's columns */
    float row[TILE_SIDE];

    for (int i = 0; i < grid.width; i++) {
        const int32_t x = grid.x + i * grid.step;
        const float *west = &nodes[(x >> lattice->shift) - lattice->first_x];
        const float share = (float)(x & mask) * unit;

        for (int j = 0; j < lattice->depth; j++, west += lattice->width) {
            rows[j][i] = west[0] + (west[1] - west[0]) * share;
        }
    }
    for (int j = 0; j < grid.depth; j++, out += grid.width) {
        const int32_t z = grid.z + j * grid.step;
        const int north = (z >> lattice->shift) - lattice->first_z;
        const float share = (float)(z & mask) * unit;

        for (int i = 0; i < TILE_SIDE; i++) { /* a constant count, which the compiler vectorises */
            row[i] = rows[north][i] + (rows[north + 1][i] - rows[north][i]) * share;
        }
        memcpy(out, row, (size_t)grid.width * sizeof *out);
    }
}

void local_relief_sample(const DrainageInputs *inputs, Grid grid, const float *height,
                         Register *registers, LocalRelief *out)
{
    const int count = grid.width * grid.depth;
    ReliefLattice lattice = {0};

    place_lattice(&lattice, grid);
    measure_nodes(&lattice, inputs, registers);
    interpolate(&lattice, lattice.slopes, grid, out->slope);
    if (lattice.shift == SHIFT_MIN) {
        find_bases(&lattice);
        interpolate(&lattice, lattice.means, grid, out->mean);
        interpolate(&lattice, lattice.bases, grid, out->base);
    } else {
        /* The nodes are too far away to give heights, so the land is taken for an even slope. */
        for (int i = 0; i < count; i++) {
            out->mean[i] = height[i];
            out->base[i] = height[i] - out->slope[i] * BASE_DISTANCE;
        }
    }
    for (int i = count; i % SIMD_LANES_MAX; i++) {
        out->slope[i] = out->mean[i] = out->base[i] = 0;
    }
}
