/* The jobs that load and mesh. The first worker takes only those that an edit is waiting for. */
#ifndef OROGEN_VIEW_STREAM_WORKERS_H
#define OROGEN_VIEW_STREAM_WORKERS_H

#include "view/stream/state.h"

/* The buffers and caches of `count` workers. `source` must outlive them. */
StreamWorker *stream_workers_create(const Source *source, int count, Error *error);
void stream_workers_destroy(StreamWorker *workers, int count); /* accepts NULL */

/* A worker's thread: runs jobs until the pool stops. `context` is the stream. */
void stream_worker_run(void *context);

#endif
