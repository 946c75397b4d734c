/* What the menus and keys ask for: creating, loading, saving and leaving worlds. No edit is lost
 * unless the user chose that. */
#ifndef OROGEN_VIEW_APP_GAME_ACTIONS_H
#define OROGEN_VIEW_APP_GAME_ACTIONS_H

#include "view/app/game.h"

/* Carries the action out, and tells the interface how it went. */
void game_perform_action(Game *game, const UiAction *action);

/* With --diff: opens the other of the two worlds at the same place. Edits are kept as by Load. */
void game_flip_diff(Game *game);

/* Writes the renderer's picture to the next free name in the folder "screenshots". */
void game_save_screenshot(Game *game);

/* Saves before an exit at which the user cannot be asked. A config's edits go to a new world. */
bool game_rescue_edits(Game *game, Error *error);

#endif
