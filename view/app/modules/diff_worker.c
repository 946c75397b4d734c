#include "view/app/modules/diff_worker.h"

#include <stdlib.h>
#include <string.h>

#include "common/os/worker_pool.h"

enum {
    SLOTS = 32
};

typedef struct {
    Chunk *chunk;
    DiffTile tile;
} DiffSlot;

struct DiffViewWorker {
    DiffWorkerSetup setup;
    DiffNames names;

    /* The comparing thread's own. */
    SourceReader *reader; /* of the side that is not shown */
    ChangeTable table;
    bool has_scan; /* `table` includes it */

    WorkerPool pool; /* its lock guards all that follows */
    /* A ring. Only the owner changes `given` and `taken`, and touches the slots that are not
     * between `compared` and `given`. */
    DiffSlot slots[SLOTS];
    uint64_t given, compared, taken;
    bool scanning, busy, list_stale;
    ChangeTable scanned; /* the scanning thread's while `scanning`, then the comparing thread's */
    uint64_t viewpoints_asked, viewpoints_found;
    ChangeBounds target;
    double reach;
    DiffNews news;
};

/* Needs the lock. */
static void note_failure(DiffViewWorker *worker, const Error *error)
{
    if (!worker->news.failed) {
        worker->news.failed = true;
        worker->news.failure = *error;
    }
}

static void note_progress(void *context, int64_t done, int64_t total)
{
    DiffViewWorker *worker = context;

    worker_pool_lock(&worker->pool);
    worker->news.scanned = total > 0 ? (float)done / (float)total : 0;
    worker_pool_unlock(&worker->pool);
}

static void run_scan(void *context)
{
    DiffViewWorker *worker = context;
    const DiffWorkerSetup *setup = &worker->setup;
    const Monitor monitor = {&worker->pool.stopping, note_progress, .context = worker};
    const DiffJob job = {.sources = {setup->sources[BEFORE], setup->sources[AFTER]},
                         .labels = {"before", "after"},
                         .area = &setup->area,
                         .threads = setup->scan_threads,
                         .monitor = &monitor};
    ChangeScan scan = {0};
    Error error;
    const bool ok = changes_scan(&job, &worker->names, &worker->scanned, &scan, &error);

    worker_pool_lock(&worker->pool);
    if (!ok) {
        note_failure(worker, &error);
    }
    worker->news.scan = ok ? scan : (ChangeScan){0};
    worker->scanning = false;
    worker_pool_wake(&worker->pool);
    worker_pool_unlock(&worker->pool);
}

/* Whether the box lies below the ground, there and in the chunk's columns next to it. */
static bool is_buried(const ChunkSurface *surface, ChangeBox box)
{
    for (int z = max_int(box.z - 1, 0); z < min_int(box.z + box.depth + 1, CHUNK_SIDE); z++) {
        for (int x = max_int(box.x - 1, 0); x < min_int(box.x + box.width + 1, CHUNK_SIDE); x++) {
            if (box.y + box.height > surface->height[column_index(x, z)]) {
                return false;
            }
        }
    }
    return true;
}

static void put_exposed_first(DiffTile *tile, const Chunk *chunk, const BlockTable *blocks)
{
    ChangeBox *boxes = (ChangeBox *)tile->boxes.data;
    ChunkSurface surface;

    chunk_surface(chunk, blocks, &surface);
    for (size_t i = 0; i < tile->boxes.size / sizeof *boxes; i++) {
        const ChangeBox box = boxes[i];

        if (!is_buried(&surface, box)) {
            boxes[i] = boxes[tile->exposed];
            boxes[tile->exposed++] = box;
        }
    }
}

static bool fill_tile(DiffViewWorker *worker, DiffSlot *slot, Error *error)
{
    const int shown = worker->setup.shown;
    DiffTile *tile = &slot->tile;
    const Chunk *chunks[SIDES];
    const uint64_t *hash;

    if (!source_read_hash(worker->reader, tile->pos, &hash, error)) {
        return false;
    }
    if (*hash == tile->hash) {
        return true;
    }
    chunks[shown] = slot->chunk;
    if (!source_read_chunk(worker->reader, tile->pos, &chunks[!shown], error) ||
        !runs_find(&worker->names, chunks, &tile->runs, error) ||
        !runs_merge(&tile->runs, &tile->boxes, error)) {
        tile->runs.size = tile->boxes.size = 0;
        return false;
    }
    put_exposed_first(tile, slot->chunk, &worker->names.configs[shown]->blocks);
    return true;
}

