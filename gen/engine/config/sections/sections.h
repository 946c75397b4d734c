/* The sections of a config. Each file has a table of its keys, and a function that reads the
 * checked values into the Config. A new section needs such a file, and two lines in root.c. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_SECTIONS_SECTIONS_H
#define OROGEN_GEN_ENGINE_CONFIG_SECTIONS_SECTIONS_H

#include "gen/engine/config/loader.h"
#include "gen/engine/config/volume_spec.h"

enum {
    CONFIG_VERSION = 1,
    NO_LAYER = -1,
};

extern const Rule CONFIG_RULE;

/* Builds the whole Config from the loader's checked document. */
bool sections_build(ConfigLoader *loader);

/* Compiles text or a number; a NULL item gives NODE_NONE. If it uses a layer that is not built yet,
 * it fails with ConfigLoader.wanted_layer set. */
bool expression_read(ConfigLoader *loader, const cJSON *item, NodeId *out);
/* The same for an expression that shapes the ground, and so cannot use height, slope and so on. */
bool expression_read_shaping(ConfigLoader *loader, const cJSON *item, NodeId *out);
/* The same for terrain.height, which cannot use sea_distance either. */
bool expression_read_height(ConfigLoader *loader, const cJSON *item, NodeId *out);
/* Whether a layer may not have this name. */
bool expression_is_reserved(const char *name);
/* Returns `node`, the result of a graph_*() call. On failure, adds the position of `item`. */
NodeId expression_locate(ConfigLoader *loader, const cJSON *item, NodeId node);

/* A *_build() gets its section, or NULL if that is left out. A *_add() gets one item of a list. */

extern const Rule BLOCK_KEYS[];
bool blocks_build(ConfigLoader *loader, cJSON *section);
/* The block that a string names, which must be of this kind. */
bool blocks_read(ConfigLoader *loader, const cJSON *name, BlockKind kind, BlockId *out);
/* The same for a block of any kind. */
bool blocks_read_any(ConfigLoader *loader, const cJSON *name, BlockId *out);
Color blocks_read_color(const cJSON *color);

extern const Rule GRAMMAR_KEYS[];
bool grammar_read(ConfigLoader *loader, const cJSON *item, Species *species);

extern const Rule SPECIES_KEYS[];
/* Adds the built-in species to the section. */
bool trees_build(ConfigLoader *loader, cJSON *section);
/* The index of the species that a string names. */
bool trees_read(ConfigLoader *loader, const cJSON *name, int *out);
/* Removes the built-in species that the config never names. */
void trees_drop_unused(ConfigLoader *loader);

extern const Rule LAYER_KINDS[];
bool layers_build(ConfigLoader *loader, cJSON *section);

/* The kinds of layer that have a file of their own. Each gives NODE_NONE on failure. */
extern const Rule NOISE_KEYS[], NOISE3D_KEYS[], SPLINE_KEYS[], IMAGE_KEYS[];
NodeId noise_layer_build(ConfigLoader *loader, cJSON *layer);
NodeId noise3d_layer_build(ConfigLoader *loader, cJSON *layer);
NodeId spline_layer_build(ConfigLoader *loader, cJSON *layer);
NodeId image_layer_build(ConfigLoader *loader, cJSON *layer);
/* Warns of images that the finished config uses in a way that they cannot bear. */
bool image_layers_warn(ConfigLoader *loader);

extern const Rule OVERHANG_KEYS[];
bool overhangs_build(ConfigLoader *loader, const cJSON *section);

extern const Rule RIVER_KINDS[];
bool rivers_build(ConfigLoader *loader, cJSON *section);

extern const Rule EROSION_KEYS[];
bool erosion_build(ConfigLoader *loader, cJSON *section);

extern const Rule CAVE_KEYS[];
bool caves_build(ConfigLoader *loader, cJSON *section);

extern const Rule VOLUME_KEYS[], CAVE_BIOME_KEYS[], ROCK_FACE_KEYS[];
bool volumes_build(ConfigLoader *loader, cJSON *section);
bool cave_biomes_build(ConfigLoader *loader, cJSON *section);
/* `item` may be NULL. */
bool rock_face_read(ConfigLoader *loader, const cJSON *item, RockFace *out);
/* Reads "min_y" and "max_y", and keeps them within the world. */
bool y_range_read(ConfigLoader *loader, const cJSON *item, int *min_y, int *max_y);

extern const Rule STRATA_KEYS[];
bool strata_add(ConfigLoader *loader, const cJSON *item);

extern const Rule ORE_KEYS[];
bool ores_add(ConfigLoader *loader, const cJSON *item);

extern const Rule PLANT_KEYS[];
bool plants_add(ConfigLoader *loader, const cJSON *item, Biome *biome);

extern const Rule BIOME_KEYS[];
bool biomes_add(ConfigLoader *loader, const cJSON *item);

extern const Rule TEMPLATE_KEYS[];
bool templates_build(ConfigLoader *loader, cJSON *section);
/* The index of the template that a string names. */
bool templates_read(ConfigLoader *loader, const cJSON *name, int *out);

extern const Rule STRUCTURE_KEYS[];
bool structures_build(ConfigLoader *loader, cJSON *section);

/* The types of structure. Each reader sets Structure.radius and Structure.detail. */
extern const Rule SETTLEMENT_KEYS[], ROADS_KEYS[], PASSAGES_KEYS[];
bool settlement_read(ConfigLoader *loader, const cJSON *value, Structure *structure);
bool roads_read(ConfigLoader *loader, const cJSON *value, Structure *structure);
bool passages_read(ConfigLoader *loader, const cJSON *value, Structure *structure);

extern const Rule EXPORT_KEYS[];
bool export_build(ConfigLoader *loader, cJSON *section);
/* Checks a section's names against a config, which need not be the loader's. */
bool export_check(ConfigLoader *loader, const Config *config, const cJSON *section);

#endif
