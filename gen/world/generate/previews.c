#include "gen/world/generate/previews.h"

#include <stdlib.h>

#include "gen/world/source/tiles.h"

enum {
    SPARSE_RATIO = 16 /* a world is mostly gaps if its bounds hold this many times its chunks */
};

typedef struct {
    const Plan *plan;
    const World *world;
    ChunkSchema schema;
    ChunkRange shown;
    RegionList regions;
    Preview *preview;
} Collection;

static ChunkRange range_to_show(const Plan *plan)
{
    ChunkRange whole =
        plan->stored.chunks ? chunk_range_union(plan->stored.bounds, plan->range) : plan->range;
    int64_t chunks = chunk_range_count(plan->range) + plan->beyond;

    return chunk_range_count(whole) / SPARSE_RATIO < chunks ? whole : plan->range;
}

static bool add_kept_chunks(const Collection *from, const Region *region, ChunkCodec *codec,
                            Error *error)
{
    bool stale = world_region_is_stale(from->world, region);
    StoredChunk stored = {0};
    ChunkSurface surface;
    bool ok = true;

    for (int slot = 0; ok && slot < REGION_CHUNKS; slot++) {
        ChunkPos pos = region_chunk(region->pos, slot);

        if (!region_has_chunk(region, slot) || plan_wants(from->plan, region, stale, slot) ||
            !preview_wants(from->preview, pos)) {
            continue;
        }
        ok = region_read_chunk(region, slot, &stored, error) &&
             (codec_surface(codec, &stored, &surface, error) ||
              error_prefix(error, "%s", region->path));
        if (ok) {
            preview_add(from->preview, pos, &surface);
        }
    }
    buffer_free(&stored.bytes);
    return ok;
}

static bool add_region(void *context, int64_t item, int worker, Error *error)
{
    const Collection *from = context;
    RegionPos pos = from->regions.items[item];

    (void)worker;
    if (!chunk_range_touches(from->shown, pos)) {
        return true;
    }
    Region *region = world_open_any_region(from->world, pos, error);
    ChunkCodec *codec = region ? codec_create(&from->schema, error) : NULL;
    bool ok = codec && add_kept_chunks(from, region, codec, error);

    codec_destroy(codec);
    region_close(region);
    return ok;
}

Preview *previews_start(const BuildRequest *request, const Plan *plan, const World *world,
                        Error *error)
{
    Collection from = {plan, world, config_schema(request->config), .shown = range_to_show(plan)};
    Monitor silent = {.cancel = request->monitor ? request->monitor->cancel : NULL};

    from.preview = preview_create(request->config, chunk_range_area(from.shown), error);

    bool ok = from.preview && world_list_regions(world, &from.regions, error);
    Jobs jobs = {(int64_t)from.regions.count, request->threads, add_region, &from, &silent};

    if (!ok || !jobs_run(&jobs, error)) {
        preview_destroy(from.preview);
        from.preview = NULL;
    }
    free(from.regions.items);
    return from.preview;
}
