#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "common/args/output.h"
#include "common/base/buffer.h"
#include "common/os/file.h"
#include "gen/cli/shared/options.h"
#include "gen/engine/config/seed.h"
#include "gen/tools/search/contact_sheet.h"

enum {
    DEFAULT_TRIES = 100000,
    TRIES_MAX = 2000000000,
    DEFAULT_LIMIT = 10,
    LIMIT_MAX = 100000,
};

static const Flag FLAG_BIOME = {.name = "biome",
                                .value = "NAME[@R]",
                                .help = "The biome is within R blocks (default 0)",
                                .repeats = true};
static const Flag FLAG_NO_BIOME = {.name = "no-biome",
                                   .value = "NAME[@R]",
                                   .help = "The biome is nowhere within R blocks",
                                   .repeats = true};
static const Flag FLAG_WHERE = {.name = "where",
                                .value = "EXPR[@R]",
                                .help = "The expression holds somewhere within R blocks",
                                .repeats = true};
static const Flag FLAG_STRUCTURE = {.name = "structure",
                                    .value = "NAME[@R]",
                                    .help = "The structure is within R blocks (default 256)",
                                    .repeats = true};
static const Flag FLAG_NEAR = {
    .name = "near", .value = "X,Z", .help = "The centre of every condition (default 0,0)"};
static const Flag FLAG_FROM = {
    .name = "from", .value = "N", .help = "The first seed to try (default 0)"};
static const Flag FLAG_TRIES = {
    .name = "tries", .value = "N", .help = "How many seeds to try (default 100000)"};
static const Flag FLAG_LIMIT = {
    .name = "limit", .value = "N", .help = "Stop at this many hits (default 10)"};
static const Flag FLAG_IMAGE = {
    .name = "image", .value = "FILE", .help = "Draw a map of each hit, all in one PNG"};

/* Each has the name of its flag. */
static const ConditionKind *const KINDS[] = {&CONDITION_BIOME, &CONDITION_NO_BIOME,
                                             &CONDITION_WHERE, &CONDITION_STRUCTURE};

typedef struct {
    SeedSearch search;
    SeedQuery query;
    Buffer subjects[FLAG_REPEATS_MAX];
    bool signed_seeds; /* --from is negative */
    cJSON *json_hits;  /* NULL for a report in text */
    ContactSheet sheet;
} SeedsReport;

static const ConditionKind *kind_of(const Flag *flag)
{
    size_t i = sizeof KINDS / sizeof KINDS[0] - 1;

    while (i > 0 && strcmp(KINDS[i]->name, flag->name) != 0) {
        i--;
    }
    return KINDS[i];
}

/* Reads SUBJECT or SUBJECT@R. `subject` keeps the text before the @. */
static bool read_condition(const char *text, Buffer *subject, SeedCondition *condition,
                           Error *error)
{
    const char *at = strrchr(text, '@');

    if (!buffer_append(subject, text, at ? (size_t)(at - text) : strlen(text), error)) {
        return false;
    }
    condition->subject = (const char *)subject->data;
    condition->radius = condition->kind->radius_default;
    return !at || parse_integer("the radius", at + 1, 0, condition->kind->radius_max,
                                &condition->radius, error);
}

static bool read_conditions(const Args *args, SeedsReport *report, Error *error)
{
    int x = 0;
    int z = 0;

    if (!option_column(args, &FLAG_NEAR, &x, &z, error)) {
        return false;
    }
    if (args->repeated_count == 0) {
        return error_set(error,
                         "seeds needs a condition, such as --biome or --where; for example: %s",
                         args->command->example);
    }
    for (int i = 0; i < args->repeated_count; i++) {
        SeedCondition condition = {.kind = kind_of(args->repeated_flags[i]), .x = x, .z = z};

        if (!read_condition(args->repeated[i], &report->subjects[i], &condition, error) ||
            !seed_query_add(&report->query, condition, error)) {
            return error_prefix(error, "--%s '%.200s'", condition.kind->name, args->repeated[i]);
        }
    }
    return true;
}

