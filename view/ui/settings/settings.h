/* What the user can tune. One table feeds --set, the panel and the manual's check. */
#ifndef OROGEN_VIEW_UI_SETTINGS_SETTINGS_H
#define OROGEN_VIEW_UI_SETTINGS_SETTINGS_H

#include <stddef.h>
#include <stdint.h>

#include "common/base/error.h"
#include "common/base/text.h"

typedef enum {
    TERRAIN_BLOCKS,
    TERRAIN_SMOOTH,
} TerrainKind;

typedef enum {
    QUALITY_AUTO,
    QUALITY_LOW,
    QUALITY_MEDIUM,
    QUALITY_HIGH,
} Quality;

typedef struct {
    int quality;      /* a Quality */
    int distance;     /* chunks from the camera to the edge of the blocks */
    float fov;        /* degrees from the top of the picture to the bottom */
    float resolution; /* share of the window's width and height that the world is drawn with */
    int terrain;      /* a TerrainKind */
    bool far_terrain;
    int horizon; /* blocks from the camera to the edge of the far terrain */
    bool reflections, flowing_water, animals;
    bool seasons;      /* off is summer for ever */
    double year;       /* 0 starts spring, 0.25 summer, 0.5 autumn and 0.75 winter */
    bool year_cycle;   /* whether `year` runs */
    float year_length; /* seconds */
    bool detail, shadows, ao, clouds, antialiasing, bloom;
    int shadow_size;   /* texels along a side of a shadow map */
    float cloud_cover; /* 0 to 1 */
    bool fog;
    bool linear_fog;          /* between fog_start and fog_end; otherwise exponential */
    float fog_density;        /* of exponential fog: times the usual */
    float fog_start, fog_end; /* of linear fog: fractions of the view distance */
    float mist;               /* in low places: times the usual */
    float brightness;         /* times the usual exposure */
    double time;              /* of day: 0 is sunrise, 0.25 noon, 0.5 sunset, 0.75 midnight */
    bool day_cycle;           /* whether `time` runs */
    float day_length;         /* seconds */
    float fly_speed;          /* blocks per second */
    float sensitivity;        /* times the usual turn for a move of the mouse */
    bool invert_mouse;
    bool minimap;
    float ui_scale; /* times the size that suits the screen */
    bool wireframe, chunk_borders, vsync;
    int autosave;    /* seconds between saves; 0 for none */
    uint64_t chosen; /* a bit for each setting that the user has given a value */
} Settings;

typedef enum {
    SETTING_SWITCH,  /* a bool */
    SETTING_INTEGER, /* an int */
    SETTING_NUMBER,  /* a float */
    SETTING_CLOCK,   /* a double, since one frame's step may be below a float's precision */
    SETTING_CHOICE,  /* an int that indexes `choices` */
} SettingKind;

typedef struct {
    const char *name;  /* for --set */
    const char *label; /* for the panel */
    SettingKind kind;
    size_t offset;                   /* within Settings */
    double initial, low, high, step; /* a switch runs from 0 to 1; only the panel keeps to steps */
    const char *const *choices;      /* the names of a switch's or choice's values, else NULL */
} Setting;

/* In the order that the panel lists them. */
extern const Setting SETTINGS[];
extern const int SETTING_COUNT;

/* Its bit of Settings.chosen. */
static inline uint64_t setting_bit(const Setting *setting)
{
    return UINT64_C(1) << (setting - SETTINGS);
}

/* Whether it is kept between runs. The clocks belong to each world instead. */
static inline bool setting_is_remembered(const Setting *setting)
{
    return setting->kind != SETTING_CLOCK;
}

Settings settings_default(void);

/* Takes back all that the user chose, except the time of day and year. */
void settings_reset(Settings *settings);

/* The setting of this name, or NULL and an error that suggests one. */
const Setting *setting_find(const char *name, Error *error);

double setting_get(const Settings *settings, const Setting *setting);

/* Clamps `value` to the setting's range, and rounds it for all kinds but a number or clock. */
void setting_put(Settings *settings, const Setting *setting, double value);

/* The same for a value that the user chose. */
void setting_choose(Settings *settings, const Setting *setting, double value);

/* Whether the user has chosen the setting of this name. */
bool settings_has_choice(const Settings *settings, const char *name);

/* The present value as --set would take it: "on", "12", "0.35". */
ShortText setting_text(const Settings *settings, const Setting *setting);

/* Reads a value as the user wrote it. On failure nothing changes. */
bool setting_parse(Settings *settings, const Setting *setting, const char *text, Error *error);

/* The same for "NAME=VALUE". */
bool settings_assign(Settings *settings, const char *assignment, Error *error);

#endif
