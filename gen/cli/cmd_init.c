#include <stdlib.h>

#include "common/args/output.h"
#include "common/args/target_name.h"
#include "common/os/file.h"
#include "gen/cli/shared/options.h"
#include "gen/engine/config/presets.h"
#include "gen/engine/config/schema.h"

static const Flag FLAG_FORCE = {.name = "force", .help = "Replace the file if it exists"};
static const Flag FLAG_SCHEMA = {.name = "schema",
                                 .help = "Write the JSON Schema for editors, not a config"};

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
    Buffer contents = {0};
    bool written = target_check_extension(path, ".json", error) &&
                   make_contents(args, &contents, error) && write_output(args, &contents, error);

    buffer_free(&contents);
    /* A pipe or terminal gets only the contents. */
    if (written && path_is_file(path)) {
        output_line("Wrote %s", path);
    }
    return written;
}

const Command COMMAND_INIT = {
    .name = "init",
    .operands = "",
    .summary = "Start a config from a preset",
    .description = "Writes the preset with its comments, as a file to edit. With no --preset it "
                   "takes the default one.",
    .example = "orogen init --preset classic -o mine.json",
    .flags = {&FLAG_PRESET, &FLAG_OUTPUT, &FLAG_FORCE, &FLAG_SCHEMA},
    .run = run,
};