static bool read_range(const Args *args, SeedsReport *report, Error *error)
{
    const char *from = args_value(args, &FLAG_FROM);
    SeedSearch *search = &report->search;
    int tries = DEFAULT_TRIES;

    if (from && !seed_from_integer(from, &search->from)) {
        return error_set(error, "--from must be a whole number of at most 64 bits, not '%s'", from);
    }
    report->signed_seeds = from && from[0] == '-';
    search->limit = DEFAULT_LIMIT;

    const bool ok = option_integer(args, &FLAG_TRIES, 1, TRIES_MAX, &tries, error) &&
                    option_integer(args, &FLAG_LIMIT, 1, LIMIT_MAX, &search->limit, error) &&
                    option_threads(args, &search->threads, error);

    search->tries = tries;
    return ok;
}

/* Before the search, which may be long. */
static bool check_image_path(const char *path, const Source *source, Error *error)
{
    char folder[PATH_SIZE];

    if (!path) {
        return true;
    }
    if (!target_check_source(path, source, error) || !target_check_extension(path, ".png", error) ||
        !path_parent(folder, path, error)) {
        return false;
    }
    if (path_same_file(path, "/dev/stdout")) {
        return error_set(error, "%s: the hits are printed there; give --image another file", path);
    }
    if (path_is_folder(path)) {
        return error_set(error, "%s: is a folder; give --image the name of a file", path);
    }
    return path_is_folder(folder) ||
           error_set(error, "%s: there is no folder %s; create it first", path, folder);
}

static ShortText seed_text(const SeedsReport *report, uint64_t seed)
{
    ShortText out;

    if (report->signed_seeds) {
        snprintf(out.text, sizeof out.text, "%" PRId64, (int64_t)seed);
    } else {
        snprintf(out.text, sizeof out.text, "%" PRIu64, seed);
    }
    return out;
}

static bool add_json_place(cJSON *places, const SeedCondition *condition, SearchResult place)
{
    cJSON *json = cJSON_CreateObject();

    return cJSON_AddItemToArray(places, json) &&
           cJSON_AddStringToObject(json, "condition", condition->kind->name) &&
           cJSON_AddStringToObject(json, "value", condition->subject) &&
           cJSON_AddNumberToObject(json, "radius", condition->radius) &&
           cJSON_AddNumberToObject(json, "x", place.x) &&
           cJSON_AddNumberToObject(json, "z", place.z) &&
           cJSON_AddNumberToObject(json, "distance", round(sqrt((double)place.distance_squared)));
}

static bool add_json_hit(const SeedsReport *report, const SeedHit *hit, Error *error)
{
    cJSON *json = cJSON_CreateObject();
    bool ok = cJSON_AddItemToArray(report->json_hits, json) &&
              cJSON_AddStringToObject(json, "seed", seed_text(report, hit->seed).text);
    cJSON *places = ok ? cJSON_AddArrayToObject(json, "places") : NULL;

    for (int i = 0; ok && i < report->query.count; i++) {
        ok = places && add_json_place(places, &report->query.conditions[i], hit->places[i]);
    }
    return ok || error_no_memory(error);
}

/* At once, so that an interrupted search loses nothing. */
static bool print_hit(const SeedsReport *report, const SeedHit *hit, Error *error)
{
    const char *separator = "  ";
    Buffer line = {0};
    bool ok = buffer_printf(&line, error, "%s", seed_text(report, hit->seed).text);

    for (int i = 0; ok && i < report->query.count; i++) {
        const SeedCondition *condition = &report->query.conditions[i];

        if (!condition->kind->everywhere) {
            ok = buffer_printf(&line, error, "%s%s at %d,%d", separator, condition->subject,
                               hit->places[i].x, hit->places[i].z);
            separator = "; ";
        }
    }
    if (ok) {
        if (output_is_terminal(stderr)) {
            fputs(ANSI_CLEAR_LINE, stderr); /* the progress bar */
        }
        output_line("%s", (const char *)line.data);
    }
    buffer_free(&line);
    return ok && output_finish(error);
}

