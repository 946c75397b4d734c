/* The public functions that read one value per column. */
#include <string.h>

#include "gen/api/arguments.h"
#include "gen/api/sweep.h"
#include "gen/tools/map/map.h"

enum {
    PIECE_SIDE_MAX = 4 * TILE_SIDE,
    PIECES_WANTED = 64, /* a smaller grid gets smaller pieces, to keep all threads busy */
};

/* A call can be cancelled only between pieces, so each may need only a few catchments. */
static const double PIECE_SECONDS_MAX = 0.25;

_Static_assert((int)OROGEN_WATER_SEA == (int)WATER_SEA &&
                   (int)OROGEN_WATER_RIVER == (int)WATER_RIVER &&
                   (int)OROGEN_WATER_LAKE == (int)WATER_LAKE && NO_WATER == -1,
               "water is copied as it is sampled");

/* The caller's buffers, of which those of one function are set. */
typedef struct {
    int16_t *heights, *water_levels;
    uint16_t *biomes;
    uint8_t *water_kinds;
    float *values;
    const char *layer_name; /* with `values` */
    int32_t layer;
} ColumnRequest;

static void copy_rows(const GridSweep *sweep, Grid piece, void *to, const void *from, size_t size)
{
    const size_t row_bytes = (size_t)piece.width * size;

    for (int j = 0; to && j < piece.depth; j++) {
        memcpy((char *)to + sweep_index(sweep, piece, j) * size,
               (const char *)from + (size_t)j * row_bytes, row_bytes);
    }
}

static bool sample_fields(const GridSweep *sweep, Grid piece, Scratch *scratch, void *room,
                          Error *error)
{
    const ColumnRequest *out = sweep->request;
    int16_t *words = room;
    uint8_t *bytes = (uint8_t *)(words + piece.width * piece.depth);
    const Samples samples = {.height = out->heights ? words : NULL,
                             .water = out->water_levels ? words : NULL,
                             .biome = out->biomes ? bytes : NULL,
                             .water_kind = out->water_kinds ? bytes : NULL};

    if (!generator_sample(source_generator(sweep->world->source), piece, scratch, &samples,
                          error)) {
        return false;
    }
    copy_rows(sweep, piece, out->heights, words, sizeof *words);
    copy_rows(sweep, piece, out->water_levels, words, sizeof *words);
    copy_rows(sweep, piece, out->water_kinds, bytes, sizeof *bytes);
    for (int j = 0; out->biomes && j < piece.depth; j++) {
        uint16_t *row = out->biomes + sweep_index(sweep, piece, j);

        for (int i = 0; i < piece.width; i++) {
            row[i] = bytes[j * piece.width + i];
        }
    }
    return true;
}

static bool sample_piece(const GridSweep *sweep, Grid piece, Workspace *workspace, Error *error)
{
    const ColumnRequest *out = sweep->request;
    Scratch *scratch = workspace_scratch(workspace, sweep->flags & OROGEN_FAST, error);
    Buffer *room = &workspace->samples;

    if (!scratch ||
        !buffer_reserve(room, (size_t)(piece.width * piece.depth) * sizeof(float), error)) {
        return false;
    }
    if (!out->values) {
        return sample_fields(sweep, piece, scratch, room->data, error);
    }
    if (!generator_sample_layer(source_generator(sweep->world->source), piece, out->layer, scratch,
                                (float *)room->data, error)) {
        return false;
    }
    copy_rows(sweep, piece, out->values, room->data, sizeof(float));
    return true;
}

static void copy_surface(const GridSweep *sweep, Grid part, const ChunkSurface *surface)
{
    const ColumnRequest *out = sweep->request;

    for (int j = 0; j < part.depth; j++) {
        const int first = column_index(part.x, part.z + j * part.step);
        const size_t row = sweep_index(sweep, part, j);

        for (int i = 0; out->heights && i < part.width; i++) {
            out->heights[row + (size_t)i] = surface->height[first + i * part.step];
        }
        for (int i = 0; out->biomes && i < part.width; i++) {
            out->biomes[row + (size_t)i] = surface->biomes[first + i * part.step];
        }
    }
}

static bool generate_missing(const GridSweep *sweep, Grid part, Workspace *workspace, Error *error)
{
    const Config *config = source_config(sweep->world->source);
    ChunkSurface surface;

    /* Sampling is quicker, but leaves out structures, which the stored chunks around have. */
    if (config->structure_count == 0) {
        return sample_piece(sweep, part, workspace, error);
    }
    const Chunk *chunk = workspace_generate(workspace, chunk_of_column(part.x, part.z), error);

    if (chunk) {
        chunk_surface(chunk, &config->blocks, &surface);
        copy_surface(sweep, part, &surface);
    }
    return chunk != NULL;
}

