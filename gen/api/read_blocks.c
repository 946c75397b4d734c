/* The public functions that read one value per block. */
#include <string.h>

#include "gen/api/arguments.h"
#include "gen/api/sweep.h"

typedef struct {
    int32_t min_y, height;
    uint32_t flags;
    bool biomes; /* in place of blocks */
    uint16_t *out;
    size_t count;
} BlockRequest;

static const Chunk *fetch_chunk(const GridSweep *sweep, ChunkPos pos, Workspace *workspace,
                                Error *error)
{
    const Chunk *chunk = NULL;

    if (sweep->world->info.stored) {
        SourceReader *reader = workspace_reader(workspace, error);

        if (!reader || !source_read_chunk(reader, pos, &chunk, error)) {
            return NULL;
        }
        if (!chunk && !(sweep->flags & OROGEN_GENERATE_MISSING)) {
            (void)source_fail_missing(sweep->world->source, pos, error);
            return NULL;
        }
    }
    return chunk ? chunk : workspace_generate(workspace, pos, error);
}

/* `foot` is the lowest block to copy. */
static void copy_column(const GridSweep *sweep, const Chunk *chunk, BlockPos foot, uint16_t *out)
{
    const BlockRequest *request = sweep->request;

    if (request->biomes) {
        for (int k = 0; k < request->height; k++) {
            out[k] = chunk_biome_at(chunk, (BlockPos){foot.x, foot.y + k, foot.z});
        }
        return;
    }
    const BlockId *blocks = chunk_column(chunk, column_index(foot.x, foot.z)) + foot.y;
    const uint16_t *ids = sweep->world->tables.block_ids;
    const int below_sky = clamp_int(chunk->ceiling - foot.y, 0, request->height);

    for (int k = 0; k < below_sky; k++) {
        out[k] = ids[blocks[k]];
    }
    memset(out + below_sky, 0, (size_t)(request->height - below_sky) * sizeof *out);
}

static bool copy_chunk(const GridSweep *sweep, Grid part, Workspace *workspace, Error *error)
{
    const BlockRequest *request = sweep->request;
    const Chunk *chunk = fetch_chunk(sweep, chunk_of_column(part.x, part.z), workspace, error);

    for (int j = 0; chunk && j < part.depth; j++) {
        uint16_t *row = request->out + sweep_index(sweep, part, j) * (size_t)request->height;

        for (int i = 0; i < part.width; i++) {
            copy_column(sweep, chunk, (BlockPos){part.x + i, request->min_y, part.z + j},
                        row + i * request->height);
        }
    }
    return chunk != NULL;
}

static bool copy_tile(const GridSweep *sweep, Grid piece, Workspace *workspace, Error *error)
{
    return sweep_chunks(sweep, piece, copy_chunk, workspace, error);
}

static bool read_box(Call *call, const orogen_world *world, Area area, const BlockRequest *request)
{
    Error *error = &call->error;
    GridSweep sweep = {.world = world,
                       .grid = {area.x, area.z, 1, area.width, area.depth},
                       .flags = request->flags,
                       .side = TILE_SIDE,
                       .needs_catchments = !world->info.stored,
                       .read = copy_tile,
                       .request = request};

    return argument_in_range("min_y", request->min_y, 0, world->info.height - 1, error) &&
           argument_in_range("height", request->height, 1, world->info.height - request->min_y,
                             error) &&
           argument_flags(request->flags, OROGEN_GENERATE_MISSING, error) &&
           argument_given("the buffer", request->out, error) &&
           sweep_check_count(sweep.grid, request->height, request->count, error) &&
           sweep_run(call, &sweep);
}

static orogen_status read_area(orogen_context *context, const orogen_world *world,
                               const orogen_area *area, BlockRequest request)
{
    Area checked;
    Call call;

    if (!call_begin(&call, context)) {
        return OROGEN_ERROR_ARGUMENT;
    }
    return call_end(&call, argument_given("the world", world, &call.error) &&
                               argument_area(area, &checked, &call.error) &&
                               read_box(&call, world, checked, &request));
}

orogen_status orogen_read_blocks(orogen_context *context, const orogen_world *world,
                                 const orogen_area *area, int32_t min_y, int32_t height,
                                 uint32_t flags, uint16_t *blocks, size_t count)
{
    return read_area(context, world, area,
                     (BlockRequest){min_y, height, flags, false, blocks, count});
}

orogen_status orogen_read_biomes_3d(orogen_context *context, const orogen_world *world,
                                    const orogen_area *area, int32_t min_y, int32_t height,
                                    uint32_t flags, uint16_t *biomes, size_t count)
{
    return read_area(context, world, area,
                     (BlockRequest){min_y, height, flags, true, biomes, count});
}

orogen_status orogen_read_chunk(orogen_context *context, const orogen_world *world, int32_t chunk_x,
                                int32_t chunk_z, uint32_t flags, uint16_t *blocks, size_t count)
{
    const int limit = WORLD_LIMIT / CHUNK_SIDE;
    Call call;

    if (!call_begin(&call, context)) {
        return OROGEN_ERROR_ARGUMENT;
    }
    if (!argument_given("the world", world, &call.error) ||
        !argument_in_range("chunk_x", chunk_x, -limit, limit, &call.error) ||
        !argument_in_range("chunk_z", chunk_z, -limit, limit, &call.error)) {
        return call_end(&call, false);
    }
    const Area area = {chunk_x * CHUNK_SIDE, chunk_z * CHUNK_SIDE, CHUNK_SIDE, CHUNK_SIDE};
    BlockRequest request = {.height = world->info.height, .flags = flags, .count = count};

    request.out = blocks;
    return call_end(&call, read_box(&call, world, area, &request));
}
