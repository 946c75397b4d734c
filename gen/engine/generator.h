/* Blocks and fields as pure functions of config, seed and coordinate. */
#ifndef OROGEN_GEN_ENGINE_GENERATOR_H
#define OROGEN_GEN_ENGINE_GENERATOR_H

#include "gen/engine/config/config.h"

/* Set up once, then shared by any number of threads. */
typedef struct Generator Generator;

/* One thread's working memory and caches, for one generator. */
typedef struct Scratch Scratch;

/* `config` must outlive the generator. Fails if OROGEN_SIMD names a path that cannot run here. */
Generator *generator_create(const Config *config, Error *error);
void generator_destroy(Generator *gen);

Scratch *scratch_create(const Generator *gen, Error *error);
void scratch_destroy(Scratch *scratch);

/* Fields are worked out for aligned squares of this many chunks a side, and the scratch keeps the
 * last one: asking for the chunks of one tile in a row is many times faster than hopping about. */
enum {
    TILE_CHUNKS = 4,
    TILE_SIDE = TILE_CHUNKS * CHUNK_SIDE,
    TILE_COLUMNS = TILE_SIDE * TILE_SIDE,
};

/* The first chunk of the tile that holds this one. */
static inline ChunkPos tile_corner_of(ChunkPos pos)
{
    return (ChunkPos){pos.x & -TILE_CHUNKS, pos.z & -TILE_CHUNKS};
}

/* Fills `out`, a chunk of the world's height. Fails only for want of memory. */
bool generator_fill_chunk(const Generator *gen, ChunkPos pos, Scratch *scratch, Chunk *out,
                          Error *error);

/* Does the slow work that a chunk shares with the land for miles around, unless a thread has begun
 * it. Calling this well ahead keeps other threads from all waiting on it later. */
void generator_prepare(const Generator *gen, ChunkPos pos);

/* Keeps as much of that work as a sweep along a band of land needs, up to a limit. The band is
 * `width` blocks across, and is taken `stride` blocks at a time. */
void generator_expect_sweep(const Generator *gen, int64_t width, int64_t stride);

/* The columns x + i * step, z + j * step, for i below `width` and j below `depth`. */
typedef struct {
    int32_t x, z, step;
    int width, depth;
} Grid;

typedef enum {
    WATER_NONE,
    WATER_SEA,
    WATER_RIVER,
    WATER_LAKE,
} WaterKind;

/* The way that water runs, in blocks a second. */
typedef struct {
    float x, z;
} Flow;

/* Where to put each field, indexed [j * width + i]. A field left NULL costs nothing. */
typedef struct {
    int16_t *height;     /* as ChunkSurface.height of the generated chunk, exactly */
    int16_t *water;      /* y of the top water block over the ground, or NO_WATER */
    uint8_t *water_kind; /* a WaterKind */
    Flow *flow;          /* zero but in drainage rivers */
    BiomeId *biome;
    float *smooth_height; /* the ground before it is floored to blocks or hollowed */
    BlockId *ground;      /* the top block of the soil, or of the rock where that is bare */
} Samples;

/* Samples fields without making blocks. A grid may be any size; TILE_SIDE squares that start at
 * multiples of TILE_SIDE * step are the fastest. */
bool generator_sample(const Generator *gen, Grid grid, Scratch *scratch, const Samples *out,
                      Error *error);

/* Samples the config's layer of this index into out[j * width + i]. The values are finite. */
bool generator_sample_layer(const Generator *gen, Grid grid, int layer, Scratch *scratch,
                            float *out, Error *error);

enum {
    TREE_VARIANTS = 12,            /* grown for each species */
    TILE_TREES_MAX = TILE_COLUMNS, /* no two share a column */
};

/* The bits of an orientation. The axes are swapped first, and mirrored then. */
enum {
    TREE_MIRROR_X = 1,
    TREE_MIRROR_Z = 2,
    TREE_SWAP_AXES = 4,
};

typedef struct {
    BlockPos foot;   /* the lowest block of the trunk */
    uint8_t species; /* an index into Config.species */
    uint8_t variant; /* below TREE_VARIANTS */
    uint8_t orientation;
    BiomeId biome;
} PlacedTree;

/* Lists the trees whose feet are in the tile that holds `chunk`. `out` has room for TILE_TREES_MAX.
 */
bool generator_list_trees(const Generator *gen, ChunkPos chunk, Scratch *scratch, PlacedTree *out,
                          int *count, Error *error);

/* The seed from which tree_model_trace() grows that variant as the world has it. */
uint64_t generator_tree_seed(const Config *config, const Species *species, int variant);

#endif
