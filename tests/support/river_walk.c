/* Follows rivers through generated blocks: down from the area to wherever the water can go, then
 * back up from each sea and lake that was reached. Trunk rivers are too large for that, so beyond a
 * margin they are followed along one path, through sampled columns. */
#include <stdlib.h>

#include "common/base/random.h"
#include "tests/support/heap.h"
#include "tests/support/soundness.h"

enum {
    BUCKET_COUNT = 4096,
    TRUNK_MARGIN = TILE_SIDE,
    REACHED_MAX = 1 << 21, /* columns */
};

typedef struct {
    int16_t top, bottom; /* of the highest body of water; `top` is NO_WATER if there is none */
    bool outlet, reached, drains;
    bool built;            /* any water in it is a structure's, as in a well: the land has none */
    int8_t flow_x, flow_z; /* the direction, in hundredths; only to guide a search */
    int search;            /* the last that met it */
} WaterColumn;

typedef struct WaterTile {
    struct WaterTile *next; /* in its bucket */
    int32_t x, z;
    WaterColumn columns[TILE_COLUMNS];
} WaterTile;

typedef struct {
    BlockPos pos;
    int from; /* the index of the step before, or -1 */
} WalkStep;

typedef struct {
    const WorldFixture *world;
    WaterTile *buckets[BUCKET_COUNT];
    WalkStep steps[REACHED_MAX];
    int searches;
    BlockPos reached[REACHED_MAX], draining[REACHED_MAX];
    int reached_count, draining_count;
} RiverWalk;

static bool holds_water(const Config *config, BlockId block)
{
    return block == BLOCK_WATER || config->blocks.info[block].waterlogged;
}

static WaterColumn measure_water(const Config *config, const BlockId *column, WaterKind kind)
{
    int top = config->height - 1;

    while (top >= 0 && !holds_water(config, column[top])) {
        top--;
    }

    int bottom = top;

    while (bottom > 0 && holds_water(config, column[bottom - 1])) {
        bottom--;
    }

    /* A contour river is an arm of the sea, as long as it is level with it. */
    bool inlet = config->rivers.kind != RIVERS_DRAINAGE && top == config->sea_level;

    return (WaterColumn){(int16_t)(top < 0 ? NO_WATER : top), (int16_t)bottom,
                         .outlet = kind == WATER_SEA || kind == WATER_LAKE || inlet};
}

/* Whether blocks are made for the tile that holds the column. */
static bool is_near(const WorldFixture *world, int32_t x, int32_t z)
{
    const Area area = world->area;
    const Rivers *rivers = &world->config->rivers;

    x &= -TILE_SIDE;
    z &= -TILE_SIDE;
    return rivers->kind != RIVERS_DRAINAGE || !rivers->drainage.basin_size ||
           (x + TILE_SIDE > area.x - TRUNK_MARGIN && x < area.x + area.width + TRUNK_MARGIN &&
            z + TILE_SIDE > area.z - TRUNK_MARGIN && z < area.z + area.depth + TRUNK_MARGIN);
}

/* The area's own blocks are used where it has them, since a test may have broken those. */
static void measure_blocks(const WorldFixture *world, const uint8_t *kinds, const int16_t *heights,
                           WaterTile *tile)
{
    WorldFixture fresh = {.config = world->config, .gen = world->gen, .scratch = world->scratch};

    fixture_fill(&fresh, (Area){tile->x, tile->z, TILE_SIDE, TILE_SIDE});
    for (int i = 0; i < TILE_COLUMNS; i++) {
        int32_t x = tile->x + i % TILE_SIDE;
        int32_t z = tile->z + i / TILE_SIDE;
        const WorldFixture *from = fixture_contains(world, x, z) ? world : &fresh;

        tile->columns[i] = measure_water(world->config, fixture_column(from, x, z), kinds[i]);
        if (tile->columns[i].top < heights[i]) { /* a lake in a cave */
            tile->columns[i].top = NO_WATER;
        }
    }
    fixture_clear(&fresh);
}

static WaterTile *make_tile(const WorldFixture *world, int32_t left, int32_t top)
{
    WaterTile *tile = fixture_allocate(1, sizeof *tile);
    uint8_t kinds[TILE_COLUMNS];
    int16_t heights[TILE_COLUMNS];
    int16_t water[TILE_COLUMNS];
    Flow flows[TILE_COLUMNS];

    tile->x = left;
    tile->z = top;
    fixture_sample(
        world, (Grid){left, top, 1, TILE_SIDE, TILE_SIDE},
        &(Samples){.height = heights, .water = water, .water_kind = kinds, .flow = flows});
    for (int i = 0; i < TILE_COLUMNS; i++) {
        tile->columns[i] = (WaterColumn){water[i], (int16_t)min_int(heights[i] + 1, water[i]),
                                         .outlet = kinds[i] == WATER_SEA || kinds[i] == WATER_LAKE};
    }
    if (is_near(world, left, top)) {
        measure_blocks(world, kinds, heights, tile);
    }
    for (int i = 0; i < TILE_COLUMNS; i++) {
        const PlanePoint direction = plane_normalised((PlanePoint){flows[i].x, flows[i].z});

        tile->columns[i].built = kinds[i] == WATER_NONE && world->config->structure_count > 0;
        tile->columns[i].flow_x = (int8_t)(100 * direction.x);
        tile->columns[i].flow_z = (int8_t)(100 * direction.z);
    }
    return tile;
}

