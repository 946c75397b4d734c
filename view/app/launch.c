#include "view/app/launch.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/args/target_name.h"
#include "common/image/jpeg_writer.h"
#include "common/os/path.h"
#include "gen/cli/shared/options.h"
#include "gen/engine/config/load.h"
#include "view/app/launch_flags.h"
#include "view/ui/settings/quality.h"

enum {
    DEFAULT_WIDTH = 1280,
    DEFAULT_HEIGHT = 720,
    WINDOW_SIDE_MIN = 16,
    WINDOW_SIDE_MAX = 16384,
    ALTITUDE_MAX = 100000,
    DEFAULT_BENCH_BLOCKS = 1000,
    DEFAULT_BENCH_FRAMES = 600,
    BENCH_BLOCKS_MAX = 10000000,
    BENCH_FRAMES_MIN = 2,
    BENCH_FRAMES_MAX = 1000000,
};

/* Reads a finite number that ends at `separator`, and moves `*text` past both. */
static bool take_number(const char **text, char separator, double *out)
{
    char *end;

    *out = strtod(*text, &end);
    if (end == *text || *end != separator || !isfinite(*out)) {
        return false;
    }
    *text = end + 1;
    return true;
}

/* The part of X,Y,Z that follows "X,". */
static bool take_height(const char **text, Placement *start)
{
    *text += strspn(*text, " ");
    start->eye.y = PLAYER_EYE_HEIGHT;
    start->above_ground = **text == '~' || !strchr(*text, ',');
    if (!strchr(*text, ',')) {
        return true;
    }
    if (strncmp(*text, "~,", 2) == 0) {
        *text += 2;
        return true;
    }
    *text += **text == '~';
    return take_number(text, ',', &start->eye.y);
}

static bool read_position(const char *text, Placement *start, Error *error)
{
    const char *at = text;

    if (!take_number(&at, ',', &start->eye.x) || !take_height(&at, start) ||
        !take_number(&at, '\0', &start->eye.z)) {
        return error_set(
            error, "--pos %s: expected X,Y,Z, as in 100,80,-250; or X,Z to stand on the ground",
            text);
    }
    if (fabs(start->eye.x) > WORLD_LIMIT || fabs(start->eye.z) > WORLD_LIMIT) {
        return error_set(error, "--pos %s: X and Z must be within %s of the origin", text,
                         text_count(WORLD_LIMIT).text);
    }
    if (start->eye.y < 0 || start->eye.y > ALTITUDE_MAX) {
        return error_set(error, "--pos %s: Y must be from 0 to %s", text,
                         text_count(ALTITUDE_MAX).text);
    }
    start->has_position = true;
    return true;
}

static bool read_look(const char *text, Placement *start, Error *error)
{
    const char *at = text;

    if (!take_number(&at, ',', &start->yaw) || !take_number(&at, '\0', &start->pitch) ||
        fabs(start->pitch) > 90) {
        return error_set(
            error,
            "--look %s: expected YAW,PITCH in degrees, with PITCH from -90 to 90, as in 180,-20",
            text);
    }
    start->has_look = true;
    return true;
}

static bool read_bank(const char *text, Placement *start, Error *error)
{
    const char *at = text;

    if (start->mode != MODE_PLANE) {
        return error_set(error, "--bank tilts the aircraft; add --mode plane");
    }
    if (!take_number(&at, '\0', &start->bank) || fabs(start->bank) > FLIGHT_BANK_LIMIT) {
        return error_set(error, "--bank %s: expected degrees from -%d to %d", text,
                         FLIGHT_BANK_LIMIT, FLIGHT_BANK_LIMIT);
    }
    return true;
}

static bool read_start(const Args *args, Placement *start, Error *error)
{
    const char *position = args_value(args, &FLAG_POS);
    const char *look = args_value(args, &FLAG_LOOK);
    const char *mode = args_value(args, &FLAG_MODE);
    const char *bank = args_value(args, &FLAG_BANK);

    start->has_mode = mode != NULL;
    if (mode && !mode_find(mode, &start->mode, error)) {
        return error_prefix(error, "--mode");
    }
    return (!position || read_position(position, start, error)) &&
           (!look || read_look(look, start, error)) && (!bank || read_bank(bank, start, error));
}

static bool read_window(const Args *args, LaunchOptions *launch, Error *error)
{
    const char *text = args_value(args, &FLAG_WINDOW);
    const char *at = text;
    double sides[2] = {DEFAULT_WIDTH, DEFAULT_HEIGHT};

    /* strtod() would read "0x10" as one number, so only the height goes through it. */
    if (text) {
        char *end;

        sides[0] = (double)strtol(text, &end, 10);
        at = end + 1;
        if (tolower((unsigned char)*end) != 'x' || !take_number(&at, '\0', &sides[1])) {
            return error_set(error, "--window %s: expected WxH, as in 1920x1080", text);
        }
    }
    for (int i = 0; i < 2; i++) {
        if (sides[i] < WINDOW_SIDE_MIN || sides[i] > WINDOW_SIDE_MAX ||
            sides[i] != floor(sides[i])) {
            return error_set(error, "--window %s: each side must be a whole number from %d to %d",
                             text, WINDOW_SIDE_MIN, WINDOW_SIDE_MAX);
        }
    }
    launch->width = (int)sides[0];
    launch->height = (int)sides[1];
    return true;
}

/* A flag that is short for the setting of its name. */
static bool read_shorthand(const Args *args, const Flag *flag, Settings *settings, Error *error)
{
    const char *text = args_value(args, flag);

    if (text && !setting_parse(settings, setting_find(flag->name, error), text, error)) {
        return error_prefix(error, "--%s %s", flag->name, text);
    }
    return true;
}

