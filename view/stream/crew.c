#include "view/stream/crew.h"

#include <errno.h>
#include <stdlib.h>

#include "view/stream/loader.h"
#include "view/stream/schedule.h"

enum {
    AROUND_SIDE = 3,
    AROUND_CHUNKS = AROUND_SIDE * AROUND_SIDE,
};

typedef struct {
    Crew *crew;
    bool urgent_only;
    Loader *loader;
    Packer *packer;
    Mesher *mesher;
    uint64_t disk_version; /* that the loader's files are at least as new as */
    /* Private copies of what a job needs, so that it runs without the lock. */
    Buffer edits;
    StoredChunk around[AROUND_CHUNKS];
} Worker;

struct Crew {
    Stream *stream;
    bool stop; /* under the stream's lock */
    int worker_count, started;
    Worker *workers;
    pthread_t *threads; /* the workers', then the saver's */
};

static PackedChunk *read_tile(Worker *worker, ChunkPos corner, Error *error)
{
    Stream *stream = worker->crew->stream;
    PackedChunk *chunks = calloc(TILE_CHUNK_COUNT, sizeof *chunks);

    if (!chunks) {
        (void)error_no_memory(error);
        return NULL;
    }
    for (int i = 0; i < TILE_CHUNK_COUNT; i++) {
        Loaded loaded;

        if (!loader_read(worker->loader, tile_chunk(corner, i), &worker->edits, &loaded, error) ||
            !packer_pack(worker->packer, loaded.chunk, &chunks[i], error)) {
            tile_chunks_free(chunks);
            return NULL;
        }
        chunks[i].damaged = loaded.damaged;
        if (loaded.damaged) {
            pthread_mutex_lock(&stream->lock);
            notice_queue_post_damage(&stream->notices, &loaded.cause);
            pthread_mutex_unlock(&stream->lock);
        }
    }
    return chunks;
}

/* Both kinds of job begin and end with the lock held. */
static bool run_load(Worker *worker, const Job *job, Error *error)
{
    Stream *stream = worker->crew->stream;
    ChunkRange range = {job->pos, tile_chunk(job->pos, TILE_CHUNK_COUNT - 1)};
    /* Read together with the log: an edit that is not in it is in the files of this version. */
    uint64_t disk_version = stream->disk_version;

    worker->edits.size = 0;

    bool copied = edit_log_copy(&stream->edits, range, &worker->edits, error);

    pthread_mutex_unlock(&stream->lock);
    if (worker->disk_version != disk_version) {
        worker->disk_version = disk_version;
        loader_reopen(worker->loader);
    }
    PackedChunk *chunks = copied ? read_tile(worker, job->pos, error) : NULL;
    bool ok = chunks != NULL;

    pthread_mutex_lock(&stream->lock);
    stream->chunks_loaded += ok ? TILE_CHUNK_COUNT : 0;
    schedule_deliver_tile(&stream->map, job, chunks);
    return ok;
}

static ChunkPos around_chunk(ChunkPos centre, int index)
{
    return (ChunkPos){centre.x + index % AROUND_SIDE - 1, centre.z + index / AROUND_SIDE - 1};
}

static bool copy_around(Worker *worker, ChunkPos centre, Error *error)
{
    for (int i = 0; i < AROUND_CHUNKS; i++) {
        ChunkPos pos = around_chunk(centre, i);
        const StoredChunk *stored = &tile_map_chunk(&worker->crew->stream->map, pos)->stored;
        StoredChunk *copy = &worker->around[i];

        copy->hash = stored->hash;
        copy->bytes.size = 0;
        if (!packer_find(worker->packer, pos, stored->hash) &&
            !buffer_append(&copy->bytes, stored->bytes.data, stored->bytes.size, error)) {
            return false;
        }
    }
    return true;
}

static ChunkMesh *build_mesh(Worker *worker, ChunkPos centre, Error *error)
{
    ChunkNeighbourhood around;

    for (int i = 0; i < AROUND_CHUNKS; i++) {
        const Chunk *chunk =
            packer_unpack(worker->packer, around_chunk(centre, i), &worker->around[i], error);

        if (!chunk) {
            return NULL;
        }
        around.chunks[i / AROUND_SIDE][i % AROUND_SIDE] = chunk;
    }
    return mesher_build(worker->mesher, &around, error);
}

