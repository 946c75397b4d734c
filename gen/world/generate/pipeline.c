#include "gen/world/generate/pipeline.h"

#include <pthread.h>
#include <stdlib.h>

#include "gen/world/generate/maker.h"
#include "gen/world/source/tiles.h"

enum {
    WORKERS_A_WRITER = 4,
    WRITERS_MAX = 8,
    SPARE_BATCHES = 5, /* beyond one a writer: being filled, or waiting out a slow sync */
    BATCHES_MAX = WRITERS_MAX + SPARE_BATCHES,
};

/* One region on its way to disk. The plan's regions take turns round a ring of these. */
typedef struct {
    int64_t turn;   /* the index of the region that has this batch, or will have it next */
    bool claimed;   /* `pos` and `wanted` are that region's */
    int tiles_done; /* at REGION_TILES a writer takes over */
    int made;       /* chunks */
    RegionPos pos;
    bool wanted[REGION_CHUNKS];
    StoredChunk chunks[REGION_CHUNKS];
} Batch;

typedef struct {
    PipelineDesc desc;
    int batch_count;
    ChunkMaker makers[JOBS_THREADS_MAX]; /* by worker */

    pthread_mutex_t lock; /* guards what follows, but for a batch's chunks */
    pthread_cond_t batch_filled, batch_freed;
    int64_t next_to_write; /* a region index */
    int64_t made;
    uint64_t bytes;
    bool workers_ended;
    bool failed;
    Error failure; /* the first */
    Batch batches[BATCHES_MAX];
} Pipeline;

/* Keeps the first failure, and wakes the workers that wait for a batch it will never free. */
static bool fail(Pipeline *line, const Error *error)
{
    pthread_mutex_lock(&line->lock);
    if (!line->failed) {
        line->failed = true;
        line->failure = *error;
    }
    pthread_cond_broadcast(&line->batch_freed);
    pthread_mutex_unlock(&line->lock);
    return false;
}

static bool claim(const PipelineDesc *desc, Batch *batch, Error *error)
{
    batch->pos = plan_region(desc->plan, batch->turn);

    Region *region = world_open_any_region(desc->world, batch->pos, error);

    if (!region) {
        return false;
    }
    bool stale = world_region_is_stale(desc->world, region);

    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        batch->wanted[slot] = plan_wants(desc->plan, region, stale, slot);
    }
    region_close(region);
    batch->claimed = true;
    return true;
}

/* Waits for the region's turn. Tiles start in order, so the regions before it are under way. */
static Batch *await_batch(Pipeline *line, int64_t region, Error *error)
{
    Batch *batch = &line->batches[region % line->batch_count];

    pthread_mutex_lock(&line->lock);
    while (!line->failed && batch->turn != region) {
        pthread_cond_wait(&line->batch_freed, &line->lock);
    }
    if (line->failed) {
        *error = line->failure;
    }
    bool ok = !line->failed && (batch->claimed || claim(&line->desc, batch, error));

    pthread_mutex_unlock(&line->lock);
    return ok ? batch : NULL;
}

static bool make_chunk(Pipeline *line, Batch *batch, int slot, int worker, Error *error)
{
    ChunkMaker *maker = &line->makers[worker];
    ChunkPos pos = region_chunk(batch->pos, slot);
    Preview *preview = line->desc.preview;

    if (!maker_make(maker, pos, &batch->chunks[slot], error)) {
        return false;
    }
    if (preview && preview_wants(preview, pos)) {
        ChunkSurface surface;

        chunk_surface(maker->chunk, &maker->config->blocks, &surface);
        preview_add(preview, pos, &surface);
    }
    return true;
}

static void finish_tile(Pipeline *line, Batch *batch, int made, uint64_t bytes)
{
    pthread_mutex_lock(&line->lock);
    batch->made += made;
    line->made += made;
    line->bytes += bytes;
    if (++batch->tiles_done == REGION_TILES) {
        pthread_cond_broadcast(&line->batch_filled);
    }
    if (made > 0) {
        monitor_report(line->desc.request->monitor, line->made, line->desc.plan->to_make);
    }
    pthread_mutex_unlock(&line->lock);
}

/* Prepares the same tile of a region that is as many ahead as there are threads. */
static void look_ahead(const PipelineDesc *desc, int64_t item)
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
    Pipeline *line = context;
    Batch *batch = await_batch(line, item / REGION_TILES, error);
    int made = 0;
    uint64_t bytes = 0;

    if (!batch || !monitor_check(line->desc.request->monitor, error)) {
        return fail(line, error);
    }
    for (int i = 0; i < TILE_CHUNK_COUNT; i++) {
        int slot = tile_slot((int)(item % REGION_TILES), i);

        batch->chunks[slot].bytes.size = 0;
        if (batch->wanted[slot] && !make_chunk(line, batch, slot, worker, error)) {
            return fail(line, error);
        }
        made += batch->wanted[slot];
        bytes += batch->chunks[slot].bytes.size;
    }
    finish_tile(line, batch, made, bytes);
    if (made > 0) {
        look_ahead(&line->desc, item);
    }
    return true;
}