static bool read_season(const Args *args, Settings *settings, Error *error)
{
    const char *name = args_value(args, &FLAG_SEASON);

    for (const NamedSeason *season = NAMED_SEASONS; name && season->name; season++) {
        if (strcmp(name, season->name) == 0) {
            setting_choose(settings, setting_find("year", error), season->middle);
            return true;
        }
    }
    return !name || error_set(error, "--season: there is no season '%s'; use " SEASON_LIST, name);
}

static bool read_settings(const Args *args, LaunchOptions *launch, Error *error)
{
    launch->settings = settings_default();
    for (int i = 0; i < args->repeated_count; i++) {
        if (!settings_assign(&launch->settings, args->repeated[i], error)) {
            return error_prefix(error, "--set %s", args->repeated[i]);
        }
    }
    if (!read_shorthand(args, &FLAG_TIME, &launch->settings, error) ||
        !read_shorthand(args, &FLAG_DISTANCE, &launch->settings, error) ||
        !read_shorthand(args, &FLAG_TERRAIN, &launch->settings, error) ||
        !read_season(args, &launch->settings, error)) {
        return false;
    }
    /* A diff needs blocks, whatever terrain is remembered from an earlier run. */
    if (launch->diff) {
        setting_choose(&launch->settings, setting_find("terrain", error), launch->settings.terrain);
    }
    /* Screenshots and benchmarks should not depend on the device. */
    if (launch->settings.quality == QUALITY_AUTO && (launch->screenshot || launch->bench)) {
        launch->settings.quality = QUALITY_HIGH;
    }
    if (launch->settings.quality != QUALITY_AUTO) {
        quality_apply(&launch->settings, launch->settings.quality);
    }
    launch->start.has_time = settings_has_choice(&launch->settings, "time");
    launch->start.has_year = settings_has_choice(&launch->settings, "year");
    return true;
}

static bool check_tree(const LaunchOptions *launch, Error *error)
{
    if (launch->tree && (launch->start.has_position || launch->start.has_mode || launch->bench)) {
        return error_set(
            error, "with --tree the camera circles the tree; leave out --pos, --mode and --bench");
    }
    return true;
}

static bool check_screenshot(const LaunchOptions *launch, Error *error)
{
    const char *path = launch->screenshot;

    return path && jpeg_is_named(path) ? jpeg_check_size(path, launch->width, launch->height, error)
                                       : target_check_extension(path, ".png", error);
}

static bool read_bench(const Args *args, LaunchOptions *launch, Error *error)
{
    launch->bench_window = args_has(args, &FLAG_BENCH_WINDOW);
    launch->bench_blocks = DEFAULT_BENCH_BLOCKS;
    launch->bench_frames = DEFAULT_BENCH_FRAMES;
    if (launch->bench && launch->screenshot) {
        return error_set(error, "both --bench and --screenshot are given; keep one");
    }
    if (!launch->bench && (launch->bench_window || args_has(args, &FLAG_BENCH_BLOCKS) ||
                           args_has(args, &FLAG_BENCH_FRAMES))) {
        return error_set(
            error,
            "--bench-blocks, --bench-frames and --bench-window describe a benchmark; add --bench");
    }
    return option_integer(args, &FLAG_BENCH_BLOCKS, 0, BENCH_BLOCKS_MAX, &launch->bench_blocks,
                          error) &&
           option_integer(args, &FLAG_BENCH_FRAMES, BENCH_FRAMES_MIN, BENCH_FRAMES_MAX,
                          &launch->bench_frames, error);
}

static bool read_origin(const Args *args, LaunchOptions *launch, Error *error)
{
    WorldOrigin *origin = &launch->origin;
    const Placement *start = &launch->start;
    bool is_world;

    *origin = (WorldOrigin){.path = args->operand_count ? args->operands[0] : NULL,
                            .preset = args_value(args, &FLAG_PRESET),
                            .seed = args_value(args, &FLAG_SEED)};
    /* As with `orogen diff`, the seed is for whichever side is not a world. */
    if (origin->path && !origin->preset && launch->diff && !path_is_folder(launch->diff)) {
        return option_inspect_path(origin->path, &is_world, error);
    }
    if (origin->path) {
        return option_inspect_source(args, origin->path, &is_world, error);
    }
    /* Each of these makes sense only in a world. */
    if (!origin->preset && (origin->seed || launch->screenshot || launch->bench || launch->tree ||
                            launch->diff || args_has(args, &FLAG_TERRAIN) || start->has_position ||
                            start->has_look || start->has_mode)) {
        origin->preset = DEFAULT_PRESET;
    }
    return true;
}

bool launch_read(const Args *args, LaunchOptions *out, Error *error)
{
    const char *worlds = args_value(args, &FLAG_WORLDS);

    *out = (LaunchOptions){.pack = args_value(args, &FLAG_PACK),
                           .skybox = args_value(args, &FLAG_SKYBOX),
                           .worlds = worlds ? worlds : ".",
                           .tree = args_value(args, &FLAG_TREE),
                           .diff = args_value(args, &FLAG_DIFF),
                           .screenshot = args_value(args, &FLAG_SCREENSHOT),
                           .bench = args_has(args, &FLAG_BENCH),
                           .version = args_has(args, &FLAG_VERSION)};
    return read_start(args, &out->start, error) && read_window(args, out, error) &&
           read_settings(args, out, error) && read_bench(args, out, error) &&
           check_tree(out, error) && option_threads(args, &out->threads, error) &&
           check_screenshot(out, error) && read_origin(args, out, error);
}
