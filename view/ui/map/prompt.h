/* The map's text field and the list under it: going to a place, choosing a layer, and naming a
 * bookmark. For screen.c. */
#ifndef OROGEN_VIEW_UI_MAP_PROMPT_H
#define OROGEN_VIEW_UI_MAP_PROMPT_H

#include "view/ui/map/screen.h"

void map_prompt_open(MapScreen *screen, UiPanel *panel, MapPromptKind kind);

/* Asks for a name: a new one if the bookmark has one already. */
void map_prompt_name(MapScreen *screen, UiPanel *panel, Bookmark bookmark);

/* Its field must be the panel's first control. While it is open, it takes every key. */
void map_prompt_run(MapScreen *screen, UiPanel *panel);

/* Acts on a choice. Its strings are not kept. */
void map_prompt_accept(MapScreen *screen, const MapChoice *choice);

#endif
