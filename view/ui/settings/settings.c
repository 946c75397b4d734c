#include "view/ui/settings/settings.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/suggest.h"
#include "common/voxel/block.h"

enum {
    CHOICE_LIST_SIZE = 256
};

static const char *const OFF_ON[] = {"off", "on", NULL};
static const char *const QUALITIES[] = {"auto", "low", "medium", "high", NULL};
static const char *const TERRAINS[] = {"blocks", "smooth", NULL};

#define FIELD(field, text) .name = #field, .label = (text), .offset = offsetof(Settings, field)
#define RANGE(first, least, most, by) \
    .initial = (first), .low = (least), .high = (most), .step = (by)
#define SWITCH(first) .kind = SETTING_SWITCH, .choices = OFF_ON, RANGE(first, 0, 1, 1)
#define CHOICE(first, names)                    \
    .kind = SETTING_CHOICE, .choices = (names), \
    RANGE(first, 0, (int)(sizeof(names) / sizeof *(names)) - 2, 1)
#define INTEGER(first, least, most, by) .kind = SETTING_INTEGER, RANGE(first, least, most, by)
#define NUMBER(first, least, most, by) .kind = SETTING_NUMBER, RANGE(first, least, most, by)
#define CLOCK(first) .kind = SETTING_CLOCK, RANGE(first, 0, 1, 0.005)

const Setting SETTINGS[] = {
    {FIELD(quality, "Quality"), CHOICE(QUALITY_AUTO, QUALITIES)},
    {FIELD(distance, "View distance"), INTEGER(16, 1, 64, 1)},
    {FIELD(terrain, "Terrain"), CHOICE(TERRAIN_BLOCKS, TERRAINS)},
    {FIELD(far_terrain, "Far terrain"), SWITCH(true)},
    {FIELD(horizon, "Horizon"), INTEGER(4096, 256, 32768, 256)},
    {FIELD(resolution, "Resolution"), NUMBER(1, 0.25, 1, 0.05)},
    {FIELD(fov, "Field of view"), NUMBER(60, 10, 120, 1)},
    {FIELD(detail, "Fine shading"), SWITCH(true)},
    {FIELD(shadows, "Shadows"), SWITCH(true)},
    {FIELD(shadow_size, "Shadow detail"), INTEGER(2048, 512, 4096, 512)},
    {FIELD(ao, "Ambient occlusion"), SWITCH(true)},
    {FIELD(antialiasing, "Anti-aliasing"), SWITCH(true)},
    {FIELD(reflections, "Reflections"), SWITCH(true)},
    {FIELD(bloom, "Bloom"), SWITCH(true)},
    {FIELD(brightness, "Brightness"), NUMBER(1, 0.25, 4, 0.05)},
    {FIELD(clouds, "Clouds"), SWITCH(true)},
    {FIELD(cloud_cover, "Cloud cover"), NUMBER(0.5, 0, 1, 0.01)},
    {FIELD(fog, "Fog"), SWITCH(true)},
    {FIELD(fog_density, "Fog density"), NUMBER(1, 0, 10, 0.1)},
    {FIELD(mist, "Mist in low places"), NUMBER(1, 0, 10, 0.1)},
    {FIELD(linear_fog, "Linear fog"), SWITCH(false)},
    {FIELD(fog_start, "Linear fog starts"), NUMBER(0.5, 0, 1, 0.01)},
    {FIELD(fog_end, "Linear fog ends"), NUMBER(1, 0, 1, 0.01)},
    {FIELD(time, "Time of day"), CLOCK(0.15)},
    {FIELD(day_cycle, "Day cycle"), SWITCH(true)},
    {FIELD(day_length, "Seconds in a day"), NUMBER(300, 10, 3600, 10)},
    {FIELD(seasons, "Seasons"), SWITCH(true)},
    {FIELD(year, "Time of year"), CLOCK(0.3)},
    {FIELD(year_cycle, "Year cycle"), SWITCH(true)},
    {FIELD(year_length, "Seconds in a year"), NUMBER(4800, 20, 36000, 20)},
    {FIELD(animals, "Animals"), SWITCH(true)},
    {FIELD(flowing_water, "Flowing water"), SWITCH(true)},
    {FIELD(fly_speed, "Flying speed"), NUMBER(7.5, 1, 200, 0.5)},
    {FIELD(sensitivity, "Mouse sensitivity"), NUMBER(1, 0.1, 5, 0.05)},
    {FIELD(invert_mouse, "Invert the mouse"), SWITCH(false)},
    {FIELD(minimap, "Minimap"), SWITCH(true)},
    {FIELD(ui_scale, "Text size"), NUMBER(1, 0.5, 3, 0.25)},
    {FIELD(wireframe, "Wireframe"), SWITCH(false)},
    {FIELD(chunk_borders, "Chunk borders"), SWITCH(false)},
    {FIELD(vsync, "Vertical sync"), SWITCH(true)},
    {FIELD(autosave, "Seconds between saves"), INTEGER(30, 0, 600, 5)},
};
const int SETTING_COUNT = sizeof SETTINGS / sizeof *SETTINGS;
_Static_assert(sizeof SETTINGS / sizeof *SETTINGS <= 64, "each has a bit of Settings.chosen");

