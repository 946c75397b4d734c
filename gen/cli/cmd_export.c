#include <sys/stat.h>

#include "common/area_json.h"
#include "gen/cli/options.h"
#include "gen/cli/output.h"
#include "gen/export/export.h"

static const Flag FLAG_FORMAT = {
    .name = "format", .value = "FORMAT", .help = "The format to write: npy", .required = true};

static bool same_file(const char *path, const char *other_path)
{
    struct stat one;
    struct stat other;

    return stat(path, &one) == 0 && stat(other_path, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

/* A sidecar's name is easy to overlook: `export land.json -o land` would replace the config. */
static bool check_spares_source(const Args *args, const char *output, Error *error)
{
    char origin[PATH_SIZE];

    if (args->operand_count == 0) {
        return true;
    }
    const char *source = args->operands[0];
    bool is_world = path_is_folder(source);

    if (is_world && !path_join(origin, source, MANIFEST_NAME, error)) {
        return false;
    }
    if (same_file(output, is_world ? origin : source)) {
        return error_set(error, "%s: the export would replace its own source; choose another -o",
                         output);
    }
    return true;
}

/* `sidecar` is empty if there is none. */
static bool report(const Args *args, const ExportRequest *request, const char *sidecar,
                   Error *error)
{
    Area area = request->area;

    if (!args_has(args, &FLAG_JSON)) {
        output_line("Wrote %s%s%s: %d x %d blocks from %d,%d.", request->path,
                    sidecar[0] ? " and " : "", sidecar, area.width, area.depth, area.x, area.z);
        return true;
    }
    const char *files[] = {request->path, sidecar};
    cJSON *json = cJSON_CreateObject();

    cJSON_AddStringToObject(json, "format", args_value(args, &FLAG_FORMAT));
    json_add_area(json, "area", area);
    cJSON_AddItemToObject(json, "files", cJSON_CreateStringArray(files, sidecar[0] ? 2 : 1));
    return output_json(json, error);
}

static bool run(const Args *args, Error *error)
{
    const ExportFormat *format = export_format_find(args_value(args, &FLAG_FORMAT), error);
    ExportRequest request = {.path = args_value(args, &FLAG_OUTPUT), .monitor = args->monitor};
    char sidecar[PATH_SIZE] = "";

    if (!format || !option_threads(args, &request.threads, error) ||
        (format->sidecar_suffix && !export_sidecar_path(format, request.path, sidecar, error)) ||
        !check_spares_source(args, request.path, error) ||
        !check_spares_source(args, sidecar, error)) {
        return false;
    }
    Source *source = option_source(args, MISSING_REPORT, error);

    request.source = source;

    bool ok = source && option_area(args, source, &request.area, error) &&
              format->write(&request, error) && report(args, &request, sidecar, error);

    source_destroy(source);
    return ok;
}

const Command COMMAND_EXPORT = {
    .name = "export",
    .operands = "SOURCE",
    .max_operands = 1,
    .summary = "Write an area in another program's format",
    .description =
        "SOURCE is a world folder or a config file, or --preset stands in for it. The area "
        "defaults to all of a world, or --size 1024 of a config.\n\n"
        "npy is a NumPy array of uint16 indexed [z, x, y], with FILE.json beside it to "
        "name the values.",
    .example = "orogen export world --format npy --area 0,0,256,256 -o blocks.npy",
    .flags = {&FLAG_FORMAT, &FLAG_OUTPUT, &FLAG_PRESET, &FLAG_SEED, &FLAG_AREA, &FLAG_SIZE,
              &FLAG_THREADS, &FLAG_JSON},
    .progress_unit = "columns",
    .run = run,
};
