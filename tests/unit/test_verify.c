#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#include "common/store/layout.h"
#include "gen/engine/config/load.h"
#include "gen/world/edit/edit.h"
#include "gen/world/repair/verify.h"
#include "gen/world/source/stored.h"
#include "tests/support/sandbox.h"

#define REGION_PATH "w/regions/r.0.0.orr"

static EditReport apply(const Edit *edits, size_t count)
{
    Error error;
    EditReport report;
    Source *source = source_from_world("w", MISSING_REPORT, &error);

    assert_non_null(source);
    assert_true(edit_world(source, edits, count, NULL, &report, &error));
    source_destroy(source);
    return report;
}

/* Makes a world of two chunks, the first of them edited, and returns its region file. */
static Buffer make_world(void)
{
    static const Edit edits[] = {{{1, 1, 1}, {1, 1, 1}, BLOCK_GLASS},
                                 {{16, 15, 0}, {16, 15, 0}, BLOCK_AIR}};
    static const char text[] =
        "{\"version\": 1, \"world\": {\"height\": 16, \"sea_level\": 2},"
        "\"terrain\": {\"height\": \"8\"}, \"biomes\": [{\"name\": \"land\"}]}";
    Error error;
    Buffer bytes = {0};

    assert_true(file_replace("c.json", text, strlen(text), &error));

    Config *config = config_load_file("c.json", NULL, &error);

    assert_non_null(config);
    world_close(stored_create("w", config, &error));
    config_free(config);

    EditReport report = apply(edits, 2);

    assert_int_equal(report.generated, 2);
    assert_int_equal(report.chunks, 1);
    assert_true(file_read(REGION_PATH, SIZE_MAX, &bytes, &error));
    return bytes;
}

/* In place and without a sync, since it is done thousands of times. */
static void write_region(const uint8_t *bytes, size_t size)
{
    FILE *file = fopen(REGION_PATH, "r+b");

    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(ftruncate(fileno(file), (off_t)size), 0);
    assert_int_equal(fclose(file), 0);
}

/* Verifies a region file of these bytes. The message is empty if there is no damage. */
static Damage damage_in(const uint8_t *bytes, size_t size)
{
    VerifyRequest request = {.folder = "w", .threads = 1};
    VerifyReport report;
    Error error;

    write_region(bytes, size);
    assert_true(verify_world(&request, &report, &error));

    Damage damage = report.damage_count ? report.damage[0] : (Damage){0};

    free(report.damage);
    return damage;
}

static void every_flipped_bit_is_reported_for_the_right_chunk(void **state)
{
    Buffer file = make_world();
    const size_t first = HEADER_SIZE + 2 * ENTRY_SIZE;
    const size_t second = first + field_get(file.data + HEADER_SIZE, ENTRY_LENGTH);

    (void)state;
    assert_false(damage_in(file.data, file.size).message[0]);
    for (size_t bit = 0; bit < file.size * 8; bit++) {
        const size_t at = bit / 8;

        file.data[at] ^= 1U << bit % 8;

        Damage damage = damage_in(file.data, file.size);

        assert_true(damage.message[0]);
        assert_false(damage.edits_unknown);
        assert_int_equal(damage.chunks[0],
                         at >= first && at < second ? CHUNK_DAMAGED_EDITED : CHUNK_INTACT);
        assert_int_equal(damage.chunks[1], at >= second ? CHUNK_DAMAGED : CHUNK_INTACT);
        file.data[at] ^= 1U << bit % 8;
    }
    buffer_free(&file);
}

static void every_truncation_is_found(void **state)
{
    Buffer file = make_world();

    (void)state;
    for (size_t size = 0; size < file.size; size++) {
        Damage damage = damage_in(file.data, size);

        assert_true(damage.message[0]);
        assert_int_equal(damage.edits_unknown, size < HEADER_SIZE + 2 * ENTRY_SIZE);
    }
    buffer_free(&file);
}

static void update_checksums(uint8_t *header)
{
    size_t index_size = field_get(header, HEADER_COUNT) * ENTRY_SIZE;

    field_set(header, HEADER_INDEX_CHECKSUM, XXH3_64bits(header + HEADER_SIZE, index_size));
    field_set(header, HEADER_CHECKSUM, XXH3_64bits(header, HEADER_CHECKSUM.offset));
}

static void a_wrong_content_hash_is_found_despite_valid_checksums(void **state)
{
    Buffer file = make_world();

    (void)state;
    field_set(file.data + HEADER_SIZE, ENTRY_HASH, 1);
    update_checksums(file.data);

    Damage damage = damage_in(file.data, file.size);

    assert_non_null(strstr(damage.message, "chunk 0,0: wrong content hash"));
    buffer_free(&file);
}

static void a_newer_region_is_refused_and_not_repaired(void **state)
{
    Buffer file = make_world();
    VerifyRequest request = {.folder = "w", .repair = true, .threads = 1};
    VerifyReport report;
    Error error;

    (void)state;
    field_set(file.data, HEADER_VERSION, WORLD_FORMAT_VERSION + 1);
    update_checksums(file.data);
    write_region(file.data, file.size);
    assert_false(verify_world(&request, &report, &error));
    assert_non_null(strstr(error.message, "upgrade Orogen"));
    assert_int_equal(report.damage_count, 0);
    buffer_free(&file);
}

static void edits_apply_in_order_and_one_that_is_undone_marks_nothing(void **state)
{
    static const Edit edits[] = {{{17, 15, 0}, {17, 15, 0}, BLOCK_GLASS},
                                 {{-1, 15, 0}, {-1, 15, 0}, BLOCK_GLASS},
                                 {{16, 15, 0}, {20, 15, 0}, BLOCK_AIR}};
    Buffer before = make_world();
    Buffer after = {0};
    Error error;

    (void)state;
    assert_int_equal(apply(edits, 3).chunks, 1);
    assert_true(file_read(REGION_PATH, SIZE_MAX, &after, &error));
    assert_int_equal(after.size, before.size);
    assert_memory_equal(after.data, before.data, before.size);
    buffer_free(&before);
    buffer_free(&after);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(every_flipped_bit_is_reported_for_the_right_chunk),
        sandbox_test(every_truncation_is_found),
        sandbox_test(a_wrong_content_hash_is_found_despite_valid_checksums),
        sandbox_test(a_newer_region_is_refused_and_not_repaired),
        sandbox_test(edits_apply_in_order_and_one_that_is_undone_marks_nothing),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
