/* Merges a document with the one that it extends, before either is checked. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_MERGE_H
#define OROGEN_GEN_ENGINE_CONFIG_MERGE_H

#include "gen/engine/config/rule.h"

/* Moves into `patch` what it inherits from `base`, which may be NULL. Objects merge by key, unless
 * they are different variants; anything else replaces; null removes. */
void merge_over(cJSON *patch, cJSON *base, const Rule *rule);

#endif
