/* What rivers.basin_size gives: long, wide rivers that reach the sea. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "tests/support/slow.h"
#include "tests/support/trunks.h"

enum {
    SQUARE = 49152,
    MARGIN = 16384, /* around the square, in which its rivers are followed */
    PATCH = 512,    /* blocks per side, in which streams are picked */
    PATCHES = 10,
};

typedef struct {
    int8_t kind;
    int16_t level;
} Water;

static Water water_at(const WorldFixture *world, BlockPos pos)
{
    uint8_t kind;
    int16_t level;

    fixture_sample(world, (Grid){pos.x, pos.z, 1, 1, 1},
                   &(Samples){.water = &level, .water_kind = &kind});
    return (Water){(int8_t)kind, level};
}

/* The longest side of the box around any one network's reaches in the square. Sets `source` to that
 * network's reach furthest from its mouth. */
static int widest_network(const Trunks *trunks, Area square, int *source)
{
    PointBounds *boxes = fixture_allocate((size_t)trunks->count, sizeof *boxes);
    int *sources = fixture_allocate((size_t)trunks->count, sizeof *sources);
    double *furthest = fixture_allocate((size_t)trunks->count, sizeof *furthest);
    int span = 0;

    for (int i = 0; i < trunks->count; i++) {
        const int last = trunks->last[i];
        const BlockPos pos = reach_start(&trunks->reaches[i]);
        const PointBounds point = {pos.x, pos.z, pos.x, pos.z};
        const double away = 1 + distance_across(pos, reach_end(&trunks->reaches[last]));

        if (area_holds(square, pos)) {
            boxes[last] = furthest[last] > 0 ? bounds_union(boxes[last], point) : point;
            sources[last] = away > furthest[last] ? i : sources[last];
            furthest[last] = fmax(furthest[last], away);
        }
    }
    for (int i = 0; i < trunks->count; i++) {
        const int own = max_int(bounds_width(boxes[i]), bounds_depth(boxes[i]));

        *source = own > span ? sources[i] : *source;
        span = max_int(span, own);
    }
    free(boxes);
    free(sources);
    free(furthest);
    return span;
}

/* The columns along a river hold water at its level, and it never rises. */
static void expect_water_along(const Trunks *trunks, int index)
{
    for (int above = INT16_MAX, i = 0; index != NO_REACH; index = trunks->next[index], i++) {
        const Reach *reach = &trunks->reaches[index];

        assert_true(reach->level <= above);
        if (i % 16 == 1) {
            const Water water = water_at(trunks->world, reach_start(reach));

            assert_int_not_equal(water.kind, WATER_NONE);
            assert_in_range(water.level, trunks->reaches[trunks->last[index]].level, above);
        }
        above = reach->level;
    }
}

/* The shortest of several lines from bank to bank through a column; 0 if it is not in a river. */
static int river_width_at(const WorldFixture *world, BlockPos pos)
{
    enum {
        HALF = 128,
        SIDE = 2 * HALF + 1
    };
    static uint8_t kinds[SIDE][SIDE];
    int width = SIDE;

    fixture_sample(world, (Grid){pos.x - HALF, pos.z - HALF, 1, SIDE, SIDE},
                   &(Samples){.water_kind = &kinds[0][0]});
    for (int k = 0; k < 16; k++) {
        int across = 0;

        for (int way = -1; way <= 1; way += 2) {
            for (int i = 1;
                 i < HALF && kinds[HALF + lround(way * i * sin(k * 0.196))]
                                  [HALF + lround(way * i * cos(k * 0.196))] == WATER_RIVER;
                 i++) {
                across++;
            }
        }
        width = min_int(width, across);
    }
    return width;
}

/* Only above the sea, so that an estuary does not count. */
static int widest_river(const Trunks *trunks, Area square)
{
    float radius_max = INFINITY;
    int width = 0;

    for (int tries = 0; tries < 8; tries++) {
        const Reach *widest = NULL;

        for (const Reach *reach = trunks->reaches; reach < trunks->reaches + trunks->count;
             reach++) {
            if (reach->radius < radius_max && (!widest || reach->radius > widest->radius) &&
                reach->level > trunks->world->config->sea_level &&
                area_holds(square, reach_start(reach))) {
                widest = reach;
            }
        }
        fixture_require(widest, "the square has no rivers");
        width = max_int(width, river_width_at(trunks->world, reach_start(widest)));
        radius_max = widest->radius * 0.97F;
    }
    return width;
}

