/* The command line of orogen-view. */
#ifndef OROGEN_VIEW_APP_LAUNCH_H
#define OROGEN_VIEW_APP_LAUNCH_H

#include "common/args/command.h"
#include "view/app/rig.h"
#include "view/ui/settings/settings.h"

/* A world to open: at most one of `path` and `preset`. */
typedef struct {
    const char *path; /* a world folder or a config file */
    const char *preset;
    const char *seed; /* or NULL for the config's own */
} WorldOrigin;

/* Overrides for the player's saved position, or for the spawn point. */
typedef struct {
    bool has_position, has_look, has_mode, has_time, has_year;
    Vec3 eye;
    bool above_ground; /* eye.y counts from the surface of the ground or water */
    double yaw, pitch;
    ViewMode mode;
    double bank; /* of the aircraft, in degrees */
} Placement;

typedef struct {
    WorldOrigin origin;
    Placement start;
    Settings settings;
    int width, height;
    int threads; /* that stream the world */
    const char *pack, *skybox, *worlds;
    const char *tree;  /* the species to show alone, in place of the world; or NULL */
    const char *diff;  /* the world or config to compare with; or NULL */
    bool diff_flipped; /* `diff` is the open world, and `origin` the one to compare with */
    const char *screenshot;
    bool bench, bench_window;
    int bench_blocks, bench_frames;
    bool version;
} LaunchOptions;

/* Describes the flags, for parsing, help and the man page. It has no `run`. */
extern const Command VIEW_COMMAND;

/* `out` points into the words that `args` was parsed from. */
bool launch_read(const Args *args, LaunchOptions *out, Error *error);

#endif
