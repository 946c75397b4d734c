/* Water and trees obey their rules in the blocks of every preset, and of configs meant to hurt. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "gen/engine/config/presets.h"
#include "tests/support/soundness.h"

enum {
    WINDOW = 128, /* blocks a side that are checked */
    SEARCH_SIDE = 128,
    SEARCH_STEP = 5,
    SEARCH_COLUMNS = SEARCH_SIDE * SEARCH_SIDE,
    FARTHEST = WORLD_LIMIT - 20000, /* leaves room to follow a river */
};

/* What differs from rolling, wooded hills by a sea at y = 40. */
typedef struct {
    const char *name, *height, *rivers, *erosion;
} Hostile;

#define HILLS "70 + 90 * broad + 25 * fine"

static const Hostile HOSTILE[] = {
    {"hills", HILLS, "", ""},
    {"no sea", "120 + 50 * broad + 15 * fine", "", ""},
    {"all sea", "20 + 12 * fine", "", ""},
    {"dead flat", "50", "", ""},
    {"flat at sea level", "40 + 2 * fine", "", ""},
    {"ramp", "90 + (x - 8192 * floor(x / 8192) - 4096) / 70", "", ""},
    {"cliffs", "60 + 45 * floor(5 * broad + fine)", "", ""},
    {"white noise", "70 + 60 * broad + 60 * white", "", ""},
    {"clamped", "80 + 900 * broad + 100 * fine", "", ""},
    {"deepest", HILLS, ", \"lake_depth\": 64", "\"strength\": 100"},
    {"widest", HILLS, ", \"width\": 4, \"meander\": 2", ""},
    {"densest", HILLS, ", \"meander\": 2, \"lake_depth\": 0, \"spring_area\": 2000", ""},
    {"least talus", HILLS, ", \"lake_depth\": 64", "\"talus\": 0.3, \"strength\": 5"},
    {"most talus", HILLS, "", "\"talus\": 16, \"strength\": 5"},
};

static WorldFixture make_hostile(const Hostile *hostile, int seed)
{
    char json[2048];

    snprintf(json, sizeof json,
             "{\"version\": 1, \"world\": {\"height\": 160, \"sea_level\": 40}, \"layers\": {"
             "\"broad\": {\"noise\": \"perlin\", \"frequency\": 0.001, \"octaves\": 2},"
             "\"fine\": {\"noise\": \"perlin\", \"frequency\": 0.006, \"octaves\": 3},"
             "\"white\": {\"noise\": \"perlin\", \"frequency\": 0.77}},"
             "\"terrain\": {\"height\": \"%s\"}, \"rivers\": {\"type\": \"drainage\"%s},"
             "\"erosion\": {%s}, \"caves\": {\"entrances\": 0.6},"
             "\"biomes\": [{\"name\": \"a\", \"color\": \"#000000\", \"surface\": [\"grass\"],"
             "\"trees\": [{\"tree\": \"oak\", \"density\": 0.004}],"
             "\"plants\": [{\"block\": \"fern\", \"density\": 0.5}]}]}",
             hostile->height, hostile->rivers, hostile->erosion);
    return fixture_from_json(json, seed);
}

/* Makes the blocks around the highest river near a place that the seed picks: far away for an odd
 * seed. Returns that river's top block, whose y is NO_WATER if there is none. */
static BlockPos fill_at_river(WorldFixture *world, int seed)
{
    static uint8_t kinds[SEARCH_COLUMNS];
    static int16_t water[SEARCH_COLUMNS];
    const uint64_t range = seed % 2 ? FARTHEST : 8000;
    const int32_t x = (int32_t)(random_at(1, seed, 0) % (2 * range)) - (int32_t)range;
    const int32_t z = (int32_t)(random_at(2, seed, 0) % (2 * range)) - (int32_t)range;
    BlockPos best = {.x = x, .y = NO_WATER, .z = z};

    fixture_sample(world, (Grid){x, z, SEARCH_STEP, SEARCH_SIDE, SEARCH_SIDE},
                   &(Samples){.water = water, .water_kind = kinds});
    for (int i = 0; i < SEARCH_COLUMNS; i++) {
        if (kinds[i] == WATER_RIVER && water[i] > best.y) {
            best = (BlockPos){.x = x + i % SEARCH_SIDE * SEARCH_STEP,
                              .y = water[i],
                              .z = z + i / SEARCH_SIDE * SEARCH_STEP};
        }
    }
    fixture_fill(world, (Area){(best.x - WINDOW / 2) & -CHUNK_SIDE,
                               (best.z - WINDOW / 2) & -CHUNK_SIDE, WINDOW, WINDOW});
    return best;
}