typedef struct {
    BlockPos pos;
    Reach found; /* its radius is 0 until one is found */
} ReachSearch;

static void keep_widest_from(const Reach *reach, void *context)
{
    ReachSearch *search = context;
    const BlockPos start = reach_start(reach);

    if (distance_across(start, search->pos) == 0 && reach->radius > search->found.radius &&
        distance_across(start, reach_end(reach)) > 0) {
        search->found = *reach;
    }
}

static void find_reach(const WorldFixture *world, Area area, ReachVisitor visit,
                       ReachSearch *search)
{
    Error error;

    search->found.radius = 0;
    fixture_require(generator_visit_reaches(world->gen, area, visit, search, &error),
                    error.message);
}

/* The trunk reach that holds the column; or, in a lake, one nearby at the lake's level. */
static int trunk_at(const Trunks *trunks, BlockPos pos, Water water)
{
    for (int i = 0; i < trunks->count; i++) {
        const Reach *reach = &trunks->reaches[i];
        const BlockPos start = {.x = reach->origin_x, .z = reach->origin_z};
        const PlanePoint from_start = {(float)(pos.x - start.x) - reach->x,
                                       (float)(pos.z - start.z) - reach->z};
        const bool same_lake = water.kind == WATER_LAKE && reach->level == water.level;

        if (fabsf(from_start.x) < 2000 && fabsf(from_start.z) < 2000 &&
            plane_length(reach_to_point(reach, from_start)) <=
                (same_lake ? 1500 : reach->radius + 1)) {
            return i;
        }
    }
    return NO_REACH;
}

typedef struct {
    double to_sea, elsewhere; /* rivers that leave the gathered area count as neither */
} Fates;

static void add_fate(Fates *fates, const Trunks *trunks, int trunk, double weight)
{
    const BlockPos end = reach_end(&trunks->reaches[trunks->last[trunk]]);

    if (end.y == trunks->world->config->sea_level) {
        fates->to_sea += weight;
    } else if (area_holds(trunks->area, end)) {
        fates->elsewhere += weight;
    }
}

/* Follows a stream from reach to reach, until it ends or is well on its way down a trunk. */
static void follow_stream(const Trunks *trunks, Reach reach, Fates *fates)
{
    ReachSearch search = {.found = reach};

    for (int steps = 0; search.found.radius > 0 && steps < 2000; steps++) {
        search.pos = reach_end(&search.found);
        find_reach(trunks->world, (Area){search.pos.x, search.pos.z, 1, 1}, keep_widest_from,
                   &search);
        if (steps % 128 == 127 && trunk_at(trunks, search.pos, (Water){0}) != NO_REACH) {
            break;
        }
    }

    const Water water = water_at(trunks->world, search.pos);
    const int trunk = trunk_at(trunks, search.pos, water);

    assert_int_not_equal(water.kind, WATER_NONE);
    if (trunk != NO_REACH) {
        add_fate(fates, trunks, trunk, 1);
    } else if (water.level == trunks->world->config->sea_level) {
        fates->to_sea++;
    } else {
        fates->elsewhere++;
    }
}

static void keep_nearest(const Reach *reach, void *context)
{
    ReachSearch *search = context;

    if (search->found.radius == 0 ||
        distance_across(reach_start(reach), search->pos) <
            distance_across(reach_start(&search->found), search->pos)) {
        search->found = *reach;
    }
}

/* Follows the nearest river of any size from each of some random places. */
static void follow_streams(const Trunks *trunks, Area square, int seed, Fates *fates)
{
    for (int i = 0; i < PATCHES; i++) {
        const int32_t x = square.x + (int32_t)(random_at(7, seed, i) % (SQUARE - PATCH));
        const int32_t z = square.z + (int32_t)(random_at(8, seed, i) % (SQUARE - PATCH));

        for (int k = 0; k < 4; k++) {
            const Area part = {x + k % 2 * PATCH / 2, z + k / 2 * PATCH / 2, PATCH / 2, PATCH / 2};
            ReachSearch search = {.pos = {.x = part.x + PATCH / 4, .z = part.z + PATCH / 4}};

            find_reach(trunks->world, part, keep_nearest, &search);
            if (search.found.radius > 0) {
                follow_stream(trunks, search.found, fates);
            }
        }
    }
}

