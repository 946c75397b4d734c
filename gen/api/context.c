/* The public functions of contexts. */
#include <stdlib.h>
#include <string.h>

#include "common/base/version.h"
#include "gen/api/arguments.h"

_Static_assert((int)OROGEN_THREADS_MAX <= (int)JOBS_THREADS_MAX, "jobs take as many threads");

const char *orogen_version(void)
{
    return OROGEN_VERSION;
}

orogen_context *orogen_context_create(void)
{
    return calloc(1, sizeof(orogen_context));
}

void orogen_context_destroy(orogen_context *context)
{
    if (context) {
        buffer_free(&context->warnings);
        free(context);
    }
}

orogen_status orogen_context_set_threads(orogen_context *context, int32_t threads)
{
    Call call;

    if (!call_begin(&call, context)) {
        return OROGEN_ERROR_ARGUMENT;
    }
    const bool ok = argument_in_range("threads", threads, 0, OROGEN_THREADS_MAX, &call.error);

    if (ok) {
        context->threads = threads;
    }
    return call_end(&call, ok);
}

orogen_status orogen_context_set_progress(orogen_context *context, orogen_progress progress,
                                          void *user)
{
    Call call;

    if (!call_begin(&call, context)) {
        return OROGEN_ERROR_ARGUMENT;
    }
    context->progress = progress;
    context->user = user;
    return call_end(&call, true);
}

void orogen_context_cancel(orogen_context *context)
{
    if (context) {
        context->cancelled = true;
    }
}

/* Refused during a call, which could not tell why a part of its work had been given up. */
orogen_status orogen_context_reset(orogen_context *context)
{
    Call call;

    if (!call_begin(&call, context)) {
        return OROGEN_ERROR_ARGUMENT;
    }
    context->cancelled = false;
    return call_end(&call, true);
}

const char *orogen_context_error(const orogen_context *context)
{
    if (!context) {
        return "the context is NULL";
    }
    return context->busy ? "the context is in use by another call" : context->error;
}

const char *orogen_context_warning(const orogen_context *context, int32_t index)
{
    if (!context || context->busy || index < 0) {
        return NULL;
    }
    for (size_t at = 0; at < context->warnings.size; index--) {
        const char *warning = (const char *)context->warnings.data + at;

        if (index == 0) {
            return warning;
        }
        at += strlen(warning) + 1;
    }
    return NULL;
}
