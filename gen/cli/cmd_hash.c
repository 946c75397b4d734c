#include <inttypes.h>

#include "gen/cli/options.h"
#include "gen/cli/output.h"
#include "gen/summary.h"

static bool print_hash(const Args *args, AreaHash result, Error *error)
{
    char digits[2 * sizeof result.hash + 1];

    snprintf(digits, sizeof digits, "%016" PRIx64, result.hash);
    if (!args_has(args, &FLAG_JSON)) {
        output_line("%s", digits);
        return true;
    }
    cJSON *json = cJSON_CreateObject();

    cJSON_AddStringToObject(json, "hash", digits);
    cJSON_AddNumberToObject(json, "chunks", (double)result.chunks);
    return output_json(json, error);
}

static bool hash_source(const Args *args, const Source *source, Error *error)
{
    bool whole_world =
        source_is_stored(source) && !args_has(args, &FLAG_AREA) && !args_has(args, &FLAG_SIZE);
    Area area;
    AreaHash result;
    int threads;

    return option_threads(args, &threads, error) && option_area(args, source, &area, error) &&
           summary_hash(source, whole_world ? NULL : &area, threads, args->monitor, &result,
                        error) &&
           print_hash(args, result, error);
}

static bool run(const Args *args, Error *error)
{
    Source *source = option_source(args, MISSING_REPORT, error);
    bool ok = source && hash_source(args, source, error);

    source_destroy(source);
    return ok;
}

const Command COMMAND_HASH = {
    .name = "hash",
    .operands = "SOURCE",
    .max_operands = 1,
    .summary = "Print one hash of the blocks and biomes",
    .description =
        "SOURCE is a world folder or a config file, or --preset stands in for it. The hash "
        "covers the whole chunks that the area touches: by default all of a world, or "
        "--size 1024 of a config. A world and its config give the same hash.",
    .example = "orogen hash --preset default --seed 42 --size 256",
    .flags = {&FLAG_PRESET, &FLAG_SEED, &FLAG_AREA, &FLAG_SIZE, &FLAG_THREADS, &FLAG_JSON},
    .run = run,
};
