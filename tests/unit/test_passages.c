/* Mines and dungeons, judged by their blocks; and that "continents" has every structure. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "gen/engine/config/load.h"
#include "tests/support/slow.h"
#include "tests/support/world_fixture.h"

enum {
    SITES_MAX = 64,
    WALK_MAX = 1 << 16,
};

/* Hills with seas between them, and caves. Only passages have bricks, and only their floors have
 * planks. */
static const char ISLANDS[] =
    "{\"extends\": \"flat\", \"world\": {\"sea_level\": 60},"
    " \"layers\": {\"hills\": {\"noise\": \"perlin\", \"frequency\": 0.015}},"
    " \"terrain\": {\"height\": \"64 + 16 * hills\"}, \"caves\": {\"entrances\": 0.3},"
    " \"templates\": {\"room\": {\"layers\": ["
    "  [\".....\", \".....\", \".....\"], [\".....\", \".....\", \".....\"],"
    "  [\".....\", \".....\", \".....\"], [\".....\", \".....\", \".....\"]]}},"
    " \"structures\": {\"mine\": {\"spacing\": 128, \"tries\": 16, \"depth\": [3, 30],"
    "  \"max_rise\": 6, \"passages\": {\"radius\": 48, \"length\": [4, 14], \"stairs_chance\": 0.5,"
    "  \"floor\": \"planks\", \"wall\": \"bricks\", \"roof\": \"bricks\", \"rooms\": \"room\","
    "  \"post\": \"oak_fence\", \"beam\": \"oak_log\", \"light\": \"lantern\","
    "  \"light_spacing\": 2, \"rail\": \"rail\"}}}}";

typedef struct {
    int count;
    PlacedStructure all[SITES_MAX];
} SiteList;

static bool note_site(void *context, const PlacedStructure *placed, Error *error)
{
    SiteList *list = context;

    (void)error;
    if (list->count < SITES_MAX) {
        list->all[list->count++] = *placed;
    }
    return true;
}

static SiteList find_sites(const WorldFixture *world, const char *name, Area area)
{
    SiteList list = {0};
    Error error;
    int index;

    assert_true(config_find_structure(world->config, name, &index, &error));
    assert_true(generator_visit_structures(world->gen, index, area, note_site, &list, &error));
    return list;
}

static void fill_around(WorldFixture *world, const PlacedStructure *placed)
{
    const int32_t x = (placed->corner.x - 4) & -CHUNK_SIDE;
    const int32_t z = (placed->corner.z - 4) & -CHUNK_SIDE;

    fixture_fill(world, (Area){x, z, (placed->corner.x + placed->width + 20 - x) & -CHUNK_SIDE,
                               (placed->corner.z + placed->depth + 20 - z) & -CHUNK_SIDE});
}

static const BlockInfo *info_at(const WorldFixture *world, BlockPos pos, int up)
{
    return &world->config->blocks.info[fixture_column(world, pos.x, pos.z)[pos.y + up]];
}

static bool is_open(const BlockInfo *info)
{
    return info->kind == BLOCK_KIND_AIR || info->kind == BLOCK_KIND_PLANT ||
           info->shape == SHAPE_SHEET;
}

static bool can_stand(const WorldFixture *world, BlockPos pos)
{
    const BlockInfo *below = info_at(world, pos, -1);

    return (below->kind == BLOCK_KIND_SOLID || below->shape == SHAPE_STAIRS) &&
           is_open(info_at(world, pos, 0)) && is_open(info_at(world, pos, 1));
}

/* Without a jump: a change of level needs stairs that rise the right way, and headroom. */
static bool can_step(const WorldFixture *world, BlockPos from, BlockPos to, Facing heading)
{
    const BlockInfo *step = info_at(world, from.y > to.y ? from : to, -1);
    const Facing rise = from.y > to.y ? facing_turned(heading, 2) : heading;

    return can_stand(world, to) &&
           (from.y == to.y ||
            (step->shape == SHAPE_STAIRS && step->state.of[PROPERTY_FACING] == rise &&
             is_open(info_at(world, from.y > to.y ? to : from, 2))));
}

static size_t index_of(const WorldFixture *world, BlockPos pos)
{
    const size_t column =
        (size_t)((pos.z - world->area.z) * world->area.width) + (size_t)(pos.x - world->area.x);

    return column * (size_t)world->config->height + (size_t)pos.y;
}

typedef struct {
    int count;
    BlockPos places[WALK_MAX];
    bool *reached; /* by index_of() */
} PassageWalk;

