#include <string.h>

#include "common/args/output.h"
#include "common/base/text.h"
#include "common/voxel/area_json.h"
#include "gen/cli/shared/options.h"
#include "gen/engine/config/load.h"
#include "gen/tools/export/export.h"

enum {
    SAMPLES_MIN = 2,
    SAMPLES_MAX = 65537,
    Y_OFFSET_MAX = 32768,
    SCALE_MAX = 65536,
};

static const char *const ADVICE[EXPORT_PROBLEM_COUNT] = {
    [EXPORT_FOLDER_UNUSABLE] = "choose a new folder with -o",
    [EXPORT_AREA_TOO_LARGE] = "export it in smaller parts with --area",
    [EXPORT_AREA_OUT_OF_RANGE] = "choose one within that with --area",
    [EXPORT_BOX_TOO_LARGE] = "export a smaller part with --area or --y-range",
    [EXPORT_BLOCK_MESH_TOO_LARGE] = "export it in smaller parts with --area, or try --smooth",
    [EXPORT_BLOCKS_TOO_HIGH] = "give a lower --y-offset",
    [EXPORT_BLOCKS_UNNAMED] = "or put it in a file for --mapping",
    [EXPORT_TOO_MANY_SAMPLES] = "use --resolution, --tile or a smaller area",
    [EXPORT_TOO_MANY_TILES] = "use larger tiles or a lower --resolution",
};

static void print_formats(FILE *stream)
{
    for (const ExportFormat *const *format = EXPORT_FORMATS; *format; format++) {
        fprintf(stream, "%s ", (*format)->name);
    }
}

static const Flag FLAG_FORMAT = {
    .name = "format",
    .value = "FORMAT",
    .help = "The format to write: npy, r16, raw, png16, anvil, luanti, schem, vox, glb or web",
    .required = true,
    .print_choices = print_formats};
static const Flag FLAG_TARGET = {.name = "output",
                                 .letter = 'o',
                                 .value = "FILE",
                                 .help = "The file or folder to write",
                                 .required = true};
static const Flag FLAG_RESOLUTION = {.name = "resolution",
                                     .value = "N",
                                     .help =
                                         "Heightmaps: resample to N samples along the longer side"};
static const Flag FLAG_TILE = {
    .name = "tile",
    .value = "N",
    .help = "Heightmaps: cut into tiles of N x N samples that share borders"};
static const Flag FLAG_Y_OFFSET = {
    .name = "y-offset", .value = "N", .help = "anvil, luanti: add N to every y"};
static const Flag FLAG_Y_RANGE = {
    .name = "y-range", .value = "LOW,HIGH", .help = "schem, vox: only these layers, both included"};
static const Flag FLAG_MAPPING = {
    .name = "mapping",
    .value = "FILE",
    .help = "anvil, luanti, schem: take names from the \"export\" section of FILE"};
static const Flag FLAG_SMOOTH = {.name = "smooth",
                                 .help = "glb: a smooth surface in place of blocks"};

static const Flag FLAG_FAST = {.name = "fast",
                               .help = "web: an estimate of any width, as from map --fast"};
static const Flag FLAG_SCALE = {
    .name = "scale",
    .value = "N",
    .help = "web, with --fast: blocks per pixel at the closest zoom, a power of 2"};

static bool read_scale(const Args *args, ExportRequest *request, Error *error)
{
    if (!option_integer(args, &FLAG_SCALE, 1, SCALE_MAX, &request->scale, error)) {
        return false;
    }
    if (request->scale & (request->scale - 1)) {
        return error_set(error, "--scale: %d is not a power of 2, such as 16 or 32",
                         request->scale);
    }
    return !request->scale || request->options & EXPORT_FAST ||
           error_set(error, "--scale needs --fast; an exact web map shows every block");
}

static bool read_y_range(const Args *args, ExportRequest *request, Error *error)
{
    const char *text = args_value(args, &FLAG_Y_RANGE);
    const int top = source_config(request->source)->height - 1;
    char low[FLAG_NAME_SIZE];

    if (!text) {
        return true;
    }

    const size_t length = strcspn(text, ",");

    if (!text[length] || length >= sizeof low) {
        return error_set(error, "--y-range: '%s' is not LOW,HIGH, such as 60,90", text);
    }
    snprintf(low, sizeof low, "%.*s", (int)length, text);
    return parse_integer("--y-range: LOW", low, 0, top, &request->y_low, error) &&
           parse_integer("--y-range: HIGH", text + length + 1, request->y_low, top,
                         &request->y_high, error);
}

static bool read_options(const Args *args, const ExportFormat *format, ExportRequest *request,
                         Error *error)
{
    static const struct {
        const Flag *flag;
        unsigned option;
    } options[] = {
        {&FLAG_RESOLUTION, EXPORT_RESOLUTION}, {&FLAG_TILE, EXPORT_TILE},
        {&FLAG_Y_OFFSET, EXPORT_Y_OFFSET},     {&FLAG_MAPPING, EXPORT_MAPPING},
        {&FLAG_SMOOTH, EXPORT_SMOOTH},         {&FLAG_FAST, EXPORT_FAST},
        {&FLAG_SCALE, EXPORT_SCALE},           {&FLAG_Y_RANGE, EXPORT_Y_RANGE},
    };

    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        if (!args_has(args, options[i].flag)) {
            continue;
        }
        if (!(format->options & options[i].option)) {
            (void)error_set(error,
                            "--%s does not go with --format %s; it is for:", options[i].flag->name,
                            format->name);
            export_list_formats(options[i].option, error);
            return false;
        }
        request->options |= options[i].option;
    }
    return option_integer(args, &FLAG_RESOLUTION, SAMPLES_MIN, SAMPLES_MAX, &request->resolution,
                          error) &&
           option_integer(args, &FLAG_TILE, SAMPLES_MIN, SAMPLES_MAX, &request->tile, error) &&
           option_integer(args, &FLAG_Y_OFFSET, -Y_OFFSET_MAX, Y_OFFSET_MAX, &request->y_offset,
                          error) &&
           read_scale(args, request, error) && option_threads(args, &request->threads, error);
}

