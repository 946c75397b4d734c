/* Made-up names for structures. */
#ifndef OROGEN_GEN_TOOLS_PLACES_PLACE_NAME_H
#define OROGEN_GEN_TOOLS_PLACES_PLACE_NAME_H

#include "gen/engine/generator.h"

typedef struct {
    char text[NAME_SIZE + 32];
} PlaceName;

/* One word for a settlement, such as "Alderford"; for anything else the kind follows, as in
 * "Ravenmoor Watchtower". It depends only on the world's seed, the kind and the site. */
PlaceName place_name(const Config *config, const PlacedStructure *place);

#endif