/* Every place that one can walk to from the site, without coming up to its level again. */
static PassageWalk *walk_down_from(const WorldFixture *world, BlockPos site)
{
    PassageWalk *walk = fixture_allocate(1, sizeof *walk);

    walk->reached = fixture_allocate((size_t)world->area.width * (size_t)world->area.depth,
                                     (size_t)world->config->height);
    walk->places[walk->count++] = site;
    assert_true(can_stand(world, site));
    for (int i = 0; i < walk->count; i++) {
        for (int move = 0; move < 3 * FACING_COUNT; move++) {
            const Facing heading = move % FACING_COUNT;
            const BlockPos from = walk->places[i];
            const BlockPos to = {from.x + facing_x(heading), from.y + move / FACING_COUNT - 1,
                                 from.z + facing_z(heading)};

            if ((to.y < site.y || i == 0) && fixture_contains(world, to.x, to.z) &&
                !walk->reached[index_of(world, to)] && can_step(world, from, to, heading)) {
                assert_true(walk->count < WALK_MAX);
                walk->reached[index_of(world, to)] = true;
                walk->places[walk->count++] = to;
            }
        }
    }
    return walk;
}

static bool is_under_water(const WorldFixture *world, BlockPos pos)
{
    for (int i = 0; i < 25; i++) {
        const BlockId *blocks = fixture_column(world, pos.x + i % 5 - 2, pos.z + i / 5 - 2);

        for (int y = pos.y; y < world->config->height; y++) {
            if (blocks[y] == BLOCK_WATER) {
                return true;
            }
        }
    }
    return false;
}

typedef struct {
    int walked;    /* places */
    int unreached; /* places on a floor of planks */
    int wet;       /* places with water above or near them */
    int lowest;
} Inspection;

static Inspection inspect(const WorldFixture *world, const PlacedStructure *placed)
{
    PassageWalk *walk = walk_down_from(world, placed->site);
    Inspection out = {.walked = walk->count, .lowest = placed->site.y};

    for (int i = 0; i < walk->count; i++) {
        out.wet += is_under_water(world, walk->places[i]);
        out.lowest = min_int(out.lowest, walk->places[i].y);
    }
    for (int i = 0; i < placed->width * placed->depth; i++) {
        BlockPos pos = {placed->corner.x + i % placed->width, placed->corner.y + 1,
                        placed->corner.z + i / placed->width};

        for (; pos.y < placed->site.y; pos.y++) {
            out.unreached += info_at(world, pos, -1)->base == BLOCK_PLANKS &&
                             can_stand(world, pos) && !walk->reached[index_of(world, pos)];
        }
    }
    free(walk->reached);
    free(walk);
    return out;
}

static void every_floor_can_be_walked_to_and_is_clear_of_water(void **state)
{
    int beside_water = 0;

    (void)state;
    for (int seed = 0; seed < fixture_seeds(4); seed++) {
        WorldFixture world = fixture_from_json(ISLANDS, seed);
        const SiteList sites = find_sites(&world, "mine", (Area){seed % 2 * -9000000, 0, 256, 256});

        assert_true(sites.count > 0);
        for (int i = 0; i < sites.count; i++) {
            fill_around(&world, &sites.all[i]);

            const Inspection found = inspect(&world, &sites.all[i]);

            assert_true(found.walked > 200);
            assert_int_equal(found.unreached, 0);
            assert_int_equal(found.wet, 0);
            beside_water += fixture_count(&world, BLOCK_WATER) > 0;
        }
        fixture_free(&world);
    }
    assert_true(beside_water >= 4);
}

static void the_inspection_notices_a_blocked_way_and_water(void **state)
{
    WorldFixture world = fixture_from_json(ISLANDS, 0);
    const PlacedStructure mine = find_sites(&world, "mine", (Area){0, 0, 256, 256}).all[0];

    (void)state;
    fill_around(&world, &mine);
    fixture_column(&world, mine.site.x + 1, mine.site.z)[mine.site.y + 9] = BLOCK_WATER;
    assert_true(inspect(&world, &mine).wet > 0);
    for (int i = 0; i < 21 * 21; i++) {
        fixture_column(
            &world, clamp_int(mine.site.x + i % 21 - 10, mine.corner.x, mine.corner.x + mine.width),
            clamp_int(mine.site.z + i / 21 - 10, mine.corner.z,
                      mine.corner.z + mine.depth))[mine.site.y - 3] = BLOCK_STONE;
    }
    assert_true(inspect(&world, &mine).unreached > 200);
    fixture_free(&world);
}

static void those_of_continents_can_be_walked_to_the_bottom(void **state)
{
    static const char *const names[] = {"mine", "dungeon"};
    WorldFixture world = fixture_from_preset("continents", 42);

    (void)state;
    for (int kind = 0; kind < 2; kind++) {
        const SiteList sites = find_sites(&world, names[kind], (Area){-2048, -512, 4096, 3072});

        assert_true(sites.count > 0);
        for (int i = 0; i < min_int(sites.count, 3); i++) {
            fill_around(&world, &sites.all[i]);

            const Inspection found = inspect(&world, &sites.all[i]);

            assert_true(found.walked > 400);
            assert_int_equal(found.lowest, sites.all[i].corner.y + 1);
        }
    }
    fixture_free(&world);
}

