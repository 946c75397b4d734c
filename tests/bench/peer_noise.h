/* The peer, stb_perlin, in a file of its own so that it can be built with its best flags. */
#ifndef OROGEN_TESTS_BENCH_PEER_NOISE_H
#define OROGEN_TESTS_BENCH_PEER_NOISE_H

#include "gen/engine/noise/noise.h"

/* One octave of 3D Perlin noise at each of the batch's points. */
void peer_noise_sample(const NoiseBatch *batch, float frequency, float *out);

#endif
