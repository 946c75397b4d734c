#include "view/ui/settings/quality.h"

#include <string.h>

/* High is the settings' own defaults. */
static const struct {
    const char *name;
    double low, medium;
} LEVELS[] = {
    {"distance", 5, 10},           {"resolution", 0.5, 1},      {"horizon", 1024, 2048},
    {"shadows", false, true},      {"shadow_size", 1024, 1024}, {"antialiasing", false, true},
    {"reflections", false, false}, {"bloom", false, true},      {"clouds", false, true},
    {"detail", false, true},
};

bool device_is_software(const char *device)
{
    static const char *const SOFTWARE[] = {"llvmpipe", "softpipe", "SwiftShader", "Software R",
                                           "Basic Render"};

    for (size_t i = 0; i < sizeof SOFTWARE / sizeof *SOFTWARE; i++) {
        if (strstr(device, SOFTWARE[i])) {
            return true;
        }
    }
    return false;
}

Quality quality_for_device(const char *device)
{
    return device_is_software(device) ? QUALITY_LOW : QUALITY_HIGH;
}

void quality_apply(Settings *settings, Quality level)
{
    for (size_t i = 0; i < sizeof LEVELS / sizeof *LEVELS; i++) {
        Error unknown;
        const Setting *setting = setting_find(LEVELS[i].name, &unknown);
        double lesser = level == QUALITY_LOW ? LEVELS[i].low : LEVELS[i].medium;

        if (!settings_has_choice(settings, setting->name)) {
            setting_put(settings, setting, level == QUALITY_HIGH ? setting->initial : lesser);
        }
    }
}