/* Until the scan is in, even an unchanged chunk is noted: an edit may have undone a change. */
static bool note_tile(DiffViewWorker *worker, const DiffTile *tile, bool *is_news, Error *error)
{
    const ChunkChange change = runs_sum(&tile->runs, tile->pos);
    const ChunkChange *known = changes_find(&worker->table, tile->pos);

    *is_news = known ? memcmp(known, &change, sizeof change) != 0
                     : tile->runs.size > 0 || !worker->has_scan;
    return !*is_news || changes_set(&worker->table, &change, error);
}

/* The chunks that were handed in hold the user's edits, so they win over the scan's. */
static bool adopt_scan(DiffViewWorker *worker, Error *error)
{
    ChangeTable handed_in = worker->table;
    const ChunkChange *items = (const ChunkChange *)handed_in.chunks.data;
    bool ok = true;

    worker->table = worker->scanned;
    worker->scanned = (ChangeTable){0};
    worker->has_scan = true;
    for (size_t i = 0; ok && i < handed_in.chunks.size / sizeof *items; i++) {
        if (chunk_change_size(&items[i]) > 0 || changes_find(&worker->table, items[i].pos)) {
            ok = changes_set(&worker->table, &items[i], error);
        }
    }
    buffer_free(&handed_in.chunks);
    return ok;
}

/* These three are called with the lock, and work without it. */

static bool compare_next(DiffViewWorker *worker, Error *error)
{
    DiffSlot *slot = &worker->slots[worker->compared % SLOTS];
    bool is_news = false;

    worker_pool_unlock(&worker->pool);

    const bool ok =
        fill_tile(worker, slot, error) && note_tile(worker, &slot->tile, &is_news, error);

    worker_pool_lock(&worker->pool);
    worker->compared++;
    worker->list_stale |= is_news;
    return ok;
}

static bool renew_list(DiffViewWorker *worker, Error *error)
{
    worker->list_stale = false;
    worker_pool_unlock(&worker->pool);

    ChangeList *list =
        worker->has_scan || adopt_scan(worker, error) ? changes_list(&worker->table, error) : NULL;

    worker_pool_lock(&worker->pool);
    free(worker->news.list);
    worker->news.list = list;
    return list != NULL;
}

static bool find_viewpoint(DiffViewWorker *worker, Error *error)
{
    const uint64_t asked = worker->viewpoints_asked;
    const ChangeBounds target = worker->target;
    const double reach = worker->reach;
    Camera camera = {0};

    worker_pool_unlock(&worker->pool);

    const bool ok =
        viewpoint_find(worker->setup.sources[worker->setup.shown], target, reach, &camera, error);

    worker_pool_lock(&worker->pool);
    worker->viewpoints_found = asked;
    worker->news.has_viewpoint = ok && asked == worker->viewpoints_asked;
    worker->news.viewpoint = camera;
    return ok;
}

typedef bool DiffTask(DiffViewWorker *worker, Error *error);

static DiffTask *next_task(const DiffViewWorker *worker)
{
    if (worker->viewpoints_found != worker->viewpoints_asked) {
        return find_viewpoint;
    }
    if (worker->compared != worker->given) {
        return compare_next;
    }
    return worker->list_stale && !worker->scanning ? renew_list : NULL;
}

static void run_tasks(void *context)
{
    DiffViewWorker *worker = context;
    Error error;

    worker_pool_lock(&worker->pool);
    while (!worker->pool.stopping) {
        DiffTask *task = next_task(worker);

        if (!task) {
            worker_pool_wait(&worker->pool);
            continue;
        }
        worker->busy = true;
        if (!task(worker, &error)) {
            note_failure(worker, &error);
        }
        worker->busy = false;
        worker_pool_wake(&worker->pool);
    }
    worker_pool_unlock(&worker->pool);
}

