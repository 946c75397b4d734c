#include "view/sim/clearing.h"

#include <math.h>
#include <stdlib.h>

#include "common/voxel/block_boxes.h"
#include "view/sim/player.h"

#define RAY_STEP 0.25   /* blocks */
#define BLOCKED_MAX 0.2 /* the share of the view that near trees may cover */
#define TOLERANCE 0.001 /* blocks by which a body may overlap what it leans on */

enum {
    SEARCH_RADIUS = 24, /* blocks */
    CLIMB_MAX = 12,     /* blocks up or down to the new ground */
    NEAR_BLOCKS = 5,    /* a tree within this distance is in the way */
    RAY_DEGREES = 13,   /* between the rays that sample the view */
    RAYS_ACROSS = 3,    /* to each side of the middle */
    RAYS_UP = 2,
    CACHE_RADIUS = (SEARCH_RADIUS + NEAR_BLOCKS) / CHUNK_SIDE + 1, /* chunks */
    CACHE_SIDE = 2 * CACHE_RADIUS + 1,
};

/* The chunks around a place, each read when it is first needed. */
typedef struct {
    SourceReader *reader;
    const Config *config;
    ChunkPos middle;
    Chunk *chunks[CACHE_SIDE * CACHE_SIDE];
    bool out_of_memory;
} NearbyBlocks;

/* An unreadable chunk counts as air. The stream reports the error later. */
static const Chunk *chunk_near(NearbyBlocks *nearby, ChunkPos pos)
{
    Chunk **slot = &nearby->chunks[(pos.z - nearby->middle.z + CACHE_RADIUS) * CACHE_SIDE + pos.x -
                                   nearby->middle.x + CACHE_RADIUS];
    const Chunk *read = NULL;
    Error ignored;

    if (!*slot) {
        *slot = chunk_create(nearby->config->height);
        nearby->out_of_memory |= !*slot;
        if (*slot && source_read_chunk(nearby->reader, pos, &read, &ignored) && read) {
            chunk_copy(*slot, read);
        }
    }
    return *slot;
}

static const BlockInfo *block_near(NearbyBlocks *nearby, double x, double y, double z)
{
    const Chunk *chunk = NULL;
    BlockPos pos = {0};

    if (y >= 0 && y < nearby->config->height && fabs(x) <= WORLD_LIMIT && fabs(z) <= WORLD_LIMIT) {
        pos = (BlockPos){.x = (int32_t)floor(x), .y = (int32_t)y, .z = (int32_t)floor(z)};
        chunk = chunk_near(nearby, chunk_of_column(pos.x, pos.z));
    }
    return &nearby->config->blocks.info[chunk ? chunk_get(chunk, pos) : BLOCK_AIR];
}

static bool is_tree(const BlockInfo *block)
{
    return block->kind == BLOCK_KIND_LOG || block->kind == BLOCK_KIND_LEAVES;
}

static bool is_obstacle(const BlockInfo *block)
{
    return block_collision_boxes(block).count > 0 || block_holds_liquid(block);
}

/* Whether `test` holds for a block within `margin` of the body, other than below the feet. */
static bool body_meets(NearbyBlocks *nearby, Vec3 eye, double margin,
                       bool (*test)(const BlockInfo *))
{
    double half = PLAYER_WIDTH / 2 + margin - TOLERANCE;
    double feet = eye.y - PLAYER_EYE_HEIGHT;

    for (int y = (int)floor(feet + TOLERANCE); y < feet + PLAYER_HEIGHT + margin - TOLERANCE; y++) {
        for (int32_t z = (int32_t)floor(eye.z - half); z < eye.z + half; z++) {
            for (int32_t x = (int32_t)floor(eye.x - half); x < eye.x + half; x++) {
                if (test(block_near(nearby, x, y, z))) {
                    return true;
                }
            }
        }
    }
    return false;
}

