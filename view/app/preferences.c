#include "view/app/preferences.h"

#include "view/ui/settings/settings_file.h"

#define SAVE_DELAY_SECONDS 0.5 /* so that dragging a slider does not write in every frame */

void preferences_load(Preferences *out, Settings *settings)
{
    char path[PATH_SIZE];
    Error failure;

    *out = (Preferences){0};
    /* With no home folder there is nothing to load, and the first save says so. */
    if (path_user_config(path, SETTINGS_FILE_NAME, &failure) &&
        !settings_file_read(path, settings, &failure)) {
        out->warning = failure;
    }
}

void preferences_attach(Preferences *preferences, Game *game)
{
    preferences->seen = game->settings;
    if (preferences->warning.message[0]) {
        game_warn(game, preferences->warning.message);
    }
}

void preferences_watch(Preferences *preferences, Game *game, double seconds)
{
    uint64_t changes = settings_changes(&preferences->seen, &game->settings);

    preferences->seen = game->settings;
    preferences->unsaved |= changes;
    if (changes) {
        preferences->save_in = SAVE_DELAY_SECONDS;
    } else if (preferences->save_in > 0) {
        preferences->save_in -= seconds;
        if (preferences->save_in <= 0) {
            preferences_save(preferences, game);
        }
    }
}

/* After a failure the changes stay unsaved, and the next change or the exit tries again. */
void preferences_save(Preferences *preferences, Game *game)
{
    char path[PATH_SIZE];
    Error failure;

    if (!preferences->unsaved) {
        return;
    }
    if (path_user_config(path, SETTINGS_FILE_NAME, &failure) &&
        settings_file_update(path, &game->settings, preferences->unsaved, &failure)) {
        preferences->unsaved = 0;
    } else {
        (void)error_prefix(&failure, "the settings were not saved");
        game_warn(game, failure.message);
    }
}
