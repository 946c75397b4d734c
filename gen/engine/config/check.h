/* Holding a document against the rules. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_CHECK_H
#define OROGEN_GEN_ENGINE_CONFIG_CHECK_H

#include "gen/engine/config/loader.h"

/* Checks keys, types and ranges. It also fills in defaults, wraps bare items in lists and spells
 * colours as lower-case "#rrggbb", so that the sections meet one form of everything. */
bool check_value(Loader *loader, cJSON *value, const Rule *rule);

#endif
