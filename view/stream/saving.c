/* Moving a stream's edits and its player to the disk. */
#include "view/stream/state.h"

static bool share_region(const Edit *a, const Edit *b)
{
    RegionPos left = region_of_chunk(chunk_of_column(a->min.x, a->min.z));
    RegionPos right = region_of_chunk(chunk_of_column(b->min.x, b->min.z));

    return left.x == right.x && left.z == right.z;
}

/* Region by region, so that one that cannot be written holds back no other. */
static bool save_edits(Stream *stream, const Edit *edits, size_t count, Error *error)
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
        pthread_mutex_lock(&stream->lock);
        edit_log_settle(&stream->edits, edits + first, end - first);
        stream->disk_version++;
        pthread_mutex_unlock(&stream->lock);
    }
    return ok;
}

static bool save(Stream *stream, Error *error)
{
    Buffer edits = {0};
    Error player_error;

    pthread_mutex_lock(&stream->save_lock);
    pthread_mutex_lock(&stream->lock);

    SavedPlayer player = stream->player;
    bool has_player = stream->has_player;
    bool ok = edit_log_offer(&stream->edits, &edits, error);

    pthread_mutex_unlock(&stream->lock);
    ok = ok && save_edits(stream, (const Edit *)edits.data, edits.size / sizeof(Edit), error);
    if (has_player &&
        !player_file_write(world_path(source_world(stream->source)), &player, &player_error) &&
        ok) {
        *error = player_error;
        ok = false;
    }
    pthread_mutex_unlock(&stream->save_lock);
    buffer_free(&edits);
    return ok;
}

void saving_ask(Stream *stream)
{
    stream->save_wanted = source_is_stored(stream->source);
    stream->seconds_unsaved = 0;
    pthread_cond_broadcast(&stream->save_asked);
}

/* Saves in the background are told of only when they begin or cease to fail. */
static void report(Stream *stream, const Error *failure)
{
    if (failure && !stream->save_failing) {
        notice_queue_post(&stream->notices, NOTICE_NOT_SAVED,
                          "Not saved, but your edits are kept: %s", failure->message);
    } else if (!failure && stream->save_failing) {
        notice_queue_post(&stream->notices, NOTICE_SAVED, "Saved");
    }
    stream->save_failing = failure != NULL;
}

void saving_serve(Stream *stream, const bool *stop)
{
    pthread_mutex_lock(&stream->lock);
    while (stream->save_wanted || !*stop) {
        if (!stream->save_wanted) {
            pthread_cond_wait(&stream->save_asked, &stream->lock);
            continue;
        }
        Error error;

        stream->save_wanted = false;
        stream->saving = true;
        pthread_mutex_unlock(&stream->lock);

        bool ok = save(stream, &error);

        pthread_mutex_lock(&stream->lock);
        stream->saving = false;
        report(stream, ok ? NULL : &error);
    }
    pthread_mutex_unlock(&stream->lock);
}

void stream_set_player(Stream *stream, const SavedPlayer *player)
{
    pthread_mutex_lock(&stream->lock);
    stream->player = *player;
    stream->has_player = true;
    pthread_mutex_unlock(&stream->lock);
}

bool stream_save_and_wait(Stream *stream, Error *error)
{
    if (!source_is_stored(stream->source)) {
        return error_set(error, "this world has no folder yet; choose one to save it in");
    }
    bool ok = save(stream, error);

    pthread_mutex_lock(&stream->lock);
    stream->save_failing = !ok;
    pthread_mutex_unlock(&stream->lock);
    return ok;
}
