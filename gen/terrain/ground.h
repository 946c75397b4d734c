/* Rock, soil and water. */
#ifndef OROGEN_GROUND_H
#define OROGEN_GROUND_H

#include "gen/terrain/chunk_view.h"

typedef struct {
    BlockId rock[WORLD_HEIGHT_MAX]; /* by y, below the surface blocks */
    bool is_rock[BLOCK_ID_COUNT];
} Ground;

void ground_init(Ground *ground, const Config *config);

/* The block at the top of a column's ground. */
BlockId ground_top_block(const Ground *ground, const Config *config, const Columns *columns,
                         int at);

/* Replaces all that the chunk held, its biomes too. */
void ground_lay(const Ground *ground, const ChunkView *view);

#endif
