#include "view/scenery/creatures/stand_in.h"

#include <stdlib.h>

#include "common/os/worker_pool.h"
#include "view/scenery/creatures/fauna.h"

enum {
    HEADROOM = 4, /* blocks kept over the ground; higher up is air */
    RINGS = 2,    /* of tiles around the camera's */
    WINDOW = 2 * RINGS + 1,
    PLOTS = TILE_CHUNKS * TILE_CHUNKS,
};

_Static_assert(FAUNA_REACH + CHUNK_SIDE <= RINGS * TILE_SIDE, "every home within reach is held");

/* What is kept of a chunk. */
typedef struct {
    ChunkSurface surface;
    BlockId over_ground[CHUNK_COLUMNS][HEADROOM];
} Plot;

typedef struct {
    bool filled;
    ChunkPos corner;
    Plot plots[PLOTS];
} PlotTile;

struct StandIn {
    const Config *config;
    const Generator *gen;
    SimWorld world;
    PlotTile tiles[WINDOW][WINDOW]; /* by position, modulo WINDOW */

    WorkerPool team;
    bool busy, failed; /* under the lock; while it is busy, all below is the thread's */
    PlotTile next;
    Error failure;
    Scratch *scratch;
    Chunk *chunk;
};

static PlotTile *slot_of(StandIn *stand_in, ChunkPos corner)
{
    return &stand_in->tiles[floor_mod(corner.z / TILE_CHUNKS, WINDOW)]
                           [floor_mod(corner.x / TILE_CHUNKS, WINDOW)];
}

/* NULL if it is not held. */
static const Plot *plot_of(StandIn *stand_in, ChunkPos pos)
{
    ChunkPos corner = tile_corner_of(pos);
    const PlotTile *tile = slot_of(stand_in, corner);
    bool held = tile->filled && chunk_pos_equal(tile->corner, corner);

    return held ? &tile->plots[(pos.z - corner.z) * TILE_CHUNKS + pos.x - corner.x] : NULL;
}

static const ChunkSurface *get_surface(void *stand_in, ChunkPos pos)
{
    const Plot *plot = plot_of(stand_in, pos);

    return plot ? &plot->surface : NULL;
}

static bool get_block(void *stand_in, BlockPos pos, BlockId *out)
{
    const Plot *plot = plot_of(stand_in, chunk_of_column(pos.x, pos.z));
    int column = column_index(pos.x, pos.z);

    if (!plot) {
        return false;
    }
    int over = pos.y - plot->surface.height[column] - 1;

    if (over < 0) {
        *out = plot->surface.ground[column];
    } else {
        *out = over < HEADROOM ? plot->over_ground[column][over] : BLOCK_AIR;
    }
    return true;
}

static void keep_plot(const Chunk *chunk, const BlockTable *blocks, Plot *plot)
{
    chunk_surface(chunk, blocks, &plot->surface);
    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        for (int over = 0; over < HEADROOM; over++) {
            int y = plot->surface.height[column] + 1 + over;

            plot->over_ground[column][over] =
                y < chunk->height ? chunk_column(chunk, column)[y] : BLOCK_AIR;
        }
    }
}

static bool fill_next(StandIn *stand_in)
{
    PlotTile *tile = &stand_in->next;

    for (int i = 0; i < PLOTS; i++) {
        ChunkPos pos = {tile->corner.x + i % TILE_CHUNKS, tile->corner.z + i / TILE_CHUNKS};

        if (!generator_fill_chunk(stand_in->gen, pos, stand_in->scratch, stand_in->chunk,
                                  &stand_in->failure)) {
            return false;
        }
        keep_plot(stand_in->chunk, &stand_in->config->blocks, &tile->plots[i]);
    }
    return true;
}

static void work(void *context)
{
    StandIn *stand_in = context;
    WorkerPool *team = &stand_in->team;

    worker_pool_lock(team);
    while (!team->stopping) {
        if (!stand_in->busy) {
            worker_pool_wait(team);
            continue;
        }
        worker_pool_unlock(team);
        stand_in->next.filled = fill_next(stand_in);
        worker_pool_lock(team);
        stand_in->failed = !stand_in->next.filled;
        stand_in->busy = false;
        worker_pool_wake(team);
    }
    worker_pool_unlock(team);
}

StandIn *stand_in_create(const Config *config, const Generator *gen, Error *error)
{
    StandIn *stand_in = calloc(1, sizeof *stand_in);

    if (!stand_in) {
        (void)error_no_memory(error);
        return NULL;
    }
    stand_in->config = config;
    stand_in->gen = gen;
    stand_in->world = (SimWorld){
        .blocks = &config->blocks, .height = config->height, .context = stand_in, .get = get_block};
    worker_pool_init(&stand_in->team);
    stand_in->scratch = scratch_create(gen, error);
    stand_in->chunk = chunk_create(config->height);
    if (!stand_in->scratch || !(stand_in->chunk || error_no_memory(error)) ||
        !worker_pool_add(&stand_in->team, work, stand_in, error)) {
        stand_in_destroy(stand_in);
        return NULL;
    }
    return stand_in;
}

void stand_in_destroy(StandIn *stand_in)
{
    if (stand_in) {
        worker_pool_stop(&stand_in->team);
        chunk_destroy(stand_in->chunk);
        scratch_destroy(stand_in->scratch);
        free(stand_in);
    }
}

/* The nearest tile that is not held, if there is one. */
static bool find_missing(StandIn *stand_in, Vec3 camera, ChunkPos *out)
{
    BlockPos eye = sim_block_of(camera);
    ChunkPos centre = tile_corner_of(chunk_of_column(eye.x, eye.z));

    for (int ring = 0; ring <= RINGS; ring++) {
        for (int z = -ring; z <= ring; z++) {
            for (int x = -ring; x <= ring; x++) {
                *out = (ChunkPos){centre.x + x * TILE_CHUNKS, centre.z + z * TILE_CHUNKS};
                if (!plot_of(stand_in, *out)) {
                    return true;
                }
            }
        }
    }
    return false;
}

/* Needs the lock. Returns whether the thread is at work. */
static bool exchange(StandIn *stand_in, Vec3 camera)
{
    PlotTile *next = &stand_in->next;

    if (!stand_in->busy && !stand_in->failed) {
        if (next->filled) {
            *slot_of(stand_in, next->corner) = *next;
            next->filled = false;
        }
        if (find_missing(stand_in, camera, &next->corner)) {
            stand_in->busy = true;
            worker_pool_wake(&stand_in->team);
        }
    }
    return stand_in->busy;
}

static bool update(StandIn *stand_in, Vec3 camera, bool wait, Error *error)
{
    worker_pool_lock(&stand_in->team);
    while (exchange(stand_in, camera) && wait) {
        worker_pool_wait(&stand_in->team);
    }
    bool failed = stand_in->failed;

    worker_pool_unlock(&stand_in->team);
    if (failed) {
        *error = stand_in->failure;
    }
    return !failed;
}

bool stand_in_update(StandIn *stand_in, Vec3 camera, Error *error)
{
    return update(stand_in, camera, false, error);
}

bool stand_in_settle(StandIn *stand_in, Vec3 camera, Error *error)
{
    return update(stand_in, camera, true, error);
}

Habitat stand_in_habitat(StandIn *stand_in)
{
    return (Habitat){&stand_in->world, stand_in->config, stand_in, get_surface};
}
