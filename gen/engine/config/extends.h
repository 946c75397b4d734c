/* Reading a config and the chain of configs that it extends. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_EXTENDS_H
#define OROGEN_GEN_ENGINE_CONFIG_EXTENDS_H

#include "gen/engine/config/loader.h"

/* Each returns one unchecked object with everything inherited, or NULL with the loader's error. */
cJSON *extends_read_file(ConfigLoader *loader, const char *path);
cJSON *extends_read_preset(ConfigLoader *loader, const char *name);
cJSON *extends_read_memory(ConfigLoader *loader, const char *label, bool is_preset,
                           const void *bytes, size_t size);

/* Rejects a document that is not a config, or whose version is newer than this build reads. */
bool extends_check_format(ConfigLoader *loader, cJSON *root);

#endif
