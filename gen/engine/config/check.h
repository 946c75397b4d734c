/* Validates a document against the rules. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_CHECK_H
#define OROGEN_GEN_ENGINE_CONFIG_CHECK_H

#include "gen/engine/config/loader.h"

/* Checks keys, types and ranges. It also normalises the document for the section readers: it fills
 * in defaults, wraps bare items in lists and writes colours as lower-case "#rrggbb". */
bool check_value(ConfigLoader *loader, cJSON *value, const Rule *rule);

#endif
