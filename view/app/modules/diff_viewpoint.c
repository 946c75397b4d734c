#include "view/app/modules/diff_viewpoint.h"

#include <math.h>

#include "view/sim/world.h"
#include "view/stream/loader.h"

#define DISTANCE_MIN 3.0 /* blocks */
#define DISTANCE_MAX 46.0
#define DISTANCE_PER_RADIUS 2.0 /* at which a target about fills 60 degrees */
#define DISTANCE_ADDED 6.0
#define SIGHT_STEP 0.5

enum {
    TARGET_SIDE_MAX = 40,   /* blocks */
    TARGET_HEIGHT_MAX = 24, /* of a part of a large change */
    CACHE_RADIUS = 4,       /* chunks; it covers DISTANCE_MAX */
    CACHE_SIDE = 2 * CACHE_RADIUS + 1,
    CAVE_REACH = 24, /* blocks */
    CAVE_STEP = 2,
    YAWS = 8,
    FIRST_YAW = 325, /* degrees; askew, so that three sides of a box show */
    /* What a viewpoint costs, besides its rank. */
    COST_PER_BLOCKED_STEP = 100,
    COST_IN_WATER = 300,
    COST_IMPOSSIBLE = 1 << 30,
};

typedef struct {
    const Config *config;
    SourceReader *reader;
    ChangeBounds target;
    Vec3 middle;
    double least_distance; /* from which most of the target is in view */
    ChunkPos first;        /* of the cache */
    Chunk *cache[CACHE_SIDE * CACHE_SIDE];
    Camera best;
    int best_cost;
    int rank; /* of the viewpoint being tried: the least that it can cost */
} ViewSearch;

bool viewpoint_shows_all(const Change *change)
{
    const DiffPlace place = change->place;
    const int side = max_int(max_int(place.max.x - place.min.x, place.max.z - place.min.z),
                             place.max.y - place.min.y);

    return place.blocks > 0 && side < TARGET_SIDE_MAX;
}

ChangeBounds viewpoint_target(const Change *change)
{
    const ChunkChange *focus = &change->focus;
    ChangeBounds part = {focus->min, focus->max};

    if (viewpoint_shows_all(change)) {
        return (ChangeBounds){change->place.min, change->place.max};
    }
    part.max.y = focus->top.y;
    part.min.y = max_int(part.min.y, part.max.y + 1 - TARGET_HEIGHT_MAX);
    return part;
}

static const Chunk *cached_chunk(ViewSearch *search, ChunkPos pos)
{
    const int x = pos.x - search->first.x;
    const int z = pos.z - search->first.z;
    Error ignored; /* the stream reports a chunk that it cannot read */

    if (x < 0 || z < 0 || x >= CACHE_SIDE || z >= CACHE_SIDE) {
        return NULL;
    }
    Chunk **kept = &search->cache[z * CACHE_SIDE + x];
    const Chunk *read = *kept ? NULL : source_require_chunk(search->reader, pos, &ignored);

    if (read) {
        *kept = chunk_create(read->height);
    }
    if (read && *kept) {
        chunk_copy(*kept, read);
    }
    return *kept;
}

/* What cannot be read, or lies outside the world, counts as solid. */
static BlockKind kind_at(ViewSearch *search, BlockPos pos)
{
    if (pos.y < 0 || !is_within_world_limit(pos.x, pos.z)) {
        return BLOCK_KIND_SOLID;
    }
    if (pos.y >= search->config->height) {
        return BLOCK_KIND_AIR;
    }
    const Chunk *chunk = cached_chunk(search, chunk_of_column(pos.x, pos.z));
    const BlockId block = chunk ? chunk_get(chunk, pos) : BLOCK_STONE;

    return block == BLOCK_LAVA ? BLOCK_KIND_SOLID : search->config->blocks.info[block].kind;
}

static bool is_open(BlockKind kind)
{
    return kind == BLOCK_KIND_AIR || kind == BLOCK_KIND_PLANT || kind == BLOCK_KIND_LIQUID;
}

static bool holds(ChangeBounds box, BlockPos pos)
{
    return pos.x >= box.min.x && pos.x <= box.max.x && pos.y >= box.min.y && pos.y <= box.max.y &&
           pos.z >= box.min.z && pos.z <= box.max.z;
}

static Vec3 along(Vec3 from, Vec3 direction, double distance)
{
    return (Vec3){from.x + direction.x * distance, from.y + direction.y * distance,
                  from.z + direction.z * distance};
}

