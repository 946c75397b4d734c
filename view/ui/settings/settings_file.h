/* The settings that are remembered between runs: a text file with one NAME=VALUE per line. */
#ifndef OROGEN_VIEW_UI_SETTINGS_SETTINGS_FILE_H
#define OROGEN_VIEW_UI_SETTINGS_SETTINGS_FILE_H

#include "view/ui/settings/settings.h"

#define SETTINGS_FILE_NAME "settings.conf"

/* Gives the file's values to the settings that are not chosen yet, and marks them as chosen. A
 * missing file is empty. On failure the error is the first bad line, and all good lines still
 * apply. */
bool settings_file_read(const char *path, Settings *settings, Error *error);

/* The remembered settings that the user changed or reset between the two, as in Settings.chosen. */
uint64_t settings_changes(const Settings *before, const Settings *after);

/* Atomically replaces the lines of the settings in `changes`, or removes those that are no longer
 * chosen. All other lines stay, even those that make no sense. Creates the folder. */
bool settings_file_update(const char *path, const Settings *settings, uint64_t changes,
                          Error *error);

#endif
