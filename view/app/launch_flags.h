/* The flags of orogen-view, which launch.c reads. */
#ifndef OROGEN_VIEW_APP_LAUNCH_FLAGS_H
#define OROGEN_VIEW_APP_LAUNCH_FLAGS_H

#include "common/args/command.h"

#define SEASON_LIST "spring, summer, autumn (or fall) or winter"

typedef struct {
    const char *name;
    double middle; /* as a time of year */
} NamedSeason;

/* Ended by one without a name. */
extern const NamedSeason NAMED_SEASONS[];

extern const Flag FLAG_POS, FLAG_LOOK, FLAG_TIME, FLAG_SEASON, FLAG_TERRAIN, FLAG_TREE, FLAG_DIFF,
    FLAG_MODE, FLAG_BANK, FLAG_DISTANCE, FLAG_WINDOW, FLAG_SET, FLAG_PACK, FLAG_SKYBOX, FLAG_WORLDS,
    FLAG_SCREENSHOT, FLAG_BENCH, FLAG_BENCH_BLOCKS, FLAG_BENCH_FRAMES, FLAG_BENCH_WINDOW;

#endif
