#include "view/scenery/far/terrain.h"

#include <math.h>
#include <stdlib.h>

#include "view/scenery/far/crew.h"

enum {
    FINEST_BESIDE_BLOCKS = 2, /* level */
    CELL_LEVEL = 6,           /* whose squares are as large as the generator's drainage cells */
    OUTLINE_LEVEL = 5,        /* tiles this coarse come first, */
    OUTLINE_REACH = 3072,     /* within this many blocks */
};

/* A lacking tile, with what decides its turn. */
typedef struct {
    FarNode node;
    bool outline;
    int cell_rank;
} Need;

struct FarTerrain {
    FarLand land;
    FarRange range;
    FarCrew *crew;
    FarTile *tiles[FAR_SQUARES_MAX]; /* by slot */
    FarNode nodes[FAR_SQUARES_MAX];
    FarPatch patches[FAR_SQUARES_MAX];
    Need needs[FAR_SQUARES_MAX];
    FarSquare orders[FAR_SQUARES_MAX];
    int node_count, patch_count, need_count;
};

FarTerrain *far_terrain_create(const FarLand *land, int horizon, int threads, Error *error)
{
    FarTerrain *terrain = calloc(1, sizeof *terrain);

    if (!terrain) {
        (void)error_no_memory(error);
        return NULL;
    }
    terrain->land = *land;
    terrain->range = far_range(land->smooth ? 0 : FINEST_BESIDE_BLOCKS, horizon);
    terrain->crew = far_crew_create(&terrain->land, threads, error);
    if (!terrain->crew) {
        free(terrain);
        return NULL;
    }
    return terrain;
}

void far_terrain_destroy(FarTerrain *terrain)
{
    if (terrain) {
        far_crew_destroy(terrain->crew);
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

static void take_tiles(FarTerrain *terrain)
{
    FarTile *finished[FAR_BACKLOG];
    int count = far_crew_take(terrain->crew, finished);

    for (int i = 0; i < count; i++) {
        FarTile **slot = &terrain->tiles[far_slot(finished[i]->square)];

        free(*slot);
        *slot = finished[i];
    }
}

static void choose_patches(FarTerrain *terrain)
{
    terrain->patch_count = 0;
    for (int i = terrain->node_count - 1; i >= 0; i--) {
        FarSquare square = terrain->nodes[i].square;
        const FarTile *tile = terrain->nodes[i].split ? NULL : find_over(terrain, square);

        if (tile) {
            const FarTile *coarser = find_over(terrain, far_parent(square));

            terrain->patches[terrain->patch_count++] =
                (FarPatch){square, tile, coarser ? coarser : tile};
        }
    }
}

/* Counts cells from the eye's to the nearest that the square touches. */
static int cells_away(int32_t index, int level, double eye)
{
    double side = far_side(level);
    double cell = far_side(CELL_LEVEL);
    double nearest = fmin(fmax(eye, index * side), (index + 1) * side - 1);

    return (int)(floor(nearest / cell) - floor(eye / cell));
}

/* Lower for nearer cells, and different for each. */
static int cell_rank(FarSquare square, Vec3 eye)
{
    const int span = 64; /* more cells than lie across any horizon */
    int x = cells_away(square.x, square.level, eye.x);
    int z = cells_away(square.z, square.level, eye.z);

    return ((x * x + z * z) * span + z) * span + x;
}

/* A drainage cell costs as much as many tiles and few stay cached, so each is finished in turn. */
static int compare_needs(const void *left, const void *right)
{
    const Need *a = left;
    const Need *b = right;

    if (a->outline != b->outline) {
        return a->outline ? -1 : 1;
    }
    if (a->cell_rank != b->cell_rank) {
        return a->cell_rank - b->cell_rank;
    }
    if (a->node.square.level != b->node.square.level) {
        return b->node.square.level - a->node.square.level;
    }
    return (a->node.distance > b->node.distance) - (a->node.distance < b->node.distance);
}

static void order_tiles(FarTerrain *terrain, Vec3 eye)
{
    terrain->need_count = 0;
    for (int i = 0; i < terrain->node_count; i++) {
        FarNode node = terrain->nodes[i];

        if (node.square.level >= FAR_TILE_LEVEL_MIN && !find(terrain, node.square)) {
            bool outline = node.square.level >= OUTLINE_LEVEL && node.distance < OUTLINE_REACH;

            terrain->needs[terrain->need_count++] =
                (Need){node, outline, cell_rank(node.square, eye)};
        }
    }
    qsort(terrain->needs, (size_t)terrain->need_count, sizeof(Need), compare_needs);
    for (int i = 0; i < terrain->need_count; i++) {
        terrain->orders[i] = terrain->needs[i].node.square;
    }
    far_crew_order(terrain->crew, terrain->orders, terrain->need_count);
}

bool far_terrain_update(FarTerrain *terrain, Vec3 eye, Error *error)
{
    Error cause;

    take_tiles(terrain);
    terrain->node_count = far_select(terrain->range, eye, terrain->nodes);
    choose_patches(terrain);
    order_tiles(terrain, eye);
    return far_crew_check(terrain->crew, &cause) ||
           error_set(error, "Far terrain stopped: %s; lower the horizon", cause.message);
}

bool far_terrain_settle(FarTerrain *terrain, Vec3 eye, Error *error)
{
    while (far_terrain_update(terrain, eye, error)) {
        if (terrain->need_count == 0) {
            return true;
        }
        far_crew_wait(terrain->crew);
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
