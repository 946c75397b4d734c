#include "common/args/output.h"
#include "common/base/text.h"
#include "common/schematic/resolve.h"
#include "common/schematic/schematic_file.h"
#include "common/voxel/area_json.h"
#include "gen/cli/shared/options.h"
#include "gen/world/edit/edit.h"

enum {
    QUARTER_TURN = 90, /* degrees */
    FULL_TURN = 360,
};

static void print_rotations(FILE *stream)
{
    fputs("90 180 270", stream);
}

static void print_axes(FILE *stream)
{
    fputs("x z", stream);
}

static const Flag FLAG_ROTATE = {.name = "rotate",
                                 .value = "DEGREES",
                                 .help = "Turn it clockwise, seen from above: 90, 180 or 270",
                                 .print_choices = print_rotations};
static const Flag FLAG_MIRROR = {
    .name = "mirror",
    .value = "AXIS",
    .help = "Before turning, swap east and west (x) or north and south (z)",
    .print_choices = print_axes};
static const Flag FLAG_SKIP_AIR = {.name = "skip-air",
                                   .help = "Keep the world's blocks where the build has air"};

static bool parse_orientation(const Args *args, Orientation *out, Error *error)
{
    const char *axis = args_value(args, &FLAG_MIRROR);
    int degrees = 0;

    if (!option_integer(args, &FLAG_ROTATE, -FULL_TURN, FULL_TURN, &degrees, error)) {
        return false;
    }
    if (degrees % QUARTER_TURN) {
        return error_set(error, "--rotate: %d is not a multiple of 90; use 90, 180 or 270",
                         degrees);
    }
    if (axis && !text_equal_any_case(axis, "x") && !text_equal_any_case(axis, "z")) {
        return error_set(error, "--mirror: '%s' is not an axis that can be mirrored; use x or z",
                         axis);
    }
    /* Mirroring z is mirroring x and then half a turn. */
    degrees += axis && text_equal_any_case(axis, "z") ? FULL_TURN / 2 : 0;
    *out = (Orientation){(uint8_t)(floor_mod(degrees, FULL_TURN) / QUARTER_TURN), axis != NULL};
    return true;
}

static bool read_build(const char *path, Schematic *out, Error *error)
{
    char omitted[ERROR_MESSAGE_SIZE];
    const bool ok = schematic_read_file(path, out, error);

    if (ok && schematic_describe_omitted(out, omitted)) {
        output_warning("%s: %s", path, omitted);
    }
    return ok;
}

static bool print_report(const Args *args, const Paste *paste, int foreign,
                         const EditReport *report, Error *error)
{
    const Area area = paste_area(paste);

    if (args_has(args, &FLAG_JSON)) {
        cJSON *json = cJSON_CreateObject();

        json_add_area(json, "area", area);
        cJSON_AddNumberToObject(json, "y", paste->corner.y);
        cJSON_AddNumberToObject(json, "height", paste->template->height);
        cJSON_AddNumberToObject(json, "blocks_changed", (double)report->blocks);
        cJSON_AddNumberToObject(json, "chunks_changed", (double)report->chunks);
        cJSON_AddNumberToObject(json, "chunks_generated", (double)report->generated);
        cJSON_AddNumberToObject(json, "foreign_states", foreign);
        return output_json(json, error);
    }
    if (report->generated > 0) {
        output_line("Generated %s chunk%s that the world lacked.",
                    text_count(report->generated).text, text_plural(report->generated));
    }
    output_line("Pasted %d x %d x %d blocks at %d,%d,%d: changed %s block%s in %s chunk%s.",
                area.width, paste->template->height, area.depth, area.x, paste->corner.y, area.z,
                text_count(report->blocks).text, text_plural(report->blocks),
                text_count(report->chunks).text, text_plural(report->chunks));
    if (foreign > 0) {
        output_line("Kept %s foreign block state%s by name.", text_count(foreign).text,
                    text_plural(foreign));
    }
    return true;
}

static bool run(const Args *args, Error *error)
{
    const char *path = args->operands[1];
    Schematic build = {.cells_max = SCHEMATIC_CELLS_MAX, .bytes_max = SCHEMATIC_BYTES_MAX};
    Paste paste = {.template = &build.template};

    if (!parse_orientation(args, &paste.orientation, error)) {
        return false;
    }

    const ResolveOptions options = {.skip_air = args_has(args, &FLAG_SKIP_AIR),
                                    .orientation = paste.orientation};
    Source *source = source_from_world(args->operands[0], MISSING_GENERATE, error);
    EditReport report;
    int foreign = 0;
    const bool ok =
        source &&
        parse_block_pos(args->operands[2], source_config(source)->height, &paste.corner, error) &&
        read_build(path, &build, error) &&
        ((paste_check(source_config(source), &paste, error) &&
          schematic_resolve(&build, options, source_block_table(source), &foreign, error)) ||
         error_prefix(error, "%s", path)) &&
        edit_paste(source, &paste, args->monitor, &report, error) &&
        print_report(args, &paste, foreign, &report, error);

    schematic_free(&build);
    source_destroy(source);
    return ok;
}

const Command COMMAND_PASTE = {
    .name = "paste",
    .operands = "WORLD FILE X,Y,Z",
    .min_operands = 3,
    .max_operands = 3,
    .summary = "Place a build from a .schem, .nbt, .vox or .mts file",
    .description = "X,Y,Z is where the lowest corner goes, after any turning. A block that Orogen "
                   "lacks keeps its name and state, and is drawn with a "
                   "stand-in. Chunks that the world lacks are generated first. If it is "
                   "interrupted, run it again.",
    .example = "orogen paste world hill.schem 64,0,0 --rotate 90",
    .flags = {&FLAG_ROTATE, &FLAG_MIRROR, &FLAG_SKIP_AIR, &FLAG_JSON},
    .progress_unit = "chunks",
    .run = run,
};
