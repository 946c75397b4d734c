/* Times one octave of Perlin noise on one thread, for each code path and for stb_perlin, over the
 * same points. Prints lines of "PATH DIMENSIONS SAMPLES-PER-SECOND" for tests/bench/run.py. */
#include "gen/engine/noise/noise.h"
#include "common/os/clock.h"
#include "tests/bench/peer_noise.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    SEED = 42,
    ROWS = 16, /* few enough that the points stay in the cache */
};

static const float FREQUENCY = 0.02f;

/* A line of points along x, in the forms that 2D and 3D noise take. */
typedef struct {
    int32_t column_x[NOISE_BATCH], column_z[NOISE_BATCH];
    float x[NOISE_BATCH], y[NOISE_BATCH], z[NOISE_BATCH];
} PointRow;

typedef void RowSampler(const void *noise, const PointRow *row, float *out);

static NoiseBatch batch_of(const PointRow *row)
{
    return (NoiseBatch){.count = NOISE_BATCH, .x = row->x, .y = row->y, .z = row->z};
}

static void sample_2d(const void *noise, const PointRow *row, float *out)
{
    Points points = {.count = NOISE_BATCH, .x = row->column_x, .z = row->column_z};

    noise_sample(noise, points, out);
}

static void sample_3d(const void *noise, const PointRow *row, float *out)
{
    NoiseBatch batch = batch_of(row);

    noise3_sample(noise, &batch, out);
}

static void sample_peer(const void *noise, const PointRow *row, float *out)
{
    NoiseBatch batch = batch_of(row);

    (void)noise;
    peer_noise_sample(&batch, FREQUENCY, out);
}

/* Rows lie several lattice cells apart. */
static void lay_rows(PointRow *rows)
{
    for (int r = 0; r < ROWS; r++) {
        for (int i = 0; i < NOISE_BATCH; i++) {
            rows[r].column_x[i] = r * 101 + i;
            rows[r].column_z[i] = r * 211;
            rows[r].x[i] = (float)rows[r].column_x[i];
            rows[r].y[i] = (float)(r * 13);
            rows[r].z[i] = (float)rows[r].column_z[i];
        }
    }
}

static double samples_per_second(RowSampler *sample, const void *noise, double seconds)
{
    const int passes_between_clocks = 64;
    PointRow rows[ROWS];
    float out[NOISE_BATCH];
    double samples = 0;
    double elapsed = 0;

    lay_rows(rows);
    for (double start = clock_thread_cpu(); elapsed < seconds;) {
        for (int i = 0; i < ROWS * passes_between_clocks; i++) {
            sample(noise, &rows[i % ROWS], out);
            samples += NOISE_BATCH;
        }
        elapsed = clock_thread_cpu() - start;
    }
    return samples / elapsed;
}

static void report_path(SimdPath path, double seconds)
{
    NoiseSpec spec = {.kind = NOISE_PERLIN,
                      .octaves = 1,
                      .frequency = FREQUENCY,
                      .lacunarity = 2,
                      .persistence = 0.5};
    Noise noise;
    Noise3 noise3;

    noise_init(&noise, &spec, SEED, path);
    noise3_init(&noise3, FREQUENCY, 1, SEED, path);
    printf("%s 2 %.0f\n", simd_name(path), samples_per_second(sample_2d, &noise, seconds));
    printf("%s 3 %.0f\n", simd_name(path), samples_per_second(sample_3d, &noise3, seconds));
}

int main(int argc, char **argv)
{
    double seconds = argc == 2 ? strtod(argv[1], NULL) : 0;

    if (!(seconds > 0)) {
        fprintf(stderr, "usage: %s SECONDS-PER-MEASUREMENT\n", argv[0]);
        return 2;
    }
    printf("stb_perlin 3 %.0f\n", samples_per_second(sample_peer, NULL, seconds));
    for (SimdPath path = 0; path < SIMD_PATH_COUNT; path++) {
        if (simd_supported(path)) {
            report_path(path, seconds);
        }
    }
    return 0;
}
