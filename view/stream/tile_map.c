#include "view/stream/tile_map.h"

#include <math.h>
#include <stdlib.h>

enum {
    EVERY_CHUNK = (1 << CHUNKS_PER_TILE) - 1,
    BLOCK_SLACK = MESH_SLACK + 2, /* chunks; covers the diagonal neighbours of any mesh */
    AHEAD_MAX = 8,                /* chunks */
    AHEAD_SECONDS = 2,
    SURROUNDINGS = TILE_CHUNKS, /* chunks within which it does not matter where the camera looks */
    /* A camera further beyond the edge than this many blocks sees nothing either. */
    BEYOND_EDGE_MAX = 2 * STREAM_RADIUS_MAX * CHUNK_SIDE,
};

_Static_assert(2 * (STREAM_RADIUS_MAX + BLOCK_SLACK + AHEAD_MAX + TILE_CHUNKS) <
                   MAP_SIDE * TILE_CHUNKS,
               "no two tiles share a place in the grid");

static const double AHEAD_WEIGHT = 0.4;   /* weight of the distance from the predicted position */
static const double BEHIND_PENALTY = 1.0; /* a tile right behind ranks as 3 times as far */
static const double TURN_MIN = 0.25; /* change of the forward vector that triggers a new ranking */

static int grid_index(ChunkPos pos)
{
    unsigned x = (unsigned)pos.x / TILE_CHUNKS % MAP_SIDE;
    unsigned z = (unsigned)pos.z / TILE_CHUNKS % MAP_SIDE;

    return (int)(z * MAP_SIDE + x);
}

StreamTile *tile_map_find(const TileMap *map, ChunkPos pos)
{
    StreamTile *tile = map->grid[grid_index(pos)];

    return tile && chunk_pos_equal(tile->corner, tile_corner_of(pos)) ? tile : NULL;
}

PackedChunk *tile_map_chunk(const TileMap *map, ChunkPos pos)
{
    StreamTile *tile = tile_map_find(map, pos);
    PackedChunk *chunks = tile ? atomic_load(&tile->chunks) : NULL;

    return chunks ? &chunks[tile_index(pos)] : NULL;
}

bool tile_map_can_mesh(const TileMap *map, ChunkPos pos)
{
    /* The corners of a 3 x 3 square touch every tile that it does. */
    return tile_map_chunk(map, (ChunkPos){pos.x - 1, pos.z - 1}) &&
           tile_map_chunk(map, (ChunkPos){pos.x + 1, pos.z - 1}) &&
           tile_map_chunk(map, (ChunkPos){pos.x - 1, pos.z + 1}) &&
           tile_map_chunk(map, (ChunkPos){pos.x + 1, pos.z + 1});
}

void tile_chunks_free(PackedChunk *chunks)
{
    for (int i = 0; chunks && i < CHUNKS_PER_TILE; i++) {
        buffer_free(&chunks[i].stored.bytes);
    }
    free(chunks);
}

void tile_map_invalidate(TileMap *map, StreamTile *tile, ChunkSet chunks)
{
    for (unsigned left = chunks & tile->claimed; left; left &= left - 1) {
        int index = __builtin_ctz(left);

        map->ready_count -= tile->meshes[index] != NULL;
        chunk_mesh_destroy(tile->meshes[index]);
        tile->meshes[index] = NULL;
        tile->mesh_tickets[index] = 0;
    }
    tile->claimed &= ~chunks;
    tile->ready &= ~chunks;
    tile->taken &= ~chunks;
    tile->urgent &= ~chunks;
}

void tile_map_unload(TileMap *map)
{
    for (int i = 0; i < map->count; i++) {
        StreamTile *tile = map->order[i];

        tile_map_invalidate(map, tile, EVERY_CHUNK);
        tile_chunks_free(atomic_exchange(&tile->chunks, NULL));
        tile->ticket = 0;
    }
}

void tile_map_free(TileMap *map)
{
    tile_map_unload(map);
    for (int i = 0; i < map->count; i++) {
        free(map->order[i]);
    }
}

/* Clamps to plus or minus `limit`. NaN becomes 0. */
static double clamp_magnitude(double value, double limit)
{
    return isnan(value) ? 0 : fmin(fmax(value, -limit), limit);
}

static int32_t chunk_at(double blocks)
{
    return (int32_t)floor(clamp_magnitude(blocks, WORLD_LIMIT + BEYOND_EDGE_MAX) / CHUNK_SIDE);
}

static int32_t chunks_ahead(double speed)
{
    return (int32_t)clamp_magnitude(speed * AHEAD_SECONDS / CHUNK_SIDE, AHEAD_MAX);
}

StreamFocus focus_of_view(const StreamView *view)
{
    ChunkPos centre = {chunk_at(view->position.x), chunk_at(view->position.z)};

    return (StreamFocus){
        .centre = centre,
        .ahead = {centre.x + chunks_ahead(view->velocity.x),
                  centre.z + chunks_ahead(view->velocity.z)},
        .radius = clamp_int(view->radius, 0, STREAM_RADIUS_MAX),
        .forward = {clamp_magnitude(view->forward.x, 1), 0, clamp_magnitude(view->forward.z, 1)},
    };
}

