/* What a stream writes to a world, and how it handles a damaged one. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <string.h>
#include <sys/resource.h>

#include "common/os/signals.h"
#include "gen/world/edit/edit.h"
#include "tests/support/sandbox.h"
#include "tests/support/world_fixture.h"
#include "tests/view/stream_fixture.h"

#define REGION "w/regions/r.0.0.orr"

enum {
    FAR_AWAY = 3000
};

static const BlockPos HERE = {3, FIXTURE_GROUND, 4};
static const BlockPos NEXT_REGION = {-1, FIXTURE_GROUND + 1, -1};

static StreamFixture *open_world(void)
{
    if (!world_exists("w")) {
        fixture_create_world("w", FIXTURE_FLAT);
    }
    StreamFixture *fixture = fixture_create(fixture_world("w"), 2, 2);

    fixture_settle_at(fixture, 0, 0);
    return fixture;
}

static void edit_as_another_writer(BlockPos pos, BlockId block)
{
    Source *source = fixture_world("w");
    EditReport report;
    Error error;

    assert_true(edit_world(source, &(Edit){pos, pos, block}, 1, NULL, &report, &error));
    source_destroy(source);
}

/* Files can be read, but none can grow. */
static void set_disk_full(bool full)
{
    struct rlimit limit;

    signals_ignore_file_size_limit();
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &limit), 0);
    limit.rlim_cur = full ? 0 : limit.rlim_max;
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &limit), 0);
}

static void start_autosave(StreamFixture *fixture)
{
    fixture->view.autosave_seconds = fixture->view.seconds = 1;
    fixture_frame(fixture, 0);
}

static void flip_byte(const char *path, long offset)
{
    Buffer bytes = {0};
    Error error;

    fixture_require(file_read(path, SIZE_MAX / 2, &bytes, &error), error.message);
    bytes.data[offset < 0 ? (long)bytes.size + offset : offset] ^= 0xff;
    assert_true(file_replace(path, bytes.data, bytes.size, &error));
    buffer_free(&bytes);
}

static void a_save_writes_the_edits_and_the_player(void **state)
{
    StreamFixture *fixture = open_world();
    SavedPlayer player = {.position = {1.5, 40, -2.5}, .mode = "fly"};
    Error error;

    (void)state;
    fixture_set(fixture, HERE, BLOCK_AIR);
    fixture_set(fixture, NEXT_REGION, BLOCK_BRICKS);
    fixture_save(fixture);
    assert_false(path_exists("w/player.json"));
    fixture_set(fixture, HERE, BLOCK_GLASS);
    stream_set_player(fixture->stream, &player);
    fixture_save(fixture);
    assert_int_equal(stream_counters(fixture->stream).unsaved, 0);
    assert_int_equal(fixture_stored_block("w", HERE), BLOCK_GLASS);
    assert_int_equal(fixture_stored_block("w", NEXT_REGION), BLOCK_BRICKS);
    player = (SavedPlayer){0};
    assert_int_equal(player_file_read("w", &player, &error), PLAYER_FILE_READ);
    assert_true(player.position.z == -2.5);
    fixture_destroy(fixture);
}

static bool lists_newer_blocks(const char *folder)
{
    Source *source = fixture_world(folder);
    bool listed = world_desc(source_world(source))->schema.blocks->info[BLOCK_FIRST_NEW].name[0];

    source_destroy(source);
    return listed;
}

static void only_saving_a_newer_block_upgrades_the_world(void **state)
{
    StreamFixture *fixture = open_world();

    (void)state;
    fixture_set(fixture, HERE, BLOCK_BRICKS);
    fixture_save(fixture);
    fixture_set(fixture, NEXT_REGION, BLOCK_FIRST_NEW);
    assert_false(lists_newer_blocks("w"));
    fixture_save(fixture);
    assert_true(lists_newer_blocks("w"));
    assert_int_equal(fixture_stored_block("w", NEXT_REGION), BLOCK_FIRST_NEW);

    /* The stream must be able to read back what it wrote. */
    fixture_settle_at(fixture, FAR_AWAY, 0);
    fixture_settle_at(fixture, 0, 0);
    assert_int_equal(fixture_block(fixture, NEXT_REGION), BLOCK_FIRST_NEW);
    fixture_expect_notice(fixture, NULL);
    fixture_destroy(fixture);
}

static void another_writers_edits_in_the_same_chunk_survive(void **state)
{
    const BlockPos theirs = {HERE.x + 1, HERE.y, HERE.z};
    StreamFixture *fixture = open_world();

    (void)state;
    fixture_set(fixture, HERE, BLOCK_BRICKS);
    edit_as_another_writer(theirs, BLOCK_SAND);
    fixture_save(fixture);
    assert_int_equal(fixture_stored_block("w", HERE), BLOCK_BRICKS);
    assert_int_equal(fixture_stored_block("w", theirs), BLOCK_SAND);
    fixture_destroy(fixture);
}

