/* The lines of the debug panel. */
#ifndef OROGEN_VIEW_APP_DEBUG_LINES_H
#define OROGEN_VIEW_APP_DEBUG_LINES_H

#include "view/app/game.h"

enum {
    DEBUG_LINES_MAX = 16
};

/* Returns the count. The game must have a world open. */
int debug_lines_list(const Game *game, UiDebugLine out[DEBUG_LINES_MAX]);

#endif