Settings settings_default(void)
{
    Settings settings = {0};

    for (int i = 0; i < SETTING_COUNT; i++) {
        setting_put(&settings, &SETTINGS[i], SETTINGS[i].initial);
    }
    return settings;
}

void settings_reset(Settings *settings)
{
    for (const Setting *setting = SETTINGS; setting < SETTINGS + SETTING_COUNT; setting++) {
        if (setting_is_remembered(setting) && (settings->chosen & setting_bit(setting))) {
            setting_put(settings, setting, setting->initial);
            settings->chosen &= ~setting_bit(setting);
        }
    }
}

const Setting *setting_find(const char *name, Error *error)
{
    Suggestion suggestion = {.wanted = name};

    for (int i = 0; i < SETTING_COUNT; i++) {
        if (strcmp(SETTINGS[i].name, name) == 0) {
            return &SETTINGS[i];
        }
        suggest_offer(&suggestion, SETTINGS[i].name);
    }
    const char *nearest = suggest_result(&suggestion);

    if (nearest) {
        (void)error_set(error, "there is no setting '%s'; did you mean %s?", name, nearest);
    } else {
        (void)error_set(error, "there is no setting '%s'; 'orogen-view --help' lists them", name);
    }
    return NULL;
}

double setting_get(const Settings *settings, const Setting *setting)
{
    const void *field = (const char *)settings + setting->offset;

    switch (setting->kind) {
    case SETTING_SWITCH:
        return *(const bool *)field;
    case SETTING_NUMBER:
        return *(const float *)field;
    case SETTING_CLOCK:
        return *(const double *)field;
    default:
        return *(const int *)field;
    }
}

void setting_put(Settings *settings, const Setting *setting, double value)
{
    void *field = (char *)settings + setting->offset;

    value = fmin(fmax(value, setting->low), setting->high);
    switch (setting->kind) {
    case SETTING_SWITCH:
        *(bool *)field = lround(value) != 0;
        break;
    case SETTING_NUMBER:
        *(float *)field = (float)value;
        break;
    case SETTING_CLOCK:
        *(double *)field = value;
        break;
    default:
        *(int *)field = (int)lround(value);
    }
}

void setting_choose(Settings *settings, const Setting *setting, double value)
{
    setting_put(settings, setting, value);
    settings->chosen |= setting_bit(setting);
}

bool settings_has_choice(const Settings *settings, const char *name)
{
    Error unknown;
    const Setting *setting = setting_find(name, &unknown);

    return setting && (settings->chosen & setting_bit(setting));
}

ShortText setting_text(const Settings *settings, const Setting *setting)
{
    double value = setting_get(settings, setting);
    ShortText out;

    if (setting->choices) {
        snprintf(out.text, sizeof out.text, "%s", setting->choices[(int)value]);
    } else {
        snprintf(out.text, sizeof out.text, "%g", round(value * 1000) / 1000);
    }
    return out;
}

static bool parse_choice(const Setting *setting, const char *text, double *out, Error *error)
{
    char list[CHOICE_LIST_SIZE] = "";

    for (int i = 0; setting->choices[i]; i++) {
        size_t used = strlen(list);
        const char *joint = setting->choices[i + 1] ? ", " : " or ";

        if (strcmp(text, setting->choices[i]) == 0) {
            *out = i;
            return true;
        }
        snprintf(list + used, sizeof list - used, "%s%s", i ? joint : "", setting->choices[i]);
    }
    return error_set(error, "%s must be %s, not '%s'", setting->name, list, text);
}

static bool parse_quantity(const Setting *setting, const char *text, double *out, Error *error)
{
    bool whole = setting->kind == SETTING_INTEGER;
    char *end;

    *out = strtod(text, &end);
    if (end == text || *end || !(*out >= setting->low && *out <= setting->high) ||
        (whole && *out != floor(*out))) {
        return error_set(error, "%s must be a %s from %g to %g, not '%s'", setting->name,
                         whole ? "whole number" : "number", setting->low, setting->high, text);
    }
    return true;
}

bool setting_parse(Settings *settings, const Setting *setting, const char *text, Error *error)
{
    double value = 0;

    if (!(setting->choices ? parse_choice : parse_quantity)(setting, text, &value, error)) {
        return false;
    }
    setting_choose(settings, setting, value);
    return true;
}

bool settings_assign(Settings *settings, const char *assignment, Error *error)
{
    int length = (int)strcspn(assignment, "=");
    char name[NAME_SIZE];

    if (!assignment[length]) {
        return error_set(error, "expected NAME=VALUE, as in shadows=off");
    }
    snprintf(name, sizeof name, "%.*s", length, assignment);

    const Setting *setting = setting_find(name, error);

    return setting && setting_parse(settings, setting, assignment + length + 1, error);
}
