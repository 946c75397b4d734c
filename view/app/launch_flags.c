#include "view/app/launch_flags.h"

#include "gen/cli/shared/options.h"
#include "gen/engine/config/load.h"
#include "view/app/launch.h"
#include "view/app/report.h"

const NamedSeason NAMED_SEASONS[] = {{"spring", 0.125}, {"summer", 0.375}, {"autumn", 0.625},
                                     {"fall", 0.625},   {"winter", 0.875}, {NULL, 0}};

static void print_seasons(FILE *stream)
{
    for (const NamedSeason *season = NAMED_SEASONS; season->name; season++) {
        fprintf(stream, "%s ", season->name);
    }
}

static void print_terrains(FILE *stream)
{
    Error error = {0};

    for (const char *const *name = setting_find("terrain", &error)->choices; *name; name++) {
        fprintf(stream, "%s ", *name);
    }
}

static void print_species(FILE *stream)
{
    Error error = {0};
    Config *config = config_load_preset(DEFAULT_PRESET, NULL, &error);

    for (int i = 0; config && i < config->species_count; i++) {
        fprintf(stream, "%s ", config->species[i].name);
    }
    config_free(config);
}

static void print_modes(FILE *stream)
{
    for (ViewMode mode = 0; mode < MODE_COUNT; mode++) {
        fprintf(stream, "%s ", mode_name(mode));
    }
}

static void print_assignments(FILE *stream)
{
    for (const Setting *setting = SETTINGS; setting < SETTINGS + SETTING_COUNT; setting++) {
        fprintf(stream, "%s= ", setting->name);
        for (const char *const *value = setting->choices; value && *value; value++) {
            fprintf(stream, "%s=%s ", setting->name, *value);
        }
    }
}

const Flag FLAG_POS = {
    .name = "pos",
    .value = "X,Y,Z",
    .help = "Where the eyes are. X,Z stands on the ground, and X,~N,Z is N blocks above it"};
const Flag FLAG_LOOK = {.name = "look",
                        .value = "YAW,PITCH",
                        .help = "Degrees clockwise from north (-z), and up from the horizon"};
const Flag FLAG_TIME = {.name = "time",
                        .value = "0..1",
                        .help = "0 is sunrise, 0.25 noon, 0.5 sunset and 0.75 midnight"};
const Flag FLAG_SEASON = {
    .name = "season", .value = "NAME", .help = SEASON_LIST, .print_choices = print_seasons};
const Flag FLAG_TERRAIN = {.name = "terrain",
                           .value = "KIND",
                           .help = "blocks, or smooth for a heightfield",
                           .print_choices = print_terrains};
const Flag FLAG_TREE = {.name = "tree",
                        .value = "NAME",
                        .help = "Show one tree of this species; R grows another",
                        .print_choices = print_species};
const Flag FLAG_DIFF = {
    .name = "diff", .value = "SOURCE", .help = "Show what differs from this world or config"};
const Flag FLAG_MODE = {
    .name = "mode", .value = "MODE", .help = MODE_LIST, .print_choices = print_modes};
const Flag FLAG_BANK = {.name = "bank",
                        .value = "DEGREES",
                        .help = "Start the plane in a turn: to the right, or left if negative"};
const Flag FLAG_DISTANCE = {.name = "distance", .value = "CHUNKS", .help = "How far to see"};
const Flag FLAG_WINDOW = {.name = "window",
                          .value = "WxH",
                          .help = "The size of the window or picture (default: 1280x720)"};
const Flag FLAG_SET = {.name = "set",
                       .value = "NAME=VALUE",
                       .repeats = true,
                       .help = "Change a setting; may be given many times",
                       .print_choices = print_assignments};
const Flag FLAG_PACK = {.name = "pack",
                        .value = "PATH",
                        .help = "Take textures from a Minecraft resource pack: a folder or a .zip"};
const Flag FLAG_SKYBOX = {.name = "skybox",
                          .value = "DIR",
                          .help = "Take the sky from six pictures: px, nx, py, ny, pz and nz"};
const Flag FLAG_WORLDS = {
    .name = "worlds",
    .value = "DIR",
    .help = "Where the menus make and look for worlds (default: the current folder)"};
const Flag FLAG_SCREENSHOT = {.name = "screenshot",
                              .value = "FILE",
                              .help = "Write one frame as PNG or JPEG and exit, with no window"};
const Flag FLAG_BENCH = {.name = "bench",
                         .help = "Fly a fixed path and print measurements as JSON, with no window"};
const Flag FLAG_BENCH_BLOCKS = {
    .name = "bench-blocks", .value = "N", .help = "The length of that flight (default: 1000)"};
const Flag FLAG_BENCH_FRAMES = {
    .name = "bench-frames", .value = "N", .help = "The frames to draw on the way (default: 600)"};
const Flag FLAG_BENCH_WINDOW = {.name = "bench-window",
                                .help = "Draw them in a real window, and time its swap too"};

const Command VIEW_COMMAND = {
    .name = PROGRAM_NAME,
    .is_program = true,
    .operands = "[SOURCE]",
    .max_operands = 1,
    .summary = "Walk through a world and edit it",
    .description =
        "SOURCE is a world folder, or a config file, which is loaded again whenever it is "
        "saved. With no source the start menu opens. In the world, H lists the keys.",
    .example = PROGRAM_NAME " --preset default --seed 42",
    .flags = {&FLAG_PRESET,       &FLAG_SEED,         &FLAG_POS,          &FLAG_LOOK,
              &FLAG_TIME,         &FLAG_SEASON,       &FLAG_TERRAIN,      &FLAG_TREE,
              &FLAG_DIFF,         &FLAG_MODE,         &FLAG_BANK,         &FLAG_DISTANCE,
              &FLAG_WINDOW,       &FLAG_SET,          &FLAG_PACK,         &FLAG_SKYBOX,
              &FLAG_WORLDS,       &FLAG_THREADS,      &FLAG_SCREENSHOT,   &FLAG_BENCH,
              &FLAG_BENCH_BLOCKS, &FLAG_BENCH_FRAMES, &FLAG_BENCH_WINDOW, &FLAG_VERSION},
};