static const struct {
    const char *fault;
    Faults (*run)(const WorldFixture *world);
} CHECKS[] = {
    {"water above air", check_water_rests},
    {"water beside air", check_water_is_held},
    {"loose tree blocks", check_trees_stand},
    {"river columns that do not drain", check_rivers_drain},
};

enum {
    CHECK_COUNT = sizeof CHECKS / sizeof *CHECKS
};

/* Adds to `totals`, and frees the world. */
static void check_world(WorldFixture world, const char *name, int seed, Faults totals[CHECK_COUNT])
{
    fill_at_river(&world, seed);
    for (int i = 0; i < CHECK_COUNT; i++) {
        Faults faults = CHECKS[i].run(&world);

        if (faults.count) {
            print_error("%s, seed %d: %ld %s, the first at x %d, y %d, z %d\n", name, seed,
                        faults.count, CHECKS[i].fault, faults.first.x, faults.first.y,
                        faults.first.z);
        }
        totals[i].checked += faults.checked;
        totals[i].count += faults.count;
    }
    fixture_free(&world);
}

static void expect_no_faults(const Faults totals[CHECK_COUNT])
{
    for (int i = 0; i < CHECK_COUNT; i++) {
        print_message("%ld %s, of %ld\n", totals[i].count, CHECKS[i].fault, totals[i].checked);
    }
    for (int i = 0; i < CHECK_COUNT; i++) {
        assert_int_equal(totals[i].count, 0);
        assert_true(totals[i].checked > 1000);
    }
}

static void every_preset_is_sound(void **state)
{
    static Preset presets[PRESETS_MAX];
    const int count = presets_list(presets);
    Faults totals[CHECK_COUNT] = {0};

    (void)state;
    for (int i = 0; i < count * fixture_seeds(2); i++) {
        const char *name = presets[i % count].name;
        int seed = i / count + 1;

        check_world(fixture_from_preset(name, seed), name, seed, totals);
    }
    expect_no_faults(totals);
}

static void hostile_configs_are_sound(void **state)
{
    const int count = sizeof HOSTILE / sizeof *HOSTILE;
    Faults totals[CHECK_COUNT] = {0};

    (void)state;
    for (int i = 0; i < count * fixture_seeds(1); i++) {
        const Hostile *hostile = &HOSTILE[i % count];
        int seed = i / count + i % count;

        check_world(make_hostile(hostile, seed), hostile->name, seed, totals);
    }
    expect_no_faults(totals);
}

/* A sound world to break, and the top block of a river in the middle of it. */
static WorldFixture make_victim(BlockPos *river)
{
    WorldFixture world = make_hostile(&HOSTILE[0], 2);

    *river = fill_at_river(&world, 2);
    assert_true(river->y > world.config->sea_level);
    for (int i = 0; i < CHECK_COUNT; i++) {
        assert_int_equal(CHECKS[i].run(&world).count, 0);
    }
    return world;
}

static void broken_water_and_trees_are_noticed(void **state)
{
    BlockPos river;
    WorldFixture world = make_victim(&river);
    BlockId *sky = fixture_column(&world, river.x, river.z) + world.config->height - 2;
    BlockPos bank = river;

    (void)state;
    while (fixture_column(&world, bank.x, bank.z)[bank.y] == BLOCK_WATER ||
           fixture_column(&world, bank.x, bank.z)[bank.y] == BLOCK_AIR) {
        bank.x++;
        assert_true(fixture_contains(&world, bank.x, bank.z));
    }
    fixture_column(&world, bank.x - 1, bank.z)[bank.y] = BLOCK_WATER;
    fixture_column(&world, bank.x, bank.z)[bank.y] = BLOCK_FERN;
    assert_true(check_water_is_held(&world).count > 0);

    sky[0] = BLOCK_OAK_LEAVES;
    sky[1] = BLOCK_OAK_LOG;
    assert_int_equal(check_trees_stand(&world).count, 2);

    long before = check_water_rests(&world).count;

    sky[0] = BLOCK_AIR;
    sky[1] = BLOCK_WATER;
    assert_int_equal(check_water_rests(&world).count, before + 1);
    fixture_free(&world);
}

