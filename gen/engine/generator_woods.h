/* How thickly trees grow, for drawing woods where columns are too far apart to meet their trees. */
#ifndef OROGEN_GEN_ENGINE_GENERATOR_WOODS_H
#define OROGEN_GEN_ENGINE_GENERATOR_WOODS_H

#include "gen/engine/generator.h"

#endif
