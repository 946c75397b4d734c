/* One call into the public library. It shields the work from the caller's locale and floating-point
 * mode, passes progress back to the caller's thread, and turns an Error into a status. */
#ifndef OROGEN_GEN_API_CALL_H
#define OROGEN_GEN_API_CALL_H

#include <fenv.h>

#include "common/base/buffer.h"
#include "common/base/text.h"
#include "common/os/jobs.h"
#include "common/os/worker_pool.h"

#define OROGEN_BUILDING_LIBRARY
#include "include/orogen.h"

struct orogen_context {
    atomic_bool busy, cancelled;
    int threads; /* or 0 for one per processor */
    orogen_progress progress;
    void *user;
    Buffer warnings; /* strings, one after another */
    char error[ERROR_MESSAGE_SIZE * TEXT_ESCAPE_GROWTH];
};

typedef struct Call Call;

/* Fails with call->error set. */
typedef bool CallWork(Call *call, void *data);

/* Where a call's work runs. A thread of its own has a stack of known size, and leaves the caller's
 * thread free to report progress. */
typedef enum {
    ON_CALLING_THREAD,
    ON_OWN_THREAD,
} CallThread;

struct Call {
    orogen_context *context;
    Error error;
    orogen_status bad_input; /* the status for ERROR_BAD_INPUT */
    Monitor monitor;         /* for the work */
    double from, to;         /* the part of the whole that the monitor's progress stands for */

    fenv_t caller_mode;
    void *caller_locale;

    CallWork *work;
    void *data;
    bool relaying;
    WorkerPool relay; /* its lock guards what follows */
    double fraction, reported_at;
    bool report_waiting, finished, succeeded;
};

/* Fails, with no message, if the context is NULL or in use. Otherwise call_end() must follow. */
bool call_begin(Call *call, orogen_context *context);
orogen_status call_end(Call *call, bool ok);

/* Runs the work, unless the context is cancelled. */
bool call_run(Call *call, CallWork *work, void *data, CallThread where);

/* The number of threads that the work may use. */
int call_threads(const Call *call);

#endif
