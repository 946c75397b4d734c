/* Whatever deflate_piece() writes, zlib must read back. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdlib.h>
#include <zlib.h>

#include "common/base/random.h"
#include "common/image/deflate.h"

enum {
    DATA_SIZE = 200000
};

/* Returns the compressed size. */
static size_t assert_round_trip(const uint8_t *data, size_t size)
{
    enum {
        BETWEEN_BLOCKS_ON_A_BYTE = 128 /* see inflate() in zlib.h */
    };
    uint8_t *packed = test_malloc(deflate_piece_bound(size));
    uint8_t *unpacked = test_malloc(size + 1);
    size_t packed_size = deflate_piece(data, size, packed);
    z_stream stream = {
        .next_in = packed, .avail_in = packed_size, .next_out = unpacked, .avail_out = size + 1};

    assert_int_equal(inflateInit2(&stream, -MAX_WBITS), Z_OK);
    assert_int_equal(inflate(&stream, Z_SYNC_FLUSH), Z_OK);
    assert_int_equal(stream.avail_in, 0);
    assert_int_equal(stream.data_type, BETWEEN_BLOCKS_ON_A_BYTE);
    assert_int_equal(stream.total_out, size);
    assert_memory_equal(unpacked, data, size);
    inflateEnd(&stream);
    test_free(packed);
    test_free(unpacked);
    return packed_size;
}

static void test_runs_of_every_length_read_back(void **state)
{
    uint8_t data[600] = {0};

    (void)state;
    for (size_t size = 1; size <= sizeof data; size++) {
        assert_round_trip(data, size);
    }
}

static void test_mixtures_of_runs_and_noise_read_back(void **state)
{
    uint8_t data[3000];
    Random random = {5};

    (void)state;
    for (int trial = 0; trial < 500; trial++) {
        int size = random_between(&random, 1, sizeof data);
        int mean_run = 1 << trial % 10;
        int greatest = random_between(&random, 0, UINT8_MAX);
        int value = 0;

        for (int i = 0; i < size; i++) {
            if (random_between(&random, 1, mean_run) == 1) {
                value = random_between(&random, 0, greatest);
            }
            data[i] = (uint8_t)value;
        }
        assert_round_trip(data, size);
    }
}

/* Each value is half as common as the last, so unlimited codes would reach 17 bits. The entropy
 * is 2 bits per byte. */
static void test_skewed_data_gets_short_codes(void **state)
{
    uint8_t *data = test_malloc(DATA_SIZE);

    (void)state;
    for (unsigned i = 0; i < DATA_SIZE; i++) {
        data[i] = (uint8_t)__builtin_ctz(i + 1);
    }
    assert_in_range(assert_round_trip(data, DATA_SIZE), DATA_SIZE / 4, DATA_SIZE / 4 + 500);
    test_free(data);
}

static void test_flat_data_all_but_vanishes(void **state)
{
    uint8_t *data = test_calloc(DATA_SIZE, 1);

    (void)state;
    assert_in_range(assert_round_trip(data, DATA_SIZE), 1, DATA_SIZE / 200);
    test_free(data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_runs_of_every_length_read_back),
        cmocka_unit_test(test_mixtures_of_runs_and_noise_read_back),
        cmocka_unit_test(test_skewed_data_gets_short_codes),
        cmocka_unit_test(test_flat_data_all_but_vanishes),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
