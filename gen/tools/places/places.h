/* Where a world's structures stand, and what they are called. */
#ifndef OROGEN_GEN_TOOLS_PLACES_PLACES_H
#define OROGEN_GEN_TOOLS_PLACES_PLACES_H

#include "common/base/buffer.h"
#include "common/os/jobs.h"
#include "gen/engine/generator.h"

enum {
    ANY_LANDMARK = -1
};

typedef struct {
    const Config *config;
    const Generator *gen;
    int which; /* an index into Config.structures, or ANY_LANDMARK, which leaves out roads */
    int threads;
    const Monitor *monitor; /* or NULL */
} PlaceQuery;

/* Starts zeroed. */
typedef struct {
    Buffer items;
} PlaceList;

static inline size_t places_count(const PlaceList *list)
{
    return list->items.size / sizeof(PlacedStructure);
}

static inline const PlacedStructure *places_at(const PlaceList *list, size_t index)
{
    return (const PlacedStructure *)list->items.data + index;
}

/* Lists the structures whose sites lie in the area, by z and then by x. Free `out->items` even
 * after a failure. */
bool places_list(const PlaceQuery *query, Area area, PlaceList *out, Error *error);

typedef struct {
    bool found;
    PlacedStructure place;
    int64_t distance_squared;
} NearestPlace;

/* The site nearest to x, z within `radius`. Of equally near ones, the first in the order of
 * places_list() wins. Finding nothing is not a failure. */
bool places_find(const PlaceQuery *query, int32_t x, int32_t z, int radius, NearestPlace *out,
                 Error *error);

#endif