/* Walls `middle` in with stone, or with water, to one block above it. */
static void ring_river(const WorldFixture *world, BlockPos middle, bool raise)
{
    for (int i = 0; i < 25; i++) {
        BlockId *column = fixture_column(world, middle.x + i % 5 - 2, middle.z + i / 5 - 2);

        for (int y = 0; y <= middle.y + 1 && (abs(i % 5 - 2) == 2 || abs(i / 5 - 2) == 2); y++) {
            column[y] = raise ? BLOCK_WATER : BLOCK_STONE;
        }
    }
}

static void a_dammed_or_climbing_river_is_noticed(void **state)
{
    BlockPos river;
    WorldFixture world = make_victim(&river);

    (void)state;
    for (int raise = 0; raise < 2; raise++) {
        ring_river(&world, river, raise);
        assert_true(check_rivers_drain(&world).count > 0);
    }
    fixture_free(&world);
}

enum {
    MEADOW_Y = 32,    /* of the preset "flat" */
    MAST_HEIGHT = 63, /* of the wood, in a tree of the greatest height */
    MAST_ARM = 30
};

/* A mast is a trunk with four arms at its top. One is a fault if any of that is missing. */
static Faults check_masts(const WorldFixture *world)
{
    Faults faults = {0};

    for (int i = 0; i < world->area.width * world->area.depth; i++) {
        const BlockPos foot = {.x = world->area.x + i % world->area.width,
                               .y = MEADOW_Y + 1,
                               .z = world->area.z + i / world->area.width};
        const BlockId *trunk = fixture_column(world, foot.x, foot.z);
        BlockPos top = foot;
        int arms = 0;

        if (trunk[foot.y] != BLOCK_OAK_LOG) {
            continue;
        }
        while (trunk[top.y + 1] == BLOCK_OAK_LOG) {
            top.y++;
        }
        for (int side = 0; side < SIDES; side++) {
            BlockPos pos = top;

            for (int step = 0; step < MAST_ARM; step++) {
                pos = block_beside(pos, side);
                arms += fixture_column(world, pos.x, pos.z)[pos.y] == BLOCK_OAK_LOG;
            }
        }
        faults_note(&faults, top.y == MEADOW_Y + MAST_HEIGHT && arms == SIDES * MAST_ARM, foot);
    }
    return faults;
}

static void the_largest_trees_cross_chunk_and_region_borders_whole(void **state)
{
    /* They stand so near to the corner of four regions that their arms cross into the next. */
    const char *json =
        "{\"extends\": \"flat\", \"trees\": {\"mast\": {\"log\": \"oak_log\", \"leaves\": "
        "\"oak_leaves\","
        "\"height\": 64, \"radius\": 31, \"grammar\": {\"start\": \"F(63) AAAA\","
        "\"rules\": {\"A\": \"/(90) [&(90) F(31)]\"}, \"trunk_radius\": 0.4}}},"
        "\"biomes\": [{\"name\": \"a\", \"color\": \"#000000\", \"surface\": [\"grass\"],"
        "\"trees\": [{\"tree\": \"mast\", \"density\": 0.002, \"where\": \"abs(x) < 28 && abs(z) < "
        "28\"}]}]}";
    long masts = 0;

    (void)state;
    for (int seed = 0; seed < fixture_seeds(8); seed++) {
        WorldFixture world = fixture_from_json(json, seed);

        fixture_fill(&world, (Area){-WINDOW / 2, -WINDOW / 2, WINDOW, WINDOW});

        Faults faults = check_masts(&world);

        assert_int_equal(faults.count, 0);
        masts += faults.checked;
        for (int i = -WINDOW / 2; i < WINDOW / 2; i++) {
            fixture_column(&world, 0, i)[MEADOW_Y + MAST_HEIGHT] = BLOCK_AIR;
        }
        assert_int_equal(check_masts(&world).count, faults.checked);
        fixture_free(&world);
    }
    assert_true(masts >= 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_preset_is_sound),
        cmocka_unit_test(hostile_configs_are_sound),
        cmocka_unit_test(broken_water_and_trees_are_noticed),
        cmocka_unit_test(a_dammed_or_climbing_river_is_noticed),
        cmocka_unit_test(the_largest_trees_cross_chunk_and_region_borders_whole),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
