/* The lines of the debug panel. */
#ifndef OROGEN_VIEW_APP_FACTS_H
#define OROGEN_VIEW_APP_FACTS_H

#include "view/app/game.h"

enum {
    FACTS_MAX = 16
};

/* Returns the count. The game must have a world open. */
int facts_list(const Game *game, UiFact out[FACTS_MAX]);

#endif
