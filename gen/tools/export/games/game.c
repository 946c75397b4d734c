#include "gen/tools/export/games/game.h"

#include <stdlib.h>
#include <string.h>

#include "gen/tools/export/games/stability.h"
#include "gen/world/source/tiles.h"
#include "gen/world/source/walk.h"

/* What a player would stand on, best first. */
typedef enum {
    SPAWN_ON_GROUND,
    SPAWN_ON_OTHER,
    SPAWN_ON_NOTHING,
    SPAWN_UNSET,
} SpawnSurface;

typedef struct {
    SpawnSurface surface;
    int64_t distance; /* from the middle, squared */
    BlockPos pos;
} SpawnPoint;

typedef struct {
    GameWorker game;
    Chunk *chunk;
    SpawnPoint spawn;
    Error too_high; /* a copy of its error, if a block was above the game's top */
} EncodeWorker;

typedef struct {
    const GameWalk *walk;
    const Config *config;
    EncodeWorker *workers;
    StabilityCheck *stability;
    BinaryWriter chunks[REGION_CHUNKS];
} EncodeRun;

bool game_place(const ExportRequest *request, const GameRange *range, int *y_offset, Error *error)
{
    const Config *config = source_config(request->source);
    Area area = request->area;
    int reach = range->reach;

    if (area.x < -reach || area.z < -reach || area.x + area.width > reach ||
        area.z + area.depth > reach) {
        return export_refuse(request, EXPORT_AREA_OUT_OF_RANGE, error,
                             "the area %d,%d,%d,%d is beyond %s, where x and z run from %d to %d",
                             area.x, area.z, area.width, area.depth, range->title, -reach,
                             reach - 1);
    }
    if (!(request->options & EXPORT_Y_OFFSET)) {
        int highest = range->max_y + 1 - config->height;

        *y_offset = max_int(range->min_y, min_int(range->sea_y - config->sea_level, highest));
        return true;
    }
    *y_offset = request->y_offset;
    return (*y_offset >= range->min_y && *y_offset <= range->max_y) ||
           error_set(error, "a y offset of %d puts the world's floor outside %s; use %d to %d",
                     *y_offset, range->title, range->min_y, range->max_y);
}

static bool spawn_is_better(SpawnPoint a, SpawnPoint b)
{
    if (a.surface != b.surface) {
        return a.surface < b.surface;
    }
    if (a.distance != b.distance) {
        return a.distance < b.distance;
    }
    return a.pos.z != b.pos.z ? a.pos.z < b.pos.z : a.pos.x < b.pos.x;
}

static void consider_spawn(const EncodeRun *run, EncodeWorker *worker, int x, int z)
{
    const BlockInfo *info = run->config->blocks.info;
    const BlockId *blocks = chunk_column(worker->chunk, column_index(x, z));
    Area area = run->walk->request->area;
    int64_t east = x - (area.x + area.width / 2);
    int64_t south = z - (area.z + area.depth / 2);
    SpawnPoint spawn = {
        SPAWN_ON_GROUND, east * east + south * south, {x, worker->chunk->ceiling, z}};

    if (!spawn_is_better(spawn, worker->spawn)) {
        return;
    }
    for (spawn.surface = SPAWN_ON_NOTHING; spawn.pos.y > 0; spawn.pos.y--) {
        BlockKind kind = info[blocks[spawn.pos.y - 1]].kind;

        if (info[blocks[spawn.pos.y - 1]].waterlogged ||
            (kind != BLOCK_KIND_AIR && kind != BLOCK_KIND_PLANT)) {
            const bool ground =
                kind == BLOCK_KIND_SOLID || info[blocks[spawn.pos.y - 1]].shape == SHAPE_LAYER;

            spawn.surface = ground ? SPAWN_ON_GROUND : SPAWN_ON_OTHER;
            break;
        }
    }
    if (spawn_is_better(spawn, worker->spawn)) {
        worker->spawn = spawn;
    }
}