static WaterColumn *water_at(RiverWalk *walk, BlockPos pos)
{
    const int32_t left = pos.x & -TILE_SIDE;
    const int32_t top = pos.z & -TILE_SIDE;
    WaterTile **link = &walk->buckets[random_at(0, left, top) % BUCKET_COUNT];

    while (*link && ((*link)->x != left || (*link)->z != top)) {
        link = &(*link)->next;
    }
    if (!*link) {
        *link = make_tile(walk->world, left, top);
    }
    return &(*link)->columns[(pos.z - top) * TILE_SIDE + pos.x - left];
}

/* The two must share a face of water, but a river may pour over a cliff into a sea or lake. */
static bool runs_into(const WaterColumn *from, const WaterColumn *to)
{
    return to->top != NO_WATER && to->top <= from->top && (to->top >= from->bottom || to->outlet);
}

static void reach(RiverWalk *walk, BlockPos pos)
{
    WaterColumn *water = water_at(walk, pos);

    if (!water->reached) {
        fixture_require(walk->reached_count < REACHED_MAX, "a river has no end");
        water->reached = true;
        pos.y = water->top;
        walk->reached[walk->reached_count++] = pos;
    }
}

static void drain(RiverWalk *walk, BlockPos pos)
{
    WaterColumn *water = water_at(walk, pos);

    if (water->reached && !water->drains) {
        water->drains = true;
        walk->draining[walk->draining_count++] = pos;
    }
}

static void walk_down(RiverWalk *walk)
{
    for (int i = 0; i < walk->reached_count; i++) {
        const WaterColumn *water = water_at(walk, walk->reached[i]);

        if (water->outlet) {
            drain(walk, walk->reached[i]);
        }
        if (water->outlet || !is_near(walk->world, walk->reached[i].x, walk->reached[i].z)) {
            continue;
        }
        for (int side = 0; side < SIDES; side++) {
            BlockPos next = block_beside(walk->reached[i], side);

            if (runs_into(water, water_at(walk, next))) {
                reach(walk, next);
            }
        }
    }
}

static void walk_up(RiverWalk *walk)
{
    while (walk->draining_count > 0) {
        const BlockPos pos = walk->draining[--walk->draining_count];

        for (int side = 0; side < SIDES; side++) {
            BlockPos above = block_beside(pos, side);

            if (runs_into(water_at(walk, above), water_at(walk, pos))) {
                drain(walk, above);
            }
        }
    }
}

/* A best-first search for a sea, a lake or a path found before: lower water first, then the
 * furthest along the flow. Returns the last step, or -1 and the lowest place that the water gets
 * to. */
static int search_outlet(RiverWalk *walk, BlockPos start, BlockPos *lowest)
{
    const double per_level = 1e9;
    Heap heap = {0};
    int count = 1;
    int found = -1;

    walk->searches++;
    walk->steps[0] = (WalkStep){start, -1};
    for (heap_push(&heap, 0, 0); heap.count > 0 && found < 0 && count <= REACHED_MAX - SIDES;) {
        const HeapItem item = heap_pop(&heap);
        const BlockPos pos = walk->steps[item.index].pos;
        const WaterColumn *water = water_at(walk, pos);

        found = water->outlet || water->drains ? item.index : -1;
        *lowest = pos.y < lowest->y ? pos : *lowest;
        for (int side = 0; side < SIDES; side++) {
            BlockPos next = block_beside(pos, side);
            WaterColumn *to = water_at(walk, next);
            int ahead = (next.x - pos.x) * water->flow_x + (next.z - pos.z) * water->flow_z;

            if (to->search != walk->searches && runs_into(water, to)) {
                to->search = walk->searches;
                next.y = to->top;
                walk->steps[count] = (WalkStep){next, item.index};
                heap_push(&heap, item.key - ahead - per_level * (water->top - to->top), count++);
            }
        }
    }
    free(heap.items);
    return found;
}

/* Follows each river that leaves the margin. Stops at the first that does not drain. */
static void follow_trunks(RiverWalk *walk, Faults *faults)
{
    for (int i = 0; i < walk->reached_count && faults->count == 0; i++) {
        const BlockPos start = walk->reached[i];
        BlockPos lowest = start;

        if (water_at(walk, start)->drains || is_near(walk->world, start.x, start.z)) {
            continue;
        }

        int step = search_outlet(walk, start, &lowest);

        faults_note(faults, step >= 0, lowest);
        for (; step >= 0; step = walk->steps[step].from) {
            drain(walk, walk->steps[step].pos);
            water_at(walk, walk->steps[step].pos)->drains = true;
        }
        walk_up(walk);
    }
}

Faults check_rivers_drain(const WorldFixture *world)
{
    RiverWalk *walk = fixture_allocate(1, sizeof *walk);
    Area area = world->area;
    Faults faults = {0};

    walk->world = world;
    for (int i = 0; i < area.width * area.depth; i++) {
        BlockPos pos = {.x = area.x + i % area.width, .z = area.z + i / area.width};
        const WaterColumn *water = water_at(walk, pos);

        if (water->top != NO_WATER && !water->outlet && !water->built) {
            reach(walk, pos);
        }
    }
    walk_down(walk);
    walk_up(walk);
    follow_trunks(walk, &faults);
    /* Backwards, so that the first fault is near to where a river stops. */
    for (int i = walk->reached_count - 1; i >= 0; i--) {
        faults_note(&faults, water_at(walk, walk->reached[i])->drains, walk->reached[i]);
    }
    for (int i = 0; i < BUCKET_COUNT; i++) {
        for (WaterTile *tile = walk->buckets[i], *next; tile; tile = next) {
            next = tile->next;
            free(tile);
        }
    }
    free(walk);
    return faults;
}