/* The next region's batch once it is full, or NULL if it never will be. */
static Batch *await_full_batch(Pipeline *line)
{
    Batch *full = NULL;

    pthread_mutex_lock(&line->lock);
    for (;;) {
        Batch *batch = &line->batches[line->next_to_write % line->batch_count];

        if (batch->turn == line->next_to_write && batch->tiles_done == REGION_TILES) {
            full = batch;
            line->next_to_write++;
        }
        if (full || line->workers_ended) {
            break;
        }
        pthread_cond_wait(&line->batch_filled, &line->lock);
    }
    pthread_mutex_unlock(&line->lock);
    return full;
}

static void free_batch(Pipeline *line, Batch *batch)
{
    pthread_mutex_lock(&line->lock);
    batch->turn += line->batch_count;
    batch->claimed = false;
    batch->tiles_done = 0;
    batch->made = 0;
    pthread_cond_broadcast(&line->batch_freed);
    pthread_mutex_unlock(&line->lock);
}

/* Goes on after a worker has failed or been cancelled, so that finished regions are kept. */
static void *write_batches(void *context)
{
    Pipeline *line = context;
    PutPolicy policy = line->desc.plan->discard_edits ? PUT_ALWAYS : PUT_MISSING;
    Batch *batch;
    Error error;

    while ((batch = await_full_batch(line))) {
        if (batch->made > 0 &&
            !world_put_chunks(line->desc.world, batch->pos, batch->chunks, policy, &error)) {
            fail(line, &error);
            break;
        }
        free_batch(line, batch);
    }
    return NULL;
}

static void run_threads(Pipeline *line, int writer_count, Error *error)
{
    Jobs jobs = {
        .count = plan_region_count(line->desc.plan) * REGION_TILES,
        .threads = line->desc.request->threads,
        .run = make_tile,
        .context = line,
    };
    pthread_t writers[WRITERS_MAX];
    int started = 0;

    while (started < writer_count &&
           pthread_create(&writers[started], NULL, write_batches, line) == 0) {
        started++;
    }
    if (started == 0) {
        error_format(error, ERROR_BAD_INPUT, "cannot start a thread; raise the limit on processes");
    }
    if (started == 0 || !jobs_run(&jobs, error)) {
        fail(line, error);
    }
    pthread_mutex_lock(&line->lock);
    line->workers_ended = true;
    pthread_cond_broadcast(&line->batch_filled);
    pthread_mutex_unlock(&line->lock);
    for (int i = 0; i < started; i++) {
        pthread_join(writers[i], NULL);
    }
}

static Pipeline *pipeline_create(const PipelineDesc *desc, int batch_count)
{
    Pipeline *line = calloc(1, sizeof *line);

    if (!line) {
        return NULL;
    }
    line->desc = *desc;
    line->batch_count = batch_count;
    pthread_mutex_init(&line->lock, NULL);
    pthread_cond_init(&line->batch_filled, NULL);
    pthread_cond_init(&line->batch_freed, NULL);
    for (int i = 0; i < batch_count; i++) {
        line->batches[i].turn = i;
    }
    for (int i = 0; i < desc->request->threads; i++) {
        line->makers[i] = (ChunkMaker){.config = desc->request->config, .gen = desc->gen};
    }
    return line;
}

static void pipeline_destroy(Pipeline *line)
{
    for (int i = 0; i < line->desc.request->threads; i++) {
        maker_free(&line->makers[i]);
    }
    for (int i = 0; i < line->batch_count; i++) {
        for (int slot = 0; slot < REGION_CHUNKS; slot++) {
            buffer_free(&line->batches[i].chunks[slot].bytes);
        }
    }
    pthread_cond_destroy(&line->batch_freed);
    pthread_cond_destroy(&line->batch_filled);
    pthread_mutex_destroy(&line->lock);
    free(line);
}

bool pipeline_run(const PipelineDesc *desc, BuildReport *report, Error *error)
{
    const int64_t region_width = (int64_t)REGION_SIDE * CHUNK_SIDE; /* blocks */
    int writer_count = min_int(1 + desc->request->threads / WORKERS_A_WRITER, WRITERS_MAX);
    Pipeline *line = pipeline_create(desc, writer_count + SPARE_BATCHES);

    if (!line) {
        return error_no_memory(error);
    }
    generator_expect_sweep(desc->gen, plan_share(desc->plan).band_rows * region_width,
                           region_width);
    run_threads(line, writer_count, error);

    bool ok = !line->failed;

    *error = line->failure;
    report->made = line->made;
    report->bytes = line->bytes;
    pipeline_destroy(line);
    return ok;
}
