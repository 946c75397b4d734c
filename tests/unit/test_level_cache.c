/* The cache that all levels share, with levels whose tiles only record where they are. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "common/os/jobs.h"
#include "gen/engine/levels/cache.h"
#include "tests/support/world_fixture.h"

enum {
    TILE_BYTES = 100,
    THREADS = 4,
};

typedef struct {
    Level level;
    const Level *above; /* or NULL */
    atomic_int made, alive;
    bool fails;
} Counter;

typedef struct {
    Counter *counter;
    LevelPos pos;
} CountedTile;

static bool visit(const Level *level, int32_t x, int32_t z)
{
    const LevelPos pos = {x, z};
    const CountedTile *tile = level_acquire(level, pos);
    const bool right = tile && &tile->counter->level == level && level_pos_equal(tile->pos, pos);

    if (tile) {
        level_release(level, pos);
    }
    return right;
}

static void *create_tile(const void *context, LevelPos pos, size_t *bytes)
{
    Counter *counter = *(Counter *const *)context;

    if (counter->fails || (counter->above && !visit(counter->above, pos.x / 4, pos.z / 4))) {
        return NULL;
    }

    CountedTile *tile = fixture_allocate(1, sizeof *tile);

    *tile = (CountedTile){counter, pos};
    *bytes = TILE_BYTES;
    counter->made++;
    counter->alive++;
    return tile;
}

static void destroy_tile(void *value)
{
    ((CountedTile *)value)->counter->alive--;
    free(value);
}

/* The fine level reads the coarse one. */
typedef struct {
    LevelCache *cache;
    Counter coarse, fine;
    Counter *contexts[2];
} TwoLevels;

static int set_up(void **state)
{
    TwoLevels *levels = *state = fixture_allocate(1, sizeof *levels);

    levels->cache = level_cache_create();
    levels->contexts[0] = &levels->coarse;
    levels->contexts[1] = &levels->fine;
    for (int i = 0; i < 2; i++) {
        levels->contexts[i]->level =
            (Level){levels->cache, create_tile, destroy_tile, &levels->contexts[i], 0};
    }
    levels->fine.above = &levels->coarse.level;
    return !levels->cache;
}

/* Fails unless every tile is destroyed exactly once. */
static int tear_down(void **state)
{
    TwoLevels *levels = *state;

    level_cache_destroy(levels->cache);

    const bool leaked = levels->coarse.alive != 0 || levels->fine.alive != 0;

    free(levels);
    return leaked;
}

static void a_tile_is_computed_once_per_level_and_position(void **state)
{
    TwoLevels *levels = *state;

    for (int i = 0; i < 2 * 64 * 64; i++) {
        assert_true(visit(&levels->fine.level, i % 64, i / 64 % 64));
    }
    assert_int_equal(levels->fine.made, 64 * 64);
    assert_int_equal(levels->coarse.made, 16 * 16);
    assert_int_equal(level_cache_bytes(levels->cache), (64 * 64 + 16 * 16) * TILE_BYTES);
    level_prepare(&levels->coarse.level, (LevelPos){INT32_MIN, INT32_MAX});
    assert_int_equal(levels->coarse.made, 16 * 16 + 1);
    assert_true(visit(&levels->coarse.level, INT32_MIN, INT32_MAX));
    assert_int_equal(levels->coarse.made, 16 * 16 + 1);
}

static void the_least_recently_used_tile_is_dropped_first(void **state)
{
    TwoLevels *levels = *state;
    static const struct {
        int x, made;
    } steps[] = {{0, 1}, {1, 2}, {2, 3}, {0, 3}, {3, 4}, {0, 4}, {2, 4}, {1, 5}, {3, 6}};

    level_cache_limit(levels->cache, (size_t)3 * TILE_BYTES);
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        assert_true(visit(&levels->coarse.level, steps[i].x, 0));
        assert_int_equal(levels->coarse.made, steps[i].made);
        assert_int_equal(levels->coarse.alive, min_int(steps[i].made, 3));
    }
}

static void tiles_in_use_and_the_kept_minimum_outlast_any_limit(void **state)
{
    TwoLevels *levels = *state;
    const LevelPos held = {-1, -1};

    levels->fine.level.kept_min = 2;
    assert_non_null(level_acquire(&levels->coarse.level, held));
    for (int x = 0; x < 20; x++) {
        assert_true(visit(&levels->fine.level, x, 0));
    }
    level_cache_limit(levels->cache, 0);
    assert_int_equal(levels->coarse.alive, 1);
    assert_int_equal(levels->fine.alive, 2);
    assert_true(visit(&levels->fine.level, 18, 0) && visit(&levels->fine.level, 19, 0));
    assert_int_equal(levels->fine.made, 20);
    level_release(&levels->coarse.level, held);
    level_cache_limit(levels->cache, 0);
    assert_int_equal(level_cache_bytes(levels->cache), 2 * TILE_BYTES);
}

static void a_tile_that_failed_is_tried_again(void **state)
{
    TwoLevels *levels = *state;

    levels->coarse.fails = true;
    assert_null(level_acquire(&levels->fine.level, (LevelPos){1, 2}));
    level_prepare(&levels->fine.level, (LevelPos){1, 2});
    assert_int_equal(level_cache_bytes(levels->cache), 0);
    levels->coarse.fails = false;
    assert_true(visit(&levels->fine.level, 1, 2));
}

static bool visit_at_random(void *context, int64_t item, int worker, Error *error)
{
    const Level *level = &((TwoLevels *)context)->fine.level;
    const int32_t x = (int32_t)(random_at(1, (int32_t)item, 0) % 64);

    if (worker % 2) {
        level_prepare(level, (LevelPos){x, 0});
    }
    return visit(level, x, 0) || error_set(error, "the wrong tile");
}

static void threads_share_tiles_even_as_they_are_dropped(void **state)
{
    TwoLevels *levels = *state;
    const Jobs jobs = {20000, THREADS, visit_at_random, levels, NULL};
    Error error;

    assert_true(jobs_run(&jobs, &error));
    assert_int_equal(levels->fine.made, 64);
    assert_int_equal(levels->coarse.made, 16);
    level_cache_limit(levels->cache, TILE_BYTES);
    assert_true(jobs_run(&jobs, &error));
    assert_in_range(levels->fine.alive + levels->coarse.alive, 1, 2 * THREADS + 1);
}

#define cache_test(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cache_test(a_tile_is_computed_once_per_level_and_position),
        cache_test(the_least_recently_used_tile_is_dropped_first),
        cache_test(tiles_in_use_and_the_kept_minimum_outlast_any_limit),
        cache_test(a_tile_that_failed_is_tried_again),
        cache_test(threads_share_tiles_even_as_they_are_dropped),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
