#include <stdlib.h>

#include "common/args/output.h"
#include "common/args/target_name.h"
#include "common/os/file.h"
#include "gen/cli/shared/options.h"
#include "gen/engine/config/load.h"
#include "gen/engine/config/presets.h"
#include "gen/engine/config/rule.h"
#include "gen/engine/config/schema.h"
#include "gen/tools/import/heightmap_config.h"

static const Flag FLAG_FORCE = {.name = "force", .help = "Replace the file if it exists"};
static const Flag FLAG_SCHEMA = {.name = "schema",
                                 .help = "Write the JSON Schema for editors, not a config"};

static const Flag FLAG_HEIGHTMAP = {.name = "heightmap",
                                    .value = "FILE",
                                    .help = "Write a config for this elevation file or picture"};
static const Flag FLAG_SCALE = {
    .name = "scale", .value = "N", .help = "Blocks per pixel of the heightmap (default 1)"};
static const Flag FLAG_VERTICAL_SCALE = {
    .name = "vertical-scale",
    .value = "N",
    .help = "Blocks per metre of elevation (default: to suit the land)"};
static const Flag FLAG_WORLD_HEIGHT = {.name = "world-height",
                                       .value = "N",
                                       .help =
                                           "The world's height, which a 16-bit heightmap spans"};
static const Flag FLAG_ORIGIN = {
    .name = "origin", .value = "X,Z", .help = "Where the top left pixel lies (default 0,0)"};
static const Flag FLAG_SAMPLES = {
    .name = "samples", .value = "W,D", .help = "The size of a raw file that is not square"};
static const Flag FLAG_ENCODING = {
    .name = "encoding",
    .value = "NAME",
    .help = "brightness, terrain-rgb or terrarium (default: by the colours)"};
static const Flag FLAG_RIVERS = {.name = "rivers",
                                 .help = "Carve rivers into a 16-bit heightmap too"};

static const Flag *const HEIGHTMAP_FLAGS[] = {
    &FLAG_SCALE,   &FLAG_VERTICAL_SCALE, &FLAG_WORLD_HEIGHT, &FLAG_ORIGIN,
    &FLAG_SAMPLES, &FLAG_ENCODING,       &FLAG_RIVERS,       NULL};

static bool option_scale(const Args *args, const Flag *flag, double *out, Error *error)
{
    const char *text = args_value(args, flag);
    char *end = NULL;

    if (!text) {
        return true;
    }
    *out = strtod(text, &end);
    return (!*end && *out >= 0.001 && *out <= 1000) ||
           error_set(error, "--%s must be a number from 0.001 to 1000, not \"%s\"", flag->name,
                     text);
}

static bool read_request(const Args *args, HeightmapRequest *out, Error *error)
{
    const char *encoding = args_value(args, &FLAG_ENCODING);
    const int choice = encoding ? rule_choice(COLOR_ENCODINGS, encoding) : 0;

    *out = (HeightmapRequest){.path = args_value(args, &FLAG_HEIGHTMAP),
                              .config_path = args_value(args, &FLAG_OUTPUT),
                              .scale = 1,
                              .guess_encoding = !encoding,
                              .encoding = choice,
                              .rivers = args_has(args, &FLAG_RIVERS)};
    if (choice < 0) {
        return error_set(
            error, "unknown --encoding \"%s\"; use brightness, terrain-rgb or terrarium", encoding);
    }
    if (!option_column(args, &FLAG_SAMPLES, &out->width, &out->depth, error)) {
        return false;
    }
    if (args_has(args, &FLAG_SAMPLES) && (out->width < 1 || out->depth < 1)) {
        return error_set(error, "--samples needs a width and a depth of 1 or more");
    }
    return option_scale(args, &FLAG_SCALE, &out->scale, error) &&
           option_scale(args, &FLAG_VERTICAL_SCALE, &out->blocks_per_metre, error) &&
           option_column(args, &FLAG_ORIGIN, &out->origin_x, &out->origin_z, error) &&
           option_integer(args, &FLAG_WORLD_HEIGHT, WORLD_HEIGHT_MIN, WORLD_HEIGHT_MAX,
                          &out->world_height, error);
}

