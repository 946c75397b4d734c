/* The markers and names on the map. A name that would cover anything is left out. */
#ifndef OROGEN_VIEW_UI_MAP_LABELS_H
#define OROGEN_VIEW_UI_MAP_LABELS_H

#include "view/ui/map/bookmarks.h"
#include "view/ui/map/landmarks.h"
#include "view/ui/map/tiles.h"

enum {
    LABEL_BOXES_MAX = 320
};

#define COLOR_BOOKMARK ((UiColor){255, 200, 87, 255})

/* The parts of the screen that are taken. Starts with a count of 0. */
typedef struct {
    UiRect screen;
    UiRect taken[LABEL_BOXES_MAX];
    int count;
} LabelLayout;

/* Takes `box` whatever it covers. */
void label_reserve(LabelLayout *layout, UiRect box);

/* Takes room for a label to the right of a marker, or to its left, above or below. False if there
 * is none. */
bool label_place(LabelLayout *layout, UiRect marker, float width, float height, UiRect *out);

typedef struct {
    const MapView *view;
    const Config *config;
    const Bookmarks *bookmarks;
    const Landmarks *landmarks;
    const MapTiles *tiles;
} MapLabels;

/* In order of right to the room: bookmarks, settlements, other landmarks, and biomes. */
void map_labels_draw(const MapLabels *labels, LabelLayout *layout, UiCanvas *canvas);

#endif
