/* Light as Luanti stores it: by day in the low four bits, by night in the high four. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_GAMES_LIGHT_H
#define OROGEN_GEN_TOOLS_EXPORT_GAMES_LIGHT_H

#include "common/voxel/chunk.h"

enum {
    LIGHT_SUN = 15,
    LIGHT_NIGHT_SHIFT = 4,
    LIGHT_CELLS_MAX = CHUNK_COLUMNS * (WORLD_HEIGHT_MAX + 1),
};

typedef struct {
    int layers; /* how many are computed; the last is open sky */
    /* [y * CHUNK_COLUMNS + column_index()] */
    uint8_t day[LIGHT_CELLS_MAX], night[LIGHT_CELLS_MAX];
    bool clear[LIGHT_CELLS_MAX];
    int queued;
    int32_t queue[LIGHT_CELLS_MAX];
} LuantiLight;

/* Lights a chunk as if it had no neighbours. */
void light_chunk(LuantiLight *light, const Chunk *chunk, const BlockTable *table);

/* At any y: outside the world there is full daylight. */
static inline uint8_t light_at(const LuantiLight *light, int column, int y)
{
    int cell = y * CHUNK_COLUMNS + column;

    if (y < 0 || y >= light->layers) {
        return LIGHT_SUN;
    }
    return (uint8_t)(max_int(light->day[cell], light->night[cell]) | light->night[cell]
                                                                         << LIGHT_NIGHT_SHIFT);
}

#endif
