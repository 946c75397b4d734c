#include "view/scenery/creatures/surface_cache.h"

#include <stdlib.h>

#include "view/scenery/creatures/fauna.h"
#include "view/scenery/tile_queue.h"

enum {
    HEADROOM = 4, /* blocks kept over the ground; higher up is air */
    RINGS = 2,    /* of tiles around the camera's */
    WINDOW = 2 * RINGS + 1,
    CHUNKS_PER_TILE = TILE_CHUNKS * TILE_CHUNKS,
};

_Static_assert(FAUNA_REACH + CHUNK_SIDE <= RINGS * TILE_SIDE, "every home within reach is held");

/* What is kept of a chunk. */
typedef struct {
    ChunkSurface surface;
    BlockId over_ground[CHUNK_COLUMNS][HEADROOM];
} CachedChunk;

typedef struct {
    ChunkPos corner;
    CachedChunk chunks[CHUNKS_PER_TILE];
} CachedTile;

struct SurfaceCache {
    const Config *config;
    const Generator *gen;
    SimWorld world;
    CachedTile *tiles[WINDOW][WINDOW]; /* by position, modulo WINDOW; NULL until there is one */
    TileQueue queue;
    Scratch *scratch; /* the thread's, like `chunk` */
    Chunk *chunk;
};

static CachedTile **slot_of(SurfaceCache *cache, ChunkPos corner)
{
    return &cache->tiles[floor_mod(corner.z / TILE_CHUNKS, WINDOW)]
                        [floor_mod(corner.x / TILE_CHUNKS, WINDOW)];
}

/* NULL if it is not held. */
static const CachedChunk *find_chunk(SurfaceCache *cache, ChunkPos pos)
{
    ChunkPos corner = tile_corner_of(pos);
    const CachedTile *tile = *slot_of(cache, corner);
    bool held = tile && chunk_pos_equal(tile->corner, corner);

    return held ? &tile->chunks[(pos.z - corner.z) * TILE_CHUNKS + pos.x - corner.x] : NULL;
}

static const ChunkSurface *get_surface(void *cache, ChunkPos pos)
{
    const CachedChunk *cached = find_chunk(cache, pos);

    return cached ? &cached->surface : NULL;
}

static bool get_block(void *cache, BlockPos pos, BlockId *out)
{
    const CachedChunk *cached = find_chunk(cache, chunk_of_column(pos.x, pos.z));
    int column = column_index(pos.x, pos.z);

    if (!cached) {
        return false;
    }
    int over = pos.y - cached->surface.height[column] - 1;

    if (over < 0) {
        *out = cached->surface.ground[column];
    } else {
        *out = over < HEADROOM ? cached->over_ground[column][over] : BLOCK_AIR;
    }
    return true;
}

static void keep_surface(const Chunk *chunk, const BlockTable *blocks, CachedChunk *cached)
{
    chunk_surface(chunk, blocks, &cached->surface);
    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        for (int over = 0; over < HEADROOM; over++) {
            int y = cached->surface.height[column] + 1 + over;

            cached->over_ground[column][over] =
                y < chunk->height ? chunk_column(chunk, column)[y] : BLOCK_AIR;
        }
    }
}

static void *build_tile(void *context, TileRequest request, Error *error)
{
    SurfaceCache *cache = context;
    CachedTile *tile = malloc(sizeof *tile);

    if (!tile) {
        (void)error_no_memory(error);
        return NULL;
    }
    tile->corner = (ChunkPos){request.x, request.z};
    for (int i = 0; i < CHUNKS_PER_TILE; i++) {
        ChunkPos pos = {request.x + i % TILE_CHUNKS, request.z + i / TILE_CHUNKS};

        if (!generator_fill_chunk(cache->gen, pos, cache->scratch, cache->chunk, error)) {
            free(tile);
            return NULL;
        }
        keep_surface(cache->chunk, &cache->config->blocks, &tile->chunks[i]);
    }
    return tile;
}

SurfaceCache *surface_cache_create(const Config *config, const Generator *gen, Error *error)
{
    SurfaceCache *cache = calloc(1, sizeof *cache);

    if (!cache) {
        (void)error_no_memory(error);
        return NULL;
    }
    cache->config = config;
    cache->gen = gen;
    cache->world = (SimWorld){
        .blocks = &config->blocks, .height = config->height, .context = cache, .get = get_block};
    tile_queue_init(&cache->queue, build_tile);
    cache->scratch = scratch_create(gen, error);
    cache->chunk = chunk_create(config->height);
    if (!cache->scratch || !(cache->chunk || error_no_memory(error)) ||
        !tile_queue_add_thread(&cache->queue, cache, error)) {
        surface_cache_destroy(cache);
        return NULL;
    }
    return cache;
}

void surface_cache_destroy(SurfaceCache *cache)
{
    if (cache) {
        tile_queue_stop(&cache->queue);
        for (int i = 0; i < WINDOW * WINDOW; i++) {
            free(cache->tiles[i / WINDOW][i % WINDOW]);
        }
        chunk_destroy(cache->chunk);
        scratch_destroy(cache->scratch);
        free(cache);
    }
}

/* Takes the finished tiles, and requests the missing ones, nearest first. Returns their number. */
static int refresh(SurfaceCache *cache, Vec3 camera)
{
    BlockPos eye = sim_block_of(camera);
    ChunkPos centre = tile_corner_of(chunk_of_column(eye.x, eye.z));
    TileRequest missing[WINDOW * WINDOW];
    int count = 0;

    for (CachedTile *tile; (tile = tile_queue_take(&cache->queue));) {
        free(*slot_of(cache, tile->corner));
        *slot_of(cache, tile->corner) = tile;
    }
    for (int ring = 0; ring <= RINGS; ring++) {
        for (int z = -ring; z <= ring; z++) {
            for (int x = -ring; x <= ring; x++) {
                ChunkPos corner = {centre.x + x * TILE_CHUNKS, centre.z + z * TILE_CHUNKS};

                if (max_int(abs(x), abs(z)) == ring && !find_chunk(cache, corner)) {
                    missing[count++] = (TileRequest){.x = corner.x, .z = corner.z};
                }
            }
        }
    }
    tile_queue_request(&cache->queue, missing, count);
    return count;
}

bool surface_cache_update(SurfaceCache *cache, Vec3 camera, Error *error)
{
    refresh(cache, camera);
    return tile_queue_check(&cache->queue, error);
}

bool surface_cache_settle(SurfaceCache *cache, Vec3 camera, Error *error)
{
    while (refresh(cache, camera) > 0 && tile_queue_check(&cache->queue, error)) {
        tile_queue_wait(&cache->queue);
    }
    return tile_queue_check(&cache->queue, error);
}

Habitat surface_cache_habitat(SurfaceCache *cache)
{
    return (Habitat){&cache->world, cache->config, cache, get_surface};
}
