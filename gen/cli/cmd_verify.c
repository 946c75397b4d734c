#include <stdlib.h>

#include "common/args/output.h"
#include "common/args/values.h"
#include "common/base/text.h"
#include "gen/world/repair/verify.h"

static const Flag FLAG_REPAIR = {
    .name = "repair", .help = "Regenerate damaged chunks, and back up the damaged files"};

static void print_edits(const Damage *damage)
{
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        ChunkPos pos = region_chunk(damage->region, slot);

        if (damage->chunks[slot] == CHUNK_DAMAGED_EDITED) {
            output_line("  Chunk %d,%d (from x = %d, z = %d) had edits, which %s.", pos.x, pos.z,
                        pos.x * CHUNK_SIDE, pos.z * CHUNK_SIDE,
                        damage->repaired ? "are lost" : "a repair will lose");
        }
    }
    if (damage->edits_unknown) {
        output_line("  No intact index shows which chunks were edited, so edits %s.",
                    damage->repaired ? "may have been lost" : "may be lost in a repair");
    } else if (damage_count(damage, CHUNK_DAMAGED_EDITED) == 0) {
        output_line("  No edits %s.", damage->repaired ? "were lost" : "are affected");
    }
}

static void print_damage(const VerifyRequest *request, const Damage *damage)
{
    int chunks = REGION_CHUNKS - damage_count(damage, CHUNK_INTACT);

    output_line("%s", damage->message);
    if (damage->repaired && damage->regenerated > 0) {
        output_line("  Generated %s chunk%s again.", text_count(damage->regenerated).text,
                    text_plural(damage->regenerated));
    } else if (chunks > 1) {
        output_line("  %s chunks are affected.", text_count(chunks).text);
    }
    print_edits(damage);
    if (damage->kept_as[0]) {
        output_line("  The damaged file is kept in %s as %s.", request->folder, damage->kept_as);
    }
}

static size_t count_unrepaired(const VerifyReport *report)
{
    size_t count = 0;

    for (size_t i = 0; i < report->damage_count; i++) {
        count += !report->damage[i].repaired;
    }
    return count;
}

static void print_summary(const VerifyRequest *request, const VerifyReport *report)
{
    int64_t files = (int64_t)report->damage_count;

    if (files == 0) {
        output_line("%s: no damage in %s chunk%s in %s region%s.", request->folder,
                    text_count(report->chunks).text, text_plural(report->chunks),
                    text_count(report->regions).text, text_plural(report->regions));
    } else if (count_unrepaired(report) == 0) {
        output_line("%s: repaired %s file%s.", request->folder, text_count(files).text,
                    text_plural(files));
    }
    if (report->missing > 0) {
        output_line("The last requested area lacks %s chunk%s; 'orogen generate %s' completes it.",
                    text_count(report->missing).text, text_plural(report->missing),
                    request->folder);
    }
}

static void add_damage(cJSON *list, const Damage *damage)
{
    cJSON *item = cJSON_CreateObject();
    const char *edits = damage->edits_unknown ? "unknown" : "none";

    cJSON_AddItemToArray(list, item);
    cJSON_AddStringToObject(item, "message", damage->message);
    cJSON_AddStringToObject(item, "edits",
                            damage_count(damage, CHUNK_DAMAGED_EDITED) ? "lost" : edits);
    cJSON_AddBoolToObject(item, "repaired", damage->repaired);
    cJSON_AddNumberToObject(item, "chunks_generated", damage->repaired ? damage->regenerated : 0);
    cJSON_AddItemToObject(item, "kept_as",
                          damage->kept_as[0] ? cJSON_CreateString(damage->kept_as)
                                             : cJSON_CreateNull());

    cJSON *chunks = cJSON_AddArrayToObject(item, "chunks");

    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        if (damage->chunks[slot] != CHUNK_INTACT) {
            ChunkPos pos = region_chunk(damage->region, slot);
            cJSON *chunk = cJSON_CreateObject();

            cJSON_AddItemToArray(chunks, chunk);
            cJSON_AddNumberToObject(chunk, "chunk_x", pos.x);
            cJSON_AddNumberToObject(chunk, "chunk_z", pos.z);
            cJSON_AddBoolToObject(chunk, "edited", damage->chunks[slot] == CHUNK_DAMAGED_EDITED);
        }
    }
}

static bool print_json(const VerifyReport *report, bool finished, Error *error)
{
    cJSON *json = cJSON_CreateObject();

    cJSON_AddBoolToObject(json, "sound", finished && count_unrepaired(report) == 0);
    cJSON_AddNumberToObject(json, "regions", (double)report->regions);
    cJSON_AddNumberToObject(json, "chunks", (double)report->chunks);
    cJSON_AddNumberToObject(json, "chunks_missing", (double)report->missing);

    cJSON *list = cJSON_AddArrayToObject(json, "damage");

    for (size_t i = 0; i < report->damage_count; i++) {
        add_damage(list, &report->damage[i]);
    }
    return output_json(json, error);
}

/* Also reports after a failure, because a partial repair may already have lost edits. */
static bool print_report(const Args *args, const VerifyRequest *request, const VerifyReport *report,
                         bool finished, Error *error)
{
    if (args_has(args, &FLAG_JSON)) {
        return (!finished && report->damage_count == 0) || print_json(report, finished, error);
    }
    for (size_t i = 0; i < report->damage_count; i++) {
        print_damage(request, &report->damage[i]);
    }
    if (finished) {
        print_summary(request, report);
    }
    return true;
}

static bool check_all_repaired(const VerifyRequest *request, const VerifyReport *report,
                               Error *error)
{
    int64_t files = (int64_t)count_unrepaired(report);

    return files == 0 ||
           (output_finish(error) &&
            error_damaged(error, "%s: %s damaged file%s; %s", request->folder,
                          text_count(files).text, text_plural(files),
                          report->repairable ? "restore from a copy, or add --repair"
                                             : "nothing can be repaired until " MANIFEST_NAME
                                               " and the images are restored"));
}

static bool run(const Args *args, Error *error)
{
    VerifyRequest request = {
        .folder = args->operands[0],
        .repair = args_has(args, &FLAG_REPAIR),
        .monitor = args->monitor,
    };
    VerifyReport report;

    if (!option_threads(args, &request.threads, error)) {
        return false;
    }
    bool finished = verify_world(&request, &report, error);
    bool ok = print_report(args, &request, &report, finished, error) && finished &&
              check_all_repaired(&request, &report, error);

    free(report.damage);
    return ok;
}

const Command COMMAND_VERIFY = {
    .name = "verify",
    .operands = "WORLD",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Check a world for damage, and repair it",
    .description = "Checks world.json, the images, job.json and every byte of every region, and "
                   "reports whether damaged chunks had edits. Exits with 1 if damage remains.",
    .example = "orogen verify world --repair",
    .flags = {&FLAG_REPAIR, &FLAG_THREADS, &FLAG_JSON},
    .progress_unit = "regions",
    .run = run,
};
