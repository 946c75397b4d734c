#include "gen/world/repair/verify.h"

#include <stdlib.h>

#include "gen/world/repair/repair.h"
#include "gen/world/source/tiles.h"

typedef struct {
    bool has_file;
    int chunks, chunks_in_job;
    Buffer damage; /* empty, or one Damage */
} RegionCheck;

typedef struct {
    const VerifyRequest *request;
    Source *source; /* NULL if world.json or an image is damaged */
    World *bare;    /* opened instead of `source` */
    const World *world;
    LastJob last_job;
    const LastJob *job; /* NULL without an intact job.json */
    RegionList regions;
    RegionCheck *results;
    Buffer damage; /* of Damage */
} Verifier;

static bool record(Buffer *list, const Damage *damage, Error *error)
{
    return !damage->message[0] || buffer_append(list, damage, sizeof *damage, error);
}

static bool check_manifest(Verifier *verifier, Error *error)
{
    const char *folder = verifier->request->folder;
    Damage damage = {0};

    verifier->source = source_from_world(folder, MISSING_REPORT, error);
    if (verifier->source) {
        verifier->world = source_world(verifier->source);
        return true;
    }
    if (!damage_note(&damage, error) || !record(&verifier->damage, &damage, error)) {
        return false;
    }
    verifier->bare = world_open_bare(folder, error);
    verifier->world = verifier->bare;
    return verifier->world != NULL;
}

static bool is_repairing(const Verifier *verifier)
{
    return verifier->request->repair && verifier->source;
}

static bool check_job(Verifier *verifier, Error *error)
{
    Damage damage = {0};

    if (!last_job_exists(verifier->request->folder)) {
        return true;
    }
    if (last_job_read(verifier->request->folder, &verifier->last_job, error)) {
        verifier->job = &verifier->last_job;
        return true;
    }
    bool ok =
        damage_note(&damage, error) &&
        (!is_repairing(verifier) || repair_by_removal(verifier->world, JOB_FILE, &damage, error));

    return record(&verifier->damage, &damage, error) && ok;
}

static bool check_chunks(const Verifier *verifier, const Region *region, Damage *damage,
                         Error *error)
{
    if (!verifier->source) {
        return damage_assess(damage, region, NULL, verifier->job, error);
    }
    if (!world_check_current(verifier->world, region, error)) {
        damage_mark_edits(damage, region);
        return damage_note(damage, error);
    }
    return damage_assess(damage, region, &world_desc(verifier->world)->schema, verifier->job,
                         error);
}

static void count_chunks(const Verifier *verifier, const Region *region, RegionCheck *result)
{
    result->has_file = region_has_file(region);
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        bool present = region_has_chunk(region, slot);
        bool in_job = verifier->job &&
                      chunk_range_holds(verifier->job->range, region_chunk(region->pos, slot));

        result->chunks += present;
        /* Chunks hidden by a damaged index count as damaged, not as missing. */
        result->chunks_in_job += in_job && (present || region->guessed);
    }
}

static bool check_region(void *context, int64_t item, int worker, Error *error)
{
    const Verifier *verifier = context;
    RegionCheck *result = &verifier->results[item];
    Damage damage = {.region = verifier->regions.items[item]};
    Region *region = world_open_any_region(verifier->world, damage.region, error);

    (void)worker;
    if (!region && damage_note(&damage, error)) {
        region = world_salvage_region(verifier->world, damage.region, error);
    }
    bool ok = region && check_chunks(verifier, region, &damage, error);

    if (ok) {
        count_chunks(verifier, region, result);
    }
    region_close(region);
    if (ok && damage.message[0] && is_repairing(verifier)) {
        ok = repair_region(verifier->source, verifier->job, &damage, error);
    }
    return record(&result->damage, &damage, error) && ok;
}

/* Lists the regions that exist, and those that a finished job should have written. */
static bool list_regions(Verifier *verifier, Error *error)
{
    const LastJob *job = verifier->job;
    RegionList *list = &verifier->regions;

    if (!world_list_regions(verifier->world, list, error)) {
        return false;
    }
    if (!job || !job->finished) {
        return true;
    }
    int64_t expected = chunk_range_regions(job->range);
    RegionPos *items = realloc(list->items, (list->count + (size_t)expected) * sizeof *items);

    if (!items) {
        return error_no_memory(error);
    }
    list->items = items;
    for (int64_t i = 0; i < expected; i++) {
        items[list->count++] = chunk_range_region(job->range, i);
    }
    region_list_tidy(list);
    return true;
}

static bool check_regions(Verifier *verifier, VerifyReport *report, Error *error)
{
    const VerifyRequest *request = verifier->request;

    if (!list_regions(verifier, error)) {
        return false;
    }
    verifier->results = calloc(verifier->regions.count + 1, sizeof *verifier->results);
    if (!verifier->results) {
        return error_no_memory(error);
    }
    Jobs jobs = {(int64_t)verifier->regions.count, request->threads, check_region, verifier,
                 request->monitor};
    bool ok = jobs_run(&jobs, error);
    int64_t present = 0; /* chunks of the job */

    for (int64_t i = 0; i < jobs.count; i++) {
        RegionCheck *result = &verifier->results[i];

        report->chunks += result->chunks;
        report->regions += result->has_file;
        present += result->chunks_in_job;
        if (result->damage.data) {
            ok = record(&verifier->damage, (const Damage *)result->damage.data, error) && ok;
        }
        buffer_free(&result->damage);
    }
    if (verifier->job && !verifier->job->finished) {
        report->missing = chunk_range_count(verifier->job->range) - present;
    }
    return ok;
}

bool verify_world(const VerifyRequest *request, VerifyReport *report, Error *error)
{
    Verifier verifier = {.request = request};

    *report = (VerifyReport){0};

    bool ok = check_manifest(&verifier, error) && check_job(&verifier, error) &&
              check_regions(&verifier, report, error);

    report->repairable = verifier.source != NULL;
    report->damage = (Damage *)verifier.damage.data;
    report->damage_count = verifier.damage.size / sizeof(Damage);
    free(verifier.results);
    free(verifier.regions.items);
    world_close(verifier.bare);
    source_destroy(verifier.source);
    return ok;
}
