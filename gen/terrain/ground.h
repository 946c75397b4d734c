/* Rock, soil and water. */
#ifndef OROGEN_GROUND_H
#define OROGEN_GROUND_H

#include "gen/terrain/chunk_view.h"

enum {
    BEDS_HEIGHT = WORLD_HEIGHT_MAX + 2 * STRATA_SHIFT_MAX
};

typedef struct {
    /* For each of the config's strata, and then for plain stone: by y + STRATA_SHIFT_MAX. */
    BlockId beds[CONFIG_STRATA_MAX + 1][BEDS_HEIGHT];
    bool is_rock[BLOCK_ID_COUNT];
} Ground;

void ground_init(Ground *ground, const Config *config);

/* The block at the top of a column's ground. */
BlockId ground_top_block(const Ground *ground, const Fields *fields, const Columns *columns,
                         int at);

/* Replaces all that the chunk held, its biomes too. */
void ground_lay(const Ground *ground, const ChunkView *view);

#endif
