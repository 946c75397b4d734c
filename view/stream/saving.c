/* Moving a stream's edits and its player to the disk. */
#include "common/args/advice.h"
#include "view/stream/state.h"

static bool share_region(const Edit *a, const Edit *b)
{
    RegionPos left = region_of_chunk(chunk_of_column(a->min.x, a->min.z));
    RegionPos right = region_of_chunk(chunk_of_column(b->min.x, b->min.z));

    return left.x == right.x && left.z == right.z;
}

/* Saves each region separately, so that one that fails does not block the others. */
static bool save_edits(ChunkStream *stream, const Edit *edits, size_t count, Error *error)
{
    bool ok = true;
    size_t end = 0;

    for (size_t first = 0; first < count; first = end) {
        EditReport report;

        while (end < count && share_region(&edits[first], &edits[end])) {
            end++;
        }
        if (!edit_world(stream->source, edits + first, end - first, NULL, &report, error)) {
            ok = false;
            continue;
        }
        worker_pool_lock(&stream->pool);
        edit_log_remove_saved(&stream->edits, edits + first, end - first);
        stream->disk_version++;
        worker_pool_unlock(&stream->pool);
    }
    return ok;
}

static bool save(ChunkStream *stream, Error *error)
{
    Buffer edits = {0};
    Error player_error;

    mutex_lock(&stream->save_lock);
    worker_pool_lock(&stream->pool);

    SavedPlayer player = stream->player;
    bool has_player = stream->has_player;
    bool ok = edit_log_begin_save(&stream->edits, &edits, error);

    worker_pool_unlock(&stream->pool);
    ok = ok && save_edits(stream, (const Edit *)edits.data, edits.size / sizeof(Edit), error);
    if (has_player &&
        !player_file_write(world_path(source_world(stream->source)), &player, &player_error) &&
        ok) {
        *error = player_error;
        ok = false;
    }
    mutex_unlock(&stream->save_lock);
    buffer_free(&edits);
    return ok;
}

void saving_request(ChunkStream *stream)
{
    stream->save_wanted = source_is_stored(stream->source);
    stream->seconds_unsaved = 0;
    worker_pool_wake(&stream->pool);
}

/* Background saves are reported only when they start failing, and when they work again. */
static void report(ChunkStream *stream, const Error *failure)
{
    if (failure && !stream->save_failing) {
        notice_queue_post(&stream->notices, NOTICE_NOT_SAVED,
                          "Not saved, but your edits are kept: %s", with_advice(failure).message);
    } else if (!failure && stream->save_failing) {
        notice_queue_post(&stream->notices, NOTICE_SAVED, "Saved");
    }
    stream->save_failing = failure != NULL;
}

void saving_run(void *context)
{
    ChunkStream *stream = context;

    worker_pool_lock(&stream->pool);
    while (stream->save_wanted || !stream->pool.stopping) {
        if (!stream->save_wanted) {
            worker_pool_wait(&stream->pool);
            continue;
        }
        Error error;

        stream->save_wanted = false;
        stream->saving = true;
        worker_pool_unlock(&stream->pool);

        bool ok = save(stream, &error);

        worker_pool_lock(&stream->pool);
        stream->saving = false;
        report(stream, ok ? NULL : &error);
    }
    worker_pool_unlock(&stream->pool);
}

void stream_set_player(ChunkStream *stream, const SavedPlayer *player)
{
    worker_pool_lock(&stream->pool);
    stream->player = *player;
    stream->has_player = true;
    worker_pool_unlock(&stream->pool);
}

bool stream_save_and_wait(ChunkStream *stream, Error *error)
{
    if (!source_is_stored(stream->source)) {
        return error_set(error, "this world has no folder yet; choose one to save it in");
    }
    bool ok = save(stream, error);

    worker_pool_lock(&stream->pool);
    stream->save_failing = !ok;
    worker_pool_unlock(&stream->pool);
    return ok;
}
