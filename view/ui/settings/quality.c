#include "view/ui/settings/quality.h"

#include <string.h>

enum {
    LOW_STEP = 3,
    MEDIUM_STEP = 6,
    HIGH_STEP = QUALITY_STEPS - 1,
};

/* High is the settings' own defaults. */
static const struct {
    const char *name;
    double values[QUALITY_STEPS];
} LADDER[] = {
    // clang-format off
    /*                                  low               medium      high */
    {"distance",     {3,    4,    5,    5,    8,    8,    10,   13,   16}},
    {"resolution",   {0.35, 0.5,  0.75, 1,    1,    0.75, 1,    1,    1}},
    {"horizon",      {512,  1024, 1024, 1024, 2048, 2048, 2048, 3072, 4096}},
    {"detail",       {0,    0,    0,    0,    0,    1,    1,    1,    1}},
    {"shadows",      {0,    0,    0,    0,    0,    0,    1,    1,    1}},
    {"shadow_size",  {1024, 1024, 1024, 1024, 1024, 1024, 1024, 2048, 2048}},
    {"antialiasing", {0,    0,    0,    0,    0,    1,    1,    1,    1}},
    {"bloom",        {0,    0,    0,    0,    0,    0,    1,    1,    1}},
    {"clouds",       {0,    0,    0,    0,    0,    1,    1,    1,    1}},
    {"reflections",  {0,    0,    0,    0,    0,    0,    0,    0,    1}},
    // clang-format on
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

int quality_step(Quality level)
{
    static const int STEPS[] = {
        [QUALITY_LOW] = LOW_STEP, [QUALITY_MEDIUM] = MEDIUM_STEP, [QUALITY_HIGH] = HIGH_STEP};

    return STEPS[level];
}

const char *quality_step_name(int step)
{
    if (step <= LOW_STEP) {
        return step == LOW_STEP ? "low" : "below low";
    }
    if (step <= MEDIUM_STEP) {
        return step == MEDIUM_STEP ? "medium" : "above low";
    }
    return step == HIGH_STEP ? "high" : "above medium";
}

void quality_apply_step(Settings *settings, int step)
{
    for (size_t i = 0; i < sizeof LADDER / sizeof *LADDER; i++) {
        Error unknown;
        const Setting *setting = setting_find(LADDER[i].name, &unknown);

        if (!(settings->chosen & setting_bit(setting))) {
            setting_put(settings, setting, LADDER[i].values[step]);
        }
    }
}

void quality_apply(Settings *settings, Quality level)
{
    quality_apply_step(settings, quality_step(level));
}
