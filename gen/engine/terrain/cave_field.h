/* Where the underground is hollow: 3D noise on a coarse lattice, interpolated in between.
 *
 * A tunnel runs where two noises are both near 0, which is a winding line. A cavern is where a
 * third is high. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_CAVE_FIELD_H
#define OROGEN_GEN_ENGINE_TERRAIN_CAVE_FIELD_H

#include "gen/engine/config/config.h"

enum {
    CAVE_STEP = 4, /* blocks between lattice points, along every axis */
    CAVE_CELL_COLUMNS = CAVE_STEP * CAVE_STEP,
    CAVE_LEVELS_MAX = WORLD_HEIGHT_MAX / CAVE_STEP + 2 * SIMD_LANES_MAX,
};

typedef enum {
    CAVE_TUNNEL_A,
    CAVE_TUNNEL_B,
    CAVE_TUNNEL_ROOM, /* a tunnel is where a * a + b * b is below this */
    CAVE_CAVERN,      /* a cavern is where this is above 0 */
    CAVE_VALUE_COUNT,
} CaveValue;

/* One vertical line of the lattice, sampled from y = 0 as far up as was needed. */
typedef struct {
    int32_t x, z;
    int levels;
    float values[CAVE_VALUE_COUNT][CAVE_LEVELS_MAX];
} CaveColumn;

/* Some levels of a lattice column. */
typedef struct {
    CaveColumn *lattice_column;
    int from, count;
} CaveSpan;

typedef struct CaveField CaveField;

typedef struct {
    /* Samples spans that share an anchor, and have at most NOISE_BATCH levels in all. */
    void (*sample)(const CaveField *field, const CaveSpan *spans, int count);
    /* Sets hollow[y] for the lattice cells from level `from` up to, not including, `to`. Its bit
     * z * CAVE_STEP + x is that column between the corners, which are in the same order. */
    void (*find_hollows)(const CaveColumn *const corners[4], int from, int to, uint16_t *hollow);
} CaveKernels;

SIMD_DECLARE(CaveKernels, cave_kernels);

struct CaveField {
    const CaveKernels *kernels;
    Noise3 tunnel[2], cavern, roughness;
    float tunnel_radius;                 /* in units of the noise */
    int cavern_levels;                   /* there are no caverns from this level up */
    float cavern_bias[CAVE_LEVELS_MAX];  /* by level: added to the cavern noise */
    float tunnel_scale[CAVE_LEVELS_MAX]; /* by level: multiplies the radius */
};

enum {
    CAVE_CACHE_WIDTH = 32, /* more than a tile's lattice columns */
    CAVE_CACHE_DEPTH = 8,  /* and than a chunk's */
};

/* Lattice columns used recently. Starts zeroed. */
typedef struct {
    CaveColumn lattice_columns[CAVE_CACHE_DEPTH][CAVE_CACHE_WIDTH];
} CaveCache;

void cave_field_init(CaveField *field, const Config *config, SimdPath path);

enum {
    CAVE_CHUNK_CELLS = CHUNK_SIDE / CAVE_STEP /* per side */
};

/* Samples all at once what a chunk's cells will need, which is faster than one at a time. `high` is
 * by cell, row by row. */
void cave_field_prepare(const CaveField *field, CaveCache *cache, ChunkPos chunk, const int *high);

/* Sets hollow[y], at least from low.y to `high`, for the lattice cell that holds `low`.
 * `hollow` has room for WORLD_HEIGHT_MAX. */
void cave_field_hollows(const CaveField *field, CaveCache *cache, BlockPos low, int high,
                        uint16_t *hollow);

/* The bit of hollow[y] that is column x, z. */
static inline int cave_field_bit(int32_t x, int32_t z)
{
    return (z & (CAVE_STEP - 1)) * CAVE_STEP + (x & (CAVE_STEP - 1));
}

#endif
