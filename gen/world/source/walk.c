#include "gen/world/source/walk.h"

#include <stdlib.h>

#include "gen/world/source/tiles.h"

struct Walker {
    const Source *source;
    int threads;
    SourceReader *readers[]; /* by worker; created on first use */
};

typedef struct {
    Walker *walker;
    const Walk *walk;
    ChunkRange range;          /* with an area */
    const RegionList *regions; /* or NULL for those of the range */
} WalkJob;

Walker *walker_create(const Source *source, int threads, Error *error)
{
    Walker *walker = calloc(1, sizeof *walker + (size_t)threads * sizeof(SourceReader *));

    if (!walker) {
        (void)error_no_memory(error);
        return NULL;
    }
    walker->source = source;
    walker->threads = threads;
    return walker;
}

void walker_destroy(Walker *walker)
{
    for (int i = 0; walker && i < walker->threads; i++) {
        source_reader_destroy(walker->readers[i]);
    }
    free(walker);
}

static bool visit_tile(void *context, int64_t item, int worker, Error *error)
{
    const WalkJob *job = context;
    const Walk *walk = job->walk;
    SourceReader **reader = &job->walker->readers[worker];
    int64_t index = item / REGION_TILES;
    int tile = (int)(item % REGION_TILES);
    RegionPos region =
        job->regions ? job->regions->items[index] : chunk_range_region(job->range, index);

    if (!*reader) {
        *reader = source_reader_create(job->walker->source, error);
    }
    if (!*reader || (tile == 0 && !source_check_region(*reader, region, error))) {
        return false;
    }
    for (int i = 0; i < TILE_CHUNK_COUNT; i++) {
        ChunkPos pos = region_chunk(region, tile_slot(tile, i));

        if ((!walk->area || chunk_range_holds(job->range, pos)) &&
            !walk->visit(walk->context, *reader, pos, worker, error)) {
            return false;
        }
    }
    return true;
}

static bool run_regions(Walker *walker, const Walk *walk, const RegionList *regions, Error *error)
{
    WalkJob job = {.walker = walker, .walk = walk, .regions = regions};
    Jobs jobs = {
        .threads = walker->threads, .run = visit_tile, .context = &job, .monitor = walk->monitor};

    if (walk->area) {
        job.range = area_chunks(*walk->area);
    }
    jobs.count =
        (regions ? (int64_t)regions->count : chunk_range_regions(job.range)) * REGION_TILES;
    return jobs_run(&jobs, error);
}

bool walker_run(Walker *walker, const Walk *walk, Error *error)
{
    RegionList stored = {0};

    if (walk->area) {
        return run_regions(walker, walk, NULL, error);
    }
    bool ok = world_list_regions(source_world(walker->source), &stored, error) &&
              run_regions(walker, walk, &stored, error);

    free(stored.items);
    return ok;
}

bool source_walk_regions(const Source *source, int threads, const Walk *walk,
                         const RegionList *regions, Error *error)
{
    Walker *walker = walker_create(source, threads, error);
    bool ok = walker && (regions ? run_regions(walker, walk, regions, error)
                                 : walker_run(walker, walk, error));

    walker_destroy(walker);
    return ok;
}

bool source_walk(const Source *source, int threads, const Walk *walk, Error *error)
{
    return source_walk_regions(source, threads, walk, NULL, error);
}
