/* Blocks and fields as pure functions of config, seed and coordinate. */
#ifndef OROGEN_GEN_ENGINE_GENERATOR_H
#define OROGEN_GEN_ENGINE_GENERATOR_H

#include "common/os/jobs.h"
#include "gen/engine/config/config.h"
#include "gen/engine/hydrology/reach.h"
#include "gen/engine/terrain/placed_tree.h"

/* Set up once, then shared by any number of threads. */
typedef struct Generator Generator;

/* One thread's working memory and caches, for one generator. */
typedef struct Scratch Scratch;

/* `config` must outlive the generator. Fails if OROGEN_SIMD names a path that cannot run here. */
Generator *generator_create(const Config *config, Error *error);
void generator_destroy(Generator *gen);

/* Lets `monitor`, which may be NULL, cancel any later call part way: one call can need thousands of
 * catchments. It must outlive those calls. Call this before other threads use the generator. */
void generator_watch(Generator *gen, const Monitor *monitor);

Scratch *scratch_create(const Generator *gen, Error *error);
void scratch_destroy(Scratch *scratch);

/* On which grids fast sampling includes trunk valleys, trunk rivers and great lakes. They need
 * whole basins, whose cost follows the area. */
typedef enum {
    TRUNKS_NEVER,
    TRUNKS_IF_CHEAP,   /* while they cost about as much as the rest */
    TRUNKS_IF_VISIBLE, /* while a valley is about as wide as a step */
} TrunkDetail;

/* The largest step of such a grid, in blocks; 0 for a config without basins. */
int32_t generator_trunk_step_max(const Generator *gen, TrunkDetail detail);

/* With this scratch, generator_sample(), generator_sample_layer() and generator_sample_woods() give
 * estimates, at a bounded cost per column. There are no streams, small lakes, overhangs or cave
 * mouths, and erosion is a smooth average. A column's values depend on the grid's step, but not on
 * its extent. The scratch cannot fill chunks or list trees. */
Scratch *scratch_create_fast(const Generator *gen, TrunkDetail detail, Error *error);

/* Fills `out`, a chunk of the world's height. Fails only when out of memory or cancelled. */
bool generator_fill_chunk(const Generator *gen, ChunkPos pos, Scratch *scratch, Chunk *out,
                          Error *error);

/* Computes the chunk's drainage catchments, unless they are cached or another thread has begun
 * them. Calling this well ahead keeps other threads from all waiting for them later. */
void generator_prepare(const Generator *gen, ChunkPos pos);

/* Sizes the cache for a sweep along a band of land, up to a limit. The band is `width` blocks
 * across, and is taken `stride` blocks at a time. */
void generator_expect_sweep(const Generator *gen, int64_t width, int64_t stride);

/* The velocity of water, in blocks per second. */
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
    float *smooth_height; /* the ground before it is floored to blocks or depressioned */
    BlockId *ground;      /* the top block of the soil, or of the rock where that is bare */
} Samples;

/* Samples fields without making blocks. A grid may be any size; TILE_SIDE squares that start at
 * multiples of TILE_SIDE * step are the fastest. */
bool generator_sample(const Generator *gen, Grid grid, Scratch *scratch, const Samples *out,
                      Error *error);

/* Samples the config's layer of this index into out[j * width + i]. The values are finite. */
bool generator_sample_layer(const Generator *gen, Grid grid, int layer, Scratch *scratch,
                            float *out, Error *error);

/* The same for any node of the config's graph. If `raw`, a value that overflows is not made 0. */
bool generator_sample_node(const Generator *gen, Grid grid, NodeId node, bool raw, Scratch *scratch,
                           float *out, Error *error);

/* Roughly the processor seconds that exact sampling of the grid spends on planning, which fast
 * sampling avoids. `layer` is the index of a config's layer, or -1 for generator_sample(). */
double generator_planning_seconds(const Generator *gen, Grid grid, int layer);

typedef void (*ReachVisitor)(const Reach *reach, void *context);

/* Visits every reach whose water is in the area, and some nearby, each at least once. The config
 * must have drainage rivers. Fails only when out of memory or cancelled. */
bool generator_visit_reaches(const Generator *gen, Area area, ReachVisitor visit, void *context,
                             Error *error);

/* Tells whether the area has streams, all of which were dropped because they reach no sea or lake.
 * The config must have drainage rivers. */
bool generator_loses_all_rivers(const Generator *gen, Area area, bool *out, Error *error);

/* As generator_visit_reaches(), for trunk rivers alone, in reaches about `length` blocks long,
 * which needs no catchments. The config must have basins. */
bool generator_visit_trunk_reaches(const Generator *gen, Area area, int32_t length,
                                   ReachVisitor visit, void *context, Error *error);

typedef struct {
    BiomeId biome;
    float density[BIOME_TREES_MAX]; /* trees per column, for each of that biome's `trees` */
} Wood;

/* The density of trees, for drawing forests where columns are too far apart to meet single trees.
 * Fills out[j * width + i], for a grid of at most TILE_SIDE columns per side. */
bool generator_sample_woods(const Generator *gen, Grid grid, Scratch *scratch, Wood *out,
                            Error *error);

/* Lists the trees whose feet are in the tile that holds `chunk`. `out` has room for TILE_TREES_MAX.
 */
bool generator_list_trees(const Generator *gen, ChunkPos chunk, Scratch *scratch, PlacedTree *out,
                          int *count, Error *error);

/* A structure that is built. The box holds its blocks and the ground that is levelled for it. */
typedef struct {
    int structure;   /* an index into Config.structures */
    BlockPos site;   /* its middle, where one can stand if it has a floor there */
    BlockPos corner; /* the lowest */
    int width, height, depth;
    uint64_t seed; /* its own, from which a name can be made */
} PlacedStructure;

/* Returns false, with `error` set, to stop. */
typedef bool StructureVisitor(void *context, const PlacedStructure *placed, Error *error);

/* Visits each structure whose box touches the area, once. `which` is an index into
 * Config.structures. */
bool generator_visit_structures(const Generator *gen, int which, Area area, StructureVisitor *visit,
                                void *context, Error *error);

/* The seed from which tree_model_trace() grows that variant as the world has it. */
uint64_t generator_tree_seed(const Config *config, const Species *species, int variant);

#endif
