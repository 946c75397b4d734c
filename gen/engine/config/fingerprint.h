/* A hash of a config's content that ignores its formatting. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_FINGERPRINT_H
#define OROGEN_GEN_ENGINE_CONFIG_FINGERPRINT_H

#include <stdint.h>

#include "common/base/error.h"
#include "gen/engine/config/rule.h"

/* `value` must be checked. Keys that hold their default do not count, so that a key added to the
 * format later changes no fingerprint. */
bool fingerprint_value(const cJSON *value, const Rule *rule, uint64_t *out, Error *error);

#endif
