/* The vector loops behind cave_field.h. */
#include "gen/simd/vector.h"
#include "gen/terrain/cave_field.h"

static const float TUNNEL_ROUGHNESS = 0.9F; /* how much the radius swells and pinches */
static const float TUNNEL_NARROWEST = 0.8F; /* of the radius: any less leaves slits */
static const float CAVERN_ROUGHNESS = 0.22F;
static const float NO_CAVERN = -1;

static void extend(const CaveField *field, CavePillar *pillar, int levels)
{
    const int from = pillar->levels;
    float x[CAVE_LEVELS_MAX];
    float y[CAVE_LEVELS_MAX];
    float z[CAVE_LEVELS_MAX];
    float *room = pillar->values[CAVE_TUNNEL_ROOM] + from;
    float *cavern = pillar->values[CAVE_CAVERN] + from;
    NoiseBatch batch = {.anchor_x = noise_anchor(pillar->x),
                        .anchor_z = noise_anchor(pillar->z),
                        .count = (levels - from + SIMD_LANES - 1) & -SIMD_LANES,
                        .x = x,
                        .y = y,
                        .z = z};
    NoiseBatch deep = batch;

    for (int i = 0; i < batch.count; i += SIMD_LANES) {
        vec_store(x + i, vec_splat((float)(pillar->x - batch.anchor_x)));
        vec_store(y + i, vec_from_ints((vec_lane_numbers() + (from + i)) * CAVE_STEP));
        vec_store(z + i, vec_splat((float)(pillar->z - batch.anchor_z)));
    }
    deep.count = min_int(batch.count, field->cavern_levels - from);
    noise3_sample(&field->tunnel[0], &batch, pillar->values[CAVE_TUNNEL_A] + from);
    noise3_sample(&field->tunnel[1], &batch, pillar->values[CAVE_TUNNEL_B] + from);
    noise3_sample(&field->roughness, &batch, room);
    noise3_sample(&field->cavern, &deep, cavern);
    for (int i = 0; i < batch.count; i += SIMD_LANES) {
        Floats rough = vec_load(room + i);
        Floats radius = vec_max(1.0F + rough * TUNNEL_ROUGHNESS, vec_splat(TUNNEL_NARROWEST)) *
                        field->tunnel_radius * vec_load(field->tunnel_scale + from + i);
        Floats open = vec_load(cavern + i) + rough * CAVERN_ROUGHNESS +
                      vec_load(field->cavern_bias + from + i);

        vec_store(room + i, radius * radius);
        vec_store(cavern + i,
                  vec_select(vec_lane_numbers() + i < deep.count, open, vec_splat(NO_CAVERN)));
    }
    pillar->levels = from + batch.count;
}

typedef struct {
    Floats low, high;
} Bounds;

/* The range of a value over the eight corners of the cells from `level` up, a cell a lane. */
VECTOR_INLINE Bounds cell_bounds(const CavePillar *const corners[4], CaveValue value, int level)
{
    Bounds bounds = {vec_splat(INFINITY), vec_splat(-INFINITY)};

#pragma GCC unroll 8
    for (int i = 0; i < 8; i++) {
        Floats corner = vec_load(corners[i / 2]->values[value] + level + i % 2);

        bounds.low = vec_min(bounds.low, corner);
        bounds.high = vec_max(bounds.high, corner);
    }
    return bounds;
}

VECTOR_INLINE Floats least_square(Bounds bounds)
{
    Floats nearest = vec_max(vec_max(bounds.low, -bounds.high), vec_splat(0));

    return nearest * nearest;
}

/* Which cells may hold a hollow block. Most cannot, and are never interpolated. */
VECTOR_INLINE uint32_t promising_cells(const CavePillar *const corners[4], int level)
{
    Floats nearest = least_square(cell_bounds(corners, CAVE_TUNNEL_A, level)) +
                     least_square(cell_bounds(corners, CAVE_TUNNEL_B, level));

    return vec_mask_bits((nearest < cell_bounds(corners, CAVE_TUNNEL_ROOM, level).high) |
                         (cell_bounds(corners, CAVE_CAVERN, level).high > 0));
}

/* A value at one level of the lattice, for the cell's columns from `first` on. */
VECTOR_INLINE Floats across_cell(const CavePillar *const corners[4], CaveValue value, int level,
                                 int first)
{
    Ints column = vec_lane_numbers() + first;
    Floats along_x = vec_from_ints(column & (CAVE_STEP - 1)) * (1.0F / CAVE_STEP);
    Floats along_z = vec_from_ints(column / CAVE_STEP) * (1.0F / CAVE_STEP);
    Floats near = vec_mix(vec_splat(corners[0]->values[value][level]),
                          vec_splat(corners[1]->values[value][level]), along_x);
    Floats far = vec_mix(vec_splat(corners[2]->values[value][level]),
                         vec_splat(corners[3]->values[value][level]), along_x);

    return vec_mix(near, far, along_z);
}

VECTOR_INLINE void interpolate_cell(const CavePillar *const corners[4], int level, uint16_t *hollow)
{
#pragma GCC unroll 4
    for (int first = 0; first < CAVE_CELL_COLUMNS; first += SIMD_LANES) {
        Floats now[CAVE_VALUE_COUNT];
        Floats step[CAVE_VALUE_COUNT];

#pragma GCC unroll 4
        for (CaveValue value = 0; value < CAVE_VALUE_COUNT; value++) {
            now[value] = across_cell(corners, value, level, first);
            step[value] =
                (across_cell(corners, value, level + 1, first) - now[value]) * (1.0F / CAVE_STEP);
        }
#pragma GCC unroll 4
        for (int y = 0; y < CAVE_STEP; y++) {
            Floats a = now[CAVE_TUNNEL_A];
            Floats b = now[CAVE_TUNNEL_B];
            Ints open = (a * a + b * b < now[CAVE_TUNNEL_ROOM]) | (now[CAVE_CAVERN] > 0);

            hollow[y] |= (uint16_t)(vec_mask_bits(open) << first);
#pragma GCC unroll 4
            for (CaveValue value = 0; value < CAVE_VALUE_COUNT; value++) {
                now[value] += step[value];
            }
        }
    }
}

static void find_hollows(const CavePillar *const corners[4], int from, int to, uint16_t *hollow)
{
    memset(hollow + (ptrdiff_t)from * CAVE_STEP, 0,
           (size_t)(to - from) * CAVE_STEP * sizeof *hollow);
    for (int level = from; level < to; level += SIMD_LANES) {
        uint32_t cells =
            promising_cells(corners, level) & ((1U << min_int(to - level, SIMD_LANES)) - 1);

        for (; cells; cells &= cells - 1) {
            int cell = level + __builtin_ctz(cells);

            interpolate_cell(corners, cell, hollow + (ptrdiff_t)cell * CAVE_STEP);
        }
    }
}

const CaveKernels SIMD_NAME(cave_kernels) = {extend, find_hollows};