static void a_block_put_back_leaves_no_difference(void **state)
{
    StreamFixture *fixture = open_world();

    (void)state;
    fixture_set(fixture, HERE, BLOCK_AIR);
    fixture_set(fixture, HERE, BLOCK_SAND);
    assert_int_equal(stream_counters(fixture->stream).unsaved, 1);
    fixture_set(fixture, HERE, BLOCK_GRASS);
    assert_int_equal(stream_counters(fixture->stream).unsaved, 0);
    fixture_save(fixture);
    assert_false(path_exists(REGION));
    fixture_destroy(fixture);
}

static void a_block_put_back_during_a_save_is_saved_too(void **state)
{
    StreamFixture *fixture = open_world();

    (void)state;
    for (int i = 0; i < 10; i++) {
        fixture_set(fixture, HERE, BLOCK_AIR);
        start_autosave(fixture);
        fixture_set(fixture, HERE, BLOCK_GRASS);
        fixture_save(fixture);
        assert_int_equal(fixture_stored_block("w", HERE), BLOCK_GRASS);
    }
    fixture_destroy(fixture);
}

static void autosave_waits_for_its_interval_and_is_quiet(void **state)
{
    StreamFixture *fixture = open_world();

    (void)state;
    fixture_set(fixture, HERE, BLOCK_BRICKS);
    fixture->view.autosave_seconds = 30;
    fixture->view.seconds = 10;
    for (int frame = 1; frame <= 3; frame++) {
        fixture_frame(fixture, 0);
        fixture_await_save(fixture);
        assert_int_equal(fixture_stored_block("w", HERE), frame < 3 ? BLOCK_GRASS : BLOCK_BRICKS);
    }
    fixture_expect_notice(fixture, NULL);
    fixture_destroy(fixture);
}

static void a_chunk_is_saved_when_it_unloads_and_comes_back_edited(void **state)
{
    StreamFixture *fixture = open_world();

    (void)state;
    for (int round = 0; round < 6; round++) {
        fixture_set(fixture, HERE, BLOCK_COAL_ORE + round);
        /* Within the regions that the workers hold open. */
        fixture_settle_at(fixture, 300, 0);
        if (round % 2) {
            fixture_await_save(fixture);
            assert_int_equal(fixture_stored_block("w", HERE), BLOCK_COAL_ORE + round);
        }
        fixture_settle_at(fixture, 0, 0);
        assert_int_equal(fixture_block(fixture, HERE), BLOCK_COAL_ORE + round);
    }
    fixture_destroy(fixture);
}

static void a_failed_save_says_so_and_keeps_the_edits_of_unloaded_chunks(void **state)
{
    StreamFixture *fixture = open_world();
    Error error;

    (void)state;
    fixture_set(fixture, HERE, BLOCK_BRICKS);
    set_disk_full(true);
    fixture_settle_at(fixture, FAR_AWAY, 0);
    fixture_await_save(fixture);

    bool saved = stream_save_and_wait(fixture->stream, &error);

    set_disk_full(false);
    assert_false(saved);
    assert_non_null(strstr(error.message, REGION));
    fixture_expect_notice(fixture, "Not saved, but your edits are kept: ");
    assert_int_equal(stream_counters(fixture->stream).unsaved, 1);
    assert_int_equal(fixture_stored_block("w", HERE), BLOCK_GRASS);
    fixture_settle_at(fixture, 0, 0);
    assert_int_equal(fixture_block(fixture, HERE), BLOCK_BRICKS);
    start_autosave(fixture);
    fixture_await_save(fixture);
    fixture_expect_notice(fixture, "Saved");
    assert_int_equal(fixture_stored_block("w", HERE), BLOCK_BRICKS);
    fixture_destroy(fixture);
}

static void a_region_that_cannot_be_saved_holds_back_no_other(void **state)
{
    StreamFixture *fixture = open_world();
    Error error;

    (void)state;
    fixture_set(fixture, HERE, BLOCK_BRICKS);
    fixture_set(fixture, NEXT_REGION, BLOCK_BRICKS);
    assert_true(folder_create("w/regions", &error));
    assert_true(file_replace("w/regions/r.-1.-1.orr", "rubbish", 7, &error));
    assert_false(stream_save_and_wait(fixture->stream, &error));
    assert_non_null(strstr(error.message, "r.-1.-1.orr"));
    assert_int_equal(fixture_stored_block("w", HERE), BLOCK_BRICKS);
    assert_int_equal(stream_counters(fixture->stream).unsaved, 1);
    fixture_destroy(fixture);
}

