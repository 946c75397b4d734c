/* Carves the cave field out of the ground, under a roof that thins to nothing at entrances. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_CAVES_H
#define OROGEN_GEN_ENGINE_TERRAIN_CAVES_H

#include "gen/engine/terrain/cave_field.h"
#include "gen/engine/terrain/chunk_view.h"

typedef struct {
    const Config *config;
    CaveField field;
    Noise entrances;
    float entrance_threshold;
    BlockId filling[WORLD_HEIGHT_MAX]; /* of a cave, by y */
} CaveCarver;

/* By the index of Columns: how many blocks at the top of the ground no cave may take. */
typedef struct {
    float noise[FIELD_CAPACITY];
    uint8_t thickness[FIELD_CAPACITY];
} Roofs;

enum {
    ROOF_THICKNESS = 5,   /* away from any entrance */
    MOUTH_DEPTH_MAX = 24, /* an open shaft gets a floor this far down */
};

void carver_init(CaveCarver *carver, const Config *config, SimdPath path);

void carver_measure_roofs(const CaveCarver *carver, const Columns *columns, Roofs *roofs);

/* The y of the top solid block that carving leaves in a column, without making blocks. */
int carver_top(const CaveCarver *carver, CaveCache *cache, const Columns *columns,
               const Roofs *roofs, int at);

/* Whether no cave mouth takes the ground of a column on a gentle slope, or of the eight around it.
 */
bool carver_spares_ground(const CaveCarver *carver, CaveCache *cache, const Columns *columns,
                          const Roofs *roofs, int at);

void carver_carve(const CaveCarver *carver, CaveCache *cache, const Roofs *roofs,
                  const ChunkView *view);

#endif
