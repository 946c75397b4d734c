/* What the menus and keys ask for: worlds made, loaded, saved and left. None loses an edit unless
 * the user chose that. */
#ifndef OROGEN_VIEW_APP_ACTIONS_H
#define OROGEN_VIEW_APP_ACTIONS_H

#include "view/app/game.h"

/* Carries the action out, and tells the interface how it went. */
void action_perform(Game *game, const UiAction *action);

/* Writes the renderer's picture to the next free name in the folder "screenshots". */
void action_screenshot(Game *game);

/* Saves for an exit at which nobody can be asked. A config's edits go to a new world. */
bool action_rescue(Game *game, Error *error);

#endif
