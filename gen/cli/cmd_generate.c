#include <stdio.h>
#include <string.h>

#include "common/args/output.h"
#include "common/args/target_name.h"
#include "common/base/text.h"
#include "common/os/clock.h"
#include "common/voxel/area_json.h"
#include "gen/cli/shared/options.h"
#include "gen/engine/config/load.h"
#include "gen/tools/map/preview.h"
#include "gen/tools/map/preview_observer.h"
#include "gen/world/generate/generate.h"
#include "gen/world/generate/last_job.h"

static const Flag FLAG_CONFIG = {.name = "config", .value = "FILE", .help = "The config to use"};
static const Flag FLAG_FORCE = {
    .name = "force", .help = "If the config or seed differs, regenerate the whole world"};
static const Flag FLAG_DISCARD_EDITS = {.name = "discard-edits",
                                        .help = "Allow edited chunks to be regenerated"};
static const Flag FLAG_SHARD = {
    .name = "shard", .value = "I/N", .help = "Make only part I of N, counting from 1"};

static bool read_shard(const Args *args, Shard *out, Error *error)
{
    const char *text = args_value(args, &FLAG_SHARD);
    const char *slash = strchr(text, '/');
    char number[NAME_SIZE];

    if (args_has(args, &FLAG_FORCE)) {
        return error_set(error, "--force regenerates a whole world, so it cannot go with --shard; "
                                "give the shards a new folder");
    }
    if (!slash || slash - text >= NAME_SIZE) {
        return error_set(error, "--shard must be I/N, such as 1/4, not '%s'", text);
    }
    snprintf(number, sizeof number, "%.*s", (int)(slash - text), text);
    if (!parse_integer("N in --shard I/N", slash + 1, 1, SHARDS_MAX, &out->count, error)) {
        return false;
    }
    return parse_integer("I", number, 1, out->count, &out->number, error) ||
           error_set(error, "--shard counts from 1: the shards are 1/%d to %d/%d, not '%s'",
                     out->count, out->count, out->count, text);
}

/* A shard may find a world that another has only just begun, with no area on record yet. */
static bool is_resuming(const Args *args, const char *folder)
{
    return !option_has_area(args) && world_exists(folder) &&
           (!args_has(args, &FLAG_SHARD) || last_job_exists(folder));
}

/* Most commands take a config as their operand, so users try it here too. */
static bool check_not_file(const char *folder, Error *error)
{
    const char *problem =
        path_is_file(folder) ? "is a file, not a folder" : "a world is a folder, not a .json file";
    bool like_config = target_has_extension(folder, ".json") && !path_is_folder(folder);

    return (!path_is_file(folder) && !like_config) ||
           error_set(error, "%s: %s; to use a config: orogen generate WORLD --config FILE", folder,
                     problem);
}

static Config *choose_config(const Args *args, const char *folder, Error *error)
{
    const char *path = args_value(args, &FLAG_CONFIG);

    if (path || args_has(args, &FLAG_PRESET) || !world_exists(folder)) {
        return option_config(args, path, error);
    }
    return stored_config_at(folder, args_value(args, &FLAG_SEED), error);
}

static bool print_json(const GenerateRequest *request, const GenerateReport *report, double seconds,
                       Error *error)
{
    cJSON *json = cJSON_CreateObject();

    cJSON_AddStringToObject(json, "world", request->folder);
    cJSON_AddStringToObject(json, "seed", config_seed_text(request->config));
    json_add_area(json, "area", report->area);
    if (request->shard) {
        cJSON_AddNumberToObject(json, "shard", request->shard->number);
        cJSON_AddNumberToObject(json, "shards", request->shard->count);
        cJSON_AddBoolToObject(json, "complete", report->complete);
    }
    cJSON_AddNumberToObject(json, "chunks_generated", (double)report->made);
    cJSON_AddNumberToObject(json, "chunks_kept", (double)report->kept);
    cJSON_AddNumberToObject(json, "bytes_generated", (double)report->bytes);
    cJSON_AddNumberToObject(json, "threads", request->threads);
    cJSON_AddNumberToObject(json, "seconds", seconds);
    return output_json(json, error);
}

