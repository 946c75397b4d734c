#include "gen/tools/map/preview_observer.h"

#include <stdlib.h>

#include "gen/tools/map/preview.h"
#include "gen/world/source/tiles.h"

enum {
    SPARSE_RATIO = 16 /* a world is mostly gaps if its bounds hold this many times its chunks */
};

typedef struct {
    const GeneratePlan *plan;
    const World *world;
    ChunkSchema schema;
    ChunkRange shown;
    RegionList regions;
    Preview *preview;
} PreviewScan;

/* The whole world, or only the plan's range if the world is mostly gaps. */
static ChunkRange range_to_show(const GeneratePlan *plan)
{
    ChunkRange whole =
        plan->stored.chunks ? chunk_range_union(plan->stored.bounds, plan->range) : plan->range;
    int64_t chunks = chunk_range_count(plan->range) + plan->outside;

    return chunk_range_count(whole) / SPARSE_RATIO < chunks ? whole : plan->range;
}

static bool add_kept_chunks(const PreviewScan *scan, const Region *region, ChunkCodec *codec,
                            Error *error)
{
    bool stale = world_region_is_stale(scan->world, region);
    StoredChunk stored = {0};
    ChunkSurface surface;
    bool ok = true;

    for (int slot = 0; ok && slot < REGION_CHUNKS; slot++) {
        ChunkPos pos = region_chunk(region->pos, slot);

        if (!region_has_chunk(region, slot) || plan_wants(scan->plan, region, stale, slot) ||
            !preview_wants(scan->preview, pos)) {
            continue;
        }
        ok = region_read_chunk(region, slot, &stored, error) &&
             (codec_surface(codec, &stored, &surface, error) ||
              error_prefix(error, "%s", region->path));
        if (ok) {
            preview_add(scan->preview, pos, &surface);
        }
    }
    buffer_free(&stored.bytes);
    return ok;
}

static bool add_region(void *context, int64_t item, int worker, Error *error)
{
    const PreviewScan *scan = context;
    RegionPos pos = scan->regions.items[item];

    (void)worker;
    if (!chunk_range_touches(scan->shown, pos)) {
        return true;
    }
    Region *region = world_open_any_region(scan->world, pos, error);
    ChunkCodec *codec = region ? codec_create(&scan->schema, error) : NULL;
    bool ok = codec && add_kept_chunks(scan, region, codec, error);

    codec_destroy(codec);
    region_close(region);
    return ok;
}

/* Returns a Preview that already shows the stored chunks that the plan keeps. */
static void *begin(const GenerateRequest *request, const GeneratePlan *plan, const World *world,
                   Error *error)
{
    PreviewScan scan = {plan, world, config_schema(request->config), .shown = range_to_show(plan)};
    Monitor silent = {.cancel = request->monitor ? request->monitor->cancel : NULL};

    scan.preview = preview_create(request->config, chunk_range_area(scan.shown), error);

    bool ok = scan.preview && world_list_regions(world, &scan.regions, error);
    Jobs jobs = {(int64_t)scan.regions.count, request->threads, add_region, &scan, &silent};

    if (!ok || !jobs_run(&jobs, error)) {
        preview_destroy(scan.preview);
        scan.preview = NULL;
    }
    free(scan.regions.items);
    return scan.preview;
}

static void add_chunk(void *preview, const Config *config, const Chunk *chunk)
{
    if (preview_wants(preview, chunk->pos)) {
        ChunkSurface surface;

        chunk_surface(chunk, &config->blocks, &surface);
        preview_add(preview, chunk->pos, &surface);
    }
}

static bool finish(void *preview, const GenerateRequest *request, const Generator *gen,
                   Error *error)
{
    return preview_write(preview, gen, request->folder, request->threads, error);
}

static void destroy(void *preview)
{
    preview_destroy(preview);
}

const GenerateObserver *preview_observer(bool draws)
{
    static const GenerateObserver draw = {preview_remove, begin, add_chunk, finish, destroy};
    static const GenerateObserver remove_only = {.config_replaced = preview_remove};

    return draws ? &draw : &remove_only;
}
