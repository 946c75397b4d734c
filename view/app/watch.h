/* Noticing that a config, or a file that it names, has been saved. */
#ifndef OROGEN_VIEW_APP_WATCH_H
#define OROGEN_VIEW_APP_WATCH_H

#include "gen/engine/config/load.h"

typedef struct ConfigWatch ConfigWatch;

/* `seed` replaces the config's own, or is NULL. Both strings are copied. */
ConfigWatch *watch_create(const char *path, const char *seed, Error *error);
void watch_destroy(ConfigWatch *watch); /* accepts NULL */

const char *watch_path(const ConfigWatch *watch);

/* Loads the config, and from then on watches every file that it tried to read, even on failure. */
Config *watch_load(ConfigWatch *watch, Error *error);

/* Whether a file differs from what was loaded, and has not changed since the previous call: an
 * editor may save in several steps. */
bool watch_poll(ConfigWatch *watch);

#endif
