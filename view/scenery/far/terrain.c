#include "view/scenery/far/terrain.h"

#include <math.h>
#include <stdlib.h>

#include "view/scenery/far/builder.h"
#include "view/scenery/tile_queue.h"

enum {
    FINEST_BESIDE_BLOCKS = 2, /* level */
    CATCHMENT_LEVEL = 6,      /* whose squares are as large as the generator's catchments */
    OUTLINE_LEVEL = 5,        /* tiles this coarse come first, */
    OUTLINE_REACH = 3072,     /* within this many blocks */
    NEAR_REACH = 1280,        /* blocks */
};

/* Tiles are built in this order. Fast ones cover far more land for their cost than exact ones. */
typedef enum {
    STAGE_OUTLINE,
    STAGE_NEAR,
    STAGE_FAST,
    STAGE_REST,
} FarStage;

/* A missing tile, with the keys that set its priority. */
typedef struct {
    FarNode node;
    FarStage stage;
    int catchment_rank;
} MissingTile;

struct FarTerrain {
    FarLand land;
    FarRange range;
    TileQueue queue;
    FarBuilder *builders[TILE_QUEUE_THREADS_MAX];
    FarTile *tiles[FAR_SQUARES_MAX];     /* by slot */
    uint64_t revisions[FAR_SQUARES_MAX]; /* by slot; a tile of an earlier one is out of date */
    FarNode nodes[FAR_SQUARES_MAX];
    FarPatch patches[FAR_SQUARES_MAX];
    MissingTile missing[FAR_SQUARES_MAX];
    TileRequest requests[FAR_SQUARES_MAX];
    int node_count, patch_count, missing_count;
};

static void *build_tile(void *builder, TileRequest request, Error *error)
{
    return far_tile_build(builder, (FarSquare){request.level, request.x, request.z}, error);
}

FarTerrain *far_terrain_create(const FarLand *land, int horizon, int threads, Error *error)
{
    FarTerrain *terrain = calloc(1, sizeof *terrain);

    if (!terrain) {
        (void)error_no_memory(error);
        return NULL;
    }
    terrain->land = *land;
    terrain->range = far_range(land->smooth ? FAR_TILE_LEVEL_MIN : FINEST_BESIDE_BLOCKS, horizon);
    tile_queue_init(&terrain->queue, build_tile);
    for (int i = 0; i < clamp_int(threads, 1, TILE_QUEUE_THREADS_MAX); i++) {
        FarBuilder *builder = terrain->builders[i] = far_builder_create(&terrain->land, error);

        if (!builder || !tile_queue_add_thread(&terrain->queue, builder, error)) {
            far_terrain_destroy(terrain);
            return NULL;
        }
    }
    return terrain;
}

void far_terrain_destroy(FarTerrain *terrain)
{
    if (terrain) {
        tile_queue_stop(&terrain->queue);
        for (int i = 0; i < TILE_QUEUE_THREADS_MAX; i++) {
            far_builder_destroy(terrain->builders[i]);
        }
        for (int i = 0; i < FAR_SQUARES_MAX; i++) {
            free(terrain->tiles[i]);
        }
        free(terrain);
    }
}

static const FarTile *find(const FarTerrain *terrain, FarSquare square)
{
    const FarTile *tile = terrain->tiles[far_slot(square)];

    return tile && far_square_equal(tile->square, square) ? tile : NULL;
}

/* The finest tile that covers the square, or NULL. */
static const FarTile *find_over(const FarTerrain *terrain, FarSquare square)
{
    const FarTile *tile = NULL;

    for (; !tile && square.level <= terrain->range.coarsest; square = far_parent(square)) {
        tile = find(terrain, square);
    }
    return tile;
}

static void choose_patches(FarTerrain *terrain)
{
    terrain->patch_count = 0;
    for (int i = terrain->node_count - 1; i >= 0; i--) {
        FarSquare square = terrain->nodes[i].square;
        const FarTile *tile = terrain->nodes[i].split ? NULL : find_over(terrain, square);

        if (tile) {
            terrain->patches[terrain->patch_count++] = (FarPatch){square, tile};
        }
    }
}

/* Counts catchments from the eye's to the nearest that the square touches. */
static int catchments_away(int32_t index, int level, double eye)
{
    double side = far_side(level);
    double cell = far_side(CATCHMENT_LEVEL);
    double nearest = fmin(fmax(eye, index * side), (index + 1) * side - 1);

    return (int)(floor(nearest / cell) - floor(eye / cell));
}

