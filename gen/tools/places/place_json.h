/* A structure as every report and the web map write it. */
#ifndef OROGEN_GEN_TOOLS_PLACES_PLACE_JSON_H
#define OROGEN_GEN_TOOLS_PLACES_PLACE_JSON_H

#include <cJSON.h>

#include "gen/tools/places/places.h"

/* Adds an object per place to an array, which may be NULL. Fails when out of memory. */
bool places_add_json(cJSON *array, const Config *config, const PlaceList *places);

#endif
