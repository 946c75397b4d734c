/* A whole map as a PNG file, drawn in bands on several threads, in bounded memory. */
#ifndef OROGEN_GEN_TOOLS_MAP_WRITE_H
#define OROGEN_GEN_TOOLS_MAP_WRITE_H

#include "common/os/jobs.h"
#include "gen/tools/map/map.h"

typedef struct {
    bool legend;            /* adds a panel below the map, whose own pixels stay at the top left */
    int threads;            /* the file's bytes do not depend on it */
    const Monitor *monitor; /* or NULL; its progress is counted in rows of pixels */
} MapOptions;

/* Replaces `path` atomically. With a NULL path it only fills `tally`, which gives a field's range.
 */
bool map_write(const Map *map, const char *path, const MapOptions *options, MapTally *tally,
               Error *error);

#endif
