/* Buildings stand whole and dry, and can be walked to, in the blocks that are generated. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>

#include "tests/support/slow.h"
#include "tests/support/structure_checks.h"

typedef enum {
    CHECK_STANDS,
    CHECK_NOT_BURIED,
    CHECK_DRY,
    CHECK_WHOLE,
    CHECK_LINKED,
    CHECK_COUNT,
} SiteCheck;

static const struct {
    const char *fault;
    Faults (*run)(const BuiltSite *site);
} CHECKS[CHECK_COUNT] = {
    [CHECK_STANDS] = {"floating blocks", check_pieces_stand},
    [CHECK_NOT_BURIED] = {"buried columns", check_pieces_are_not_buried},
    [CHECK_DRY] = {"flooded blocks", check_pieces_are_dry},
    [CHECK_WHOLE] = {"blocks cut by something else", check_pieces_are_whole},
    [CHECK_LINKED] = {"places that cannot be walked to", check_marks_are_linked},
};

enum {
    SITES_PER_KIND = 4, /* and seed */
    WATER_WINDOW = 96,  /* blocks per side */
};

typedef struct {
    WorldFixture *world;
    int seed;
    int sites_left, windows_left;
    Faults totals[CHECK_COUNT], water;
    int sites[STRUCTURE_TYPE_COUNT], bridges;
} SiteTally;

static void add_faults(const SiteTally *tally, const BuiltSite *site, const char *fault,
                       Faults faults, Faults *total)
{
    if (faults.count) {
        print_error("seed %d, %s at %d,%d: %ld %s, the first at x %d, y %d, z %d\n", tally->seed,
                    site->structure->name, site->plan->site.x, site->plan->site.z, faults.count,
                    fault, faults.first.x, faults.first.y, faults.first.z);
    }
    total->checked += faults.checked;
    total->count += faults.count;
}

static void check_water_around(SiteTally *tally, const BuiltSite *site, BlockPos middle)
{
    WorldFixture *world = tally->world;

    fixture_fill(world,
                 (Area){(middle.x - WATER_WINDOW / 2) & -CHUNK_SIDE,
                        (middle.z - WATER_WINDOW / 2) & -CHUNK_SIDE, WATER_WINDOW, WATER_WINDOW});
    add_faults(tally, site, "water above air", check_water_rests(world), &tally->water);
    add_faults(tally, site, "water beside air", check_water_is_held(world), &tally->water);
    if (site->structure->type == STRUCTURE_ROADS) {
        add_faults(tally, site, "river columns that do not drain", check_rivers_drain(world),
                   &tally->water);
    }
    fixture_clear(world);
}

static void check_site(void *context, BuiltSite *site)
{
    SiteTally *tally = context;
    const bool is_road = site->structure->type == STRUCTURE_ROADS;
    const int pieces = PLAN_COUNT(site->plan->pieces, Piece);

    if (tally->sites_left-- <= 0) {
        return;
    }
    tally->sites[site->structure->type]++;
    tally->bridges += is_road && pieces > 0;
    for (int i = 0; i < CHECK_COUNT; i++) {
        add_faults(tally, site, CHECKS[i].fault, CHECKS[i].run(site), &tally->totals[i]);
    }
    if (pieces > 0 && site->structure->landmark && tally->windows_left-- > 0) {
        check_water_around(tally, site,
                           is_road ? plan_piece(site->plan, 0)->corner : site->plan->site);
    }
}

/* Checks the first `most` of each kind, in as much of the area as should hold a few. */
static void check_area(SiteTally *tally, Area area, int most)
{
    const Config *config = tally->world->config;

    for (int i = 0; i < config->structure_count; i++) {
        const Structure *structure = &config->structures[i];
        const int side = structure->type == STRUCTURE_ROADS
                             ? area.width
                             : min_int(area.width, most * structure->spacing);

        tally->sites_left = most;
        tally->windows_left = 1;
        built_sites_visit(tally->world, i, (Area){area.x, area.z, side, side}, check_site, tally);
    }
}

static void expect_no_faults(const SiteTally *tally)
{
    long count = tally->water.count;

    for (int i = 0; i < CHECK_COUNT; i++) {
        print_message("%ld %s, of %ld\n", tally->totals[i].count, CHECKS[i].fault,
                      tally->totals[i].checked);
        assert_true(tally->totals[i].checked > 0);
        count += tally->totals[i].count;
    }
    print_message("%d settlements, %d roads, %d of them with bridges\n",
                  tally->sites[STRUCTURE_SETTLEMENT], tally->sites[STRUCTURE_ROADS],
                  tally->bridges);
    assert_int_equal(count, 0);
    assert_true(tally->water.checked > 0);
    assert_true(tally->bridges > 0);
}

