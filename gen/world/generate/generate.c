#include "gen/world/generate/generate.h"

#include "gen/engine/config/load.h"
#include "gen/world/generate/last_job.h"
#include "gen/world/generate/pipeline.h"
#include "gen/world/source/survey.h"
#include "gen/world/source/tiles.h"

typedef struct {
    const GenerateRequest *request;
    GenerateReport *report;
    Generator *gen;
    World *world; /* NULL until there is one */
    GeneratePlan plan;
} GenerateJob;

/* Sets `plan.replacing` if the world has another config or seed, which fails without `force`. */
static bool compare_configs(GenerateJob *job, bool force, Error *error)
{
    const Config *wanted = job->request->config;
    const char *folder = job->request->folder;
    Config *own = stored_config(job->world, NULL, error);

    if (!own) {
        return false;
    }
    bool same_config = config_fingerprint(own) == config_fingerprint(wanted);

    job->plan.replacing = !same_config || own->seed != wanted->seed;
    if (!same_config) {
        error_format(error, ERROR_WOULD_OVERWRITE, "%s: was made from a different config", folder);
    } else if (job->plan.replacing) {
        error_format(error, ERROR_WOULD_OVERWRITE, "%s: has seed %s, not %s", folder,
                     config_seed_text(own), config_seed_text(wanted));
    }
    config_free(own);
    return force || !job->plan.replacing;
}

/* Writes nothing. */
static bool prepare(GenerateJob *job, Error *error)
{
    const GenerateRequest *request = job->request;
    GeneratePlan *plan = &job->plan;
    LastJob last;

    job->gen = generator_create(request->config, error);
    if (!job->gen) {
        return false;
    }
    generator_watch(job->gen, request->monitor);
    if (world_exists(request->folder)) {
        job->world = world_open(request->folder, error);
        if (!job->world || !compare_configs(job, request->force, error)) {
            return false;
        }
    }
    if (!request->area && !last_job_read(request->folder, &last, error)) {
        job->report->area_unknown = true;
        return false;
    }
    plan->range = request->area ? area_chunks(*request->area) : last.range;
    plan->sharded = request->shard != NULL;
    plan->regions = plan->sharded ? shard_regions(*request->shard, plan->range)
                                  : shard_regions_all(plan->range);
    plan->discard_edits = request->discard_edits;
    return plan_scan(plan, job->world, error) &&
           plan_check_space(plan, request->folder, request->config, job->gen, error) &&
           survey_area(request->config, job->gen, chunk_range_area(plan->range), request->monitor,
                       error);
}

static bool replace_config(GenerateJob *job, Error *error)
{
    const GenerateRequest *request = job->request;
    const RegionPos *unreadable = (const RegionPos *)job->plan.unreadable.data;
    World *world = stored_reconfigure(job->world, request->config, request->discard_edits, error);

    if (!world) {
        return false;
    }
    world_close(job->world);
    job->world = world;
    for (size_t i = 0; i < job->plan.unreadable.size / sizeof *unreadable; i++) {
        if (!world_remove_region(world, unreadable[i], error)) {
            return false;
        }
    }
    return !request->observer || request->observer->config_replaced(request->folder, error);
}

/* Leaves a world on disk that has the request's config. */
static bool open_or_create_world(GenerateJob *job, Error *error)
{
    if (job->world) {
        world_sweep(job->world);
        return !job->plan.replacing || replace_config(job, error);
    }
    job->world = stored_create(job->request->folder, job->request->config, error);
    /* Another process may have made its own world there first. */
    return job->world && compare_configs(job, false, error);
}

static bool make_chunks(const GenerateJob *job, Error *error)
{
    const GenerateRequest *request = job->request;
    const GenerateObserver *observer = request->observer;
    PipelineDesc desc = {request, &job->plan, job->world, job->gen, NULL};

    job->report->area = chunk_range_area(job->plan.range);
    job->report->kept = job->plan.kept;
    if (request->shard || !observer || !observer->begin) {
        return pipeline_run(&desc, job->report, error);
    }
    desc.observer_state = observer->begin(request, &job->plan, job->world, error);

    bool ok = desc.observer_state && pipeline_run(&desc, job->report, error) &&
              observer->finish(desc.observer_state, request, job->gen, error);

    observer->destroy(desc.observer_state);
    return ok;
}

/* Each shard checks the world after its last write, so at least one of them finds it complete. */
static bool finish_job(const GenerateJob *job, Error *error)
{
    if (job->request->shard) {
        return shard_is_done(job->world, (Shard){1, 1}, job->plan.range, &job->report->complete,
                             error);
    }
    job->report->complete = true;
    return last_job_finish(job->request->folder, job->plan.range, error);
}

static bool run_job(const GenerateRequest *request, GenerateReport *report, Error *error)
{
    GenerateJob job = {.request = request, .report = report};
    int shards = request->shard ? request->shard->count : 1;

    *report = (GenerateReport){0};
    report->resumable = prepare(&job, error) && open_or_create_world(&job, error) &&
                        last_job_begin(request->folder, job.plan.range, shards, error);

    bool ok = report->resumable && make_chunks(&job, error) && finish_job(&job, error);

    plan_free(&job.plan);
    world_close(job.world);
    generator_destroy(job.gen);
    return ok;
}

bool generate_world(const GenerateRequest *request, GenerateReport *report, Error *error)
{
    if (!run_job(request, report, error)) {
        return false;
    }
    if (!request->shard || !report->complete) {
        return true;
    }
    /* The last shard runs an empty job, to call the observer and mark the job as finished. */
    GenerateRequest rest = *request;
    GenerateReport unused;

    rest.area = &report->area;
    rest.shard = NULL;
    rest.discard_edits = false;
    return run_job(&rest, &unused, error);
}
