/* The vector loops behind cave_field.h. */
#include "gen/engine/simd/vector.h"
#include "gen/engine/terrain/cave_field.h"

static const float TUNNEL_ROUGHNESS = 0.9F; /* how much the radius swells and pinches */
static const float TUNNEL_NARROWEST = 0.8F; /* of the radius: any less leaves slits */
static const float CAVERN_ROUGHNESS = 0.22F;
static const float NO_CAVERN = -1;

enum {
    ROOM = NOISE_BATCH + 2 * SIMD_LANES /* for a batch whose last span starts at any lane */
};

/* The lattice points of several spans, end to end. */
typedef struct {
    float x[ROOM], y[ROOM], z[ROOM];
} Lattice;

/* How many of a span's levels lie below `limit`. */
VECTOR_INLINE int levels_below(const CaveSpan *span, int limit)
{
    return clamp_int(limit - span->from, 0, span->count);
}

VECTOR_INLINE NoiseBatch lay_out(const CaveSpan *spans, int count, int limit, Lattice *lattice)
{
    NoiseBatch batch = {noise_anchor(spans->lattice_column->x),
                        noise_anchor(spans->lattice_column->z),
                        0,
                        lattice->x,
                        lattice->y,
                        lattice->z};

    for (const CaveSpan *span = spans; span < spans + count; span++) {
        const Floats x = vec_splat((float)(span->lattice_column->x - batch.anchor_x));
        const Floats z = vec_splat((float)(span->lattice_column->z - batch.anchor_z));
        const Ints level = vec_lane_numbers() + span->from;
        const int levels = levels_below(span, limit);

        for (int i = 0; i < levels; i += SIMD_LANES) {
            vec_store(lattice->x + batch.count + i, x);
            vec_store(lattice->y + batch.count + i, vec_from_ints((level + i) * CAVE_STEP));
            vec_store(lattice->z + batch.count + i, z);
        }
        batch.count += levels;
    }
    vec_store(lattice->x + batch.count, vec_splat(0));
    vec_store(lattice->y + batch.count, vec_splat(0));
    vec_store(lattice->z + batch.count, vec_splat(0));
    return batch;
}

/* `noise` is by CaveValue, with the roughness for the room. Lanes past the span get nonsense. */
VECTOR_INLINE void fill_span(const CaveField *field, CaveSpan span, const float *const *noise)
{
    const int deep = levels_below(&span, field->cavern_levels);

    for (int i = 0; i < span.count; i += SIMD_LANES) {
        const int level = span.from + i;
        Floats rough = vec_load(noise[CAVE_TUNNEL_ROOM] + i);
        Floats radius = vec_max(1.0F + rough * TUNNEL_ROUGHNESS, vec_splat(TUNNEL_NARROWEST)) *
                        field->tunnel_radius * vec_load(field->tunnel_scale + level);
        Floats open = vec_load(noise[CAVE_CAVERN] + min_int(i, deep)) + rough * CAVERN_ROUGHNESS +
                      vec_load(field->cavern_bias + level);

        vec_store(span.lattice_column->values[CAVE_TUNNEL_A] + level,
                  vec_load(noise[CAVE_TUNNEL_A] + i));
        vec_store(span.lattice_column->values[CAVE_TUNNEL_B] + level,
                  vec_load(noise[CAVE_TUNNEL_B] + i));
        vec_store(span.lattice_column->values[CAVE_TUNNEL_ROOM] + level, radius * radius);
        vec_store(span.lattice_column->values[CAVE_CAVERN] + level,
                  vec_select(vec_lane_numbers() + i < deep, open, vec_splat(NO_CAVERN)));
    }
}

static void sample(const CaveField *field, const CaveSpan *spans, int count)
{
    SIMD_ALIGNED Lattice lattice;
    SIMD_ALIGNED float noise[CAVE_VALUE_COUNT][ROOM] = {0};
    NoiseBatch batch = lay_out(spans, count, CAVE_LEVELS_MAX, &lattice);
    int at = 0;
    int deep_at = 0;

    noise3_sample(&field->tunnel[0], &batch, noise[CAVE_TUNNEL_A]);
    noise3_sample(&field->tunnel[1], &batch, noise[CAVE_TUNNEL_B]);
    noise3_sample(&field->roughness, &batch, noise[CAVE_TUNNEL_ROOM]);
    batch = lay_out(spans, count, field->cavern_levels, &lattice);
    noise3_sample(&field->cavern, &batch, noise[CAVE_CAVERN]);
    for (const CaveSpan *span = spans; span < spans + count; span++) {
        const float *const own[CAVE_VALUE_COUNT] = {
            noise[CAVE_TUNNEL_A] + at, noise[CAVE_TUNNEL_B] + at, noise[CAVE_TUNNEL_ROOM] + at,
            noise[CAVE_CAVERN] + deep_at};

        fill_span(field, *span, own);
        at += span->count;
        deep_at += levels_below(span, field->cavern_levels);
    }
}

typedef struct {
    Floats low, high;
} ValueBounds;

/* The range of a value over the eight corners of the cells from `level` up, one cell per lane. */
VECTOR_INLINE ValueBounds cell_bounds(const CaveColumn *const corners[4], CaveValue value,
                                      int level)
{
    ValueBounds bounds = {vec_splat(INFINITY), vec_splat(-INFINITY)};

#pragma GCC unroll 8
    for (int i = 0; i < 8; i++) {
        Floats corner = vec_load(corners[i / 2]->values[value] + level + i % 2);

        bounds.low = vec_min(bounds.low, corner);
        bounds.high = vec_max(bounds.high, corner);
    }
    return bounds;
}

VECTOR_INLINE Floats least_square(ValueBounds bounds)
{
    Floats nearest = vec_max(vec_max(bounds.low, -bounds.high), vec_splat(0));

    return nearest * nearest;
}

/* Which cells may hold a hollow block. Most cannot, and are never interpolated. */
VECTOR_INLINE uint32_t promising_cells(const CaveColumn *const corners[4], int level)
{
    Floats nearest = least_square(cell_bounds(corners, CAVE_TUNNEL_A, level)) +
                     least_square(cell_bounds(corners, CAVE_TUNNEL_B, level));

    return vec_mask_bits((nearest < cell_bounds(corners, CAVE_TUNNEL_ROOM, level).high) |
                         (cell_bounds(corners, CAVE_CAVERN, level).high > 0));
}

/* A value at one level of the lattice, for the cell's columns from `first` on. */
VECTOR_INLINE Floats across_cell(const CaveColumn *const corners[4], CaveValue value, int level,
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

VECTOR_INLINE void interpolate_cell(const CaveColumn *const corners[4], int level, uint16_t *hollow)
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

static void find_hollows(const CaveColumn *const corners[4], int from, int to, uint16_t *hollow)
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

const CaveKernels SIMD_NAME(cave_kernels) = {sample, find_hollows};
