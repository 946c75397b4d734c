#include "gen/world/generate/pipeline.h"

#include <stdlib.h>

#include "common/os/worker_pool.h"
#include "gen/world/source/maker.h"
#include "gen/world/source/tiles.h"

enum {
    WORKERS_PER_WRITER = 4,
    WRITERS_MAX = 8,
    SPARE_BATCHES = 5, /* besides one per writer: being filled, or queued behind a slow sync */
    BATCHES_MAX = WRITERS_MAX + SPARE_BATCHES,
};

/* One region on its way to disk. The pipeline has a ring buffer of these. */
typedef struct {
    int64_t region_index; /* of the region that is using this batch, or will use it next */
    bool started;         /* `pos` and `wanted` are set for that region */
    int tiles_done;       /* at REGION_TILES a writer takes over */
    int made;             /* chunks */
    RegionPos pos;
    bool wanted[REGION_CHUNKS];
    StoredChunk chunks[REGION_CHUNKS];
} RegionBatch;

typedef struct {
    PipelineDesc desc;
    int batch_count;
    ChunkMaker makers[JOBS_THREADS_MAX]; /* by worker */

    WorkerPool writers;    /* its lock guards what follows, except for a batch's chunks */
    int64_t next_to_write; /* a region index */
    int64_t made;
    uint64_t bytes;
    bool failed;
    Error failure; /* the first */
    RegionBatch batches[BATCHES_MAX];
} Pipeline;

/* Keeps the first failure, and wakes the workers, whose batches may never be released. */
static bool fail(Pipeline *pipeline, const Error *error)
{
    worker_pool_lock(&pipeline->writers);
    if (!pipeline->failed) {
        pipeline->failed = true;
        pipeline->failure = *error;
    }
    worker_pool_wake(&pipeline->writers);
    worker_pool_unlock(&pipeline->writers);
    return false;
}

static bool start_batch(const PipelineDesc *desc, RegionBatch *batch, Error *error)
{
    batch->pos = plan_region(desc->plan, batch->region_index);

    Region *region = world_open_any_region(desc->world, batch->pos, error);

    if (!region) {
        return false;
    }
    bool stale = world_region_is_stale(desc->world, region);

    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        batch->wanted[slot] = plan_wants(desc->plan, region, stale, slot);
    }
    region_close(region);
    batch->started = true;
    return true;
}

/* Tiles start in order, so the earlier region that is using this batch is already under way. */
static RegionBatch *wait_for_batch(Pipeline *pipeline, int64_t region, Error *error)
{
    RegionBatch *batch = &pipeline->batches[region % pipeline->batch_count];

    worker_pool_lock(&pipeline->writers);
    while (!pipeline->failed && batch->region_index != region) {
        worker_pool_wait(&pipeline->writers);
    }
    if (pipeline->failed) {
        *error = pipeline->failure;
    }
    bool ok = !pipeline->failed && (batch->started || start_batch(&pipeline->desc, batch, error));

    worker_pool_unlock(&pipeline->writers);
    return ok ? batch : NULL;
}

static bool make_chunk(Pipeline *pipeline, RegionBatch *batch, int slot, int worker, Error *error)
{
    ChunkMaker *maker = &pipeline->makers[worker];
    ChunkPos pos = region_chunk(batch->pos, slot);
    void *state = pipeline->desc.observer_state;

    if (!maker_make(maker, pos, &batch->chunks[slot], error)) {
        return false;
    }
    if (state) {
        pipeline->desc.request->observer->chunk_made(state, maker->config, maker->chunk);
    }
    return true;
}

static void finish_tile(Pipeline *pipeline, RegionBatch *batch, int made, uint64_t bytes)
{
    worker_pool_lock(&pipeline->writers);
    batch->made += made;
    pipeline->made += made;
    pipeline->bytes += bytes;
    if (++batch->tiles_done == REGION_TILES) {
        worker_pool_wake(&pipeline->writers);
    }
    if (made > 0) {
        monitor_report(pipeline->desc.request->monitor, pipeline->made,
                       pipeline->desc.plan->to_make);
    }
    worker_pool_unlock(&pipeline->writers);
}

/* Warms the generator's caches for the same tile, `threads` regions further on. */
static void prefetch(const PipelineDesc *desc, int64_t item)
{
    int64_t region = item / REGION_TILES + desc->request->threads;

    if (desc->request->threads > 1 && region < plan_region_count(desc->plan)) {
        ChunkPos pos =
            region_chunk(plan_region(desc->plan, region), tile_slot((int)(item % REGION_TILES), 0));

        if (chunk_range_holds(desc->plan->range, pos)) {
            generator_prepare(desc->gen, pos);
        }
    }
}

