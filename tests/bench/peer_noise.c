#include "tests/bench/peer_noise.h"

#define STB_PERLIN_IMPLEMENTATION
#include <stb_perlin.h>

void peer_noise_sample(const NoiseBatch *batch, float frequency, float *out)
{
    for (int i = 0; i < batch->count; i++) {
        out[i] = stb_perlin_noise3(batch->x[i] * frequency, batch->y[i] * frequency,
                                   batch->z[i] * frequency, 0, 0, 0);
    }
}
