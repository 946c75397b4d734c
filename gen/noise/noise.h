/* Fractal noise that is the same, bit for bit, on every machine and at any distance. */
#ifndef OROGEN_NOISE_H
#define OROGEN_NOISE_H

#include <stdint.h>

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
    CELLULAR_CELL,     /* one random value a cell */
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
    double frequency;        /* "frequency", cycles a block, above 0 up to 16; required */
    double lacunarity;       /* "lacunarity", 1..8, default 2 */
    double persistence;      /* "persistence", 0..2, default 0.5 */
    uint64_t salt;           /* random_named(0, the layer's name); the world's seed joins later */
} NoiseSpec;

#endif