static bool make_tile(void *context, int64_t item, int worker, Error *error)
{
    Pipeline *pipeline = context;
    RegionBatch *batch = wait_for_batch(pipeline, item / REGION_TILES, error);
    int made = 0;
    uint64_t bytes = 0;

    if (!batch || !monitor_check(pipeline->desc.request->monitor, error)) {
        return fail(pipeline, error);
    }
    for (int i = 0; i < TILE_CHUNK_COUNT; i++) {
        int slot = tile_slot((int)(item % REGION_TILES), i);

        batch->chunks[slot].bytes.size = 0;
        if (batch->wanted[slot] && !make_chunk(pipeline, batch, slot, worker, error)) {
            return fail(pipeline, error);
        }
        made += batch->wanted[slot];
        bytes += batch->chunks[slot].bytes.size;
    }
    finish_tile(pipeline, batch, made, bytes);
    if (made > 0) {
        prefetch(&pipeline->desc, item);
    }
    return true;
}

/* The next region's batch once it is full, or NULL if it never will be. */
static RegionBatch *wait_for_full_batch(Pipeline *pipeline)
{
    RegionBatch *full = NULL;

    worker_pool_lock(&pipeline->writers);
    for (;;) {
        RegionBatch *batch = &pipeline->batches[pipeline->next_to_write % pipeline->batch_count];

        if (batch->region_index == pipeline->next_to_write && batch->tiles_done == REGION_TILES) {
            full = batch;
            pipeline->next_to_write++;
        }
        if (full || pipeline->writers.stopping) {
            break;
        }
        worker_pool_wait(&pipeline->writers);
    }
    worker_pool_unlock(&pipeline->writers);
    return full;
}

static void release_batch(Pipeline *pipeline, RegionBatch *batch)
{
    worker_pool_lock(&pipeline->writers);
    batch->region_index += pipeline->batch_count;
    batch->started = false;
    batch->tiles_done = 0;
    batch->made = 0;
    worker_pool_wake(&pipeline->writers);
    worker_pool_unlock(&pipeline->writers);
}

/* Continues after a worker has failed or been cancelled, so that finished regions are kept. */
static void write_batches(void *context)
{
    Pipeline *pipeline = context;
    PutPolicy policy = pipeline->desc.plan->discard_edits ? PUT_ALWAYS : PUT_MISSING;
    RegionBatch *batch;
    Error error;

    while ((batch = wait_for_full_batch(pipeline))) {
        if (batch->made > 0 &&
            !world_put_chunks(pipeline->desc.world, batch->pos, batch->chunks, policy, &error)) {
            fail(pipeline, &error);
            break;
        }
        release_batch(pipeline, batch);
    }
}

static void run_threads(Pipeline *pipeline, int writer_count, Error *error)
{
    Jobs jobs = {
        .count = plan_region_count(pipeline->desc.plan) * REGION_TILES,
        .threads = pipeline->desc.request->threads,
        .run = make_tile,
        .context = pipeline,
    };

    worker_pool_init(&pipeline->writers);
    for (int i = 0; i < writer_count; i++) {
        if (!worker_pool_add(&pipeline->writers, write_batches, pipeline, error)) {
            (void)error_advise(error, "raise the limit on processes");
        }
    }
    /* One writer is enough. */
    if (pipeline->writers.count == 0 || !jobs_run(&jobs, error)) {
        fail(pipeline, error);
    }
    worker_pool_stop(&pipeline->writers);
}

static void pipeline_init(Pipeline *pipeline, const PipelineDesc *desc, int batch_count)
{
    pipeline->desc = *desc;
    pipeline->batch_count = batch_count;
    for (int i = 0; i < batch_count; i++) {
        pipeline->batches[i].region_index = i;
    }
    for (int i = 0; i < desc->request->threads; i++) {
        pipeline->makers[i] = (ChunkMaker){.config = desc->request->config, .gen = desc->gen};
    }
}

static void pipeline_destroy(Pipeline *pipeline)
{
    for (int i = 0; i < pipeline->desc.request->threads; i++) {
        maker_free(&pipeline->makers[i]);
    }
    for (int i = 0; i < pipeline->batch_count; i++) {
        for (int slot = 0; slot < REGION_CHUNKS; slot++) {
            buffer_free(&pipeline->batches[i].chunks[slot].bytes);
        }
    }
    free(pipeline);
}

bool pipeline_run(const PipelineDesc *desc, GenerateReport *report, Error *error)
{
    const int64_t region_width = (int64_t)REGION_SIDE * CHUNK_SIDE; /* blocks */
    int writer_count = min_int(1 + desc->request->threads / WORKERS_PER_WRITER, WRITERS_MAX);
    Pipeline *pipeline = calloc(1, sizeof *pipeline);

    if (!pipeline) {
        return error_no_memory(error);
    }
    pipeline_init(pipeline, desc, writer_count + SPARE_BATCHES);
    generator_expect_sweep(desc->gen, desc->plan->regions.band_rows * region_width, region_width);
    run_threads(pipeline, writer_count, error);

    bool ok = !pipeline->failed;

    *error = pipeline->failure;
    report->made = pipeline->made;
    report->bytes = pipeline->bytes;
    pipeline_destroy(pipeline);
    return ok;
}
