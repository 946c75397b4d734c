/* Warnings about the parts of a valid config that can have no effect, or not the one meant. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_LINT_H
#define OROGEN_GEN_ENGINE_CONFIG_LINT_H

#include "gen/engine/config/loader.h"

/* Call it once the sections are built. Fails only for want of memory. */
bool lint_config(ConfigLoader *loader);

#endif
