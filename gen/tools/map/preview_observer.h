/* Draws a world's previews while it is generated. */
#ifndef OROGEN_GEN_TOOLS_MAP_PREVIEW_OBSERVER_H
#define OROGEN_GEN_TOOLS_MAP_PREVIEW_OBSERVER_H

#include "gen/world/generate/generate.h"

/* Unless it `draws`, it only removes previews that a new config has made wrong. */
const GenerateObserver *preview_observer(bool draws);

#endif