/* `sidecar` is empty if there is none. */
static bool report(const Args *args, const ExportRequest *request, const char *sidecar,
                   Error *error)
{
    Area area = request->area;
    const ExportReport *results = request->report;
    const cJSON *missing = cJSON_GetObjectItem(results->fields, "missing_columns");
    int64_t blank = missing ? (int64_t)missing->valuedouble : 0;

    if (blank) {
        output_warning(
            "the map is blank for %s column%s that the world lacks; 'orogen generate' adds them",
            text_count(blank).text, text_plural(blank));
    }
    if (!args_has(args, &FLAG_JSON)) {
        output_line("Wrote %s%s%s: %d x %d blocks from %d,%d.", request->target,
                    sidecar[0] ? " and " : "", sidecar, area.width, area.depth, area.x, area.z);
        for (const cJSON *note = results->notes->child; note; note = note->next) {
            output_line("%s", note->valuestring);
        }
        if (request->format->extension && cJSON_HasObjectItem(results->fields, "unreal")) {
            output_line(HEIGHTMAP_ENGINE_NOTE, "the report of --json"); /* there is no sidecar */
        }
        return true;
    }
    const char *files[] = {request->target, sidecar};
    cJSON *json = cJSON_CreateObject();

    cJSON_AddStringToObject(json, "format", args_value(args, &FLAG_FORMAT));
    json_add_area(json, "area", area);
    cJSON_AddItemToObject(json, "files", cJSON_CreateStringArray(files, sidecar[0] ? 2 : 1));
    for (const cJSON *field = results->fields->child; field; field = field->next) {
        cJSON_AddItemToObject(json, field->string, cJSON_Duplicate(field, true));
    }
    return output_json(json, error);
}

/* The format as a single file, if the name asks for that. */
static const ExportFormat *choose_variant(const ExportFormat *format, const char *target)
{
    for (const ExportFormat *file = format->files; file && file->name; file++) {
        if (target_has_extension(target, file->extension) && !path_is_folder(target)) {
            return file;
        }
    }
    return format;
}

static bool write_export(const ExportRequest *request, Error *error)
{
    if (request->tile && request->format->extension) {
        return error_set(error, "%s: --tile makes a folder of files; leave the ending out",
                         request->target);
    }
    if (export_run(*request, error)) {
        return true;
    }
    const char *advice = ADVICE[request->report->problem];

    return advice && error_advise(error, "%s", advice);
}

static bool run(const Args *args, Error *error)
{
    const ExportFormat *format = export_format_find(args_value(args, &FLAG_FORMAT), error);
    ExportReport results = {0};
    ExportRequest request = {
        .target = args_value(args, &FLAG_TARGET), .report = &results, .monitor = args->monitor};
    char sidecar[PATH_SIZE] = "";

    if (!format || !read_options(args, format, &request, error) ||
        (format->sidecar_suffix && !export_sidecar_path(format, request.target, sidecar, error))) {
        return false;
    }
    request.format = choose_variant(format, request.target);

    Source *source = option_source(args, MISSING_REPORT, error);
    const char *mapping_path = args_value(args, &FLAG_MAPPING);
    cJSON *mapping = source && mapping_path
                         ? config_load_mapping(source_config(source), mapping_path, error)
                         : NULL;

    request.source = source;
    request.mapping = mapping;

    bool ok = source && (mapping || !mapping_path) && read_y_range(args, &request, error) &&
              target_check_source(request.target, source, error) &&
              target_check_source(sidecar, source, error) &&
              target_check_extension(request.target, request.format->extension, error) &&
              option_area(args, source, &request.area, error) &&
              export_report_init(&results, error) && write_export(&request, error) &&
              target_divert_stdout(request.target, error) && report(args, &request, sidecar, error);

    export_report_free(&results);
    cJSON_Delete(mapping);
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
        "name the values. r16, raw (the same, named for Unity) and png16 are heightmaps for game "
        "engines, anvil is a Minecraft Java "
        "world, luanti a Luanti world, and web a zoomable map: each is a folder, which must be new "
        "or empty. A heightmap named FILE.png, FILE.r16 or FILE.raw is one file, with no masks. "
        "schem is a build for WorldEdit, vox a MagicaVoxel scene, and glb a glTF mesh.",
    .example = "orogen export world --format schem --area 0,0,64,64 -o hill.schem",
    .flags = {&FLAG_FORMAT, &FLAG_TARGET, &FLAG_PRESET, &FLAG_SEED, &FLAG_AREA, &FLAG_SIZE,
              &FLAG_RESOLUTION, &FLAG_TILE, &FLAG_Y_OFFSET, &FLAG_Y_RANGE, &FLAG_MAPPING,
              &FLAG_SMOOTH, &FLAG_FAST, &FLAG_SCALE, &FLAG_THREADS, &FLAG_JSON},
    .progress_unit = "columns",
    .run = run,
};