static bool run_mesh(Worker *worker, const Job *job, Error *error)
{
    Stream *stream = worker->crew->stream;
    bool copied = copy_around(worker, job->pos, error);

    pthread_mutex_unlock(&stream->lock);

    ChunkMesh *mesh = copied ? build_mesh(worker, job->pos, error) : NULL;
    bool ok = mesh != NULL;

    pthread_mutex_lock(&stream->lock);
    stream->meshes_built += ok;
    schedule_deliver_mesh(&stream->map, job, mesh);
    return ok;
}

static void *work(void *context)
{
    Worker *worker = context;
    Stream *stream = worker->crew->stream;

    pthread_mutex_lock(&stream->lock);
    while (!worker->crew->stop) {
        Job job = {.kind = JOB_NONE};
        Error error;

        if (stream->crew == worker->crew && !stream->halted) {
            job = schedule_claim(&stream->map, worker->urgent_only, ++stream->last_ticket);
        }
        if (job.kind == JOB_NONE) {
            pthread_cond_wait(&stream->work_changed, &stream->lock);
            continue;
        }
        if (!(job.kind == JOB_LOAD ? run_load : run_mesh)(worker, &job, &error)) {
            stream_halt(stream, &error);
        }
        if (job.kind == JOB_LOAD) {
            pthread_cond_broadcast(&stream->work_changed);
        }
        pthread_cond_signal(&stream->work_done);
    }
    pthread_mutex_unlock(&stream->lock);
    return NULL;
}

static void *save(void *context)
{
    Crew *crew = context;

    saving_serve(crew->stream, &crew->stop);
    return NULL;
}

static bool equip(Worker *worker, const Source *source, Error *error)
{
    const Config *config = source_config(source);
    Color tints[BIOME_ID_COUNT] = {0};

    for (int i = 0; i < config->biome_count; i++) {
        tints[i] = config->biomes[i].tint;
    }
    worker->loader = loader_create(source, error);
    worker->packer = packer_create(config, error);
    worker->mesher = mesher_create(&config->blocks, tints, config->height, error);
    return worker->loader && worker->packer && worker->mesher;
}

static bool start_thread(Crew *crew, void *(*run)(void *), void *context, Error *error)
{
    errno = pthread_create(&crew->threads[crew->started], NULL, run, context);
    if (errno) {
        return error_errno(error, "cannot start a thread");
    }
    crew->started++;
    return true;
}

static bool muster(Crew *crew, const Source *source, Error *error)
{
    int count = crew->stream->threads + 1;

    crew->workers = calloc((size_t)count, sizeof *crew->workers);
    crew->threads = calloc((size_t)count + 1, sizeof *crew->threads);
    if (!crew->workers || !crew->threads) {
        return error_no_memory(error);
    }
    crew->worker_count = count;
    for (int i = 0; i < count; i++) {
        Worker *worker = &crew->workers[i];

        worker->crew = crew;
        worker->urgent_only = i == 0;
        if (!equip(worker, source, error) || !start_thread(crew, work, worker, error)) {
            return false;
        }
    }
    return start_thread(crew, save, crew, error);
}

Crew *crew_create(Stream *stream, const Source *source, Error *error)
{
    Crew *crew = calloc(1, sizeof *crew);

    if (!crew) {
        (void)error_no_memory(error);
        return NULL;
    }
    crew->stream = stream;
    if (!muster(crew, source, error)) {
        crew_destroy(crew);
        return NULL;
    }
    return crew;
}

void crew_destroy(Crew *crew)
{
    if (!crew) {
        return;
    }
    pthread_mutex_lock(&crew->stream->lock);
    crew->stop = true;
    if (crew->stream->crew == crew) {
        crew->stream->crew = NULL;
    }
    pthread_cond_broadcast(&crew->stream->work_changed);
    pthread_cond_broadcast(&crew->stream->save_asked);
    pthread_mutex_unlock(&crew->stream->lock);
    for (int i = 0; i < crew->started; i++) {
        pthread_join(crew->threads[i], NULL);
    }
    for (int i = 0; i < crew->worker_count; i++) {
        Worker *worker = &crew->workers[i];

        loader_destroy(worker->loader);
        packer_destroy(worker->packer);
        mesher_destroy(worker->mesher);
        buffer_free(&worker->edits);
        for (int j = 0; j < AROUND_CHUNKS; j++) {
            buffer_free(&worker->around[j].bytes);
        }
    }
    free(crew->workers);
    free(crew->threads);
    free(crew);
}
