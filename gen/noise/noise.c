#include "gen/noise/noise.h"

#include <math.h>
#include <stddef.h>

#include "common/coords.h"
#include "common/random.h"

/* Finer than this is white noise anyway, and lattice positions must fit their integers. */
static const double FREQUENCY_MAX = 16;
static const double SIMPLEX_SKEW = 0.36602540378443865; /* (sqrt(3) - 1) / 2 */

typedef struct {
    double cos, sin;
} Turn;

/* From the tangent of the half angle, which needs no trigonometry. */
static Turn random_turn(Random *random)
{
    double t = 2.0 * random_float(random) - 1;

    return (Turn){(1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)};
}

static NoiseOctave make_octave(NoiseKind kind, double frequency, Random *random)
{
    Turn turn = random_turn(random);
    double cos = turn.cos * frequency;
    double sin = turn.sin * frequency;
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

/* Samples up to a batch of points. Returns false, having done nothing, unless they share an
 * anchor. */
static bool sample_together(const Noise *noise, Points points, const float *warp_x,
                            const float *warp_z, float *out)
{
    SIMD_ALIGNED float x[NOISE_BATCH];
    SIMD_ALIGNED float z[NOISE_BATCH];
    NoiseBatch batch = {.anchor_x = noise_anchor(points.x[0]),
                        .anchor_z = noise_anchor(points.z[0]),
                        .count = points.count,
                        .x = x,
                        .z = z};

    if (!noise->kernels->localise(points, warp_x, warp_z, x, z)) {
        return false;
    }
    noise->kernels->sample(noise, &batch, out);
    return true;
}

/* The points of a batch that share one anchor, and where each came from. */
typedef struct {
    int count;
    int32_t x[NOISE_BATCH], z[NOISE_BATCH];
    float warp_x[NOISE_BATCH], warp_z[NOISE_BATCH], values[NOISE_BATCH];
    int from[NOISE_BATCH];
} Group;

static void sample_apart(const Noise *noise, Points points, const float *warp_x,
                         const float *warp_z, float *out)
{
    Group group = {0};
    int waiting[NOISE_BATCH];
    int waiting_count = points.count;

    for (int i = 0; i < points.count; i++) {
        waiting[i] = i;
    }
    while (waiting_count > 0) {
        int first = waiting[0];
        int left = 0;

        group.count = 0;
        for (int k = 0; k < waiting_count; k++) {
            int i = waiting[k];

            if (noise_anchor((points.x[i] ^ points.x[first]) | (points.z[i] ^ points.z[first]))) {
                waiting[left++] = i;
                continue;
            }
            group.x[group.count] = points.x[i];
            group.z[group.count] = points.z[i];
            group.warp_x[group.count] = warp_x ? warp_x[i] : 0;
            group.warp_z[group.count] = warp_z ? warp_z[i] : 0;
            group.from[group.count++] = i;
        }
        sample_together(noise, (Points){group.count, group.x, group.z}, group.warp_x, group.warp_z,
                        group.values);
        for (int k = 0; k < group.count; k++) {
            out[group.from[k]] = group.values[k];
        }
        waiting_count = left;
    }
}

void noise_sample(const Noise *noise, Points points, const float *warp_x, const float *warp_z,
                  float *out)
{
    for (int at = 0; at < points.count; at += NOISE_BATCH) {
        Points part = {min_int(NOISE_BATCH, points.count - at), points.x + at, points.z + at};
        const float *part_warp_x = warp_x ? warp_x + at : NULL;
        const float *part_warp_z = warp_z ? warp_z + at : NULL;

        if (!sample_together(noise, part, part_warp_x, part_warp_z, out + at)) {
            sample_apart(noise, part, part_warp_x, part_warp_z, out + at);
        }
    }
}

static void turn_rows(double matrix[3][3], int first, int second, Turn turn)
{
    for (int column = 0; column < 3; column++) {
        double a = matrix[first][column];
        double b = matrix[second][column];

        matrix[first][column] = a * turn.cos - b * turn.sin;
        matrix[second][column] = a * turn.sin + b * turn.cos;
    }
}

void noise3_init(Noise3 *noise, double frequency, double squash, uint64_t seed, SimdPath path)
{
    Random random = {random_mix(seed)};

    *noise = (Noise3){.kernels = SIMD_PICK(noise_kernels, path),
                      .matrix = {{frequency, 0, 0}, {0, frequency * squash, 0}, {0, 0, frequency}}};
    for (int axis = 0; axis < 3; axis++) {
        turn_rows(noise->matrix, axis, (axis + 1) % 3, random_turn(&random));
        noise->shift[axis] = random_float(&random);
        noise->seed[axis] = (uint32_t)random_next(&random);
    }
}