static int cost_of(ViewSearch *search, Vec3 eye, Vec3 forward, double distance)
{
    const BlockPos head = sim_block_of(eye);
    const BlockKind around = kind_at(search, head);
    int cost = search->rank + (around == BLOCK_KIND_LIQUID ? COST_IN_WATER : 0);

    if (!is_open(around) || holds(search->target, head) ||
        !is_open(kind_at(search, (BlockPos){head.x, head.y - 1, head.z}))) {
        return COST_IMPOSSIBLE;
    }
    for (int step = 1; step * SIGHT_STEP < distance && cost < search->best_cost; step++) {
        const BlockPos pos = sim_block_of(along(eye, forward, step * SIGHT_STEP));

        if (holds(search->target, pos)) {
            break;
        }
        cost += is_open(kind_at(search, pos)) ? 0 : COST_PER_BLOCKED_STEP;
    }
    return cost;
}

/* The eyes go high in their block and in its middle, so that the body fits in two blocks. */
static void try_eye(ViewSearch *search, BlockPos head)
{
    const Vec3 eye = {head.x + 0.5, head.y + 0.7, head.z + 0.5};
    const Vec3 sight = along(search->middle, eye, -1);
    const double level = hypot(sight.x, sight.z);
    const Camera camera = {eye, .yaw = atan2(sight.x, -sight.z) * 180 / M_PI,
                           .pitch = atan2(sight.y, level) * 180 / M_PI};
    const int cost = cost_of(search, eye, camera_forward(&camera), hypot(level, sight.y));

    if (cost < search->best_cost) {
        search->best_cost = cost;
        search->best = camera;
    }
}

/* From far to near, and at each distance from the best angle to the worst. */
static void try_around(ViewSearch *search, double distance)
{
    static const double shares[] = {1, 0.7, 0.45};
    static const double pitches[] = {-30, -55, -10, 10, -75};
    const int pitch_count = sizeof pitches / sizeof *pitches;

    for (size_t share = 0; share < sizeof shares / sizeof *shares; share++) {
        for (int i = 0; i < pitch_count * YAWS && search->best_cost > search->rank; i++) {
            const Camera look = {.yaw = FIRST_YAW + 360.0 / YAWS * (i % YAWS),
                                 .pitch = pitches[i / YAWS]};
            const double back = fmax(distance * shares[share], DISTANCE_MIN);

            try_eye(search, sim_block_of(along(search->middle, camera_forward(&look), -back)));
            search->rank++;
        }
    }
}

/* The few directions of try_around() miss most caves. */
static void try_caves(ViewSearch *search)
{
    const BlockPos middle = sim_block_of(search->middle);
    const int side = 2 * CAVE_REACH / CAVE_STEP + 1;

    for (int i = 0; i < side * side * side; i++) {
        const int x = i / side % side * CAVE_STEP - CAVE_REACH;
        const int y = i % side * CAVE_STEP - CAVE_REACH;
        const int z = i / side / side * CAVE_STEP - CAVE_REACH;

        if (x * x + y * y + z * z >= search->least_distance * search->least_distance) {
            try_eye(search, (BlockPos){middle.x + x, middle.y + y, middle.z + z});
        }
    }
}

/* Above the trees, a little to the south, so that north is up. There is always room there. */
static void try_from_sky(ViewSearch *search)
{
    const int aside = 4;
    BlockPos head = sim_block_of(search->middle);

    head.z += head.z + aside <= WORLD_LIMIT ? aside : -aside;
    head.y = search->config->height;
    while (head.y > search->target.max.y && kind_at(search, head) == BLOCK_KIND_AIR) {
        head.y--;
    }
    head.y += aside;
    try_eye(search, head);
}

bool viewpoint_find(const Source *source, ChangeBounds target, double reach, Camera *out,
                    Error *error)
{
    const Vec3 size = {target.max.x - target.min.x + 1, target.max.y - target.min.y + 1,
                       target.max.z - target.min.z + 1};
    const Vec3 middle = along((Vec3){target.min.x, target.min.y, target.min.z}, size, 0.5);
    const BlockPos block = sim_block_of(middle);
    const ChunkPos chunk = chunk_of_column(block.x, block.z);
    const double radius = hypot(hypot(size.x, size.z), size.y) / 2;
    ViewSearch search = {.config = source_config(source),
                         .reader = source_reader_create(source, error),
                         .target = target,
                         .middle = middle,
                         .least_distance = radius + DISTANCE_MIN,
                         .first = {chunk.x - CACHE_RADIUS, chunk.z - CACHE_RADIUS},
                         .best = {.position = middle},
                         .best_cost = COST_IMPOSSIBLE};

    if (!search.reader) {
        return false;
    }
    try_around(&search,
               fmin(DISTANCE_PER_RADIUS * radius + DISTANCE_ADDED, fmin(reach, DISTANCE_MAX)));
    if (search.best_cost > search.rank) {
        try_caves(&search);
        try_from_sky(&search);
    }
    for (int i = 0; i < CACHE_SIDE * CACHE_SIDE; i++) {
        chunk_destroy(search.cache[i]);
    }
    source_reader_destroy(search.reader);
    *out = search.best;
    return true;
}
