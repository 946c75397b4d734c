/* The public function that hashes an area. */
#include "gen/tools/lock/hash.h"

#include "gen/api/arguments.h"
#include "gen/api/world.h"

typedef struct {
    const Source *source;
    const Area *area; /* or NULL for all that is stored */
    AreaHash result;
} HashCall;

static bool hash_area(Call *call, void *data)
{
    HashCall *job = data;

    return area_hash(job->source, job->area, call_threads(call), &call->monitor, &job->result,
                     &call->error) &&
           (job->result.chunks > 0 ||
            error_with_remedy(&call->error, ERROR_BAD_INPUT, REMEDY_GENERATE_AREA,
                              "the world has no chunks yet"));
}

orogen_status orogen_hash(orogen_context *context, const orogen_world *world,
                          const orogen_area *area, uint64_t *hash)
{
    Area checked;
    HashCall job = {.source = world ? world->source : NULL, .area = area ? &checked : NULL};
    Call call;

    if (!call_begin(&call, context)) {
        return OROGEN_ERROR_ARGUMENT;
    }
    const bool ok = argument_given("the world", world, &call.error) &&
                    ((!area && world->info.stored) || argument_area(area, &checked, &call.error)) &&
                    argument_given("the place for the hash", hash, &call.error) &&
                    call_run(&call, hash_area, &job, ON_OWN_THREAD);

    if (ok) {
        *hash = job.result.hash;
    }
    return call_end(&call, ok);
}
