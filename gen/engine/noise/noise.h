/* Fractal noise that is the same, bit for bit, on every machine and at any distance. */
#ifndef OROGEN_GEN_ENGINE_NOISE_NOISE_H
#define OROGEN_GEN_ENGINE_NOISE_NOISE_H

#include <stdint.h>

#include "common/base/number.h"
#include "gen/engine/simd/kernels.h"

typedef enum {
    NOISE_PERLIN,
    NOISE_SIMPLEX,
    NOISE_VALUE,
    NOISE_CELLULAR,
} NoiseKind;

typedef enum {
    FRACTAL_FBM,
    FRACTAL_RIDGED,
    FRACTAL_BILLOW,
} FractalKind;

typedef enum {
    CELLULAR_DISTANCE, /* to the nearest feature point */
    CELLULAR_EDGE,     /* to the border between two cells */
    CELLULAR_CELL,     /* one random value per cell */
} CellularOutput;

enum {
    NOISE_OCTAVES_MAX = 16
};

/* The sum of the octaves is divided by the sum of their amplitudes, so it lies in -1..1. */
typedef struct {
    NoiseKind kind;          /* "noise" */
    FractalKind fractal;     /* "fractal", default fbm */
    CellularOutput cellular; /* "output", for cellular noise only; default distance */
    int octaves;             /* "octaves", default 1 */
    double frequency;        /* "frequency", cycles per block, above 0 up to 16; required */
    double lacunarity;       /* "lacunarity", 1..8, default 2 */
    double persistence;      /* "persistence", 0..2, default 0.5 */
    uint64_t salt; /* random_named(0, the layer's name); the world's seed is mixed in later */
} NoiseSpec;

/* A float cannot tell neighbouring blocks apart far from the origin. So the plane is cut into
 * squares: a square's corner, its anchor, is placed on the noise lattice in doubles, and only the
 * offset from there is a float. A column always has the same anchor, however it is asked for. */
enum {
    NOISE_ANCHOR_SIDE = 4096,
    NOISE_BATCH = 256,        /* points per call */
    NOISE_WARP_MAX = 1000000, /* blocks */
};

static inline int32_t noise_anchor(int32_t coordinate)
{
    return coordinate & -NOISE_ANCHOR_SIDE;
}

/* Columns anywhere in the world. */
typedef struct {
    int count;
    const int32_t *x, *z;
} Points;

/* The batch that starts at point `first`. */
static inline Points points_batch(Points points, int first)
{
    return (Points){min_int(NOISE_BATCH, points.count - first), points.x + first, points.z + first};
}

/* Blocks by which each point is moved; NULL for none. */
typedef struct {
    const float *x, *z;
} Warp;

/* A batch of points as offsets from their anchors, which any number of noises can share. */
typedef struct {
    SIMD_ALIGNED float x[NOISE_BATCH], z[NOISE_BATCH];
    SIMD_ALIGNED int32_t anchor_x[NOISE_BATCH], anchor_z[NOISE_BATCH];
    int count;
    bool one_anchor;
    float bounds_x[2], bounds_z[2]; /* the lower and upper bounds of the offsets */
} NoiseOffsets;

/* Up to NOISE_BATCH points in space that share an anchor, as offsets from it. */
typedef struct {
    int32_t anchor_x, anchor_z;
    int count;
    const float *x, *y, *z;
} NoiseBatch;

/* Each octave's lattice is rotated and shifted at random, which hides its grid. */
typedef struct {
    double matrix[2][2], shift[2]; /* from blocks to the lattice */
    uint32_t seed[2];
    float amplitude;
} NoiseOctave;

typedef struct Noise Noise;
typedef struct Noise3 Noise3;

typedef struct {
    /* Sets all but the bounds. */
    void (*find_offsets)(Points points, Warp warp, NoiseOffsets *offsets);
    void (*find_bounds)(NoiseOffsets *offsets);
    void (*sample)(const Noise *noise, const NoiseOffsets *offsets, float *out);
    void (*sample3)(const Noise3 *noise, const NoiseBatch *batch, float *out);
} NoiseKernels;

SIMD_DECLARE(NoiseKernels, noise_kernels);

struct Noise {
    const NoiseKernels *kernels;
    NoiseSpec spec;
    NoiseOctave octaves[NOISE_OCTAVES_MAX];
};

/* One octave of 3D Perlin noise, mostly within -1..1. */
struct Noise3 {
    const NoiseKernels *kernels;
    double matrix[3][3], shift[3];
    uint32_t seed[3];
};

void noise_init(Noise *noise, const NoiseSpec *spec, uint64_t seed, SimdPath path);

/* Samples any number of points. */
void noise_sample(const Noise *noise, Points points, float *out);

/* The steps of noise_sample(), for 1 to NOISE_BATCH points. Finding the bounds is optional: it
 * changes no value, but speeds up low frequencies. */
void noise_prepare(NoiseOffsets *offsets, const NoiseKernels *kernels, Points points, Warp warp);
void noise_find_bounds(NoiseOffsets *offsets, const NoiseKernels *kernels);
void noise_sample_prepared(const Noise *noise, const NoiseOffsets *offsets, float *out);

/* `squash` multiplies the frequency along y. */
void noise3_init(Noise3 *noise, double frequency, double squash, uint64_t seed, SimdPath path);

static inline void noise3_sample(const Noise3 *noise, const NoiseBatch *batch, float *out)
{
    noise->kernels->sample3(noise, batch, out);
}

#endif
