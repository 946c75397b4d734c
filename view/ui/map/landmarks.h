/* The named structures around the map's view, listed square by square on a thread of their own. */
#ifndef OROGEN_VIEW_UI_MAP_LANDMARKS_H
#define OROGEN_VIEW_UI_MAP_LANDMARKS_H

#include "gen/tools/places/place_name.h"
#include "view/scenery/tile_queue.h"
#include "view/ui/map/view.h"
#include "view/ui/map/world.h"

enum {
    LANDMARK_SQUARES = 16, /* kept, along each axis; positions wrap */
    LANDMARK_ZOOM_MAX = 4, /* they need exact terrain, whose cost follows the area */
};

typedef struct {
    PlaceName name;
    MapPoint site;
    int structure; /* an index into Config.structures */
} Landmark;

typedef struct {
    int32_t x, z;
    int count;
    Landmark items[];
} LandmarkSquare;

/* Starts zeroed. */
typedef struct {
    bool started;
    TileQueue queue;
    LandmarkSquare *squares[LANDMARK_SQUARES * LANDMARK_SQUARES]; /* NULL where not listed */
} Landmarks;

/* What is listed outlasts a stop. Stop after a failure too. */
bool landmarks_start(Landmarks *landmarks, MapWorld *world, Error *error);
void landmarks_stop(Landmarks *landmarks);
void landmarks_forget(Landmarks *landmarks);

/* Takes finished squares and asks for those that the view lacks. Fails if one has failed. */
bool landmarks_update(Landmarks *landmarks, const MapView *view, Error *error);

/* Steps through all that are listed, from a zeroed cursor. NULL after the last. */
typedef struct {
    int square, item;
} LandmarkCursor;

const Landmark *landmarks_next(const Landmarks *landmarks, LandmarkCursor *cursor);

#endif