static bool read_stored_chunk(const GridSweep *sweep, Grid part, Workspace *workspace, Error *error)
{
    const ChunkPos pos = chunk_of_column(part.x, part.z);
    SourceReader *reader = workspace_reader(workspace, error);
    const ChunkSurface *surface;

    if (!reader || !source_read_surface(reader, pos, &surface, error)) {
        return false;
    }
    if (surface) {
        copy_surface(sweep, part, surface);
        return true;
    }
    return sweep->flags & OROGEN_GENERATE_MISSING
               ? generate_missing(sweep, part, workspace, error)
               : source_fail_missing(sweep->world->source, pos, error);
}

static bool read_stored_piece(const GridSweep *sweep, Grid piece, Workspace *workspace,
                              Error *error)
{
    return sweep_chunks(sweep, piece, read_stored_chunk, workspace, error);
}

static double planning_seconds(const GridSweep *sweep, int layer)
{
    const Grid piece = {.step = sweep->grid.step, sweep->side, sweep->side};

    return sweep->flags & OROGEN_FAST
               ? 0
               : generator_planning_seconds(source_generator(sweep->world->source), piece, layer);
}

static void plan_pieces(GridSweep *sweep, const ColumnRequest *request)
{
    const int64_t columns = (int64_t)sweep->grid.width * sweep->grid.depth;
    const bool exact = !(sweep->flags & OROGEN_FAST);

    sweep->side = PIECE_SIDE_MAX;
    while (sweep->side > TILE_SIDE && columns / sweep->side / sweep->side < PIECES_WANTED) {
        sweep->side /= 2;
    }
    if (exact && sweep->world->info.stored && (request->heights || request->biomes)) {
        sweep->read = read_stored_piece;
        return;
    }
    while (sweep->side > 1 &&
           planning_seconds(sweep, request->values ? request->layer : -1) > PIECE_SECONDS_MAX) {
        sweep->side /= 2;
    }
    sweep->read = sample_piece;
    sweep->needs_catchments = exact && !request->values;
}

static bool check_request(const orogen_world *world, ColumnRequest *request, Error *error)
{
    if (request->values) {
        return argument_given("the layer's name", request->layer_name, error) &&
               tables_find(&world->tables, OROGEN_TABLE_LAYERS, request->layer_name,
                           &request->layer, error);
    }
    return request->heights || request->biomes || request->water_levels || request->water_kinds ||
           error_set(error, "the buffer is NULL");
}

static orogen_status read_columns(orogen_context *context, const orogen_world *world,
                                  const orogen_area *area, int32_t step, uint32_t flags,
                                  ColumnRequest request, size_t count)
{
    GridSweep sweep = {.world = world, .flags = flags, .request = &request};
    Area checked;
    Call call;

    if (!call_begin(&call, context)) {
        return OROGEN_ERROR_ARGUMENT;
    }
    if (!argument_given("the world", world, &call.error) ||
        !argument_area(area, &checked, &call.error) ||
        !argument_in_range("step", step, 1, OROGEN_STEP_MAX, &call.error) ||
        !argument_flags(flags, OROGEN_FAST | OROGEN_GENERATE_MISSING, &call.error) ||
        !check_request(world, &request, &call.error)) {
        return call_end(&call, false);
    }
    sweep.grid = map_grid(checked, step);
    plan_pieces(&sweep, &request);
    return call_end(&call, sweep_check_count(sweep.grid, 1, count, &call.error) &&
                               sweep_run(&call, &sweep));
}

orogen_status orogen_read_heights(orogen_context *context, const orogen_world *world,
                                  const orogen_area *area, int32_t step, uint32_t flags,
                                  int16_t *heights, size_t count)
{
    return read_columns(context, world, area, step, flags, (ColumnRequest){.heights = heights},
                        count);
}

orogen_status orogen_read_biomes(orogen_context *context, const orogen_world *world,
                                 const orogen_area *area, int32_t step, uint32_t flags,
                                 uint16_t *biomes, size_t count)
{
    return read_columns(context, world, area, step, flags, (ColumnRequest){.biomes = biomes},
                        count);
}

orogen_status orogen_read_water(orogen_context *context, const orogen_world *world,
                                const orogen_area *area, int32_t step, uint32_t flags,
                                int16_t *levels, uint8_t *kinds, size_t count)
{
    return read_columns(context, world, area, step, flags,
                        (ColumnRequest){.water_levels = levels, .water_kinds = kinds}, count);
}

orogen_status orogen_read_layer(orogen_context *context, const orogen_world *world,
                                const char *layer, const orogen_area *area, int32_t step,
                                uint32_t flags, float *values, size_t count)
{
    return read_columns(context, world, area, step, flags,
                        (ColumnRequest){.values = values, .layer_name = layer}, count);
}
