#include "gen/cli/shared/options.h"

#include <stdio.h>

#include "common/os/file.h"
#include "common/os/signals.h"
#include "common/store/world.h"
#include "gen/engine/config/load.h"
#include "gen/engine/config/presets.h"
#include "gen/world/source/survey.h"

static void print_presets(FILE *stream)
{
    Preset presets[PRESETS_MAX];
    int count = presets_list(presets);

    for (int i = 0; i < count; i++) {
        fprintf(stream, "%s ", presets[i].name);
    }
}

const Flag FLAG_PRESET = {.name = "preset",
                          .value = "NAME",
                          .help = "Use a built-in config; 'orogen presets' lists them",
                          .print_choices = print_presets};
const Flag FLAG_SEED = {.name = "seed",
                        .value = "SEED",
                        .help = "Replace the config's seed: a 64-bit integer or any text"};
const Flag FLAG_AREA = {
    .name = "area", .value = "X,Z,W,D", .help = "The lowest corner and the size, in blocks"};
const Flag FLAG_SIZE = {.name = "size", .value = "N", .help = "The N x N blocks around the origin"};
const Flag FLAG_NO_PREVIEW = {.name = "no-preview", .help = "Do not draw WORLD/preview/"};

static bool stored_area(const Source *source, Area *out, Error *error)
{
    if (!source_bounds(source, out, error)) {
        return false;
    }
    if (out->width == 0) {
        return error_set(error, "the world has no chunks yet; make them with 'orogen generate'");
    }
    return true;
}

static bool read_area(const Args *args, const Source *source, int size, Area *out, Error *error)
{
    const char *area = args_value(args, &FLAG_AREA);
    bool has_size = args_has(args, &FLAG_SIZE);

    if (area && has_size) {
        return error_set(error, "--area and --size both give the area; keep one");
    }
    if (area) {
        return parse_area(area, out, error);
    }
    if (!has_size && source && source_is_stored(source)) {
        return stored_area(source, out, error);
    }
    if (!option_integer(args, &FLAG_SIZE, 1, 2 * WORLD_LIMIT + 1, &size, error)) {
        return false;
    }
    *out = (Area){-(size / 2), -(size / 2), size, size};
    return true;
}

bool option_area_or(const Args *args, const Source *source, int size, Area *out, Error *error)
{
    const Generator *gen = source ? source_generator(source) : NULL;

    return read_area(args, source, size, out, error) &&
           (!gen || survey_area(source_config(source), gen, *out, args->monitor, error));
}

bool option_area(const Args *args, const Source *source, Area *out, Error *error)
{
    return option_area_or(args, source, DEFAULT_AREA_SIZE, out, error);
}

/* Presets, config files and worlds are easily mixed up. `path` and `preset` may be NULL. */
static bool check_kind_of_source(const char *path, const char *preset, Error *error)
{
    Error ignored = {0};
    Preset found;

    if (path && !path_exists(path) && presets_find(path, &found, &ignored)) {
        return error_set(error, "%s: no such file or folder; did you mean --preset %s?", path,
                         path);
    }
    if (preset && path_exists(preset) && !presets_find(preset, &found, &ignored)) {
        return error_set(error,
                         "unknown preset \"%s\"; give a path without --preset, or to 'orogen "
                         "generate' with --config",
                         preset);
    }
    return true;
}

static bool check_one_source(const Args *args, const char *path, Error *error)
{
    const char *preset = args_value(args, &FLAG_PRESET);

    if (path && preset) {
        return error_set(error, "both %s and --preset %s are given; keep one", path, preset);
    }
    return check_kind_of_source(path, preset, error);
}

Config *option_config(const Args *args, const char *path, Error *error)
{
    const char *preset = args_value(args, &FLAG_PRESET);
    const char *seed = args_value(args, &FLAG_SEED);

    if (!check_one_source(args, path, error)) {
        return NULL;
    }
    if (path && world_exists(path)) {
        error_format(error, ERROR_BAD_INPUT,
                     "%s: is a world, not a config file; 'orogen verify' checks a world", path);
        return NULL;
    }
    stop_at_once(true);

    Config *config = path ? config_load_file(path, seed, error)
                          : config_load_preset(preset ? preset : DEFAULT_PRESET, seed, error);

    stop_at_once(false);
    if (config) {
        config_report_warnings(config, args->monitor);
    }
    return config;
}

bool option_inspect_path(const char *path, bool *is_world, Error *error)
{
    if (!check_kind_of_source(path, NULL, error)) {
        return false;
    }
    if (!path_exists(path)) {
        return error_errno(error, "%s: cannot open this world folder or config file", path);
    }
    *is_world = path_is_folder(path);
    return true;
}

bool option_inspect_source(const Args *args, const char *path, bool *is_world, Error *error)
{
    *is_world = false;
    if (!path && !args_has(args, &FLAG_PRESET)) {
        return error_set(error,
                         "%s needs a world folder, a config file or --preset NAME; for "
                         "example: %s",
                         args->command->name, args->command->example);
    }
    if (!check_one_source(args, path, error) ||
        (path && !option_inspect_path(path, is_world, error))) {
        return false;
    }
    if (*is_world && args_has(args, &FLAG_SEED)) {
        return error_set(error,
                         "%s: a stored world keeps its own seed; leave --seed out, or give "
                         "a config or --preset",
                         path);
    }
    return true;
}

Source *option_source(const Args *args, MissingChunks missing, Error *error)
{
    const char *path =
        args->operand_count == args->command->max_operands ? args->operands[0] : NULL;
    bool is_world;

    if (!option_inspect_source(args, path, &is_world, error)) {
        return NULL;
    }
    Config *config = is_world ? NULL : option_config(args, path, error);
    Source *source = NULL;

    stop_at_once(true);
    if (is_world) {
        source = source_from_world(path, missing, error);
    } else if (config) {
        source = source_from_config(config, error);
    }
    stop_at_once(false);
    return source_watch(source, args->monitor);
}
