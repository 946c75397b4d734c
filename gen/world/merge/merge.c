#include "gen/world/merge/merge.h"

#include <stdlib.h>

#include "gen/engine/config/load.h"
#include "gen/world/generate/generate.h"
#include "gen/world/generate/last_job.h"
#include "gen/world/generate/shard_progress.h"
#include "gen/world/merge/merge_region.h"
#include "gen/world/source/stored.h"
#include "gen/world/source/tiles.h"

typedef struct {
    const JoinRequest *request;
    const char *model; /* the folder that the others must match */
    Config *config;
    LastJob job;
    int64_t regions, regions_done; /* of all parts */
    World *world;
    JoinTally tally;
} Join;

typedef struct {
    Join *join;
    World *world;
    RegionList regions;
} Part;

static bool check_config(const Join *join, const World *world, Error *error)
{
    Config *config = stored_config(world, NULL, error);
    bool ok = config != NULL;

    if (ok && config_fingerprint(config) != config_fingerprint(join->config)) {
        ok = error_set(error,
                       "%s: was made from a different config than %s; 'orogen diff' on the two "
                       "shows which keys differ",
                       world_path(world), join->model);
    } else if (ok && config->seed != join->config->seed) {
        ok = error_set(error, "%s: has seed %s, but %s has seed %s; give every shard one seed",
                       world_path(world), config_seed_text(config), join->model,
                       config_seed_text(join->config));
    }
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

/* Also takes the number of shards from a part that knows it: a finished one does not. */
static bool check_job(Join *join, const char *folder, Error *error)
{
    LastJob job;

    if (!read_job(folder, &job, error)) {
        return false;
    }
    Area own = chunk_range_area(job.range);
    Area wanted = chunk_range_area(join->job.range);

    join->job.shards = max_int(join->job.shards, job.shards);
    return chunk_range_equals(job.range, join->job.range) ||
           error_set(error,
                     "%s: is of the area %d,%d,%d,%d, but %s is of %d,%d,%d,%d; give every shard "
                     "the whole job's area",
                     folder, own.x, own.z, own.width, own.depth, join->model, wanted.x, wanted.z,
                     wanted.width, wanted.depth);
}

static bool open_part(Part *part, const char *folder, Error *error)
{
    part->world = world_open(folder, error);
    return part->world && check_config(part->join, part->world, error) &&
           check_job(part->join, folder, error) &&
           world_list_regions(part->world, &part->regions, error);
}

static void close_part(Part *part)
{
    free(part->regions.items);
    world_close(part->world);
}

/* Writes nothing. */
static bool survey(Join *join, Error *error)
{
    const JoinRequest *request = join->request;
    World *model = world_open(join->model, error);

    join->config = model ? stored_config(model, NULL, error) : NULL;
    world_close(model);

    bool ok = join->config && read_job(join->model, &join->job, error);

    for (int i = 0; ok && i < request->part_count; i++) {
        Part part = {.join = join};

        ok = open_part(&part, request->parts[i], error);
        join->regions += (int64_t)part.regions.count;
        close_part(&part);
    }
    return ok;
}

static bool establish_world(Join *join, Error *error)
{
    const char *folder = join->request->folder;

    join->world = stored_create(folder, join->config, error);
    if (!join->world || !check_config(join, join->world, error)) {
        return false;
    }
    world_sweep(join->world);
    return last_job_begin(folder, join->job.range, join->job.shards, error);
}

static bool copy_region(void *context, int64_t item, int worker, Error *error)
{
    const Part *part = context;

    (void)worker;
    return join_region(part->join->world, part->world, part->regions.items[item],
                       &part->join->tally, error);
}

static void report_progress(void *context, int64_t done, int64_t total)
{
    const Join *join = context;

    (void)total;
    monitor_report(join->request->monitor, join->regions_done + done, join->regions);
}

static bool copy_parts(Join *join, Error *error)
{
    const JoinRequest *request = join->request;
    Monitor monitor = {request->monitor ? request->monitor->cancel : NULL, report_progress, join};
    bool ok = true;

    for (int i = 0; ok && i < request->part_count; i++) {
        Part part = {.join = join};

        ok = open_part(&part, request->parts[i], error);

        Jobs jobs = {(int64_t)part.regions.count, request->threads, copy_region, &part, &monitor};

        ok = ok && jobs_run(&jobs, error);
        join->regions_done += jobs.count;
        close_part(&part);
    }
    return ok;
}

/* With every chunk there, a generate job only draws the previews and records the end. */
static bool finish(const Join *join, Error *error)
{
    const JoinRequest *request = join->request;
    Area area = chunk_range_area(join->job.range);
    BuildReport report;
    BuildRequest rest = {
        .folder = request->folder,
        .config = join->config,
        .area = &area,
        .preview = request->preview,
        .threads = request->threads,
        .monitor = request->monitor,
    };

    return build_world(&rest, &report, error);
}

bool join_worlds(const JoinRequest *request, JoinReport *report, Error *error)
{
    Join join = {
        .request = request,
        .model = request->part_count > 0 ? request->parts[0] : request->folder,
    };
    bool ok = survey(&join, error) && establish_world(&join, error) && copy_parts(&join, error) &&
              shards_check_done(join.world, join.job.shards, join.job.range, error) &&
              finish(&join, error);

    *report = (JoinReport){chunk_range_area(join.job.range), join.tally.copied, join.tally.kept};
    world_close(join.world);
    config_free(join.config);
    return ok;
}
