/* The sections of a config. Each file has a table of its keys and a function that reads them, once
 * checked, into the Config. A new section gets such a file, and two lines in root.c. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_SECTIONS_SECTIONS_H
#define OROGEN_GEN_ENGINE_CONFIG_SECTIONS_SECTIONS_H

#include "gen/engine/config/loader.h"

enum {
    CONFIG_VERSION = 1
};

extern const Rule CONFIG_RULE;

/* Builds the whole Config from the loader's checked document. */
bool sections_build(Loader *loader);

/* Each builder gets its own section, or NULL if that is left out. */

extern const Rule BLOCK_KEYS[];
bool blocks_build(Loader *loader, cJSON *section);
/* The block that a string names, which must be of this kind. */
bool blocks_read(Loader *loader, const cJSON *name, BlockKind kind, BlockId *out);
Color blocks_read_color(const cJSON *color);

extern const Rule GRAMMAR_KEYS[];
bool grammar_read(Loader *loader, const cJSON *item, Species *species);

extern const Rule SPECIES_KEYS[];
/* Adds the shipped species to the section. */
bool trees_build(Loader *loader, cJSON *section);
/* The index of the species that a string names. */
bool trees_read(Loader *loader, const cJSON *name, int *out);
/* Takes out again the shipped species that the config never names. */
void trees_drop_unused(Loader *loader);

extern const Rule LAYER_KINDS[];
bool layers_build(Loader *loader, cJSON *section);

/* The kinds of layer that have a file of their own. Each gives NODE_NONE on failure. */
extern const Rule NOISE_KEYS[], SPLINE_KEYS[], IMAGE_KEYS[];
NodeId noise_layer_build(Loader *loader, cJSON *layer);
NodeId spline_layer_build(Loader *loader, cJSON *layer);
NodeId image_layer_build(Loader *loader, cJSON *layer);

extern const Rule OVERHANG_KEYS[];
bool overhangs_build(Loader *loader, const cJSON *section);

extern const Rule RIVER_KINDS[];
bool rivers_build(Loader *loader, cJSON *section);

extern const Rule EROSION_KEYS[];
bool erosion_build(Loader *loader, cJSON *section);

extern const Rule CAVE_KEYS[];
bool caves_build(Loader *loader, cJSON *section);

extern const Rule STRATA_KEYS[];
bool strata_build(Loader *loader, cJSON *section);

extern const Rule ORE_KEYS[];
bool ores_build(Loader *loader, cJSON *section);

extern const Rule BIOME_KEYS[];
bool biomes_build(Loader *loader, cJSON *section);

extern const Rule EXPORT_KEYS[];
bool export_build(Loader *loader, cJSON *section);
/* Checks a section's names against a config, which need not be the loader's. */
bool export_check(Loader *loader, const Config *config, const cJSON *section);

#endif