static void the_structures_of_continents_are_sound(void **state)
{
    skip_unless_long();

    SiteTally tally = {0};

    (void)state;
    /* Goes on to further seeds until it has met a bridge. */
    for (tally.seed = 1; tally.seed <= fixture_seeds(2) || tally.bridges == 0; tally.seed++) {
        WorldFixture world = fixture_from_preset("continents", tally.seed);

        assert_true(tally.seed <= fixture_seeds(2) + 8);
        tally.world = &world;
        check_area(&tally, fixture_find_land(&world, tally.seed, 3072), SITES_PER_KIND);
        fixture_free(&world);
    }
    expect_no_faults(&tally);
    for (int type = 0; type < STRUCTURE_TYPE_COUNT; type++) {
        assert_true(tally.sites[type] > 0);
    }
}

/* Huts close together, with roads, among rivers, woods and open caves. */
static WorldFixture make_huts(const char *height, int width, int seed)
{
    char json[2048];

    snprintf(
        json, sizeof json,
        "{\"version\": 1, \"world\": {\"height\": 160, \"sea_level\": 40}, \"layers\": {"
        "\"broad\": {\"noise\": \"perlin\", \"frequency\": 0.002, \"octaves\": 2},"
        "\"fine\": {\"noise\": \"perlin\", \"frequency\": 0.012, \"octaves\": 3}},"
        "\"terrain\": {\"height\": \"%s\"}, \"caves\": {\"entrances\": 0.6},"
        "\"rivers\": {\"type\": \"drainage\", \"spring_area\": 4000, \"width\": 2},"
        "\"biomes\": [{\"name\": \"a\", \"color\": \"#000000\", \"surface\": [\"grass\"],"
        "\"trees\": [{\"tree\": \"oak\", \"density\": 0.01}]}],"
        "\"templates\": {\"hut\": {\"key\": {\"#\": \"bricks\", \".\": \"air\", \"k\": \"keep\"},"
        "\"sink\": 1, \"layers\": [[\"###\", \"###\", \"###\"], [\"###\", \"#.#\", \"#.#\"],"
        "[\"###\", \"#.#\", \"#.#\"], [\"k#k\", \"###\", \"k#k\"]]}},"
        "\"structures\": {\"hut\": {\"template\": \"hut\", \"spacing\": 150, \"tries\": 8},"
        "\"road\": {\"blend\": 4, \"clear_trees\": false, \"roads\": {\"between\": \"hut\","
        "\"width\": %d, \"max_grade\": 0.5, \"bridges\": [{\"up_to\": 64, \"deck\": \"planks\","
        "\"slab\": \"oak_slab\", \"pier\": \"cobblestone\", \"rail\": \"oak_fence\","
        "\"light\": \"lantern\"}]}}}}",
        height, width);
    return fixture_from_json(json, seed);
}

static const char *const LANDS[] = {
    "60 + 20 * broad + 6 * fine",       /* hills */
    "90 + 90 * broad + 25 * fine",      /* mountains */
    "41 + 3 * fine",                    /* a marsh at sea level */
    "70 + 6 * floor(8 * broad + fine)", /* terraces */
};

enum {
    LAND_COUNT = sizeof LANDS / sizeof *LANDS
};

/* The seed also picks the land, the width of the roads and the place. */
static void check_hard_land(SiteTally *tally, int seed)
{
    const int width = 2 + (seed + seed / LAND_COUNT) % 4;
    const int32_t corner = seed / LAND_COUNT % 2 ? 30000 - WORLD_LIMIT : -300;
    WorldFixture world = make_huts(LANDS[seed % LAND_COUNT], width, seed);

    tally->world = &world;
    tally->seed = seed;
    check_area(tally, (Area){corner, corner, 500, 500}, 40);
    tally->world = NULL;
    fixture_free(&world);
}

static void crowded_roads_on_hard_land_are_sound(void **state)
{
    SiteTally tally = {0};

    (void)state;
    for (int seed = 0; seed < LAND_COUNT * fixture_seeds(2); seed++) {
        check_hard_land(&tally, seed);
    }
    expect_no_faults(&tally);
}

/* At seed 9 the widest roads cross mountain rivers. At seed 23, two of the cheapest routes cross a
 * river where it falls from a terrace. */
