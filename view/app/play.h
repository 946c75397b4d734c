/* The game in a window. */
#ifndef OROGEN_VIEW_APP_PLAY_H
#define OROGEN_VIEW_APP_PLAY_H

#include "view/app/launch.h"

/* Runs until the user quits or a signal asks it to stop. However it ends, edits are saved. It adds
 * the remembered settings to those of `launch`. */
bool play_run(LaunchOptions *launch, Error *error);

#endif
