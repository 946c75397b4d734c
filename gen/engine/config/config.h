/* A config, checked and compiled: plain data that never changes once loaded. The tables in
 * sections/ give each key's meaning, range and default. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_CONFIG_H
#define OROGEN_GEN_ENGINE_CONFIG_CONFIG_H

#include "common/voxel/chunk.h"
#include "gen/engine/config/structure_spec.h"
#include "gen/engine/trees/species.h"

enum {
    CONFIG_LAYERS_MAX = 256,
    CONFIG_BIOMES_MAX = 128,
    CONFIG_SPECIES_MAX = 64,
    CONFIG_ORES_MAX = 32,
    SURFACE_DEPTH_MAX = 32,
    BIOME_TREES_MAX = 8,
    BIOME_PLANTS_MAX = 8,
    PLANT_MIX_MAX = 8,
    ORE_SIZE_MAX = 64,
    BIOME_PATCHES_MAX = 4,
    CONFIG_STRATA_MAX = 8,
    STRATA_BANDS_MAX = 64,
    STRATA_SHIFT_MAX = WORLD_HEIGHT_MAX,
    BASIN_SIZE_UNIT = 2048, /* the side of a catchment's square; sizes are rounded to it */
};

typedef struct {
    char name[NAME_SIZE];
    NodeId node;
} Layer;

/* Blocks of kind solid, from the top down. */
typedef struct {
    int depth;
    BlockId blocks[SURFACE_DEPTH_MAX];
} Surface;

typedef struct {
    int species;    /* an index into Config.species */
    double density; /* trees per column */
    NodeId where;   /* scales the density, taken as 0..1; or NODE_NONE */
} BiomeTree;

/* What a plant grows on. */
typedef enum {
    PLANT_ON_LAND,
    PLANT_ON_BED, /* of a sea, lake or river */
    PLANT_ON_WATER,
    PLANT_ON_LEAVES,
    PLANT_SITE_COUNT,
} PlantSite;

typedef struct {
    int mix_count;
    BlockId mix[PLANT_MIX_MAX]; /* mixed in small clumps */
    double density;             /* plants per column */
    NodeId where;               /* as for trees */
    PlantSite on;
    bool solid;           /* a mound, such as coral or ice, which other plants can grow on */
    NodeId height;        /* in blocks; or NODE_NONE for the block as it is */
    double height_jitter; /* each is shorter by up to this share */
} BiomePlant;

/* Another surface for part of a biome's dry ground. */
typedef struct {
    NodeId when;
    Surface surface;
    bool bare; /* nothing grows on it */
} BiomePatch;

typedef enum {
    CLIMATE_TEMPERATE,
    CLIMATE_COLD,
    CLIMATE_WARM,
} Climate;

typedef struct {
    char name[NAME_SIZE];
    NodeId when;     /* NODE_NONE for the last biome */
    Color color;     /* on the biome map */
    Color tint;      /* of grass and leaves */
    Climate climate; /* for the viewer's seasons */
    Surface surface, underwater, cliff;
    bool has_cliff;
    double cliff_slope; /* from this slope on, `cliff` is the surface and nothing grows */
    int patch_count, tree_count, plant_count;
    BiomePatch patches[BIOME_PATCHES_MAX];
    BiomeTree trees[BIOME_TREES_MAX];
    BiomePlant plants[BIOME_PLANTS_MAX];
} Biome;

typedef enum {
    RIVERS_NONE,
    RIVERS_CONTOUR,
    RIVERS_DRAINAGE,
} RiverKind;

/* "rivers", by its "type". */
typedef struct {
    RiverKind kind;
    struct {
        NodeId field; /* rivers run where this expression is near 0 */
        double core;  /* the cut is full where |field| is below this */
        double edge;  /* and eases to nothing here; above `core` */
        NodeId depth; /* an expression, blocks cut */
    } contour;
    struct {
        NodeId rain;        /* an expression; 1 is temperate */
        double spring_area; /* columns of such rain that make a stream */
        double width;       /* scales every river */
        double meander;     /* scales their loops */
        double lake_depth;  /* blocks that water may rise in a hollow */
        int basin_size;     /* blocks; 0 for no basins */
    } drainage;
} Rivers;

