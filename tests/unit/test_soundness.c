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
#include "tests/support/slow.h"
#include "tests/support/soundness.h"
#include "tests/support/trunk_places.h"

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

/* A `basin_size` of 0 leaves the key out. */
static WorldFixture make_hostile(const Hostile *hostile, int basin_size, int seed)
{
    char json[2048];
    char basins[32] = "";

    if (basin_size) {
        snprintf(basins, sizeof basins, ", \"basin_size\": %d", basin_size);
    }
    snprintf(json, sizeof json,
             "{\"version\": 1, \"world\": {\"height\": 160, \"sea_level\": 40}, \"layers\": {"
             "\"broad\": {\"noise\": \"perlin\", \"frequency\": 0.001, \"octaves\": 2},"
             "\"fine\": {\"noise\": \"perlin\", \"frequency\": 0.006, \"octaves\": 3},"
             "\"white\": {\"noise\": \"perlin\", \"frequency\": 0.77}},"
             "\"terrain\": {\"height\": \"%s\"}, \"rivers\": {\"type\": \"drainage\"%s%s},"
             "\"erosion\": {%s}, \"caves\": {\"entrances\": 0.6},"
             "\"biomes\": [{\"name\": \"a\", \"color\": \"#000000\", \"surface\": [\"grass\"],"
             "\"trees\": [{\"tree\": \"oak\", \"density\": 0.004}],"
             "\"plants\": [{\"block\": \"fern\", \"density\": 0.5}]}]}",
             hostile->height, hostile->rivers, basins, hostile->erosion);
    return fixture_from_json(json, seed);
}

static void fill_around(WorldFixture *world, BlockPos middle)
{
    fixture_fill(world, (Area){(middle.x - WINDOW / 2) & -CHUNK_SIDE,
                               (middle.z - WINDOW / 2) & -CHUNK_SIDE, WINDOW, WINDOW});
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
    fill_around(world, best);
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

static void check_blocks(const WorldFixture *world, const char *name, int seed,
                         Faults totals[CHECK_COUNT])
{
    for (int i = 0; i < CHECK_COUNT; i++) {
        Faults faults = CHECKS[i].run(world);

        if (faults.count) {
            print_error("%s, seed %d: %ld %s, the first at x %d, y %d, z %d\n", name, seed,
                        faults.count, CHECKS[i].fault, faults.first.x, faults.first.y,
                        faults.first.z);
        }
        totals[i].checked += faults.checked;
        totals[i].count += faults.count;
    }
}

/* Adds to `totals`, and frees the world. */
static void check_world(WorldFixture world, const char *name, int seed, Faults totals[CHECK_COUNT])
{
    fill_at_river(&world, seed);
    check_blocks(&world, name, seed, totals);
    fixture_free(&world);
}

static bool checked_enough(const Faults totals[CHECK_COUNT])
{
    bool enough = true;

    for (int i = 0; i < CHECK_COUNT; i++) {
        enough = enough && totals[i].checked > 1000;
    }
    return enough;
}

static void expect_no_faults(const Faults totals[CHECK_COUNT])
{
    for (int i = 0; i < CHECK_COUNT; i++) {
        print_message("%ld %s, of %ld\n", totals[i].count, CHECKS[i].fault, totals[i].checked);
    }
    for (int i = 0; i < CHECK_COUNT; i++) {
        assert_int_equal(totals[i].count, 0);
    }
    assert_true(checked_enough(totals));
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

        check_world(make_hostile(hostile, 0, seed), hostile->name, seed, totals);
    }
    expect_no_faults(totals);
}

/* Checks the blocks at one place of this kind, if the trunks have any. */
static bool check_place(WorldFixture *world, const Trunks *trunks, TrunkPlace place,
                        const char *name, int seed, Faults totals[CHECK_COUNT])
{
    const int found = trunks_find_place(trunks, place, seed);
    char label[128];

    if (found != NO_REACH) {
        snprintf(label, sizeof label, "%s, basin_size %d, %s", name,
                 world->config->rivers.drainage.basin_size, TRUNK_PLACE_NAMES[place]);
        fill_around(world, reach_start(&trunks->reaches[found]));
        check_blocks(world, label, seed, totals);
    }
    return found != NO_REACH;
}

/* Goes on to further seeds for the kinds of place that it has not yet met often enough, and for
 * trees, which some climates lack. */
static void every_kind_of_place_on_a_trunk_river_is_sound(void **state)
{
    skip_unless_long();

    const int wanted = fixture_seeds(1);
    Faults totals[CHECK_COUNT] = {0};
    int met[TRUNK_PLACE_COUNT] = {0};

    (void)state;
    for (int seed = 1, left = wanted * TRUNK_PLACE_COUNT; left > 0 || !checked_enough(totals);
         seed++) {
        WorldFixture world = fixture_from_preset("continents", seed);
        Trunks trunks = trunks_gather(&world, fixture_find_land(&world, seed, 32768));

        assert_true(seed <= 8 * wanted);
        for (TrunkPlace place = 0; place < TRUNK_PLACE_COUNT; place++) {
            if ((met[place] < wanted || (place == PLACE_CONFLUENCE && !checked_enough(totals))) &&
                check_place(&world, &trunks, place, "continents", seed, totals)) {
                left -= met[place]++ < wanted;
            }
        }
        trunks_free(&trunks);
        fixture_free(&world);
    }
    expect_no_faults(totals);
}

static void hostile_configs_with_basins_are_sound(void **state)
{
    skip_unless_long();

    static const int sizes[] = {2048, 16384, 262144, 6144, 65536};
    const int count = sizeof HOSTILE / sizeof *HOSTILE;
    Faults totals[CHECK_COUNT] = {0};

    (void)state;
    /* Every third config, unless more seeds are asked for. */
    for (int i = 0; i<count * fixture_seeds(1); i += fixture_seeds(1)> 1 ? 1 : 3) {
        const Hostile *hostile = &HOSTILE[i % count];
        const int seed = i / count + i % count;
        const int size = sizes[i % (int)(sizeof sizes / sizeof *sizes)];
        const int32_t corner = seed % 2 ? -FARTHEST / 8192 * 8100 : -4096;
        WorldFixture world = make_hostile(hostile, size, seed);
        Trunks trunks = trunks_gather(&world, (Area){corner, corner, 8192, 8192});
        bool checked = false;

        for (int k = 0; k < TRUNK_PLACE_COUNT && !checked; k++) {
            checked = check_place(&world, &trunks, (i / count * 3 + i + k) % TRUNK_PLACE_COUNT,
                                  hostile->name, seed, totals);
        }
        trunks_free(&trunks);
        if (checked) {
            fixture_free(&world);
        } else {
            check_world(world, hostile->name, seed, totals);
        }
    }
    expect_no_faults(totals);
}

/* A sound world to break, and the top block of a river in the middle of it. */
static WorldFixture make_victim(BlockPos *river)
{
    WorldFixture world = make_hostile(&HOSTILE[0], 0, 2);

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
        cmocka_unit_test(every_kind_of_place_on_a_trunk_river_is_sound),
        cmocka_unit_test(hostile_configs_with_basins_are_sound),
        cmocka_unit_test(broken_water_and_trees_are_noticed),
        cmocka_unit_test(a_dammed_or_climbing_river_is_noticed),
        cmocka_unit_test(the_largest_trees_cross_chunk_and_region_borders_whole),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
