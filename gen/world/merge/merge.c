#include "gen/world/merge/merge.h"

#include <stdlib.h>
#include <string.h>

#include "gen/engine/config/load.h"
#include "gen/world/generate/last_job.h"
#include "gen/world/merge/merge_region.h"
#include "gen/world/source/stored.h"
#include "gen/world/source/tiles.h"

typedef struct {
    const MergeRequest *request;
    const char *reference; /* the folder that the others must match */
    Config *config;
    LastJob job;
    int64_t regions, regions_done; /* of all parts */
    World *world;
    MergeCounts counts;
} MergeJob;

typedef struct {
    MergeJob *merge;
    World *world;
    RegionList regions;
} MergePart;

/* Chunks are copied as they are, so the foreign blocks of all parts must agree on their ids. */
static bool adopt_foreign_blocks(const MergeJob *merge, const World *world, const BlockTable *own,
                                 Error *error)
{
    BlockTable *all = &merge->config->blocks;

    all->needs_v2 |= own->needs_v2;
    for (int id = BLOCK_FIRST_EXTRA; id < own->id_limit; id++) {
        const BlockInfo *block = &own->info[id];

        if (!block->foreign || strcmp(block->name, all->info[id].name) == 0) {
            continue;
        }
        if (all->info[id].name[0] || block_table_find(all, block->name) >= 0) {
            return error_set(error,
                             "%s: other builds were pasted into it than into another of the "
                             "worlds; merge first, and paste into the result",
                             world_path(world));
        }
        block_table_put(all, block, id, 0);
    }
    return true;
}

static bool check_config(const MergeJob *merge, const World *world, Error *error)
{
    Config *config = stored_config(world, NULL, error);
    bool ok = config != NULL;

    if (ok && config_fingerprint(config) != config_fingerprint(merge->config)) {
        ok = error_of_kind(error, ERROR_DIFFERENT, "%s: was made from a different config than %s",
                           world_path(world), merge->reference);
    } else if (ok && config->seed != merge->config->seed) {
        ok = error_set(error, "%s: has seed %s, but %s has seed %s; give every shard one seed",
                       world_path(world), config_seed_text(config), merge->reference,
                       config_seed_text(merge->config));
    }
    ok = ok && adopt_foreign_blocks(merge, world, &config->blocks, error);
    config_free(config);
    return ok;
}

static bool read_job(const char *folder, LastJob *out, Error *error)
{
    if (!last_job_exists(folder)) {
        return error_set(error, "%s: no area is on record; run its shard again", folder);
    }
    return last_job_read(folder, out, error);
}

/* Also takes the number of shards from the part. A finished part always records 1. */
static bool check_job(MergeJob *merge, const char *folder, Error *error)
{
    LastJob job;

    if (!read_job(folder, &job, error)) {
        return false;
    }
    Area own = chunk_range_area(job.range);
    Area wanted = chunk_range_area(merge->job.range);

    merge->job.shards = max_int(merge->job.shards, job.shards);
    return chunk_range_equals(job.range, merge->job.range) ||
           error_set(error,
                     "%s: covers the area %d,%d,%d,%d, but %s covers %d,%d,%d,%d; give every shard "
                     "the whole job's area",
                     folder, own.x, own.z, own.width, own.depth, merge->reference, wanted.x,
                     wanted.z, wanted.width, wanted.depth);
}

static bool open_part(MergePart *part, const char *folder, Error *error)
{
    part->world = world_open(folder, error);
    return part->world && check_config(part->merge, part->world, error) &&
           check_job(part->merge, folder, error) &&
           world_list_regions(part->world, &part->regions, error);
}

static void close_part(MergePart *part)
{
    free(part->regions.items);
    world_close(part->world);
}

/* Writes nothing. */
static bool check_parts(MergeJob *merge, Error *error)
{
    const MergeRequest *request = merge->request;

    merge->config = stored_config_at(merge->reference, NULL, error);

    bool ok = merge->config && read_job(merge->reference, &merge->job, error);

    for (int i = 0; ok && i < request->part_count; i++) {
        MergePart part = {.merge = merge};

        ok = open_part(&part, request->parts[i], error);
        merge->regions += (int64_t)part.regions.count;
        close_part(&part);
    }
    return ok;
}

static bool open_or_create_world(MergeJob *merge, Error *error)
{
    const char *folder = merge->request->folder;

    merge->world = stored_create(folder, merge->config, error);
    if (!merge->world || !check_config(merge, merge->world, error)) {
        return false;
    }

    const BlockTable *blocks = &merge->config->blocks;

    if (blocks->needs_v2 &&
        !stored_allow_block(merge->world, merge->config, (BlockId)(blocks->id_limit - 1), error)) {
        return false;
    }
    world_sweep(merge->world);
    return last_job_begin(folder, merge->job.range, merge->job.shards, error);
}

static bool copy_region(void *context, int64_t item, int worker, Error *error)
{
    const MergePart *part = context;

    (void)worker;
    return merge_region(part->merge->world, part->world, part->regions.items[item],
                        &part->merge->counts, error);
}

static void report_progress(void *context, int64_t done, int64_t total)
{
    const MergeJob *merge = context;

    (void)total;
    monitor_report(merge->request->monitor, merge->regions_done + done, merge->regions);
}

static bool copy_parts(MergeJob *merge, Error *error)
{
    const MergeRequest *request = merge->request;
    Monitor monitor = {.cancel = request->monitor ? request->monitor->cancel : NULL,
                       .progress = report_progress,
                       .context = merge};
    bool ok = true;

    for (int i = 0; ok && i < request->part_count; i++) {
        MergePart part = {.merge = merge};

        ok = open_part(&part, request->parts[i], error);

        Jobs jobs = {(int64_t)part.regions.count, request->threads, copy_region, &part, &monitor};

        ok = ok && jobs_run(&jobs, error);
        merge->regions_done += jobs.count;
        close_part(&part);
    }
    return ok;
}

/* With every chunk there, a generate job only calls the observer and marks the job as finished. */
static bool finish(const MergeJob *merge, Error *error)
{
    const MergeRequest *request = merge->request;
    Area area = chunk_range_area(merge->job.range);
    GenerateReport report;
    GenerateRequest rest = {
        .folder = request->folder,
        .config = merge->config,
        .area = &area,
        .observer = request->observer,
        .threads = request->threads,
        .monitor = request->monitor,
    };

    return generate_world(&rest, &report, error);
}

bool merge_worlds(const MergeRequest *request, MergeReport *report, Error *error)
{
    MergeJob merge = {
        .request = request,
        .reference = request->part_count > 0 ? request->parts[0] : request->folder,
    };
    bool ok = check_parts(&merge, error) && open_or_create_world(&merge, error) &&
              copy_parts(&merge, error) &&
              shards_check_done(merge.world, merge.job.shards, merge.job.range, error) &&
              finish(&merge, error);

    *report = (MergeReport){chunk_range_area(merge.job.range), merge.job.shards,
                            merge.counts.copied, merge.counts.kept};
    world_close(merge.world);
    config_free(merge.config);
    return ok;
}