/* A world that is taller than the game's fits, as long as the rest is sky. */
static bool check_column_fits(const GameWalk *walk, const Chunk *chunk, int x, int z, Error *error)
{
    const GameRange *range = walk->range;
    const BlockId *blocks = chunk_column(chunk, column_index(x, z));

    for (int y = chunk->ceiling - 1; y + walk->y_offset > range->max_y; y--) {
        if (blocks[y] != BLOCK_AIR) {
            return error_set(error,
                             "the block at %d,%d,%d would be at y = %d, but in %s y runs from %d "
                             "to %d%s",
                             x, y, z, y + walk->y_offset, range->title, range->min_y, range->max_y,
                             walk->y_offset > range->min_y
                                 ? ""
                                 : "; choose an area with lower ground, or lower the terrain");
        }
    }
    return true;
}

static bool cut_chunk(const EncodeRun *run, EncodeWorker *worker, Error *error)
{
    Chunk *chunk = worker->chunk;
    Area area = run->walk->request->area;

    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        int x = chunk->pos.x * CHUNK_SIDE + column % CHUNK_SIDE;
        int z = chunk->pos.z * CHUNK_SIDE + column / CHUNK_SIDE;

        if (!area_has_column(area, x, z)) {
            blocks_fill(chunk_column(chunk, column), BLOCK_AIR, chunk->ceiling);
        } else if (check_column_fits(run->walk, chunk, x, z, error)) {
            consider_spawn(run, worker, x, z);
        } else {
            worker->too_high = *error;
            return false;
        }
    }
    return true;
}

static bool prepare_worker(const EncodeRun *run, EncodeWorker *worker, Error *error)
{
    if (!worker->chunk) {
        worker->chunk = chunk_create(run->config->height);
        worker->game.compressor = libdeflate_alloc_compressor(GAME_COMPRESSION_LEVEL);
        worker->game.scratch = malloc(run->walk->scratch_size);
    }
    return (worker->chunk && worker->game.compressor && worker->game.scratch) ||
           error_no_memory(error);
}

static bool encode_chunk(void *context, SourceReader *reader, ChunkPos pos, int index, Error *error)
{
    EncodeRun *run = context;
    const GameWalk *walk = run->walk;
    EncodeWorker *worker = &run->workers[index];
    BinaryWriter *out = &run->chunks[region_slot(pos)];

    if (!prepare_worker(run, worker, error)) {
        return false;
    }
    if (chunk_range_holds(area_chunks(walk->request->area), pos)) {
        const Chunk *chunk = source_require_chunk(reader, pos, error);

        if (!chunk) {
            return false;
        }
        chunk_copy(worker->chunk, chunk);
    }
    worker->chunk->pos = pos;
    if (!cut_chunk(run, worker, error) ||
        !stability_count(run->stability, worker->chunk, reader, error)) {
        return false;
    }
    walk->encode(walk->context, worker->chunk, &worker->game, out);
    return binary_check(&worker->game.plain, error) && binary_check(out, error);
}

static Area area_in_region(Area area, RegionPos region)
{
    int side = REGION_SIDE * CHUNK_SIDE;

    return area_overlap(area, (Area){region.x * side, region.z * side, side, side});
}

static bool encode_regions(EncodeRun *run, Walker *walker, Error *error)
{
    const GameWalk *walk = run->walk;
    const ExportRequest *request = walk->request;
    ChunkRange range = area_chunks(walk->area);
    int64_t done = 0;

    for (int64_t i = 0; i < chunk_range_regions(range); i++) {
        RegionPos region = chunk_range_region(range, i);
        Area part = area_in_region(walk->area, region);
        Area wanted = area_in_region(request->area, region);

        for (int slot = 0; slot < REGION_CHUNKS; slot++) {
            run->chunks[slot].bytes.size = 0;
        }
        if (!monitor_check(request->monitor, error) ||
            !walker_run(walker, &(Walk){&part, encode_chunk, run, NULL}, error) ||
            !walk->store(walk->context, region, run->chunks, error)) {
            return false;
        }
        done += (int64_t)max_int(wanted.width, 0) * max_int(wanted.depth, 0);
        monitor_report(request->monitor, done, (int64_t)request->area.width * request->area.depth);
    }
    return true;
}

