/* The full-screen map: its state, and what the user does with it. */
#ifndef OROGEN_VIEW_UI_MAP_SCREEN_H
#define OROGEN_VIEW_UI_MAP_SCREEN_H

#include "view/render/scene/camera.h"
#include "view/ui/map/labels.h"
#include "view/ui/map/trip.h"
#include "view/ui/panel.h"

/* What the text field is being used for. */
typedef enum {
    PROMPT_NONE,
    PROMPT_PLACE,
    PROMPT_LAYER,
    PROMPT_NAME, /* of a bookmark */
} MapPromptKind;

typedef struct {
    MapPromptKind kind;
    char text[BOOKMARK_NAME_SIZE];
    MapChoices choices;
    int selected, first_shown;
    Bookmark bookmark; /* that is being named; its name is the old one, or empty if it is new */
} MapPrompt;

typedef struct {
    /* The owner sets these before each run. */
    Vec3 eye;
    double yaw;

    MapView view;
    int layer;
    char layer_name[NAME_SIZE]; /* to find it again in a changed config */
    Bookmarks bookmarks;
    MapPrompt prompt;
    Error problem; /* shown until the user does something else; the message is empty for none */

    bool pressed, dragging; /* the button went down on the map; and the pointer has moved since */
    MapPoint grabbed;
    LabelLayout controls; /* where this pass has put them */

    const Config *config; /* NULL while it is stopped */
    MapWorld world;
    MapTiles *tiles;
    Landmarks landmarks;
    MapTrip trip;
} MapScreen;

MapScreen *map_screen_create(Error *error);
void map_screen_destroy(MapScreen *screen); /* accepts NULL */

/* Starts the threads, once `world` is open. A stop ends them and closes `world`; call it after a
 * failure too. The view and what has been drawn stay. */
bool map_screen_start(MapScreen *screen, int threads, Error *error);
void map_screen_stop(MapScreen *screen);

/* Drops what was drawn and listed, as the config has changed. */
void map_screen_outdate(MapScreen *screen);

/* Centres the view on the player, and forgets any half-finished input. */
void map_screen_reset(MapScreen *screen);

typedef enum {
    MAP_STAYS,
    MAP_CLOSES,
    MAP_TRAVELS, /* to trip.arrival, and closes */
} MapOutcome;

/* One pass of a started map; see panel.h. */
MapOutcome map_screen_run(MapScreen *screen, UiPanel *panel);

#endif
