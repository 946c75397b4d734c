/* Holding a document against the rules. */
#ifndef OROGEN_CONFIG_CHECK_H
#define OROGEN_CONFIG_CHECK_H

#include "gen/config/loader.h"

/* Checks keys, types and ranges. It also fills in defaults, wraps bare items in lists and spells
 * colours as lower-case "#rrggbb", so that the sections meet one form of everything. */
bool check_value(Loader *loader, cJSON *value, const Rule *rule);

#endif
