#include "gen/engine/noise/noise.h"

#include <math.h>

#include "common/base/random.h"

/* Finer than this is white noise anyway, and lattice positions must fit their integers. */
static const double FREQUENCY_MAX = 16;
/* Above this a batch seldom lies in one lattice cell. */
static const double LOW_FREQUENCY = 0.008;
static const double SIMPLEX_SKEW = 0.36602540378443865; /* (sqrt(3) - 1) / 2 */

typedef struct {
    double cos, sin;
} LatticeRotation;

/* From the tangent of the half angle, which needs no trigonometry. */
static LatticeRotation random_rotation(Random *random)
{
    double t = 2.0 * random_float(random) - 1;

    return (LatticeRotation){(1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)};
}

static NoiseOctave make_octave(NoiseKind kind, double frequency, Random *random)
{
    LatticeRotation rotation = random_rotation(random);
    double cos = rotation.cos * frequency;
    double sin = rotation.sin * frequency;
    NoiseOctave octave = {.matrix = {{cos, -sin}, {sin, cos}}};

    for (int axis = 0; axis < 2; axis++) {
        octave.shift[axis] = random_float(random);
        octave.seed[axis] = (uint32_t)random_next(random);
        if (kind == NOISE_SIMPLEX) {
            double skew = (octave.matrix[0][axis] + octave.matrix[1][axis]) * SIMPLEX_SKEW;

            octave.matrix[0][axis] += skew;
            octave.matrix[1][axis] += skew;
        }
    }
    return octave;
}

void noise_init(Noise *noise, const NoiseSpec *spec, uint64_t seed, SimdPath path)
{
    Random random = {random_fork(seed, spec->salt)};
    double frequency = spec->frequency;
    double amplitude = 1;
    double total = 0;

    noise->kernels = SIMD_PICK(noise_kernels, path);
    noise->spec = *spec;
    for (int i = 0; i < spec->octaves; i++) {
        total = total * spec->persistence + 1;
    }
    for (int i = 0; i < spec->octaves; i++) {
        noise->octaves[i] = make_octave(spec->kind, fmin(frequency, FREQUENCY_MAX), &random);
        noise->octaves[i].amplitude = (float)(amplitude / total);
        frequency *= spec->lacunarity;
        amplitude *= spec->persistence;
    }
}

void noise_prepare(NoiseOffsets *offsets, const NoiseKernels *kernels, Points points, Warp warp)
{
    kernels->find_offsets(points, warp, offsets);
    offsets->bounds_x[0] = offsets->bounds_z[0] = -NOISE_WARP_MAX;
    offsets->bounds_x[1] = offsets->bounds_z[1] = NOISE_ANCHOR_SIDE + NOISE_WARP_MAX;
}

void noise_find_bounds(NoiseOffsets *offsets, const NoiseKernels *kernels)
{
    if (offsets->one_anchor) {
        kernels->find_bounds(offsets);
    }
}

void noise_sample_prepared(const Noise *noise, const NoiseOffsets *offsets, float *out)
{
    noise->kernels->sample(noise, offsets, out);
}

void noise_sample(const Noise *noise, Points points, float *out)
{
    NoiseOffsets offsets;

    for (int at = 0; at < points.count; at += NOISE_BATCH) {
        noise_prepare(&offsets, noise->kernels, points_batch(points, at), (Warp){0});
        if (noise->spec.frequency < LOW_FREQUENCY) {
            noise_find_bounds(&offsets, noise->kernels);
        }
        noise_sample_prepared(noise, &offsets, out + at);
    }
}

static void rotate_rows(double matrix[3][3], int first, int second, LatticeRotation rotation)
{
    for (int column = 0; column < 3; column++) {
        double a = matrix[first][column];
        double b = matrix[second][column];

        matrix[first][column] = a * rotation.cos - b * rotation.sin;
        matrix[second][column] = a * rotation.sin + b * rotation.cos;
    }
}

void noise3_init(Noise3 *noise, double frequency, double squash, uint64_t seed, SimdPath path)
{
    Random random = {random_mix(seed)};

    *noise = (Noise3){.kernels = SIMD_PICK(noise_kernels, path),
                      .matrix = {{frequency, 0, 0}, {0, frequency * squash, 0}, {0, 0, frequency}}};
    for (int axis = 0; axis < 3; axis++) {
        rotate_rows(noise->matrix, axis, (axis + 1) % 3, random_rotation(&random));
        noise->shift[axis] = random_float(&random);
        noise->seed[axis] = (uint32_t)random_next(&random);
    }
}
