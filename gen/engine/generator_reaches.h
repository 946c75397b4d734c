/* Drainage rivers as lines, for drawing them where columns are too far apart to. */
#ifndef OROGEN_GEN_ENGINE_GENERATOR_REACHES_H
#define OROGEN_GEN_ENGINE_GENERATOR_REACHES_H

#include "gen/engine/generator.h"
#include "gen/engine/hydrology/reach.h"

#endif
