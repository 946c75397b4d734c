/* The images and builds that a config names. It keeps their bytes, under names made from their
 * contents, so that a world can store them and the fingerprint covers them. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_KEPT_FILES_H
#define OROGEN_GEN_ENGINE_CONFIG_KEPT_FILES_H

#include "gen/engine/config/loader.h"

/* Where the file that `item` names is: beside the config, or in the world that stores it. */
bool kept_file_path(ConfigLoader *loader, const cJSON *item, char out[PATH_SIZE]);

/* How many more bytes may be kept. */
size_t kept_file_room(const ConfigLoader *loader);

/* Takes `contents`, which were read from `path`, and puts their new name in `item`. Returns NULL
 * on failure. */
const ConfigImage *kept_file_add(ConfigLoader *loader, cJSON *item, const char *path,
                                 Buffer *contents, const char *ending);

/* Call it when such a file cannot be read: in a stored world that is damage. */
void kept_file_failed(ConfigLoader *loader);

#endif