static bool take_hit(void *context, const SeedHit *hit, Error *error)
{
    SeedsReport *report = context;
    ContactSheet *sheet = &report->sheet;

    if (sheet->count < SHEET_HITS_MAX) {
        sheet->labels[sheet->count] = seed_text(report, hit->seed);
        sheet->hits[sheet->count++] = *hit;
    }
    return report->json_hits ? add_json_hit(report, hit, error) : print_hit(report, hit, error);
}

static bool print_json(SeedsReport *report, SeedTally tally, Error *error)
{
    cJSON *json = cJSON_CreateObject();

    if (!cJSON_AddNumberToObject(json, "tried", (double)tally.tried) ||
        !cJSON_AddNumberToObject(json, "candidates", (double)tally.candidates) ||
        !cJSON_AddItemReferenceToObject(json, "seeds", report->json_hits)) {
        cJSON_Delete(json);
        return error_no_memory(error);
    }
    return output_json(json, error);
}

static bool search_and_report(const Args *args, SeedsReport *report, Error *error)
{
    const char *image = args_value(args, &FLAG_IMAGE);
    const SeedSearch *search = &report->search;
    SeedTally tally;

    if (args_has(args, &FLAG_JSON)) {
        report->json_hits = cJSON_CreateArray();
        if (!report->json_hits) {
            return error_no_memory(error);
        }
    }
    if (!seeds_search(search, &tally, error) ||
        (report->json_hits && !print_json(report, tally, error))) {
        return false;
    }
    if (tally.hits == 0) {
        return error_of_kind(error, ERROR_NOT_FOUND,
                             "no seed meets the conditions, of %s tried from %s; try more with "
                             "--tries, or loosen a condition",
                             text_count(tally.tried).text, seed_text(report, search->from).text);
    }
    if (image && tally.hits > SHEET_HITS_MAX) {
        output_warning("%s shows only the first %d hits", image, SHEET_HITS_MAX);
    }
    return !image || contact_sheet_write(&report->sheet, search, image, error);
}

static bool run(const Args *args, Error *error)
{
    SeedsReport report = {.search = {.query = &report.query,
                                     .monitor = args->monitor,
                                     .found = take_hit,
                                     .context = &report}};
    Source *source =
        read_range(args, &report, error) ? option_source(args, MISSING_REPORT, error) : NULL;
    const bool ok = source && check_image_path(args_value(args, &FLAG_IMAGE), source, error) &&
                    seed_query_init(&report.query, source_config(source), error) &&
                    read_conditions(args, &report, error) &&
                    search_and_report(args, &report, error);

    for (int i = 0; i < args->repeated_count; i++) {
        buffer_free(&report.subjects[i]);
    }
    cJSON_Delete(report.json_hits);
    seed_query_free(&report.query);
    source_destroy(source);
    return ok;
}

const Command COMMAND_SEEDS = {
    .name = "seeds",
    .operands = "SOURCE",
    .max_operands = 1,
    .summary = "Search for seeds that have the biomes and terrain you want",
    .description = "SOURCE is a world folder or a config file, or --preset stands in for it. "
                   "Conditions may be repeated, and all must hold. A quick filter may miss a few "
                   "seeds, but every hit is confirmed exactly. The exit status is 1 if there is no "
                   "hit.",
    .example = "orogen seeds --preset default --biome forest --biome river@200 --limit 2",
    .flags = {&FLAG_BIOME, &FLAG_NO_BIOME, &FLAG_WHERE, &FLAG_STRUCTURE, &FLAG_NEAR, &FLAG_FROM,
              &FLAG_TRIES, &FLAG_LIMIT, &FLAG_IMAGE, &FLAG_PRESET, &FLAG_THREADS, &FLAG_JSON},
    .progress_unit = "seeds",
    .run = run,
};
