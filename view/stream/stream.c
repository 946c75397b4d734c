/* Creating a stream, and changing its source. */
#include "view/stream/stream.h"

#include <stdlib.h>

#include "gen/world/source/source.h"
#include "view/stream/workers.h"

/* Takes over `source`, even on failure, which changes nothing else. On success the workers are idle
 * until the caller calls resume(), and the old source is the caller's to free. */
static bool switch_source(ChunkStream *stream, Source *source, Error *error)
{
    edit_queue_finish(stream);

    ChunkPacker *packer = packer_create(source_config(source), error);
    StreamWorker *workers =
        packer ? stream_workers_create(source, stream->worker_count, error) : NULL;

    if (!workers) {
        packer_destroy(packer);
        source_destroy(source);
        return false;
    }
    /* No save is running: the old source is always a config, and a config is never saved. */
    worker_pool_lock(&stream->pool);
    stream->halted = true;
    while (stream->workers_busy > 0) {
        condition_wait(&stream->job_done, &stream->pool.lock);
    }
    worker_pool_unlock(&stream->pool);
    stream_workers_destroy(stream->workers, stream->worker_count);
    packer_destroy(stream->packer);
    stream->workers = workers;
    stream->packer = packer;
    stream->source = source;
    return true;
}

static void resume(ChunkStream *stream)
{
    worker_pool_lock(&stream->pool);
    stream->halted = false;
    worker_pool_wake(&stream->pool);
    worker_pool_unlock(&stream->pool);
}

ChunkStream *stream_create(Source *source, int threads, Error *error)
{
    ChunkStream *stream = calloc(1, sizeof *stream);

    if (!stream) {
        source_destroy(source);
        (void)error_no_memory(error);
        return NULL;
    }
    stream->worker_count = threads + 1; /* one is kept free for edits */
    worker_pool_init(&stream->pool);
    mutex_init(&stream->save_lock);
    condition_init(&stream->job_done);

    bool ok = switch_source(stream, source, error) &&
              worker_pool_add(&stream->pool, saving_run, stream, error);

    for (int i = 0; ok && i < stream->worker_count; i++) {
        ok = worker_pool_add(&stream->pool, stream_worker_run, stream, error);
    }
    if (!ok) {
        stream_destroy(stream);
        return NULL;
    }
    resume(stream);
    return stream;
}

void stream_destroy(ChunkStream *stream)
{
    if (!stream) {
        return;
    }
    worker_pool_stop(&stream->pool);
    stream_workers_destroy(stream->workers, stream->worker_count);
    tile_map_free(&stream->map);
    edit_queue_free(&stream->queue);
    edit_log_free(&stream->edits);
    packer_destroy(stream->packer);
    source_destroy(stream->source);
    source_destroy(stream->retired);
    condition_destroy(&stream->job_done);
    mutex_destroy(&stream->save_lock);
    free(stream);
}

const Source *stream_source(const ChunkStream *stream)
{
    return stream->source;
}

bool stream_replace_config(ChunkStream *stream, Source *source, Error *error)
{
    Source *old = stream->source;

    if (source_is_stored(old) || source_is_stored(source)) {
        source_destroy(source);
        return error_set(error, "a saved world keeps the config that it was made from");
    }
    if (!switch_source(stream, source, error)) {
        return false;
    }
    int inactive = edit_log_rebind(&stream->edits, source_config(old), source_config(source));

    source_destroy(old);
    tile_map_unload(&stream->map);
    history_clear(&stream->queue.history); /* it holds blocks of the old terrain */
    stream->queue.edited_count = 0;
    for (int i = 0; i < patch_set_count(&stream->edits.recent); i++) {
        edit_queue_list_edited(&stream->queue, patch_set_at(&stream->edits.recent, i)->pos);
    }
    if (inactive > 0) {
        notice_queue_post(&stream->notices, NOTICE_PROBLEM,
                          "Edits left out while this config lacks their block or height: %d",
                          inactive);
    }
    resume(stream);
    return true;
}

bool stream_create_world(const char *folder, const Config *config, Error *error)
{
    if (world_exists(folder)) {
        return error_of_kind(error, ERROR_WOULD_OVERWRITE,
                             "%s: holds a world already; choose another folder", folder);
    }
    World *world = stored_create(folder, config, error);

    if (!world) {
        return false;
    }
    world_close(world);
    return true;
}

bool stream_save_as(ChunkStream *stream, const char *folder, Error *error)
{
    Source *old = stream->source;

    if (source_is_stored(old)) {
        return error_set(error, "this world has its folder already: %s",
                         world_path(source_world(old)));
    }
    Source *source = stream_create_world(folder, source_config(old), error)
                         ? source_from_world(folder, MISSING_GENERATE, error)
                         : NULL;

    if (!source || !switch_source(stream, source, error)) {
        return false;
    }
    stream->retired = old;
    resume(stream);
    return stream_save_and_wait(stream, error);
}