static bool start(DiffViewWorker *worker, Error *error)
{
    const DiffWorkerSetup *setup = &worker->setup;

    diff_names_init(&worker->names, setup->sources);
    for (int i = 0; i < SLOTS; i++) {
        worker->slots[i].chunk = chunk_create(worker->names.configs[setup->shown]->height);
        if (!worker->slots[i].chunk) {
            return error_no_memory(error);
        }
    }
    worker->list_stale = true;
    worker->scanning = setup->scan_threads > 0;
    worker->reader = source_reader_create(setup->sources[!setup->shown], error);
    return worker->reader && worker_pool_add(&worker->pool, run_tasks, worker, error) &&
           (setup->scan_threads == 0 || worker_pool_add(&worker->pool, run_scan, worker, error));
}

DiffViewWorker *diff_worker_create(const DiffWorkerSetup *setup, Error *error)
{
    DiffViewWorker *worker = calloc(1, sizeof *worker);

    if (!worker) {
        (void)error_no_memory(error);
        return NULL;
    }
    worker->setup = *setup;
    worker_pool_init(&worker->pool);
    if (!start(worker, error)) {
        diff_worker_destroy(worker);
        return NULL;
    }
    return worker;
}

void diff_worker_destroy(DiffViewWorker *worker)
{
    if (!worker) {
        return;
    }
    worker_pool_stop(&worker->pool);
    for (int i = 0; i < SLOTS; i++) {
        chunk_destroy(worker->slots[i].chunk);
        buffer_free(&worker->slots[i].tile.runs);
        buffer_free(&worker->slots[i].tile.boxes);
    }
    source_reader_destroy(worker->reader);
    buffer_free(&worker->table.chunks);
    buffer_free(&worker->scanned.chunks);
    free(worker->news.list);
    free(worker);
}

const DiffNames *diff_worker_names(const DiffViewWorker *worker)
{
    return &worker->names;
}

bool diff_worker_has_room(const DiffViewWorker *worker)
{
    return worker->given - worker->taken < SLOTS;
}

void diff_worker_compare(DiffViewWorker *worker, const Chunk *chunk, ChunkPos pos, uint64_t hash)
{
    DiffSlot *slot = &worker->slots[worker->given % SLOTS];

    chunk_copy(slot->chunk, chunk);
    slot->tile = (DiffTile){.pos = pos, .hash = hash};
    worker_pool_lock(&worker->pool);
    worker->given++;
    worker_pool_wake(&worker->pool);
    worker_pool_unlock(&worker->pool);
}

bool diff_worker_take(DiffViewWorker *worker, DiffTile *out)
{
    worker_pool_lock(&worker->pool);

    const bool ready = worker->taken != worker->compared;

    if (ready) {
        DiffTile *tile = &worker->slots[worker->taken++ % SLOTS].tile;

        *out = *tile;
        *tile = (DiffTile){0};
    }
    worker_pool_unlock(&worker->pool);
    return ready;
}

void diff_worker_find_viewpoint(DiffViewWorker *worker, ChangeBounds target, double reach)
{
    worker_pool_lock(&worker->pool);
    worker->viewpoints_asked++;
    worker->target = target;
    worker->reach = reach;
    worker->news.has_viewpoint = false;
    worker_pool_wake(&worker->pool);
    worker_pool_unlock(&worker->pool);
}

void diff_worker_poll(DiffViewWorker *worker, DiffNews *out)
{
    worker_pool_lock(&worker->pool);
    *out = worker->news;
    worker->news.list = NULL;
    worker->news.has_viewpoint = worker->news.failed = false;
    worker_pool_unlock(&worker->pool);
}

void diff_worker_wait(DiffViewWorker *worker)
{
    worker_pool_lock(&worker->pool);
    while (worker->scanning || worker->busy || next_task(worker)) {
        worker_pool_wait(&worker->pool);
    }
    worker_pool_unlock(&worker->pool);
}
