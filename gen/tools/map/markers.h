/* Dots and names for the structures on a map. */
#ifndef OROGEN_GEN_TOOLS_MAP_MARKERS_H
#define OROGEN_GEN_TOOLS_MAP_MARKERS_H

#include "common/image/picture.h"
#include "gen/tools/map/map.h"
#include "gen/tools/places/places.h"

typedef struct MapMarkers MapMarkers;

/* Settlements are named first. A name that would cover another is left out. */
MapMarkers *markers_create(const Map *map, const PlaceList *places, Error *error);
void markers_destroy(MapMarkers *markers);

/* `pixels` holds whole rows of the map, those of `band`, each `stride` pixels after the last. */
void markers_draw(const MapMarkers *markers, Color *pixels, int stride, Rect band);

#endif