static bool print_text(const GenerateRequest *request, const GenerateReport *report, double seconds,
                       Error *error)
{
    Area area = report->area;
    char previews[PATH_SIZE];

    output_line("%s: %d x %d blocks from %d,%d, seed %s", request->folder, area.width, area.depth,
                area.x, area.z, config_seed_text(request->config));
    if (report->made > 0) {
        output_line("Generated %s chunk%s (%s) in %s, %s columns per second.",
                    text_count(report->made).text, text_plural(report->made),
                    text_bytes((double)report->bytes).text, text_duration(seconds).text,
                    text_count((int64_t)((double)report->made * CHUNK_COLUMNS / seconds)).text);
    }
    if (report->kept > 0) {
        output_line("%s %s already there.", text_count(report->kept).text,
                    report->kept == 1 ? "chunk was" : "chunks were");
    }
    if (request->shard) {
        output_line("Shard %d of %d is done; %s.", request->shard->number, request->shard->count,
                    report->complete ? "the world is complete" : "other shards are still missing");
    }
    if (request->observer->begin && report->complete) {
        if (!path_join(previews, request->folder, PREVIEW_FOLDER, error)) {
            return false;
        }
        output_line("Previews are in %s: relief.png, biome.png and height.png.", previews);
    }
    return true;
}

static bool advise(const GenerateRequest *request, const GenerateReport *report, Error *error)
{
    char shard[sizeof " --shard 2147483647/2147483647"] = "";

    if (report->area_unknown) {
        error->remedy = REMEDY_NONE;
        return error_advise(error, "give --area or --size");
    }
    if (error->kind == ERROR_WOULD_OVERWRITE) {
        return error_advise(error, "keep the world's config and seed, use another folder, or add "
                                   "--force to regenerate the whole world");
    }
    if (request->shard) {
        snprintf(shard, sizeof shard, " --shard %d/%d", request->shard->number,
                 request->shard->count);
    }
    return report->resumable && error->kind != ERROR_DAMAGED &&
           error_advise(error, "finished regions are kept, and 'orogen generate %s%s%s' resumes",
                        request->folder, shard, request->discard_edits ? " --discard-edits" : "");
}

static bool run(const Args *args, Error *error)
{
    const char *folder = args->operands[0];
    Shard shard;
    Area area;
    GenerateReport report;
    GenerateRequest request = {
        .folder = folder,
        .area = is_resuming(args, folder) ? NULL : &area,
        .shard = args_has(args, &FLAG_SHARD) ? &shard : NULL,
        .force = args_has(args, &FLAG_FORCE),
        .discard_edits = args_has(args, &FLAG_DISCARD_EDITS),
        .observer = preview_observer(!args_has(args, &FLAG_NO_PREVIEW)),
        .monitor = args->monitor,
    };

    if (!check_not_file(folder, error) || !option_area(args, NULL, &area, error) ||
        !option_threads(args, &request.threads, error) ||
        (request.shard && !read_shard(args, &shard, error))) {
        return false;
    }
    double started = clock_now();
    Config *config = choose_config(args, folder, error);

    request.config = config;

    bool ok =
        config && (generate_world(&request, &report, error) || advise(&request, &report, error));
    double seconds = clock_now() - started;

    if (ok) {
        ok = args_has(args, &FLAG_JSON) ? print_json(&request, &report, seconds, error)
                                        : print_text(&request, &report, seconds, error);
    }
    config_free(config);
    return ok;
}

const Command COMMAND_GENERATE = {
    .name = "generate",
    .operands = "WORLD",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Make a world, or resume or extend one",
    .description = "Generates the chunks of the area that are missing from the folder WORLD. A new "
                   "world defaults to the preset 'default' and --size 1024. An existing one "
                   "defaults to its own config and its last area.",
    .example = "orogen generate world --seed 42",
    .flags = {&FLAG_CONFIG, &FLAG_PRESET, &FLAG_SEED, &FLAG_AREA, &FLAG_SIZE, &FLAG_THREADS,
              &FLAG_SHARD, &FLAG_NO_PREVIEW, &FLAG_FORCE, &FLAG_DISCARD_EDITS, &FLAG_JSON},
    .progress_unit = "chunks",
    .run = run,
};
