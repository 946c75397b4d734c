/* Matches the blocks and biomes of two configs by name, as their ids may differ. */
#ifndef OROGEN_GEN_TOOLS_DIFF_NAMES_H
#define OROGEN_GEN_TOOLS_DIFF_NAMES_H

#include "gen/tools/diff/diff.h"

/* The blocks, or the biomes, of both sides. */
typedef struct {
    const char *names[SIDES][BLOCK_ID_COUNT]; /* NULL or empty for an id that is not in use */
    int16_t after_id[BLOCK_ID_COUNT];         /* by BEFORE id: the AFTER id of that name, or -1 */
    bool same_ids;                            /* every name has the same id on both sides */
} IdMapping;

typedef struct {
    const Config *configs[SIDES];
    IdMapping blocks, biomes;
} DiffNames;

typedef struct {
    BiomeId ids[SIDES];
    bool in_cave; /* else it is that of the surface */
    int y;        /* of the cave's cell */
} BiomeChange;

/* `names` starts zeroed, and then points into the sources. */
void diff_names_init(DiffNames *names, const Source *const sources[SIDES]);

/* A quick test. False means only that the blocks must be compared one by one. */
bool diff_column_is_same(const DiffNames *names, const Chunk *const chunks[SIDES], int column);

/* The y from which both chunks hold only air. */
static inline int diff_ceiling(const Chunk *const chunks[SIDES])
{
    return max_int(chunks[BEFORE]->ceiling, chunks[AFTER]->ceiling);
}

/* Air above the top of a world that is less tall than the other. */
static inline BlockId diff_block_at(const Chunk *chunk, int column, int y)
{
    return y < chunk->stride ? chunk_column(chunk, column)[y] : BLOCK_AIR;
}

/* Finds a column's highest change of biome, and returns whether it has one. */
bool diff_biome_change(const DiffNames *names, const Chunk *const chunks[SIDES], int column,
                       BiomeChange *out);

#endif
