/* What explains the map: the scale bar, the colour ramp, what is under the pointer, and hints. For
 * screen.c. */
#ifndef OROGEN_VIEW_UI_MAP_LEGEND_H
#define OROGEN_VIEW_UI_MAP_LEGEND_H

#include "view/ui/map/screen.h"

enum {
    MAP_HINTS_HEIGHT = 24
};

/* The part of the screen that the card of map_draw_legend() takes. */
UiRect map_legend_place(const MapScreen *screen);

void map_draw_legend(const MapScreen *screen, UiCanvas *canvas, MapPoint pointer);

/* Along the bottom of the screen, under a line that shows how much of the view is final. */
void map_draw_hints(const MapScreen *screen, UiCanvas *canvas, bool on_bookmark);

#endif
