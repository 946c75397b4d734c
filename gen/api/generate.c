/* The public function that stores a world. */
#include "gen/world/generate/generate.h"

#include "gen/api/arguments.h"
#include "gen/api/world.h"
#include "gen/tools/map/preview_observer.h"

typedef struct {
    GenerateRequest request;
    GenerateReport report;
} GenerateCall;

static bool generate(Call *call, void *data)
{
    GenerateCall *job = data;

    job->request.threads = call_threads(call);
    job->request.monitor = &call->monitor;
    if (generate_world(&job->request, &job->report, &call->error)) {
        return true;
    }
    if (job->report.area_unknown) {
        call->error.kind = ERROR_BAD_INPUT;
        call->error.remedy = REMEDY_NONE;
        return error_advise(&call->error, "give an area");
    }
    return call->error.kind == ERROR_WOULD_OVERWRITE &&
           error_advise(&call->error, "use another folder, or force it to be regenerated");
}

orogen_status orogen_generate(orogen_context *context, const orogen_world *world,
                              const orogen_area *area, const char *folder, uint32_t flags,
                              int64_t *chunks_made)
{
    Area checked;
    GenerateCall job = {.request = {.folder = folder,
                                    .config = world ? source_config(world->source) : NULL,
                                    .area = area ? &checked : NULL,
                                    .force = flags & OROGEN_FORCE,
                                    .discard_edits = flags & OROGEN_DISCARD_EDITS,
                                    .observer = preview_observer(!(flags & OROGEN_NO_PREVIEW))}};
    Call call;

    if (!call_begin(&call, context)) {
        return OROGEN_ERROR_ARGUMENT;
    }
    const bool ok = argument_given("the world", world, &call.error) &&
                    (!area || argument_area(area, &checked, &call.error)) &&
                    argument_path("the folder", folder, &call.error) &&
                    argument_flags(flags, OROGEN_FORCE | OROGEN_DISCARD_EDITS | OROGEN_NO_PREVIEW,
                                   &call.error) &&
                    call_run(&call, generate, &job, ON_OWN_THREAD);

    if (chunks_made) {
        *chunks_made = job.report.made;
    }
    return call_end(&call, ok);
}
