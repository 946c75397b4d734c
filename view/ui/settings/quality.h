/* Quality levels: each is a set of values for the settings that cost the most. */
#ifndef OROGEN_VIEW_UI_SETTINGS_QUALITY_H
#define OROGEN_VIEW_UI_SETTINGS_QUALITY_H

#include "view/ui/settings/settings.h"

/* Whether the OpenGL renderer of this name draws on the processor. */
bool device_is_software(const char *device);

/* The level that `auto` means on the device of this name. */
Quality quality_for_device(const char *device);

/* Applies the level's values, except to settings that the user chose. `level` is not auto. */
void quality_apply(Settings *settings, Quality level);

#endif