bool game_walk(const GameWalk *walk, BlockPos *spawn, Error *error)
{
    const ExportRequest *request = walk->request;
    EncodeRun run = {walk, source_config(request->source),
                     .workers = calloc((size_t)request->threads, sizeof(EncodeWorker))};
    SpawnPoint best = {.surface = SPAWN_UNSET};

    if (!run.workers) {
        return error_no_memory(error);
    }
    for (int i = 0; i < request->threads; i++) {
        run.workers[i].spawn = best;
    }
    run.stability = stability_create(request, walk->blocks, error);

    Walker *walker = run.stability ? walker_create(request->source, request->threads, error) : NULL;
    bool ok = walker && encode_regions(&run, walker, error) &&
              stability_report(run.stability, walk->range->title, error);

    for (EncodeWorker *worker = run.workers; worker < run.workers + request->threads; worker++) {
        /* Several workers may fail, but only one error is reported. */
        if (!ok && walk->y_offset > walk->range->min_y &&
            strcmp(worker->too_high.message, error->message) == 0) {
            request->report->problem = EXPORT_BLOCKS_TOO_HIGH;
        }
        best = spawn_is_better(worker->spawn, best) ? worker->spawn : best;
        chunk_destroy(worker->chunk);
        libdeflate_free_compressor(worker->game.compressor);
        buffer_free(&worker->game.plain.bytes);
        free(worker->game.scratch);
    }
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        buffer_free(&run.chunks[slot].bytes);
    }
    walker_destroy(walker);
    free(run.stability);
    free(run.workers);
    *spawn = (BlockPos){best.pos.x, best.pos.y + walk->y_offset, best.pos.z};
    return ok;
}

bool game_report(const GameWalk *walk, BlockPos spawn, Error *error)
{
    const ExportRequest *request = walk->request;
    cJSON *fields = request->report->fields;
    int sea_y = source_config(request->source)->sea_level + walk->y_offset;

    if (!cJSON_AddNumberToObject(fields, "y_offset", walk->y_offset) ||
        !cJSON_AddNumberToObject(fields, "sea_level", sea_y) ||
        !export_add_position(fields, "spawn", spawn)) {
        return error_no_memory(error);
    }
    return export_note(request, error,
                       "In %s, the world's floor is at y = %d, sea level at y = %d, and the spawn "
                       "at %d,%d,%d.",
                       walk->range->title, walk->y_offset, sea_y, spawn.x, spawn.y, spawn.z);
}

void game_read_cube(const Chunk *chunk, int bottom, int y_step, int z_step, BlockId *out)
{
    int low = max_int(0, -bottom);
    int high = min_int(CHUNK_SIDE, chunk->ceiling - bottom);

    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        const BlockId *blocks = chunk_column(chunk, column);
        BlockId *to = out + column / CHUNK_SIDE * z_step + column % CHUNK_SIDE;

        for (int y = 0; y < CHUNK_SIDE; y++) {
            to[y * y_step] = y >= low && y < high ? blocks[bottom + y] : BLOCK_AIR;
        }
    }
}

void game_palette_build(GamePalette *palette, const NameTable *names, const uint16_t *ids,
                        int count)
{
    bool seen[BLOCK_ID_COUNT] = {0};

    palette->count = 0;
    for (int i = 0; i < count; i++) {
        if (seen[ids[i]]) {
            continue;
        }
        const uint16_t first = names->first[ids[i]];

        if (!seen[first]) {
            palette->indices[first] = (uint16_t)palette->count;
            palette->values[palette->count++] = first;
        }
        palette->indices[ids[i]] = palette->indices[first];
        seen[first] = true;
        seen[ids[i]] = true;
    }
}
