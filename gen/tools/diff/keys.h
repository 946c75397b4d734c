/* Which keys of two configs differ. */
#ifndef OROGEN_GEN_TOOLS_DIFF_KEYS_H
#define OROGEN_GEN_TOOLS_DIFF_KEYS_H

#include <cJSON.h>

#include "common/base/error.h"

/* An array of {"key", "before", "after"} for cJSON_Delete(), with null for a key left out. A list
 * of named things is matched by name, as in "biomes[desert].when". */
cJSON *diff_keys(const cJSON *before, const cJSON *after, Error *error);

#endif
