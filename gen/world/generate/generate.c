#include "gen/world/generate/generate.h"

#include <stdio.h>

#include "gen/engine/config/load.h"
#include "gen/world/generate/last_job.h"
#include "gen/world/generate/pipeline.h"
#include "gen/world/generate/previews.h"
#include "gen/world/generate/shard_progress.h"
#include "gen/world/source/tiles.h"

typedef struct {
    const BuildRequest *request;
    Generator *gen;
    World *world; /* NULL until there is one */
    Share share;
    Plan plan;
    Preview *preview;
} Build;

/* Sets Plan.replacing if the world has another config or seed, or without `force` refuses it. */
static bool compare_configs(Build *build, bool force, Error *error)
{
    const Config *wanted = build->request->config;
    const char *folder = build->request->folder;
    Config *own = stored_config(build->world, NULL, error);

    if (!own) {
        return false;
    }
    bool same_config = config_fingerprint(own) == config_fingerprint(wanted);

    build->plan.replacing = !same_config || own->seed != wanted->seed;
    if (!same_config) {
        error_format(error, ERROR_BAD_INPUT,
                     "%s: was made from a different config; use another "
                     "folder, or add --force to make the whole world again",
                     folder);
    } else if (build->plan.replacing) {
        error_format(error, ERROR_BAD_INPUT,
                     "%s: has seed %s, not %s; give that seed, use another "
                     "folder, or add --force to make the whole world again",
                     folder, config_seed_text(own), config_seed_text(wanted));
    }
    config_free(own);
    return force || !build->plan.replacing;
}

static bool choose_range(const BuildRequest *request, ChunkRange *out, Error *error)
{
    LastJob last;

    if (!request->area && !last_job_read(request->folder, &last, error)) {
        return false;
    }
    *out = request->area ? area_chunks(*request->area) : last.range;
    return true;
}

/* Writes nothing. */
static bool prepare(Build *build, Error *error)
{
    const BuildRequest *request = build->request;
    Plan *plan = &build->plan;

    build->gen = generator_create(request->config, error);
    if (!build->gen) {
        return false;
    }
    if (world_exists(request->folder)) {
        build->world = world_open(request->folder, error);
        if (!build->world || !compare_configs(build, request->force, error)) {
            return false;
        }
    }
    if (!choose_range(request, &plan->range, error)) {
        return false;
    }
    if (request->shard) {
        build->share = shard_share(*request->shard, plan->range);
        plan->share = &build->share;
    }
    plan->discard_edits = request->discard_edits;
    return plan_survey(plan, build->world, error) &&
           plan_check_space(plan, request->folder, request->config, build->gen, error) &&
           monitor_check(request->monitor, error);
}

static bool replace_config(Build *build, Error *error)
{
    const BuildRequest *request = build->request;
    const RegionPos *unreadable = (const RegionPos *)build->plan.unreadable.data;
    World *world = stored_reconfigure(build->world, request->config, request->discard_edits, error);

    if (!world) {
        return false;
    }
    world_close(build->world);
    build->world = world;
    for (size_t i = 0; i < build->plan.unreadable.size / sizeof *unreadable; i++) {
        if (!world_remove_region(world, unreadable[i], error)) {
            return false;
        }
    }
    return preview_remove(request->folder, error);
}

/* Leaves a world on disk that has the request's config. */
static bool establish_world(Build *build, Error *error)
{
    if (build->world) {
        world_sweep(build->world);
        return !build->plan.replacing || replace_config(build, error);
    }
    build->world = stored_create(build->request->folder, build->request->config, error);
    /* Another process may have made its own world there first. */
    return build->world && compare_configs(build, false, error);
}

static bool make_chunks(Build *build, BuildReport *report, Error *error)
{
    const BuildRequest *request = build->request;

    if (request->preview && !request->shard) {
        build->preview = previews_start(request, &build->plan, build->world, error);
        if (!build->preview) {
            return false;
        }
    }
    PipelineDesc desc = {request, &build->plan, build->world, build->gen, build->preview};

    *report = (BuildReport){.area = chunk_range_area(build->plan.range), .kept = build->plan.kept};
    return pipeline_run(&desc, report, error) &&
           (!build->preview ||
            preview_write(build->preview, build->gen, request->folder, request->threads, error));
}

static bool record_job(const Build *build, Error *error)
{
    const BuildRequest *request = build->request;

    return last_job_begin(request->folder, build->plan.range,
                          request->shard ? request->shard->count : 1, error);
}

/* Each shard looks after its own last write, so at least one of them finds the world whole. */
static bool conclude(const Build *build, BuildReport *report, Error *error)
{
    if (build->request->shard) {
        return shard_is_done(build->world, (Shard){1, 1}, build->plan.range, &report->whole, error);
    }
    report->whole = true;
    return last_job_finish(build->request->folder, build->plan.range, error);
}

static void tell_how_to_resume(const BuildRequest *request, Error *error)
{
    char flag[sizeof " --shard 2147483647/2147483647"] = "";

    if (request->shard) {
        snprintf(flag, sizeof flag, " --shard %d/%d", request->shard->number,
                 request->shard->count);
    }
    error_format(error, ERROR_BAD_INPUT,
                 "%s; finished regions are kept, and 'orogen generate %s%s%s' resumes",
                 error->message, request->folder, flag,
                 request->discard_edits ? " --discard-edits" : "");
}

static bool run_job(const BuildRequest *request, BuildReport *report, Error *error)
{
    Build build = {.request = request};
    bool started =
        prepare(&build, error) && establish_world(&build, error) && record_job(&build, error);
    bool ok = started && make_chunks(&build, report, error) && conclude(&build, report, error);

    if (started && !ok && error->kind != ERROR_DAMAGED) {
        tell_how_to_resume(request, error);
    }
    preview_destroy(build.preview);
    plan_free(&build.plan);
    world_close(build.world);
    generator_destroy(build.gen);
    return ok;
}

bool build_world(const BuildRequest *request, BuildReport *report, Error *error)
{
    if (!run_job(request, report, error)) {
        return false;
    }
    if (!request->shard || !report->whole) {
        return true;
    }
    /* The last shard ends as a job that finds nothing to make: it draws, and records the end. */
    BuildRequest rest = *request;
    BuildReport unused;

    rest.area = &report->area;
    rest.shard = NULL;
    rest.discard_edits = false;
    return run_job(&rest, &unused, error);
}
