/* Rock, soil and water. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_GROUND_H
#define OROGEN_GEN_ENGINE_TERRAIN_GROUND_H

#include "gen/engine/terrain/chunk_view.h"

enum {
    GROUND_PIECE = 32 /* blocks of a column that are laid at once */
};

typedef struct {
    /* For each of the config's strata, and then for plain stone: by y + STRATA_SHIFT_MAX. */
    BlockId strata[(CONFIG_STRATA_MAX + 1) * STRATA_HEIGHT];
    BlockId cutoff[2 * GROUND_PIECE]; /* half of set bits, and half of zeros */
    bool is_rock[BLOCK_ID_COUNT];
} GroundPass;

void ground_init(GroundPass *ground, const Config *config);

/* The block at the top of a column's ground. */
BlockId ground_top_block(const GroundPass *ground, const FieldPrograms *fields,
                         const Columns *columns, int at);

/* Replaces all that the chunk held, its biomes too. */
void ground_lay(const GroundPass *ground, const ChunkView *view);

#endif