static void a_config_keeps_its_edits_until_it_is_saved_as_a_world(void **state)
{
    StreamFixture *fixture = fixture_create(
        fixture_config("{\"extends\": \"flat\", \"blocks\": {\"teak\": {}, \"ash\": {}}}"), 2, 2);
    const Config *config = source_config(stream_source(fixture->stream));
    const BlockId teak = block_table_find(&config->blocks, "teak");
    Error error;

    (void)state;
    fixture_settle_at(fixture, 0, 0);
    fixture_set(fixture, HERE, teak);
    fixture_settle_at(fixture, FAR_AWAY, 0);
    assert_false(stream_save_and_wait(fixture->stream, &error));
    fixture_create_world("taken", FIXTURE_FLAT);
    assert_false(stream_save_as(fixture->stream, "taken", &error));
    assert_string_equal(error.message, "taken: holds a world already; choose another folder");
    assert_int_equal(error.kind, ERROR_WOULD_OVERWRITE);
    assert_false(stream_save_as(fixture->stream, ".", &error));
    assert_true(stream_save_as(fixture->stream, "w", &error));
    assert_true(stream_is_complete(fixture->stream));
    assert_int_equal(fixture_stored_block("w", HERE), teak);
    assert_string_equal(source_config(stream_source(fixture->stream))->blocks.info[teak].name,
                        config->blocks.info[teak].name);

    fixture_settle_at(fixture, 0, 0);
    assert_int_equal(fixture_block(fixture, HERE), teak);
    fixture_set(fixture, NEXT_REGION, BLOCK_GLASS);
    fixture_save(fixture);
    assert_int_equal(fixture_stored_block("w", NEXT_REGION), BLOCK_GLASS);
    assert_false(stream_replace_config(fixture->stream, fixture_config(FIXTURE_FLAT), &error));
    fixture_expect_notice(fixture, NULL);
    fixture_destroy(fixture);
}

static void a_damaged_chunk_is_reported_once_marked_and_locked(void **state)
{
    const BlockPos intact = {-20, FIXTURE_GROUND, 4};
    const BlockPos beside = {20, FIXTURE_GROUND, 4};
    BlockId block = BLOCK_AIR;
    Error error;

    (void)state;
    fixture_create_world("w", FIXTURE_FLAT);
    edit_as_another_writer(HERE, BLOCK_SAND);
    edit_as_another_writer(intact, BLOCK_SAND);
    flip_byte(REGION, -1);

    StreamFixture *fixture = open_world();

    fixture_settle_at(fixture, FAR_AWAY, 0);
    fixture_settle_at(fixture, 0, 0);
    fixture_expect_notice(fixture, REGION);
    assert_int_equal(stream_block(fixture->stream, (BlockPos){2, FIXTURE_GROUND + 2, 0}, &block),
                     PLACE_DAMAGED);
    assert_int_equal(block, BLOCK_GLOWSTONE);
    assert_true(fixture_mesh(fixture, (ChunkPos){0, 0})->max_y >
                fixture_mesh(fixture, (ChunkPos){1, 0})->max_y);
    assert_false(stream_set_block(fixture->stream, HERE, BLOCK_AIR, &error));
    assert_int_equal(error.remedy, REMEDY_REPAIR);
    assert_int_equal(error.kind, ERROR_DAMAGED);
    assert_int_equal(fixture_block(fixture, intact), BLOCK_SAND);
    fixture_set(fixture, beside, BLOCK_BRICKS);
    fixture_save(fixture);
    assert_int_equal(fixture_stored_block("w", beside), BLOCK_BRICKS);
    fixture_destroy(fixture);
}

static void a_damaged_index_is_one_notice_for_its_whole_region(void **state)
{
    BlockId block = BLOCK_AIR;

    (void)state;
    fixture_create_world("w", FIXTURE_FLAT);
    edit_as_another_writer(HERE, BLOCK_SAND);
    flip_byte(REGION, 20);

    StreamFixture *fixture = open_world();

    fixture_expect_notice(fixture, REGION);
    assert_int_equal(stream_block(fixture->stream, (BlockPos){20, 1, 20}, &block), PLACE_DAMAGED);
    assert_int_equal(fixture_block(fixture, NEXT_REGION), BLOCK_AIR);
    fixture_destroy(fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(a_save_writes_the_edits_and_the_player),
        sandbox_test(only_saving_a_newer_block_upgrades_the_world),
        sandbox_test(another_writers_edits_in_the_same_chunk_survive),
        sandbox_test(a_block_put_back_leaves_no_difference),
        sandbox_test(a_block_put_back_during_a_save_is_saved_too),
        sandbox_test(autosave_waits_for_its_interval_and_is_quiet),
        sandbox_test(a_chunk_is_saved_when_it_unloads_and_comes_back_edited),
        sandbox_test(a_failed_save_says_so_and_keeps_the_edits_of_unloaded_chunks),
        sandbox_test(a_region_that_cannot_be_saved_holds_back_no_other),
        sandbox_test(a_config_keeps_its_edits_until_it_is_saved_as_a_world),
        sandbox_test(a_damaged_chunk_is_reported_once_marked_and_locked),
        sandbox_test(a_damaged_index_is_one_notice_for_its_whole_region),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