static void bridges_over_steep_rivers_are_sound(void **state)
{
    SiteTally tally = {0};

    (void)state;
    check_hard_land(&tally, 9);
    check_hard_land(&tally, 23);
    expect_no_faults(&tally);
}

/* The check must pass before the block is changed, and fail after. */
static void expect_noticed(BuiltSite *site, SiteCheck check, BlockPos pos, BlockId block)
{
    const BlockId before = *built_block(site, pos);

    assert_int_equal(CHECKS[check].run(site).count, 0);
    *built_block(site, pos) = block;
    assert_int_equal(CHECKS[check].run(site).count, 1);
    *built_block(site, pos) = before;
}

static void break_hut(void *context, BuiltSite *site)
{
    const BlockPos corner = plan_piece(site->plan, 0)->corner;
    const int32_t x = corner.x;
    const int32_t z = corner.z;

    expect_noticed(site, CHECK_STANDS, (BlockPos){.x = x, .y = corner.y - 1, .z = z}, BLOCK_AIR);
    expect_noticed(site, CHECK_NOT_BURIED, (BlockPos){.x = x + 1, .y = corner.y + 4, .z = z},
                   BLOCK_DIRT);
    expect_noticed(site, CHECK_DRY, (BlockPos){.x = x + 1, .y = corner.y + 1, .z = z + 1},
                   BLOCK_WATER);
    expect_noticed(site, CHECK_WHOLE, corner, BLOCK_AIR);
    expect_noticed(site, CHECK_WHOLE, (BlockPos){.x = x + 1, .y = corner.y + 1, .z = z + 1},
                   BLOCK_PLANKS);
    expect_noticed(site, CHECK_WHOLE, (BlockPos){.x = x, .y = corner.y + 3, .z = z},
                   BLOCK_OAK_LEAVES);
    ++*(int *)context;
}

/* Lays a square of blocks around a place, from its own height to `height` above. */
static void surround(BuiltSite *site, BlockPos middle, int radius, int height, BlockId block)
{
    const int side = 2 * radius + 1;

    for (int i = 0; i < side * side * height; i++) {
        *built_block(site, (BlockPos){.x = middle.x - radius + i % side,
                                      .y = middle.y + i / (side * side),
                                      .z = middle.z - radius + i / side % side}) = block;
    }
}

/* A block of stone too high to climb, at its middle. */
static void break_road(void *context, BuiltSite *site)
{
    assert_int_equal(check_marks_are_linked(site).count, 0);
    surround(site, site->plan->site, 4, 5, BLOCK_STONE);
    assert_int_equal(check_marks_are_linked(site).count, 1);
    ++*(int *)context;
}

static void broken_huts_and_roads_are_noticed(void **state)
{
    WorldFixture world = make_huts(LANDS[0], 3, 1);
    int huts = 0;
    int roads = 0;

    (void)state;
    built_sites_visit(&world, 0, (Area){0, 0, 300, 300}, break_hut, &huts);
    built_sites_visit(&world, 1, (Area){0, 0, 200, 200}, break_road, &roads);
    assert_true(huts > 0 && roads > 0);
    fixture_free(&world);
}

static void block_a_door(void *context, BuiltSite *site)
{
    int *blocked = context;

    for (int i = 0; i < PLAN_COUNT(site->plan->marks, PlanMark) && *blocked == 0; i++) {
        if (plan_mark(site->plan, i)->kind == MARK_DOOR) {
            expect_noticed(site, CHECK_LINKED, plan_mark(site->plan, i)->pos, BLOCK_WATER);
            ++*blocked;
        }
    }
}

static void a_door_that_cannot_be_reached_is_noticed(void **state)
{
    WorldFixture world = fixture_from_preset("continents", 42);
    Error error;
    int village = 0;
    int blocked = 0;

    (void)state;
    assert_true(config_find_structure(world.config, "village", &village, &error));
    built_sites_visit(&world, village, (Area){-1024, -1024, 2048, 2048}, block_a_door, &blocked);
    assert_int_equal(blocked, 1);
    fixture_free(&world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_structures_of_continents_are_sound),
        cmocka_unit_test(crowded_roads_on_hard_land_are_sound),
        cmocka_unit_test(bridges_over_steep_rivers_are_sound),
        cmocka_unit_test(broken_huts_and_roads_are_noticed),
        cmocka_unit_test(a_door_that_cannot_be_reached_is_noticed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