static bool make_heightmap_config(const Args *args, Buffer *out, HeightmapFit *fit, Error *error)
{
    HeightmapRequest request;

    if (args_has(args, &FLAG_PRESET) || args_has(args, &FLAG_SCHEMA)) {
        return error_set(error, "--heightmap does not go with --preset or --schema; give one");
    }
    if (!read_request(args, &request, error)) {
        return false;
    }
    if (path_same_file(request.path, request.config_path)) {
        return error_set(error, "%s: the config would replace the heightmap; choose another name",
                         request.path);
    }
    if (!heightmap_fit(&request, fit, error)) {
        return fit->needs_size && error_advise(error, "the option is --samples W,D");
    }
    if (!heightmap_config_write(&request, fit, out, error)) {
        return false;
    }
    /* Loading it finds any mistake before the file is written, and gives the warnings. */
    Config *config = config_load_memory(request.config_path, out->data, out->size, NULL, error);

    if (!config) {
        return false;
    }
    config_report_warnings(config, args->monitor);
    config_free(config);
    if (fit->height_is_assumed) {
        output_warning("%s does not say what height white stands for, so y = %d is assumed; "
                       "if it comes from a world of another height, add --world-height",
                       request.path, fit->world_height - 1);
    }
    return true;
}

static void print_fit(const char *path, const HeightmapFit *fit)
{
    output_line("%d x %d samples, in a world %d blocks high with its sea at y = %d", fit->width,
                fit->depth, fit->world_height, fit->sea_level);
    output_line("Next: orogen generate world --config %s --area %d,%d,%d,%d", path, fit->area.x,
                fit->area.z, fit->area.width, fit->area.depth);
}

static bool write_output(const Args *args, const Buffer *contents, Error *error)
{
    const char *path = args_value(args, &FLAG_OUTPUT);
    FileWriter *writer = file_writer_open(path, error);

    if (!writer) {
        return false;
    }
    /* The open writer is a lock, so two concurrent commands cannot both find the name free. */
    bool taken = path_is_file(path);
    bool allowed = !taken || args_has(args, &FLAG_FORCE) ||
                   error_of_kind(error, ERROR_WOULD_OVERWRITE,
                                 "%s already exists; choose another name, or add --force", path);

    if (!allowed || !file_writer_write(writer, contents->data, contents->size, error)) {
        file_writer_abort(writer);
        return false;
    }
    return file_writer_commit(writer, error);
}

static bool make_contents(const Args *args, Buffer *out, Error *error)
{
    const char *name = args_value(args, &FLAG_PRESET);
    Preset preset;

    for (const Flag *const *flag = HEIGHTMAP_FLAGS; *flag; flag++) {
        if (args_has(args, *flag)) {
            return error_set(error, "--%s needs --heightmap; add that, or leave it out",
                             (*flag)->name);
        }
    }
    if (!args_has(args, &FLAG_SCHEMA)) {
        return presets_find(name ? name : DEFAULT_PRESET, &preset, error) &&
               buffer_append(out, preset.file->data, preset.file->size, error);
    }
    if (name) {
        return error_set(error, "--schema and --preset do not go together; give one");
    }
    char *schema = schema_text(error);
    bool made = schema && buffer_printf(out, error, "%s\n", schema);

    free(schema);
    return made;
}

static bool run(const Args *args, Error *error)
{
    const char *path = args_value(args, &FLAG_OUTPUT);
    const bool from_heightmap = args_has(args, &FLAG_HEIGHTMAP);
    HeightmapFit fit = {0};
    Buffer contents = {0};
    bool written = target_check_extension(path, ".json", error) &&
                   (from_heightmap ? make_heightmap_config(args, &contents, &fit, error)
                                   : make_contents(args, &contents, error)) &&
                   write_output(args, &contents, error);

    buffer_free(&contents);
    /* A pipe or terminal gets only the contents. */
    if (written && path_is_file(path)) {
        output_line("Wrote %s", path);
        if (from_heightmap) {
            print_fit(path, &fit);
        }
    }
    return written;
}

const Command COMMAND_INIT = {
    .name = "init",
    .operands = "",
    .summary = "Start a config from a preset or a heightmap",
    .description = "Writes the preset with its comments, as a file to edit. With no --preset it "
                   "takes the default one. With --heightmap it writes a config that fits the file, "
                   "and prints the area to generate.",
    .example = "orogen init --preset classic -o mine.json",
    .flags = {&FLAG_PRESET, &FLAG_OUTPUT, &FLAG_FORCE, &FLAG_SCHEMA, &FLAG_HEIGHTMAP, &FLAG_SCALE,
              &FLAG_VERTICAL_SCALE, &FLAG_WORLD_HEIGHT, &FLAG_ORIGIN, &FLAG_SAMPLES, &FLAG_ENCODING,
              &FLAG_RIVERS},
    .run = run,
};
