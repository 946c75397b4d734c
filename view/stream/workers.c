#include "view/stream/workers.h"

#include <stdlib.h>

#include "view/stream/loader.h"
#include "view/stream/schedule.h"

enum {
    AROUND_SIDE = 3,
    AROUND_CHUNKS = AROUND_SIDE * AROUND_SIDE,
};

struct StreamWorker {
    ChunkLoader *loader;
    ChunkPacker *packer;
    Mesher *mesher;
    uint64_t disk_version; /* the loader's open files are at least this new */
    /* Private copies of what a job needs, so that it runs without the lock. */
    ChunkPatch edits[CHUNKS_PER_TILE];
    StoredChunk around[AROUND_CHUNKS];
};

static PackedChunk *read_tile(ChunkStream *stream, StreamWorker *worker, ChunkPos corner,
                              Error *error)
{
    PackedChunk *chunks = calloc(CHUNKS_PER_TILE, sizeof *chunks);

    if (!chunks) {
        (void)error_no_memory(error);
        return NULL;
    }
    for (int i = 0; i < CHUNKS_PER_TILE; i++) {
        LoadedChunk loaded;

        if (!loader_read(worker->loader, tile_chunk(corner, i), &worker->edits[i], &loaded,
                         error) ||
            !packer_pack(worker->packer, loaded.chunk, &chunks[i], error)) {
            tile_chunks_free(chunks);
            return NULL;
        }
        chunks[i].damaged = loaded.damaged;
        chunks[i].unreadable = loaded.unreadable;
        if (loaded.damaged || loaded.unreadable) {
            worker_pool_lock(&stream->pool);
            notice_queue_post_failed_read(&stream->notices, &loaded.cause);
            worker_pool_unlock(&stream->pool);
        }
    }
    return chunks;
}

/* Both kinds of job begin and end with the lock held. */
static bool run_load(ChunkStream *stream, StreamWorker *worker, const StreamJob *job, Error *error)
{
    /* Read under the same lock as the log, so each edit is in the log or in this version's
     * files. */
    uint64_t disk_version = stream->disk_version;
    bool copied = true;

    for (int i = 0; copied && i < CHUNKS_PER_TILE; i++) {
        copied = edit_log_copy(&stream->edits, tile_chunk(job->pos, i), &worker->edits[i], error);
    }
    worker_pool_unlock(&stream->pool);
    if (worker->disk_version != disk_version) {
        worker->disk_version = disk_version;
        loader_reopen(worker->loader);
    }
    PackedChunk *chunks = copied ? read_tile(stream, worker, job->pos, error) : NULL;
    bool ok = chunks != NULL;

    worker_pool_lock(&stream->pool);
    stream->chunks_loaded += ok ? CHUNKS_PER_TILE : 0;
    schedule_deliver_tile(&stream->map, job, chunks);
    return ok;
}

static ChunkPos around_chunk(ChunkPos centre, int index)
{
    return (ChunkPos){centre.x + index % AROUND_SIDE - 1, centre.z + index / AROUND_SIDE - 1};
}

static bool copy_around(ChunkStream *stream, StreamWorker *worker, ChunkPos centre, Error *error)
{
    for (int i = 0; i < AROUND_CHUNKS; i++) {
        ChunkPos pos = around_chunk(centre, i);
        const StoredChunk *stored = &tile_map_chunk(&stream->map, pos)->stored;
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

static ChunkMesh *build_mesh(StreamWorker *worker, ChunkPos centre, Error *error)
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

static bool run_mesh(ChunkStream *stream, StreamWorker *worker, const StreamJob *job, Error *error)
{
    bool copied = copy_around(stream, worker, job->pos, error);

    worker_pool_unlock(&stream->pool);

    ChunkMesh *mesh = copied ? build_mesh(worker, job->pos, error) : NULL;
    bool ok = mesh != NULL;

    worker_pool_lock(&stream->pool);
    stream->meshes_built += ok;
    schedule_deliver_mesh(&stream->map, job, mesh);
    return ok;
}

void stream_worker_run(void *context)
{
    ChunkStream *stream = context;

    worker_pool_lock(&stream->pool);

    const int index = stream->workers_started++;

    while (!stream->pool.stopping) {
        StreamJob job = stream->halted
                            ? (StreamJob){.kind = JOB_NONE}
                            : schedule_claim(&stream->map, index == 0, ++stream->last_ticket);
        Error error;

        if (job.kind == JOB_NONE) {
            worker_pool_wait(&stream->pool);
            continue;
        }
        stream->workers_busy++;
        if (!(job.kind == JOB_LOAD ? run_load : run_mesh)(stream, &stream->workers[index], &job,
                                                          &error)) {
            stream_halt(stream, &error);
        }
        stream->workers_busy--;
        if (job.kind == JOB_LOAD) {
            worker_pool_wake(&stream->pool);
        }
        condition_wake_all(&stream->job_done);
    }
    worker_pool_unlock(&stream->pool);
}

static bool init_worker(StreamWorker *worker, const Source *source, Error *error)
{
    const Config *config = source_config(source);
    Color tints[BIOME_ID_COUNT] = {0};

    for (int i = 0; i < config_all_biomes(config); i++) {
        tints[i] = config->biomes[i].tint;
    }
    worker->loader = loader_create(source, error);
    worker->packer = packer_create(config, error);
    worker->mesher = mesher_create(&config->blocks, tints, config->height, error);
    return worker->loader && worker->packer && worker->mesher;
}

StreamWorker *stream_workers_create(const Source *source, int count, Error *error)
{
    StreamWorker *workers = calloc((size_t)count, sizeof *workers);
    bool ok = workers || error_no_memory(error);

    for (int i = 0; ok && i < count; i++) {
        ok = init_worker(&workers[i], source, error);
    }
    if (!ok) {
        stream_workers_destroy(workers, count);
        return NULL;
    }
    return workers;
}

void stream_workers_destroy(StreamWorker *workers, int count)
{
    for (int i = 0; workers && i < count; i++) {
        loader_destroy(workers[i].loader);
        packer_destroy(workers[i].packer);
        mesher_destroy(workers[i].mesher);
        for (int j = 0; j < CHUNKS_PER_TILE; j++) {
            buffer_free(&workers[i].edits[j].runs);
        }
        for (int j = 0; j < AROUND_CHUNKS; j++) {
            buffer_free(&workers[i].around[j].bytes);
        }
    }
    free(workers);
}