/* Looks around places where its condition holds. */
static bool occurs(const WorldFixture *world, const Structure *structure)
{
    enum {
        SIDE = 96,
        STEP = 1531
    };
    const Grid grid = {-SIDE / 2 * STEP, -SIDE / 2 * STEP, STEP, SIDE, SIDE};
    static float scores[SIDE * SIDE];
    Error error;
    Scratch *fast = scratch_create_fast(world->gen, TRUNKS_NEVER, &error);
    const int side = structure->landmark ? structure->spacing : 256;

    assert_true(
        generator_sample_node(world->gen, grid, structure->when, false, fast, scores, &error));
    scratch_destroy(fast);
    for (int i = 0, tried = 0; i < SIDE * SIDE && tried < 40; i++) {
        const int at = i * 2749 % (SIDE * SIDE); /* a shuffle, so that the tries lie far apart */
        const Area area = {grid.x + at % SIDE * STEP - side / 2,
                           grid.z + at / SIDE * STEP - side / 2, side, side};

        tried += scores[at] > 0;
        if (scores[at] > 0 && find_sites(world, structure->name, area).count > 0) {
            return true;
        }
    }
    return false;
}

static void every_landmark_and_feature_of_continents_occurs(void **state)
{
    skip_unless_long();

    WorldFixture world = fixture_from_preset("continents", 42);
    int landmarks = 0;
    int missing = 0;

    (void)state;
    for (int i = 0; i < world.config->structure_count; i++) {
        const Structure *structure = &world.config->structures[i];

        if (structure->type != STRUCTURE_TEMPLATE && structure->type != STRUCTURE_PASSAGES) {
            continue;
        }
        landmarks += structure->landmark;
        if (!occurs(&world, structure)) {
            print_error("found no %s\n", structure->name);
            missing++;
        }
    }
    assert_int_equal(missing, 0);
    assert_true(landmarks >= 14);
    fixture_free(&world);
}

/* Only the first condition starts with a part that needs no terrain. */
static void the_order_of_a_condition_changes_no_site(void **state)
{
    static const char *const conditions[] = {"hills < 0.1 && height > 63",
                                             "height > 63 && hills < 0.1", "height > 63"};
    SiteList found[3];

    (void)state;
    for (int i = 0; i < 3; i++) {
        char json[512];

        snprintf(json, sizeof json,
                 "{\"extends\": \"flat\", \"terrain\": {\"height\": \"64 + 16 * hills\"},"
                 " \"layers\": {\"hills\": {\"noise\": \"perlin\", \"frequency\": 0.015}},"
                 " \"templates\": {\"dot\": {\"layers\": [[\".\"]]}}, \"structures\": {\"dot\":"
                 " {\"template\": \"dot\", \"spacing\": 16, \"when\": \"%s\"}}}",
                 conditions[i]);

        WorldFixture world = fixture_from_json(json, 1);

        found[i] = find_sites(&world, "dot", (Area){0, 0, 112, 112});
        fixture_free(&world);
    }
    assert_in_range(found[0].count, 5, found[2].count - 1);
    assert_int_equal(found[0].count, found[1].count);
    for (int i = 0; i < found[0].count; i++) {
        assert_memory_equal(&found[0].all[i].site, &found[1].all[i].site, sizeof(BlockPos));
    }
}

static void passages_that_cannot_be_built_are_refused(void **state)
{
    static const char *const cases[][2] = {
        {"\"passages\": {\"width\": 4}", "must be an odd number"},
        {"\"passages\": {\"length\": [9, 5]}", "the least length must come first"},
        {"\"passages\": {\"wall\": \"air\"}", "this needs \"solid\""},
        {"\"passages\": {\"rail\": \"stone\"}", "would block the way"},
        {"\"passages\": {\"steps\": \"lantern\"}", "must be stairs or a solid block"},
        {"\"passages\": {\"radius\": 16}", "needs a \"radius\" of 19"},
        {"\"passages\": {\"rooms\": \"divided\"}", "cannot walk through the room \"divided\""},
        {"\"passages\": {\"rooms\": \"divided\", \"height\": 4}", "at least 4 high"},
        {"\"passages\": {}, \"placement\": \"underwater\"", "start from levelled, dry ground"},
    };

    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char json[1024];
        Error error;

        snprintf(json, sizeof json,
                 "{\"extends\": \"flat\", \"structures\": {\"mine\": {%s}}, \"templates\": "
                 "{\"divided\": {\"key\": {\"#\": [\"air\", \"stone\"]}, \"layers\": [[\"...\", "
                 "\"...\", \"...\"], [\"...\", \".#.\", \"#.#\"], [\"...\", \"...\", \"...\"]]}}}",
                 cases[i][0]);
        assert_null(config_load_memory("test.json", json, strlen(json), NULL, &error));
        if (!strstr(error.message, cases[i][1])) {
            fail_msg("%s gave: %s", cases[i][0], error.message);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_floor_can_be_walked_to_and_is_clear_of_water),
        cmocka_unit_test(the_inspection_notices_a_blocked_way_and_water),
        cmocka_unit_test(those_of_continents_can_be_walked_to_the_bottom),
        cmocka_unit_test(every_landmark_and_feature_of_continents_occurs),
        cmocka_unit_test(the_order_of_a_condition_changes_no_site),
        cmocka_unit_test(passages_that_cannot_be_built_are_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
