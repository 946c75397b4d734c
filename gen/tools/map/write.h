/* A whole map as a PNG or JPEG file, drawn in bands on several threads, in bounded memory. */
#ifndef OROGEN_GEN_TOOLS_MAP_WRITE_H
#define OROGEN_GEN_TOOLS_MAP_WRITE_H

#include "common/os/jobs.h"
#include "gen/tools/map/markers.h"

typedef struct {
    bool legend;             /* adds a panel below the map, whose own pixels stay at the top left */
    int threads;             /* the file's bytes do not depend on it */
    const Monitor *monitor;  /* or NULL; its progress is counted in pixels */
    const PlaceList *places; /* to mark and name, or NULL; not for a layer in grey */
} MapOptions;

/* Fails if the name asks for a JPEG and the layer holds data. */
bool map_check_name(const Map *map, const char *path, Error *error);

/* Replaces `path` atomically. A name such as x.jpg gives a JPEG, which only the layers that are
 * pictures can be. With a NULL path it only fills `tally`, which gives a field's range. */
bool map_write(const Map *map, const char *path, const MapOptions *options, MapTally *tally,
               Error *error);

#endif
