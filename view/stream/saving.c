/* Moving a stream's edits and its player to the disk. */
#include "common/args/advice.h"
#include "view/stream/state.h"

enum {
    QUICK_SAVE_CHUNKS = 16 /* a save of more is too long for a frame */
};

/* Saves each region separately, so that one that fails does not block the others. */
static bool save_edits(ChunkStream *stream, Error *error)
{
    const PatchSet *patches = &stream->edits.saving;
    bool ok = true;

    for (int first = 0; first < patch_set_count(patches);) {
        const int count = patch_set_region_size(patches, first);
        EditReport report;

        if (!edit_patches(stream->source, patch_set_at(patches, first), (size_t)count, &report,
                          error)) {
            ok = false;
            first += count;
            continue;
        }
        worker_pool_lock(&stream->pool);
        edit_log_remove_saved(&stream->edits, first, count, source_config(stream->source)->height);
        stream->disk_version++;
        worker_pool_unlock(&stream->pool);
    }
    return ok;
}

static bool save(ChunkStream *stream, Error *error)
{
    Error player_error;

    mutex_lock(&stream->save_lock);
    worker_pool_lock(&stream->pool);

    SavedPlayer player = stream->player;
    bool has_player = stream->has_player;
    bool ok = edit_log_begin_save(&stream->edits, source_config(stream->source)->height, error);

    worker_pool_unlock(&stream->pool);
    ok = ok && save_edits(stream, error);
    if (has_player &&
        !player_file_write(world_path(source_world(stream->source)), &player, &player_error) &&
        ok) {
        *error = player_error;
        ok = false;
    }
    mutex_unlock(&stream->save_lock);
    return ok;
}

void saving_request(ChunkStream *stream)
{
    stream->save_wanted = source_is_stored(stream->source);
    stream->notice_wanted |= stream->save_asked;
    stream->save_due = stream->save_asked = false;
    stream->seconds_unsaved = 0;
    worker_pool_wake(&stream->pool);
}

/* Unless the player asked, saves are reported only when they start failing, and when they work
 * again. */
static void report(ChunkStream *stream, bool asked, const Error *failure)
{
    if (failure && (asked || !stream->save_failing)) {
        notice_queue_post(&stream->notices, NOTICE_NOT_SAVED,
                          "Not saved, but your edits are kept: %s", with_advice(failure).message);
    } else if (!failure && (asked || stream->save_failing)) {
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
        const bool asked = stream->notice_wanted;
        Error error;

        stream->save_wanted = stream->notice_wanted = false;
        stream->saving = true;
        worker_pool_unlock(&stream->pool);

        bool ok = save(stream, &error);

        worker_pool_lock(&stream->pool);
        stream->saving = false;
        report(stream, asked, ok ? NULL : &error);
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

bool stream_save_if_long(ChunkStream *stream)
{
    worker_pool_lock(&stream->pool);

    const int chunks =
        patch_set_count(&stream->edits.saving) + patch_set_count(&stream->edits.recent);
    const bool is_long = source_is_stored(stream->source) &&
                         (stream_is_editing(stream) || chunks > QUICK_SAVE_CHUNKS);

    worker_pool_unlock(&stream->pool);
    stream->save_asked |= is_long;
    return is_long;
}

bool stream_save_and_wait(ChunkStream *stream, Error *error)
{
    if (!source_is_stored(stream->source)) {
        return error_set(error, "this world has no folder yet; choose one to save it in");
    }
    edit_queue_finish(stream);

    bool ok = save(stream, error);

    worker_pool_lock(&stream->pool);
    stream->save_failing = !ok;
    worker_pool_unlock(&stream->pool);
    return ok;
}
