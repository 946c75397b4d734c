/* Quality: a ladder of steps, each a set of values for the settings that cost the most. Three of
 * the steps are the named levels, and `auto` uses them all. */
#ifndef OROGEN_VIEW_UI_SETTINGS_QUALITY_H
#define OROGEN_VIEW_UI_SETTINGS_QUALITY_H

#include "view/ui/settings/settings.h"

enum {
    QUALITY_STEPS = 9 /* numbered from 0, the cheapest */
};

/* Whether the OpenGL renderer of this name draws on the processor. */
bool device_is_software(const char *device);

/* The level that `auto` starts from on the device of this name. */
Quality quality_for_device(const char *device);

/* `level` is not auto. */
int quality_step(Quality level);

/* Such as "low", or "above low". */
const char *quality_step_name(int step);

/* Applies the step's values, except to settings that the user chose. */
void quality_apply_step(Settings *settings, int step);

/* The same for a level other than auto. */
void quality_apply(Settings *settings, Quality level);

#endif
