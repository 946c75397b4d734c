/* Draws a world's previews while it is generated. */
#ifndef OROGEN_GEN_CLI_PREVIEWS_H
#define OROGEN_GEN_CLI_PREVIEWS_H

#include "common/args/command.h"
#include "gen/world/generate/generate.h"

/* With --no-preview, it only removes previews that a new config has made wrong. */
const GenerateObserver *previews_observer(const Args *args);

#endif