static double share_to_sea(Fates fates)
{
    return fates.to_sea / (fates.to_sea + fates.elsewhere);
}

static void a_continent_has_long_wide_rivers_that_reach_the_sea(void **state)
{
    skip_unless_long();

    Fates streams = {0};
    int width_max = 0;
    int failures = 0;

    (void)state;
    for (int seed = 1; seed <= fixture_seeds(1); seed++) {
        WorldFixture world = fixture_from_preset("continents", seed);
        const Area square = fixture_find_land(&world, seed, SQUARE);
        Trunks trunks = trunks_gather(&world, (Area){square.x - MARGIN, square.z - MARGIN,
                                                     SQUARE + 2 * MARGIN, SQUARE + 2 * MARGIN});
        Fates fates = {0};
        int source = NO_REACH;
        const int span = widest_network(&trunks, square, &source);
        const int width = widest_river(&trunks, square);

        for (int i = 0; i < trunks.count; i++) {
            if (area_holds(square, reach_start(&trunks.reaches[i]))) {
                add_fate(&fates, &trunks, i, hypotf(trunks.reaches[i].dx, trunks.reaches[i].dz));
            }
        }
        print_message("seed %d at %d, %d: a network spans %d, a river is %d wide, and %.1f%% of "
                      "%.0f km of trunks reach the sea\n",
                      seed, square.x, square.z, span, width, 100 * share_to_sea(fates),
                      (fates.to_sea + fates.elsewhere) / 1000);
        failures += span < 20000 || share_to_sea(fates) < 0.9;
        width_max = max_int(width_max, width);
        expect_water_along(&trunks, source);
        follow_streams(&trunks, square, seed, &streams);
        trunks_free(&trunks);
        fixture_free(&world);
    }
    print_message("%.0f of %.0f rivers of any size reach the sea\n", streams.to_sea,
                  streams.to_sea + streams.elsewhere);
    assert_int_equal(failures, 0);
    assert_true(width_max >= 60);
    assert_true(streams.to_sea >= 10 && share_to_sea(streams) >= 0.9);
}

/* The valley's floor is level for ever to the west, so no sea or hollow ends it. */
static void a_valley_that_reaches_no_sea_has_a_river(void **state)
{
    static const int sizes[] = {2048, 8192, 65536, 262144};
    enum {
        ACROSS = 1024
    };

    (void)state;
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        char json[256];
        int16_t water[ACROSS];
        int above = INT16_MAX;

        snprintf(json, sizeof json,
                 "{\"terrain\": {\"height\": \"40 + 0.04 * max(x, 0) + abs(z - 512) / 8\"},"
                 "\"biomes\": [{\"name\": \"b\"}],"
                 "\"rivers\": {\"type\": \"drainage\", \"basin_size\": %d}}",
                 sizes[i]);

        WorldFixture world = fixture_from_json(json, 1);

        for (int x = 896; x > 0; x -= 64) {
            int lowest = INT16_MAX;

            fixture_sample(&world, (Grid){x, 512 - ACROSS, 2, 1, ACROSS},
                           &(Samples){.water = water});
            for (int k = 0; k < ACROSS; k++) {
                lowest = water[k] == NO_WATER ? lowest : min_int(lowest, water[k]);
            }
            /* A trunk may lie half a node, which is 1/512 of a basin, up the valley's side. */
            if (lowest > above || lowest > 42 + x / 25 + sizes[i] / 512 / 8) {
                fail_msg("basin_size %d: the river stops or climbs at x %d", sizes[i], x);
            }
            above = lowest;
        }
        fixture_free(&world);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_continent_has_long_wide_rivers_that_reach_the_sea),
        cmocka_unit_test(a_valley_that_reaches_no_sea_has_a_river),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
