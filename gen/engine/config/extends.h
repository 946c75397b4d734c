/* Reading a config and the chain of configs that it extends. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_EXTENDS_H
#define OROGEN_GEN_ENGINE_CONFIG_EXTENDS_H

#include "gen/engine/config/loader.h"

/* Each returns one unchecked object with everything inherited, or NULL with the loader's error. */
cJSON *extends_read_file(Loader *loader, const char *path);
cJSON *extends_read_preset(Loader *loader, const char *name);
cJSON *extends_read_memory(Loader *loader, const char *path, const void *bytes, size_t size);

/* Fails for what is no config, or is of a newer format whose keys would only look wrong. */
bool extends_check_format(Loader *loader, cJSON *root);

#endif
