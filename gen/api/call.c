#include "gen/api/call.h"

#include <string.h>

#include "common/base/c_locale.h"
#include "common/os/clock.h"

static const double REPORT_SECONDS = 0.02;

/* Threads that start from here on have the default floating-point mode too. */
static void leave_caller(Call *call)
{
    fegetenv(&call->caller_mode);
    fesetenv(FE_DFL_ENV);
    call->caller_locale = c_locale_enter();
}

static void return_to_caller(const Call *call)
{
    c_locale_leave(call->caller_locale);
    fesetenv(&call->caller_mode);
}

static void tell_caller(Call *call, double fraction)
{
    if (call->context->progress) {
        return_to_caller(call);
        call->context->progress(call->context->user, fraction);
        leave_caller(call);
    }
}

/* Runs on a worker, which waits for the caller, so that a cancel from the callback is prompt. */
static void relay_progress(void *context, int64_t done, int64_t total)
{
    Call *call = context;

    if (!call->relaying || done >= total) {
        return;
    }
    const double fraction = call->from + (call->to - call->from) * (double)done / (double)total;
    const double now = clock_now();

    worker_pool_lock(&call->relay);
    if (fraction > call->fraction && now - call->reported_at >= REPORT_SECONDS) {
        call->fraction = fraction;
        call->reported_at = now;
        call->report_waiting = true;
        worker_pool_wake(&call->relay);
        while (call->report_waiting) {
            worker_pool_wait(&call->relay);
        }
    }
    worker_pool_unlock(&call->relay);
}

/* A warning for which there is no memory is dropped. */
static void keep_warning(void *context, const char *message)
{
    const Call *call = context;
    char safe[sizeof call->context->error];
    Error ignored;

    text_escape(safe, sizeof safe, message);
    (void)buffer_append(&call->context->warnings, safe, strlen(safe) + 1, &ignored);
}

bool call_begin(Call *call, orogen_context *context)
{
    if (!context || atomic_exchange(&context->busy, true)) {
        return false;
    }
    *call = (Call){.context = context,
                   .bad_input = OROGEN_ERROR_ARGUMENT,
                   .monitor = {&context->cancelled, relay_progress, call, keep_warning},
                   .to = 1,
                   .reported_at = -1};
    context->error[0] = '\0';
    context->warnings.size = 0;
    leave_caller(call);
    return true;
}

static orogen_status status_of(const Call *call)
{
    if (call->error.remedy == REMEDY_GENERATE_AREA ||
        (call->error.remedy == REMEDY_REGENERATE_REGION && call->error.kind != ERROR_DAMAGED)) {
        return OROGEN_ERROR_MISSING;
    }
    switch (call->error.kind) {
    case ERROR_IO:
        return OROGEN_ERROR_IO;
    case ERROR_NO_MEMORY:
        return OROGEN_ERROR_MEMORY;
    case ERROR_CANCELLED:
        return OROGEN_ERROR_CANCELLED;
    case ERROR_DAMAGED:
        return OROGEN_ERROR_DAMAGED;
    case ERROR_WOULD_OVERWRITE:
        return OROGEN_ERROR_CONFLICT;
    case ERROR_WOULD_LOSE_EDITS:
        return OROGEN_ERROR_EDITED;
    default:
        return call->bad_input;
    }
}

/* In words that suit a binding for another language too. */
static void add_advice(Error *error)
{
    static const char *const ADVICE[] = {
        [REMEDY_CREATE_WORLD] = "generate a world there first",
        [REMEDY_GENERATE_AREA] = "generate that area, or stay within the world",
        [REMEDY_REPAIR] = "restore the file, or repair the world with the orogen command",
        [REMEDY_REGENERATE_REGION] = "generate the world again",
        [REMEDY_DISCARD_EDITS] = "ask to discard edits to give them up",
    };

    if (error->remedy != REMEDY_NONE) {
        (void)error_advise(error, "%s", ADVICE[error->remedy]);
    }
}

orogen_status call_end(Call *call, bool ok)
{
    orogen_context *context = call->context;
    const orogen_status status = ok ? OROGEN_OK : status_of(call);

    if (!ok) {
        add_advice(&call->error);
        text_escape(context->error, sizeof context->error, call->error.message);
    }
    return_to_caller(call);
    context->busy = false;
    return status;
}

static void work_and_finish(void *context)
{
    Call *call = context;
    void *locale = c_locale_enter();
    const bool ok = call->work(call, call->data);

    c_locale_leave(locale);
    worker_pool_lock(&call->relay);
    call->succeeded = ok;
    call->finished = true;
    worker_pool_wake(&call->relay);
    worker_pool_unlock(&call->relay);
}

static void report_until_finished(Call *call)
{
    worker_pool_lock(&call->relay);
    while (!call->finished) {
        if (call->report_waiting) {
            tell_caller(call, call->fraction);
            call->report_waiting = false;
            worker_pool_wake(&call->relay);
        }
        worker_pool_wait(&call->relay);
    }
    worker_pool_unlock(&call->relay);
}

static bool run_on_own_thread(Call *call)
{
    call->relaying = call->context->progress != NULL;
    worker_pool_init(&call->relay);
    if (worker_pool_add(&call->relay, work_and_finish, call, &call->error)) {
        report_until_finished(call);
    }
    worker_pool_stop(&call->relay);
    return call->succeeded;
}

bool call_run(Call *call, CallWork *work, void *data, CallThread where)
{
    call->work = work;
    call->data = data;
    tell_caller(call, 0);
    if (!monitor_check(&call->monitor, &call->error) ||
        !(where == ON_OWN_THREAD ? run_on_own_thread(call) : work(call, data))) {
        return false;
    }
    tell_caller(call, 1);
    return true;
}

int call_threads(const Call *call)
{
    return call->context->threads > 0 ? call->context->threads : jobs_default_threads();
}
