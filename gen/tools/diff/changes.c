#include "gen/tools/diff/changes.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    SourceReader *readers[SIDES]; /* created for the first chunk that only one side stores */
    Buffer runs, found;
} ScanWorker;

typedef struct {
    const DiffJob *job;
    const DiffNames *names;
    ScanWorker *workers;
} ScanState;

static int by_chunk(const void *left, const void *right)
{
    const ChunkPos a = ((const ChunkChange *)left)->pos;
    const ChunkPos b = ((const ChunkChange *)right)->pos;

    return a.z != b.z ? a.z - b.z : a.x - b.x;
}

static size_t table_count(const ChangeTable *table)
{
    return table->chunks.size / sizeof(ChunkChange);
}

static bool read_both(const DiffJob *job, ScanWorker *worker, ChunkPos pos,
                      const Chunk *chunks[SIDES], Error *error)
{
    for (int side = 0; side < SIDES; side++) {
        if (!worker->readers[side]) {
            worker->readers[side] = source_reader_create(job->sources[side], error);
        }
        chunks[side] =
            worker->readers[side] ? source_require_chunk(worker->readers[side], pos, error) : NULL;
        if (!chunks[side]) {
            return false;
        }
    }
    return true;
}

static bool note_chunk(void *context, ChunkPos pos, const Chunk *const *chunks, int index,
                       Error *error)
{
    const ScanState *scan = context;
    ScanWorker *worker = &scan->workers[index];
    const Chunk *generated[SIDES];

    if ((!chunks && !read_both(scan->job, worker, pos, generated, error)) ||
        !runs_find(scan->names, chunks ? chunks : generated, &worker->runs, error)) {
        return false;
    }
    const ChunkChange change = runs_sum(&worker->runs, pos);

    return worker->runs.size == 0 || buffer_append(&worker->found, &change, sizeof change, error);
}

/* Runs `job` with each world in it opened again, for its stored chunks alone. */
static bool diff_stored_chunks(DiffJob job, Diff *out, Error *error)
{
    Source *stored[SIDES] = {0};
    bool ok = true;

    job.area = NULL;
    for (int side = 0; ok && side < SIDES; side++) {
        if (source_is_stored(job.sources[side])) {
            stored[side] =
                source_from_stored_chunks(world_path(source_world(job.sources[side])), error);
            job.sources[side] = stored[side];
            ok = stored[side] != NULL;
        }
    }
    ok = ok && diff_run(&job, out, error);
    source_destroy(stored[BEFORE]);
    source_destroy(stored[AFTER]);
    return ok;
}

static bool run_scan(ScanState *scan, ChangeScan *out, Error *error)
{
    DiffJob job = *scan->job;
    const bool has_world =
        source_is_stored(job.sources[BEFORE]) || source_is_stored(job.sources[AFTER]);
    Diff diff = {0};

    job.observe = NULL;
    job.observe_chunk = note_chunk;
    job.context = scan;

    bool ok = has_world && diff_stored_chunks(job, &diff, error);

    if (!has_world || (!ok && error->kind == ERROR_NOT_FOUND)) {
        diff_free(&diff);
        ok = diff_run(&job, &diff, error);
    }
    *out = (ChangeScan){diff.counts.columns,
                        diff.only[BEFORE].all.chunks + diff.only[AFTER].all.chunks};
    diff_free(&diff);
    return ok;
}

bool changes_scan(const DiffJob *job, const DiffNames *names, ChangeTable *table, ChangeScan *out,
                  Error *error)
{
    ScanState scan = {job, names, calloc((size_t)job->threads, sizeof(ScanWorker))};
    bool ok = scan.workers ? run_scan(&scan, out, error) : error_no_memory(error);

    for (int i = 0; scan.workers && i < job->threads; i++) {
        ScanWorker *worker = &scan.workers[i];

        ok = ok && (worker->found.size == 0 ||
                    buffer_append(&table->chunks, worker->found.data, worker->found.size, error));
        source_reader_destroy(worker->readers[BEFORE]);
        source_reader_destroy(worker->readers[AFTER]);
        buffer_free(&worker->runs);
        buffer_free(&worker->found);
    }
    free(scan.workers);
    if (table->chunks.size > 0) {
        qsort(table->chunks.data, table_count(table), sizeof(ChunkChange), by_chunk);
    }
    return ok;
}

/* The index of the first entry that does not come before `pos`. */
static size_t lower_bound(const ChangeTable *table, ChunkPos pos)
{
    const ChunkChange *items = (const ChunkChange *)table->chunks.data;
    const ChunkChange key = {.pos = pos};
    size_t low = 0;

    for (size_t high = table_count(table); low < high;) {
        const size_t middle = (low + high) / 2;

        if (by_chunk(&items[middle], &key) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

const ChunkChange *changes_find(const ChangeTable *table, ChunkPos pos)
{
    const ChunkChange *items = (const ChunkChange *)table->chunks.data;
    const size_t at = lower_bound(table, pos);

    return at < table_count(table) && chunk_pos_equal(items[at].pos, pos) ? &items[at] : NULL;
}

bool changes_set(ChangeTable *table, const ChunkChange *change, Error *error)
{
    const size_t at = lower_bound(table, change->pos) * sizeof *change;
    Buffer *chunks = &table->chunks;

    if (!changes_find(table, change->pos)) {
        if (!buffer_reserve(chunks, sizeof *change, error)) {
            return false;
        }
        memmove(chunks->data + at + sizeof *change, chunks->data + at, chunks->size - at);
        chunks->size += sizeof *change;
    }
    memcpy(chunks->data + at, change, sizeof *change);
    return true;
}

static bool join_chunks(const ChangeTable *table, DiffPlaces *out, Error *error)
{
    const ChunkChange *items = (const ChunkChange *)table->chunks.data;
    Buffer places = {0};

    for (size_t i = 0; i < table_count(table); i++) {
        const DiffPlace place = {.min = items[i].min,
                                 .max = items[i].max,
                                 .chunks = 1,
                                 .blocks = chunk_change_blocks(&items[i]),
                                 .focus = items[i].pos,
                                 .weight = chunk_change_size(&items[i])};

        if (place.weight > 0 && !buffer_append(&places, &place, sizeof place, error)) {
            buffer_free(&places);
            return false;
        }
    }
    return places_join(&places, out, error);
}

ChangeList *changes_list(const ChangeTable *table, Error *error)
{
    const ChunkChange *items = (const ChunkChange *)table->chunks.data;
    DiffPlaces places = {0};
    const bool joined = join_chunks(table, &places, error);
    ChangeList *list = joined ? calloc(1, sizeof *list + places.count * sizeof(Change)) : NULL;

    if (joined && !list) {
        (void)error_no_memory(error);
    }
    for (size_t i = 0; list && i < places.count; i++) {
        const DiffPlace place = places.items[i];

        list->items[list->count++] = (Change){place, items[lower_bound(table, place.focus)]};
    }
    for (size_t i = 0; list && i < table_count(table); i++) {
        for (int kind = 0; kind < CHANGE_KINDS; kind++) {
            list->totals[kind] += items[i].counts[kind];
        }
    }
    free(places.items);
    return list;
}