bool tile_map_needs_refocus(const TileMap *map, const StreamFocus *focus)
{
    const StreamFocus *old = &map->focus;

    return !map->has_focus || focus->radius != old->radius ||
           !chunk_pos_equal(focus->centre, old->centre) ||
           !chunk_pos_equal(focus->ahead, old->ahead) ||
           hypot(focus->forward.x - old->forward.x, focus->forward.z - old->forward.z) > TURN_MIN;
}

/* The chunks that have a point within `radius` chunks' width of a point in `centre`. */
static ChunkSet chunks_within(ChunkPos corner, ChunkPos centre, int radius)
{
    ChunkSet set = 0;

    for (int i = 0; i < CHUNKS_PER_TILE; i++) {
        ChunkPos pos = tile_chunk(corner, i);
        int64_t gap_x = max_int(abs(pos.x - centre.x) - 1, 0);
        int64_t gap_z = max_int(abs(pos.z - centre.z) - 1, 0);

        set |= (gap_x * gap_x + gap_z * gap_z < radius * radius) << i;
    }
    return set;
}

static int widened(const StreamFocus *focus, int slack)
{
    return focus->radius > 0 ? focus->radius + slack : 0;
}

static bool is_ahead(ChunkPos corner, const StreamFocus *focus)
{
    return chunks_within(corner, focus->ahead, focus->radius) != 0;
}

static bool is_held(ChunkPos corner, const StreamFocus *focus)
{
    return chunks_within(corner, focus->centre, widened(focus, BLOCK_SLACK)) ||
           is_ahead(corner, focus);
}

static double rank_of(ChunkPos corner, const StreamFocus *focus)
{
    const double middle = (TILE_CHUNKS - 1) / 2.0;
    double x = corner.x + middle - focus->centre.x;
    double z = corner.z + middle - focus->centre.z;
    double distance = hypot(x, z);
    double from_ahead =
        hypot(corner.x + middle - focus->ahead.x, corner.z + middle - focus->ahead.z);
    double facing = (x * focus->forward.x + z * focus->forward.z) / distance;

    return distance + AHEAD_WEIGHT * (from_ahead - distance) +
           BEHIND_PENALTY * (1 - facing) * fmax(distance - SURROUNDINGS, 0);
}

static int compare_ranks(const void *left, const void *right)
{
    const StreamTile *a = *(StreamTile *const *)left;
    const StreamTile *b = *(StreamTile *const *)right;

    return (a->rank > b->rank) - (a->rank < b->rank);
}

static void drop_far_meshes(TileMap *map, StreamTile *tile)
{
    ChunkSet far =
        ~chunks_within(tile->corner, map->focus.centre, widened(&map->focus, MESH_SLACK));

    for (unsigned left = far & tile->shown; left; left &= left - 1) {
        map->drops[map->drop_count++] = tile_chunk(tile->corner, __builtin_ctz(left));
    }
    tile->shown &= ~far;
    tile_map_invalidate(map, tile, far);
}

/* Returns whether one of them was edited. */
static bool remove_far_tiles(TileMap *map)
{
    bool edited = false;
    int kept = 0;

    for (int i = 0; i < map->count; i++) {
        StreamTile *tile = map->order[i];

        drop_far_meshes(map, tile);
        if (is_held(tile->corner, &map->focus)) {
            map->order[kept++] = tile;
        } else {
            edited |= tile->edited;
            map->grid[grid_index(tile->corner)] = NULL;
            tile_chunks_free(atomic_load(&tile->chunks));
            free(tile);
        }
    }
    map->count = kept;
    return edited;
}

static bool add_near_tiles(TileMap *map, Error *error)
{
    const ChunkPos centre = map->focus.centre;
    const int reach = map->focus.radius + BLOCK_SLACK + AHEAD_MAX;
    const ChunkPos first = tile_corner_of((ChunkPos){centre.x - reach, centre.z - reach});

    for (ChunkPos corner = first; corner.z <= centre.z + reach; corner.z += TILE_CHUNKS) {
        for (corner.x = first.x; corner.x <= centre.x + reach; corner.x += TILE_CHUNKS) {
            if (tile_map_find(map, corner) || !is_held(corner, &map->focus)) {
                continue;
            }
            StreamTile *tile = calloc(1, sizeof *tile);

            if (!tile) {
                return error_no_memory(error);
            }
            tile->corner = corner;
            map->grid[grid_index(corner)] = tile;
            map->order[map->count++] = tile;
        }
    }
    return true;
}

bool tile_map_refocus(TileMap *map, const StreamFocus *focus, bool *lost_edited, Error *error)
{
    map->focus = *focus;
    map->has_focus = true;
    *lost_edited = remove_far_tiles(map);

    bool ok = add_near_tiles(map, error);

    for (int i = 0; i < map->count; i++) {
        StreamTile *tile = map->order[i];

        tile->wanted = chunks_within(tile->corner, focus->centre, focus->radius);
        tile->ahead = is_ahead(tile->corner, focus);
        tile->rank = rank_of(tile->corner, focus);
    }
    qsort(map->order, (size_t)map->count, sizeof(StreamTile *), compare_ranks);
    return ok;
}