static bool ray_meets_tree(NearbyBlocks *nearby, const Camera *ray)
{
    Vec3 from = ray->position;
    Vec3 along = camera_forward(ray);

    for (int i = 1; i * RAY_STEP <= NEAR_BLOCKS; i++) {
        double reach = i * RAY_STEP;
        const BlockInfo *block = block_near(nearby, from.x + along.x * reach,
                                            from.y + along.y * reach, from.z + along.z * reach);

        if (is_tree(block) || block->kind == BLOCK_KIND_SOLID) {
            return is_tree(block);
        }
    }
    return false;
}

static bool trees_fill_view(NearbyBlocks *nearby, const Viewpoint *view)
{
    int blocked = 0;

    for (int up = -RAYS_UP; up <= RAYS_UP; up++) {
        for (int across = -RAYS_ACROSS; across <= RAYS_ACROSS; across++) {
            blocked += ray_meets_tree(nearby, &(Camera){.position = view->eye,
                                                        .yaw = view->yaw + across * RAY_DEGREES,
                                                        .pitch = view->pitch + up * RAY_DEGREES});
        }
    }
    return blocked > BLOCKED_MAX * (2 * RAYS_UP + 1) * (2 * RAYS_ACROSS + 1);
}

static bool is_clear(NearbyBlocks *nearby, const Viewpoint *view, Clearance clearance)
{
    return !body_meets(nearby, view->eye, clearance == CLEAR_BODY ? 0 : 1, is_tree) &&
           (clearance != CLEAR_VIEW || !trees_fill_view(nearby, view));
}

static bool is_destination(NearbyBlocks *nearby, const Viewpoint *view)
{
    return !body_meets(nearby, view->eye, 0, is_obstacle) && is_clear(nearby, view, CLEAR_VIEW);
}

/* Puts `view` on its column's top ground block, unless that is more than CLIMB_MAX away. */
static bool stand_on_ground(NearbyBlocks *nearby, Viewpoint *view)
{
    int feet = (int)floor(view->eye.y - PLAYER_EYE_HEIGHT + TOLERANCE);

    for (int y = feet + CLIMB_MAX; y > feet - CLIMB_MAX; y--) {
        if (block_near(nearby, view->eye.x, y - 1, view->eye.z)->kind == BLOCK_KIND_SOLID) {
            view->eye.y = y + PLAYER_EYE_HEIGHT;
            return true;
        }
    }
    return false;
}

/* Searches in growing squares, so that it reads only the chunks that it needs. */
static bool walk_out(NearbyBlocks *nearby, Viewpoint *view)
{
    const Viewpoint start = *view;
    double best = INFINITY;

    for (int ring = 0; ring <= SEARCH_RADIUS && ring - 1 < best; ring++) {
        for (int dz = -ring; dz <= ring; dz++) {
            for (int dx = -ring; dx <= ring; dx += abs(dz) == ring ? 1 : 2 * ring) {
                Viewpoint there = start;

                there.eye.x = floor(start.eye.x) + dx + 0.5;
                there.eye.z = floor(start.eye.z) + dz + 0.5;

                bool grounded = stand_on_ground(nearby, &there);
                double distance = hypot(hypot(dx, dz), there.eye.y - start.eye.y);

                if (grounded && distance < best && is_destination(nearby, &there)) {
                    best = distance;
                    *view = there;
                }
            }
        }
    }
    return isfinite(best);
}

/* It ends at the latest a little above the world, where all is air. */
static void rise_out(NearbyBlocks *nearby, Viewpoint *view)
{
    view->standing = false;
    while (!is_destination(nearby, view)) {
        view->eye.y += 1;
    }
}

bool clearing_find(const Source *source, Clearance clearance, Viewpoint *view, Error *error)
{
    NearbyBlocks nearby = {
        .reader = source_reader_create(source, error),
        .config = source_config(source),
        .middle = chunk_of_column((int32_t)floor(view->eye.x), (int32_t)floor(view->eye.z))};

    if (!nearby.reader) {
        return false;
    }
    if (!is_clear(&nearby, view, clearance) && !(view->standing && walk_out(&nearby, view))) {
        rise_out(&nearby, view);
    }
    for (int i = 0; i < CACHE_SIDE * CACHE_SIDE; i++) {
        chunk_destroy(nearby.chunks[i]);
    }
    source_reader_destroy(nearby.reader);
    return !nearby.out_of_memory || error_no_memory(error);
}
