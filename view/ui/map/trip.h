/* Finds where a choice leads, on a thread of its own: the nearest biome or structure with the code
 * of `orogen find`, and then a safe spot to stand on. */
#ifndef OROGEN_VIEW_UI_MAP_TRIP_H
#define OROGEN_VIEW_UI_MAP_TRIP_H

#include "view/ui/map/choices.h"

typedef struct {
    double x, y, z; /* y is of the eyes if `has_y`, and otherwise of the ground or water's top */
    bool has_y;
    bool safe;      /* there is dry ground there, with nothing above it */
    PlaceName name; /* empty for a bare position */
} MapArrival;

/* Starts zeroed, and must not be moved. */
typedef struct {
    bool started;
    WorkerPool pool;
    const MapWorld *world;
    PrivateSource own;
    MapChoice choice; /* without its strings */
    MapPoint from;
    PlaceName wanted;
    atomic_int searched; /* the radius so far, in blocks */
    atomic_bool done;    /* the thread has set the fields below */
    bool found;
    MapArrival arrival;
    Error failure;
} MapTrip;

typedef enum {
    TRIP_NONE, /* or cancelled */
    TRIP_SEARCHING,
    TRIP_ARRIVED, /* at `arrival`; this and the next are returned once */
    TRIP_FAILED,  /* see `failure` */
} TripState;

/* Replaces any earlier trip. Searches start at `from`. */
bool map_trip_start(MapTrip *trip, const MapWorld *world, const MapChoice *choice, MapPoint from,
                    Error *error);
TripState map_trip_poll(MapTrip *trip);

static inline bool map_trip_is_searching(const MapTrip *trip)
{
    return trip->started && !trip->own.cancel;
}

/* Only the second waits for the thread. */
void map_trip_cancel(MapTrip *trip);
void map_trip_stop(MapTrip *trip);

#endif
