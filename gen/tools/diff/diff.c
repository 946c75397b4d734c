#include "gen/tools/diff/diff.h"

#include <stdlib.h>

#include "gen/tools/diff/tally.h"
#include "gen/world/source/tiles.h"
#include "gen/world/source/walk.h"

/* Both are created on first use. The walk owns the reader of the BEFORE side. */
typedef struct {
    DiffTally *tally;
    SourceReader *after;
} DiffWorker;

typedef struct {
    const DiffJob *job;
    DiffWorker *workers;
} DiffRun;

static bool observe(const DiffJob *job, ChunkPos pos, const Chunk *const *chunks, int worker,
                    Error *error)
{
    return !job->observe_chunk || job->observe_chunk(job->context, pos, chunks, worker, error);
}

static bool compare(const DiffJob *job, DiffTally *tally, SourceReader *const readers[SIDES],
                    ChunkPos pos, int worker, Error *error)
{
    const Area whole = chunk_range_area((ChunkRange){pos, pos});
    const Area part = job->area ? area_overlap(whole, *job->area) : whole;
    const int first = source_is_stored(job->sources[BEFORE]) ? BEFORE : AFTER;
    const int second = first == BEFORE ? AFTER : BEFORE;
    const uint64_t *hashes[SIDES];
    const Chunk *chunks[SIDES];

    if (!source_read_hash(readers[first], pos, &hashes[first], error)) {
        return false;
    }
    if (!hashes[first] && !job->area && !source_is_stored(job->sources[second])) {
        return true; /* a config is unbounded, so the world sets the extent */
    }
    if (!source_read_hash(readers[second], pos, &hashes[second], error)) {
        return false;
    }
    if (!hashes[BEFORE] || !hashes[AFTER]) {
        return (!hashes[BEFORE] && !hashes[AFTER]) ||
               (tally_one_sided(tally, part, hashes[BEFORE] ? BEFORE : AFTER, error) &&
                observe(job, pos, NULL, worker, error));
    }
    if (*hashes[BEFORE] == *hashes[AFTER]) {
        tally_equal(tally, part);
        return true;
    }
    return source_read_chunk(readers[BEFORE], pos, &chunks[BEFORE], error) &&
           source_read_chunk(readers[AFTER], pos, &chunks[AFTER], error) &&
           tally_compare(tally, part, chunks, error) && observe(job, pos, chunks, worker, error);
}

static bool visit(void *context, SourceReader *before, ChunkPos pos, int index, Error *error)
{
    const DiffRun *run = context;
    DiffWorker *worker = &run->workers[index];

    if (!worker->tally) {
        worker->tally = tally_create(run->job);
        worker->after = source_reader_create(run->job->sources[AFTER], error);
    }
    if (!worker->tally || !worker->after) {
        return error_no_memory(error);
    }
    SourceReader *const readers[SIDES] = {before, worker->after};

    return compare(run->job, worker->tally, readers, pos, index, error);
}

/* Adds the regions of a side that the area touches, and checks the size of their files. */
static bool add_regions(const DiffJob *job, int side, Buffer *found, Error *error)
{
    const Source *source = job->sources[side];
    RegionList list = {0};

    if (!source_is_stored(source)) {
        return true;
    }
    SourceReader *reader = source_reader_create(source, error);
    bool ok = reader && world_list_regions(source_world(source), &list, error);

    for (size_t i = 0; ok && i < list.count; i++) {
        if (!job->area || chunk_range_touches(area_chunks(*job->area), list.items[i])) {
            ok = source_check_region(reader, list.items[i], error) &&
                 buffer_append(found, &list.items[i], sizeof(RegionPos), error);
        }
    }
    source_reader_destroy(reader);
    free(list.items);
    return ok;
}

/* The regions that either side stores. The caller frees them, after a failure too. */
static bool list_regions(const DiffJob *job, RegionList *out, Error *error)
{
    Buffer found = {0};
    bool ok = add_regions(job, BEFORE, &found, error) && add_regions(job, AFTER, &found, error);

    *out = (RegionList){(RegionPos *)found.data, found.size / sizeof(RegionPos)};
    region_list_tidy(out);
    return ok;
}

static bool walk_both(DiffRun *run, Error *error)
{
    const DiffJob *job = run->job;
    const bool both_stored =
        source_is_stored(job->sources[BEFORE]) && source_is_stored(job->sources[AFTER]);
    RegionList regions;
    Walk walk = {job->area, visit, run, job->monitor};

    bool ok = list_regions(job, &regions, error) &&
              source_walk_regions(job->sources[BEFORE], job->threads, &walk,
                                  both_stored || !job->area ? &regions : NULL, error);

    free(regions.items);
    return ok;
}

bool diff_run(const DiffJob *job, Diff *out, Error *error)
{
    DiffRun run = {job, calloc((size_t)job->threads, sizeof(DiffWorker))};
    DiffTally *sum = tally_create(job);

    *out = (Diff){0};
    bool ok = run.workers && sum ? walk_both(&run, error) : error_no_memory(error);

    for (int i = 0; run.workers && i < job->threads; i++) {
        ok = ok && (!run.workers[i].tally || tally_merge(sum, run.workers[i].tally, error));
        tally_destroy(run.workers[i].tally);
        source_reader_destroy(run.workers[i].after);
    }
    ok = ok && tally_finish(sum, out, error);
    tally_destroy(sum);
    free(run.workers);
    if (ok && out->counts.columns == 0) {
        return error_of_kind(error, ERROR_NOT_FOUND, "%s and %s have no stored chunks%s to compare",
                             job->labels[BEFORE], job->labels[AFTER],
                             job->area ? " in this area" : "");
    }
    return ok;
}

void diff_free(Diff *diff)
{
    free(diff->changed.items);
    free(diff->only[BEFORE].items);
    free(diff->only[AFTER].items);
    free(diff->blocks.items);
    free(diff->biomes.items);
}
