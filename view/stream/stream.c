/* A stream's life: making it, and changing its source. */
#include "view/stream/stream.h"

#include <stdlib.h>

#include "gen/world/source/stored.h"
#include "view/stream/crew.h"

/* More would only take memory: the main thread could not upload their meshes. */
enum {
    DEFAULT_THREADS_MAX = 8
};

/* Gives the stream a packer and an idle crew for `source`, or changes nothing. The caller then owns
 * the old source, and calls resume(). */
static Crew *switch_source(Stream *stream, Source *source, Error *error)
{
    Packer *packer = packer_create(source_config(source), error);
    Crew *crew = packer ? crew_create(stream, source, error) : NULL;

    if (!crew) {
        packer_destroy(packer);
        source_destroy(source);
        return NULL;
    }
    crew_destroy(stream->crew);
    packer_destroy(stream->packer);
    stream->packer = packer;
    stream->source = source;
    return crew;
}

static void resume(Stream *stream, Crew *crew)
{
    pthread_mutex_lock(&stream->lock);
    stream->crew = crew;
    stream->halted = false;
    pthread_cond_broadcast(&stream->work_changed);
    pthread_mutex_unlock(&stream->lock);
}

Stream *stream_create(Source *source, int threads, Error *error)
{
    Stream *stream = calloc(1, sizeof *stream);

    if (!stream) {
        source_destroy(source);
        (void)error_no_memory(error);
        return NULL;
    }
    stream->threads = threads > 0 ? threads : min_int(jobs_default_threads(), DEFAULT_THREADS_MAX);
    pthread_mutex_init(&stream->lock, NULL);
    pthread_mutex_init(&stream->save_lock, NULL);
    pthread_cond_init(&stream->work_changed, NULL);
    pthread_cond_init(&stream->work_done, NULL);
    pthread_cond_init(&stream->save_asked, NULL);

    Crew *crew = switch_source(stream, source, error);

    if (!crew) {
        stream_destroy(stream);
        return NULL;
    }
    resume(stream, crew);
    return stream;
}

void stream_destroy(Stream *stream)
{
    if (!stream) {
        return;
    }
    crew_destroy(stream->crew);
    tile_map_free(&stream->map);
    edit_log_free(&stream->edits);
    packer_destroy(stream->packer);
    source_destroy(stream->source);
    source_destroy(stream->retired);
    pthread_cond_destroy(&stream->save_asked);
    pthread_cond_destroy(&stream->work_done);
    pthread_cond_destroy(&stream->work_changed);
    pthread_mutex_destroy(&stream->save_lock);
    pthread_mutex_destroy(&stream->lock);
    free(stream);
}

const Source *stream_source(const Stream *stream)
{
    return stream->source;
}

bool stream_replace_config(Stream *stream, Source *source, Error *error)
{
    Source *old = stream->source;

    if (source_is_stored(old) || source_is_stored(source)) {
        source_destroy(source);
        return error_set(error, "a saved world keeps the config that it was made from");
    }
    Crew *crew = switch_source(stream, source, error);

    if (!crew) {
        return false;
    }
    source_destroy(old);
    tile_map_unload(&stream->map);

    int dormant = edit_log_rebind(&stream->edits, source_config(source));

    if (dormant > 0) {
        notice_queue_post(&stream->notices, NOTICE_TROUBLE,
                          "Edits left out while this config lacks their block or height: %d",
                          dormant);
    }
    resume(stream, crew);
    return true;
}

static Source *create_world(const char *folder, const Config *config, Error *error)
{
    if (world_exists(folder)) {
        (void)error_set(error, "%s: holds a world already; choose another folder", folder);
        return NULL;
    }
    World *world = stored_create(folder, config, error);

    if (!world) {
        return NULL;
    }
    world_close(world);
    return source_from_world(folder, MISSING_GENERATE, error);
}

bool stream_save_as(Stream *stream, const char *folder, Error *error)
{
    Source *old = stream->source;

    if (source_is_stored(old)) {
        return error_set(error, "this world has its folder already: %s",
                         world_path(source_world(old)));
    }
    Source *source = create_world(folder, source_config(old), error);
    Crew *crew = source ? switch_source(stream, source, error) : NULL;

    if (!crew) {
        return false;
    }
    stream->retired = old;
    resume(stream, crew);
    return stream_save_and_wait(stream, error);
}
