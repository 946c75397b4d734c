/* Follows rivers through generated blocks: down from the area to wherever the water can go, then
 * back up from each sea and lake that was reached. */
#include <stdlib.h>

#include "tests/support/soundness.h"

enum {
    MAP_TILES = 512, /* a side: 16 km each way, and no river is a third as long */
    MAP_SIDE = MAP_TILES * TILE_SIDE,
    REACHED_MAX = 1 << 21, /* columns */
};

typedef struct {
    int16_t top, bottom; /* of the highest body of water; `top` is NO_WATER if there is none */
    bool outlet, reached, drains;
} WaterColumn;

typedef struct {
    const WorldFixture *world;
    int32_t x, z; /* the map's corner */
    WaterColumn *tiles[MAP_TILES * MAP_TILES];
    BlockPos reached[REACHED_MAX], draining[REACHED_MAX];
    int reached_count, draining_count;
} RiverWalk;

static WaterColumn measure_water(const Config *config, const BlockId *column, WaterKind kind)
{
    int top = config->height - 1;

    while (top >= 0 && column[top] != BLOCK_WATER) {
        top--;
    }

    int bottom = top;

    while (bottom > 0 && column[bottom - 1] == BLOCK_WATER) {
        bottom--;
    }

    /* A contour river is an arm of the sea, as long as it is level with it. */
    bool inlet = config->rivers.kind != RIVERS_DRAINAGE && top == config->sea_level;

    return (WaterColumn){(int16_t)(top < 0 ? NO_WATER : top), (int16_t)bottom,
                         .outlet = kind == WATER_SEA || kind == WATER_LAKE || inlet};
}

/* The area's own blocks are used where it has them, since a test may have broken those. */
static WaterColumn *make_tile(const WorldFixture *world, int32_t left, int32_t top)
{
    WaterColumn *columns = fixture_allocate(TILE_COLUMNS, sizeof *columns);
    WorldFixture fresh = {.config = world->config, .gen = world->gen, .scratch = world->scratch};
    uint8_t kinds[TILE_COLUMNS];

    fixture_fill(&fresh, (Area){left, top, TILE_SIDE, TILE_SIDE});
    fixture_sample(world, (Grid){left, top, 1, TILE_SIDE, TILE_SIDE},
                   &(Samples){.water_kind = kinds});
    for (int i = 0; i < TILE_COLUMNS; i++) {
        int32_t x = left + i % TILE_SIDE;
        int32_t z = top + i / TILE_SIDE;
        const WorldFixture *from = fixture_contains(world, x, z) ? world : &fresh;

        columns[i] = measure_water(world->config, fixture_column(from, x, z), kinds[i]);
    }
    fixture_clear(&fresh);
    return columns;
}

static WaterColumn *water_at(RiverWalk *walk, BlockPos pos)
{
    int i = pos.x - walk->x;
    int j = pos.z - walk->z;

    fixture_require(i >= 0 && j >= 0 && i < MAP_SIDE && j < MAP_SIDE, "a river has no end");

    WaterColumn **tile = &walk->tiles[j / TILE_SIDE * MAP_TILES + i / TILE_SIDE];

    if (!*tile) {
        *tile = make_tile(walk->world, pos.x - i % TILE_SIDE, pos.z - j % TILE_SIDE);
    }
    return &(*tile)[j % TILE_SIDE * TILE_SIDE + i % TILE_SIDE];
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
        for (int side = 0; side < SIDES && !water->outlet; side++) {
            BlockPos next = block_beside(walk->reached[i], side);

            if (runs_into(water, water_at(walk, next))) {
                reach(walk, next);
            }
        }
    }
}

static void walk_up(RiverWalk *walk)
{
    for (int i = 0; i < walk->draining_count * SIDES; i++) {
        BlockPos pos = walk->draining[i / SIDES];
        BlockPos above = block_beside(pos, i % SIDES);

        if (runs_into(water_at(walk, above), water_at(walk, pos))) {
            drain(walk, above);
        }
    }
}

Faults check_rivers_drain(const WorldFixture *world)
{
    RiverWalk *walk = fixture_allocate(1, sizeof *walk);
    Area area = world->area;
    Faults faults = {0};

    walk->world = world;
    walk->x = (area.x & -TILE_SIDE) - MAP_SIDE / 2;
    walk->z = (area.z & -TILE_SIDE) - MAP_SIDE / 2;
    for (int i = 0; i < area.width * area.depth; i++) {
        BlockPos pos = {.x = area.x + i % area.width, .z = area.z + i / area.width};
        const WaterColumn *water = water_at(walk, pos);

        if (water->top != NO_WATER && !water->outlet) {
            reach(walk, pos);
        }
    }
    walk_down(walk);
    walk_up(walk);
    /* Backwards, so that the first fault is near to where a river stops. */
    for (int i = walk->reached_count - 1; i >= 0; i--) {
        faults_note(&faults, water_at(walk, walk->reached[i])->drains, walk->reached[i]);
    }
    for (int i = 0; i < MAP_TILES * MAP_TILES; i++) {
        free(walk->tiles[i]);
    }
    free(walk);
    return faults;
}
