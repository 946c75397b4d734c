#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "gen/world/generate/shard.h"
#include "gen/world/source/tiles.h"

enum {
    TRIALS = 200,
    REACH = 200, /* chunks */
};

static int64_t count_chunks(const ShardRegions *share)
{
    int64_t chunks = 0;

    for (int64_t i = 0; i < share->regions; i++) {
        RegionPos pos = shard_region_at(share, i);

        assert_true(shard_contains(share, pos));
        for (int slot = 0; slot < REGION_CHUNKS; slot++) {
            chunks += chunk_range_holds(share->range, region_chunk(pos, slot));
        }
    }
    return chunks;
}

static void check_split(ChunkRange range, int count)
{
    int64_t even = chunk_range_count(range) / count;
    int64_t regions = 0;

    for (int number = 1; number <= count; number++) {
        ShardRegions share = shard_regions((Shard){number, count}, range);

        assert_int_equal(share.chunks, count_chunks(&share));
        assert_true(share.chunks >= even - REGION_CHUNKS &&
                    share.chunks <= even + REGION_CHUNKS + 1);
        regions += share.regions;
    }
    assert_int_equal(regions, chunk_range_regions(range));
    for (int64_t i = 0; i < regions; i++) {
        int owners = 0;

        for (int number = 1; number <= count; number++) {
            ShardRegions share = shard_regions((Shard){number, count}, range);

            owners += shard_contains(&share, chunk_range_region(range, i));
        }
        assert_int_equal(owners, 1);
    }
}

static void each_region_is_in_one_shard_and_shards_are_even(void **state)
{
    Random random = {1};

    (void)state;
    for (int trial = 0; trial < TRIALS; trial++) {
        ChunkRange range;

        range.min.x = random_between(&random, -REACH, REACH);
        range.min.z = random_between(&random, -REACH, REACH);
        range.max.x = range.min.x + random_between(&random, 0, 2 * REACH);
        range.max.z = range.min.z + random_between(&random, 0, 2 * REACH);
        check_split(range, random_between(&random, 1, 20));
    }
}

static void a_job_without_shards_visits_each_region_once(void **state)
{
    enum {
        ACROSS = 3,
        DOWN = 37, /* regions: more than two bands */
    };
    const ShardRegions share =
        shard_regions_all((ChunkRange){{5, 1}, {ACROSS * 32 - 9, DOWN * 32 - 2}});
    int visits[DOWN][ACROSS] = {0};

    (void)state;
    assert_int_equal(share.regions, ACROSS * DOWN);
    assert_int_equal(share.chunks, count_chunks(&share));
    for (int i = 0; i < ACROSS * DOWN; i++) {
        RegionPos pos = shard_region_at(&share, i);

        assert_int_equal(++visits[pos.z][pos.x], 1);
    }
}

static void sixteen_shards_of_a_square_are_squares(void **state)
{
    ChunkRange range = area_chunks((Area){-4096, -4096, 8192, 8192});

    (void)state;
    for (int number = 1; number <= 16; number++) {
        ShardRegions share = shard_regions((Shard){number, 16}, range);
        RegionPos first = shard_region_at(&share, 0);

        assert_int_equal(share.regions, 16);
        for (int i = 0; i < 16; i++) {
            assert_int_equal(shard_region_at(&share, i).x >> 2, first.x >> 2);
            assert_int_equal(shard_region_at(&share, i).z >> 2, first.z >> 2);
        }
    }
}

static void the_largest_job_splits_without_overflow(void **state)
{
    ChunkRange range =
        area_chunks((Area){-WORLD_LIMIT, -WORLD_LIMIT, 2 * WORLD_LIMIT, 2 * WORLD_LIMIT});
    ShardRegions last = shard_regions((Shard){SHARDS_MAX, SHARDS_MAX}, range);

    (void)state;
    assert_int_equal(last.first + last.regions, chunk_range_regions(range));
    assert_in_range(last.chunks, 156250000000 - REGION_CHUNKS, 156250000000 + REGION_CHUNKS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_region_is_in_one_shard_and_shards_are_even),
        cmocka_unit_test(a_job_without_shards_visits_each_region_once),
        cmocka_unit_test(sixteen_shards_of_a_square_are_squares),
        cmocka_unit_test(the_largest_job_splits_without_overflow),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
