/* A config, checked and compiled: plain data that never changes once loaded. */
#ifndef OROGEN_CONFIG_H
#define OROGEN_CONFIG_H

#include "common/chunk.h"
#include "gen/expr/graph.h"
#include "gen/trees/species.h"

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
    int species;    /* "tree", as an index into Config.species */
    double density; /* "density": trees a column, 0..1 */
    NodeId where;   /* "where": scales the density, taken as 0..1; or NODE_NONE */
} BiomeTree;

typedef struct {
    int mix_count;
    BlockId mix[PLANT_MIX_MAX]; /* "block": one name, or a list that is mixed in small clumps */
    double density;             /* "density": plants a column, 0..1 */
    NodeId where;               /* "where", as for trees */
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
    NodeId when;        /* NODE_NONE for the last biome */
    Color color;        /* "color", on the biome map */
    Color tint;         /* "tint", of grass and leaves; default #79c05a */
    Climate climate;    /* "climate", for the viewer's seasons */
    Surface surface;    /* "surface", default none */
    Surface underwater; /* "underwater", default `surface` */
    bool has_cliff;     /* "cliff": {"slope", "surface"} */
    double
        cliff_slope; /* from this slope on, `cliff` is the surface and nothing grows; default 1 */
    Surface cliff;   /* default none: bare rock */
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
        NodeId field; /* "field": rivers run where this expression is near 0 */
        double core;  /* "core": the cut is full where |field| is below this; default 0.02 */
        double edge;  /* "edge": and eases to nothing here; above `core`; default 0.1 */
        NodeId depth; /* "depth": an expression, blocks cut; default 10 */
    } contour;
    struct {
        NodeId rain;        /* "rain": an expression; 1 is temperate */
        double spring_area; /* "spring_area": columns of such rain that make a stream */
        double width;       /* "width": scales every river */
        double meander;     /* "meander": scales their loops */
        double lake_depth;  /* "lake_depth": blocks that water may rise in a hollow */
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
    NodeId strength; /* "strength": an expression; 0 leaves the rock as it is */
    double talus;    /* "talus": the steepest that a valley's side is cut */
} Erosion;

/* "caves". An empty section gives tunnels and caverns at their defaults. */
typedef struct {
    bool enabled;
    double tunnel_frequency; /* "tunnels": {"frequency"}, 0.001..0.1, default 0.012 */
    double tunnel_width;     /* "tunnels": {"width"}, about so many blocks, 0..32, default 5 */
    double cavern_frequency; /* "caverns": {"frequency"}, 0.001..0.1, default 0.014 */
    double cavern_size;      /* "caverns": {"size"}, 0 (none) to 1, default 0.4 */
    int cavern_max_y;        /* "caverns": {"max_y"}, default sea_level - 8, at least 0 */
    int min_y;               /* "min_y", 1 or more, default 4 */
    double entrances;        /* "entrances": share of land where tunnels may open, default 0.15 */
    int lava_level;          /* "lava_level": caves hold lava up to this y; default 0, none */
} Caves;

/* An entry of "ores". */
typedef struct {
    BlockId block;    /* "block", of kind solid */
    int min_y, max_y; /* "min_y", "max_y": by default the whole height; may exceed the world */
    double veins;     /* "veins" a chunk within that span, 0..256 */
    int size;         /* "size": blocks a vein, default 8 */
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
    int height, sea_level; /* "world"; defaults 256 and 0 */

    Graph graph;
    int layer_count;
    Layer layers[CONFIG_LAYERS_MAX];

    NodeId terrain_height; /* "terrain": {"height"} */
    bool bedrock;          /* "terrain": {"bedrock"}: y = 0 is bedrock; default false */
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
    int species_count; /* the config's own, and those that ship */
    Species species[CONFIG_SPECIES_MAX];

    struct ConfigDocument *document; /* what it was loaded from; see load.h */
} Config;

/* The species of this name, or NULL and an error that suggests one. */
const Species *config_find_species(const Config *config, const char *name, Error *error);

#endif
