/* Keeps the user's settings file in step with the panel. Any failure is only a warning. */
#ifndef OROGEN_VIEW_APP_PREFERENCES_H
#define OROGEN_VIEW_APP_PREFERENCES_H

#include "view/app/game.h"

typedef struct {
    Settings seen;    /* as the last frame left them */
    uint64_t unsaved; /* a bit per setting, as in Settings.chosen */
    double save_in;   /* seconds; 0 or less if no save is due */
    Error warning;    /* from loading; or an empty message */
} Preferences;

/* Adds the remembered values to `settings`, except where the command line has chosen one. */
void preferences_load(Preferences *out, Settings *settings);

/* Call before the game's first frame. Shows any warning from loading. */
void preferences_attach(Preferences *preferences, Game *game);

/* Call after each frame. Saves what the user changed, soon after the last change. */
void preferences_watch(Preferences *preferences, Game *game, double seconds);

/* Saves at once. Writes nothing if nothing has changed. */
void preferences_save(Preferences *preferences, Game *game);

#endif