/* Lower for nearer catchments, and different for each. */
static int catchment_rank(FarSquare square, Vec3 eye)
{
    const int span = 128; /* more catchments than lie across any horizon */
    int x = catchments_away(square.x, square.level, eye.x);
    int z = catchments_away(square.z, square.level, eye.z);

    return ((x * x + z * z) * span + z) * span + x;
}

/* A catchment costs as much as many tiles and few stay cached, so its tiles are built together. */
static int compare_missing(const void *left, const void *right)
{
    const MissingTile *a = left;
    const MissingTile *b = right;

    if (a->stage != b->stage) {
        return a->stage < b->stage ? -1 : 1;
    }
    if (a->catchment_rank != b->catchment_rank) {
        return a->catchment_rank - b->catchment_rank;
    }
    if (a->node.square.level != b->node.square.level) {
        return b->node.square.level - a->node.square.level;
    }
    return (a->node.distance > b->node.distance) - (a->node.distance < b->node.distance);
}

/* A tile that is out of date is built again only when it is drawn. */
static bool is_missing(const FarTerrain *terrain, FarNode node)
{
    const FarTile *tile = find(terrain, node.square);

    return !tile || (!node.split && tile->revision < terrain->revisions[far_slot(node.square)]);
}

static FarStage stage_of(FarNode node)
{
    if (node.square.level >= OUTLINE_LEVEL && node.distance < OUTLINE_REACH) {
        return STAGE_OUTLINE;
    }
    if (node.square.level >= FAR_FAST_LEVEL) {
        return STAGE_FAST;
    }
    return node.distance < NEAR_REACH ? STAGE_NEAR : STAGE_REST;
}

static void request_tiles(FarTerrain *terrain, Vec3 eye)
{
    terrain->missing_count = 0;
    for (int i = 0; i < terrain->node_count; i++) {
        FarNode node = terrain->nodes[i];

        if (is_missing(terrain, node)) {
            terrain->missing[terrain->missing_count++] =
                (MissingTile){node, stage_of(node), catchment_rank(node.square, eye)};
        }
    }
    qsort(terrain->missing, (size_t)terrain->missing_count, sizeof(MissingTile), compare_missing);
    for (int i = 0; i < terrain->missing_count; i++) {
        FarSquare square = terrain->missing[i].node.square;
        terrain->requests[i] = (TileRequest){square.x, square.z, square.level};
    }
    tile_queue_request(&terrain->queue, terrain->requests, terrain->missing_count);
}

bool far_terrain_update(FarTerrain *terrain, Vec3 eye, Error *error)
{
    for (FarTile *tile; (tile = tile_queue_take(&terrain->queue));) {
        FarTile **slot = &terrain->tiles[far_slot(tile->square)];

        free(*slot);
        *slot = tile;
    }
    terrain->node_count = far_select(terrain->range, eye, terrain->nodes);
    choose_patches(terrain);
    request_tiles(terrain, eye);
    return tile_queue_check(&terrain->queue, error) || error_prefix(error, "Far terrain stopped") ||
           error_advise(error, "lower the horizon");
}

void far_terrain_note_edit(FarTerrain *terrain, ChunkPos pos)
{
    uint64_t revision = far_edits_revision(terrain->land.edits);

    for (int level = terrain->range.finest; level <= FAR_EDIT_LEVEL_MAX; level++) {
        int margin = (FAR_APRON + 1) * far_texel_step(level);

        for (int corner = 0; corner < 4; corner++) {
            int32_t x = pos.x * CHUNK_SIDE + (corner % 2 ? CHUNK_SIDE + margin : -margin);
            int32_t z = pos.z * CHUNK_SIDE + (corner / 2 ? CHUNK_SIDE + margin : -margin);
            FarSquare square = {level, floor_div(x, far_side(level)),
                                floor_div(z, far_side(level))};

            terrain->revisions[far_slot(square)] = revision;
        }
    }
}

bool far_terrain_settle(FarTerrain *terrain, Vec3 eye, Error *error)
{
    while (far_terrain_update(terrain, eye, error)) {
        if (terrain->missing_count == 0) {
            return true;
        }
        tile_queue_wait(&terrain->queue);
    }
    return false;
}

FarScene far_terrain_scene(const FarTerrain *terrain)
{
    return (FarScene){.range = terrain->range,
                      .smooth = terrain->land.smooth,
                      .patches = terrain->patches,
                      .patch_count = terrain->patch_count};
}
