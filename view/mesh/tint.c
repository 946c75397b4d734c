#include "view/mesh/tint.h"

#include <string.h>

/* Tints are summed over patches of TINT_STEP columns per side, and patches over a window. */
enum {
    REACH = 8, /* blocks */
    WINDOW_PATCHES = 2 * REACH / TINT_STEP,
    WINDOW_COLUMNS = 4 * REACH * REACH,
    PATCH_SIDE = TINT_SIDE - 1 + WINDOW_PATCHES,
    CHANNEL_BITS = 16, /* the three sums share a word */
};

_Static_assert(WINDOW_COLUMNS * 255 < 1 << CHANNEL_BITS, "a window's sum fits its channel");

/* The biome at x, z from the middle chunk's corner, with the rest of its chunk's after it. */
static const BiomeId *biomes_at(const ChunkNeighbourhood *around, int x, int z)
{
    ChunkPos offset = chunk_of_column(x, z);
    const Chunk *chunk = around->chunks[1 + offset.z][1 + offset.x];

    return (chunk ? chunk : around->chunks[1][1])->biomes + column_index(x, z);
}

static uint64_t widen(Color tint)
{
    return tint.r | (uint64_t)tint.g << CHANNEL_BITS | (uint64_t)tint.b << 2 * CHANNEL_BITS;
}

static bool is_one_biome(const BiomeId *biomes)
{
    uint32_t difference = 0;

    _Static_assert(sizeof difference == TINT_STEP, "a patch's row is one word");
    for (int z = 0; z < TINT_STEP; z++) {
        uint32_t row;

        memcpy(&row, biomes + z * CHUNK_SIDE, sizeof row);
        difference |= row ^ biomes[0] * 0x01010101U;
    }
    return !difference;
}

static uint64_t sum_patch(const BiomeId *biomes, const Color *by_biome)
{
    uint64_t sum = 0;

    if (is_one_biome(biomes)) {
        return widen(by_biome[biomes[0]]) * TINT_STEP * TINT_STEP;
    }
    for (int z = 0; z < TINT_STEP; z++) {
        for (int x = 0; x < TINT_STEP; x++) {
            sum += widen(by_biome[biomes[z * CHUNK_SIDE + x]]);
        }
    }
    return sum;
}

static uint8_t channel_mean(uint64_t sum, int channel)
{
    return (uint8_t)(((uint16_t)(sum >> channel * CHANNEL_BITS) + WINDOW_COLUMNS / 2) /
                     WINDOW_COLUMNS);
}

void tint_blend(const ChunkNeighbourhood *around, const Color by_biome[BIOME_ID_COUNT],
                MeshTint out[TINT_SIDE * TINT_SIDE])
{
    uint64_t patches[PATCH_SIDE][PATCH_SIDE];

    for (int j = 0; j < PATCH_SIDE; j++) {
        for (int i = 0; i < PATCH_SIDE; i++) {
            patches[j][i] = sum_patch(
                biomes_at(around, i * TINT_STEP - REACH, j * TINT_STEP - REACH), by_biome);
        }
    }
    for (int j = 0; j < TINT_SIDE; j++) {
        for (int i = 0; i < TINT_SIDE; i++) {
            uint64_t sum = 0;

#pragma GCC unroll 16
            for (unsigned k = 0; k < WINDOW_PATCHES * WINDOW_PATCHES; k++) {
                sum += patches[j + k / WINDOW_PATCHES][i + k % WINDOW_PATCHES];
            }
            out[j * TINT_SIDE + i] = (MeshTint){
                .color = {channel_mean(sum, 0), channel_mean(sum, 1), channel_mean(sum, 2)},
                .biome = *biomes_at(around, i * TINT_STEP, j * TINT_STEP),
            };
        }
    }
}
