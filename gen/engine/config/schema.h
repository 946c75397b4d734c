/* The JSON Schema of a config, made from the loader's own rules. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_SCHEMA_H
#define OROGEN_GEN_ENGINE_CONFIG_SCHEMA_H

#include "common/base/error.h"

/* The text of configs/schema.json without its last newline, for free(); or NULL. */
char *schema_text(Error *error);

#endif
