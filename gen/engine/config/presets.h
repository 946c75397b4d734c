/* The configs that are compiled in. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_PRESETS_H
#define OROGEN_GEN_ENGINE_CONFIG_PRESETS_H

#include "common/base/embedded.h"
#include "common/base/error.h"
#include "common/voxel/block.h"

#define DEFAULT_PRESET "default"

enum {
    PRESETS_MAX = 32,
    PRESET_DESCRIPTION_SIZE = 256,
};

typedef struct {
    char name[NAME_SIZE];
    char description[PRESET_DESCRIPTION_SIZE]; /* its first line, if that is a comment */
    const EmbeddedFile *file;
} Preset;

/* Fills `out` in order of name, and returns the count. */
int presets_list(Preset out[PRESETS_MAX]);

/* It also finds the parts of a long preset, such as "continents:terrain", which are not listed. */
bool presets_find(const char *name, Preset *out, Error *error);

#endif