/* "terrain": {"overhangs"} */
typedef struct {
    NodeId amount; /* blocks below the ground that hollows reach; NODE_NONE without the section */
    NodeId max_y;  /* or NODE_NONE */
    double frequency, size, squash;
} Overhangs;

/* "erosion" */
typedef struct {
    bool enabled;
    NodeId strength; /* an expression; 0 leaves the rock as it is */
    double talus;    /* the steepest that a valley's side is cut */
} Erosion;

/* "caves" */
typedef struct {
    bool enabled;
    double tunnel_frequency, cavern_frequency; /* cycles per block */
    double tunnel_width;                       /* about so many blocks */
    double cavern_size;                        /* 0, for none, to 1 */
    int cavern_max_y;
    int min_y;        /* 1 or more */
    double entrances; /* the share of land where tunnels may open */
    int lava_level;   /* caves hold lava up to this y */
    int lake_level;   /* the highest "water_level" of the volumes, even if `enabled` is false */
} Caves;

/* An entry of "ores". */
typedef struct {
    BlockId block;    /* of kind solid */
    int min_y, max_y; /* may exceed the world */
    double veins;     /* per chunk, within that span */
    int size;         /* blocks per vein */
} Ore;

typedef struct {
    BlockId block;
    int thickness;
} RockBand;

/* An entry of "strata". Its heights are those before the shift. */
typedef struct {
    NodeId where; /* or NODE_NONE */
    NodeId shift; /* blocks up */
    int min_y, max_y;
    int start_y; /* of the first band; they repeat both ways */
    int band_count;
    RockBand bands[STRATA_BANDS_MAX];
} Strata;

typedef struct {
    uint64_t seed;
    int height, sea_level; /* "world" */

    Graph graph;
    int layer_count;
    Layer layers[CONFIG_LAYERS_MAX];

    NodeId terrain_height; /* "terrain": {"height"} */
    bool bedrock;          /* "terrain": {"bedrock"}: y = 0 is bedrock */
    Overhangs overhangs;
    Rivers rivers;
    Erosion erosion;
    Caves caves;
    int strata_count;
    Strata strata[CONFIG_STRATA_MAX];
    int ore_count;
    Ore ores[CONFIG_ORES_MAX];

    BlockTable blocks;
    int biome_count; /* 1 or more */
    Biome biomes[CONFIG_BIOMES_MAX];
    /* Their ids follow those of the surface, and `biomes` has their names. See volume_spec.h. */
    int cave_biome_count;
    const struct CaveBiome *cave_biomes;
    int volume_count;
    const struct Volume *volumes;
    int species_count; /* the config's own, and those that ship */
    Species species[CONFIG_SPECIES_MAX];

    int template_count, structure_count;
    NamedTemplate templates[CONFIG_TEMPLATES_MAX];
    Structure structures[CONFIG_STRUCTURES_MAX];

    struct ConfigDocument *document; /* what it was loaded from; see load.h */
} Config;

/* The highest y of the sea, of lava and of underground lakes. */
static inline int config_highest_fluid(const Config *config)
{
    return max_int(config->sea_level, max_int(config->caves.lava_level, config->caves.lake_level));
}

/* The number of biome ids: those of the surface, and then those of caves. */
static inline int config_all_biomes(const Config *config)
{
    return config->biome_count + config->cave_biome_count;
}

/* Each fails with an error that suggests a name. */
bool config_find_block(const Config *config, const char *name, BlockId *out, Error *error);
bool config_find_biome(const Config *config, const char *name, BiomeId *out, Error *error);
/* The same, with cave biomes. */
bool config_find_any_biome(const Config *config, const char *name, BiomeId *out, Error *error);
bool config_find_structure(const Config *config, const char *name, int *out, Error *error);
const Species *config_find_species(const Config *config, const char *name, Error *error);

#endif
