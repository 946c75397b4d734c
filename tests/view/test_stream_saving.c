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
#include "tests/support/made_world.h"
#include "tests/support/sandbox.h"
#include "tests/view/stream_rig.h"

#define REGION "w/regions/r.0.0.orr"

enum {
    FAR_AWAY = 3000
};

static const BlockPos HERE = {3, RIG_GROUND, 4};
static const BlockPos NEXT_REGION = {-1, RIG_GROUND + 1, -1};

static StreamRig *open_world(void)
{
    if (!world_exists("w")) {
        rig_create_world("w", RIG_FLAT);
    }
    StreamRig *rig = rig_create(rig_world("w"), 2, 2);

    rig_settle_at(rig, 0, 0);
    return rig;
}

static void edit_as_another_writer(BlockPos pos, BlockId block)
{
    Source *source = rig_world("w");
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

static void start_autosave(StreamRig *rig)
{
    rig->view.autosave_seconds = rig->view.seconds = 1;
    rig_frame(rig, 0);
}

static void flip_byte(const char *path, long offset)
{
    Buffer bytes = {0};
    Error error;

    made_world_require(file_read(path, SIZE_MAX / 2, &bytes, &error), error.message);
    bytes.data[offset < 0 ? (long)bytes.size + offset : offset] ^= 0xff;
    assert_true(file_replace(path, bytes.data, bytes.size, &error));
    buffer_free(&bytes);
}

static void a_save_writes_the_edits_and_the_player(void **state)
{
    StreamRig *rig = open_world();
    SavedPlayer player = {.position = {1.5, 40, -2.5}, .mode = "fly"};
    Error error;

    (void)state;
    rig_set(rig, HERE, BLOCK_AIR);
    rig_set(rig, NEXT_REGION, BLOCK_BRICKS);
    rig_save(rig);
    assert_false(path_exists("w/player.json"));
    rig_set(rig, HERE, BLOCK_GLASS);
    stream_set_player(rig->stream, &player);
    rig_save(rig);
    assert_int_equal(stream_counters(rig->stream).unsaved, 0);
    assert_int_equal(rig_stored_block("w", HERE), BLOCK_GLASS);
    assert_int_equal(rig_stored_block("w", NEXT_REGION), BLOCK_BRICKS);
    player = (SavedPlayer){0};
    assert_int_equal(player_file_read("w", &player, &error), PLAYER_FILE_READ);
    assert_true(player.position.z == -2.5);
    rig_destroy(rig);
}

static void another_writers_edits_in_the_same_chunk_survive(void **state)
{
    const BlockPos theirs = {HERE.x + 1, HERE.y, HERE.z};
    StreamRig *rig = open_world();

    (void)state;
    rig_set(rig, HERE, BLOCK_BRICKS);
    edit_as_another_writer(theirs, BLOCK_SAND);
    rig_save(rig);
    assert_int_equal(rig_stored_block("w", HERE), BLOCK_BRICKS);
    assert_int_equal(rig_stored_block("w", theirs), BLOCK_SAND);
    rig_destroy(rig);
}

static void a_block_put_back_leaves_no_difference(void **state)
{
    StreamRig *rig = open_world();

    (void)state;
    rig_set(rig, HERE, BLOCK_AIR);
    rig_set(rig, HERE, BLOCK_SAND);
    assert_int_equal(stream_counters(rig->stream).unsaved, 1);
    rig_set(rig, HERE, BLOCK_GRASS);
    assert_int_equal(stream_counters(rig->stream).unsaved, 0);
    rig_save(rig);
    assert_false(path_exists(REGION));
    rig_destroy(rig);
}

static void a_block_put_back_during_a_save_is_saved_too(void **state)
{
    StreamRig *rig = open_world();

    (void)state;
    for (int i = 0; i < 10; i++) {
        rig_set(rig, HERE, BLOCK_AIR);
        start_autosave(rig);
        rig_set(rig, HERE, BLOCK_GRASS);
        rig_save(rig);
        assert_int_equal(rig_stored_block("w", HERE), BLOCK_GRASS);
    }
    rig_destroy(rig);
}

static void autosave_waits_for_its_interval_and_is_quiet(void **state)
{
    StreamRig *rig = open_world();

    (void)state;
    rig_set(rig, HERE, BLOCK_BRICKS);
    rig->view.autosave_seconds = 30;
    rig->view.seconds = 10;
    for (int frame = 1; frame <= 3; frame++) {
        rig_frame(rig, 0);
        rig_await_save(rig);
        assert_int_equal(rig_stored_block("w", HERE), frame < 3 ? BLOCK_GRASS : BLOCK_BRICKS);
    }
    rig_expect_notice(rig, NULL);
    rig_destroy(rig);
}

static void a_chunk_is_saved_when_it_unloads_and_comes_back_edited(void **state)
{
    StreamRig *rig = open_world();

    (void)state;
    for (int round = 0; round < 6; round++) {
        rig_set(rig, HERE, BLOCK_COAL_ORE + round);
        /* Within the regions that the workers hold open. */
        rig_settle_at(rig, 300, 0);
        if (round % 2) {
            rig_await_save(rig);
            assert_int_equal(rig_stored_block("w", HERE), BLOCK_COAL_ORE + round);
        }
        rig_settle_at(rig, 0, 0);
        assert_int_equal(rig_block(rig, HERE), BLOCK_COAL_ORE + round);
    }
    rig_destroy(rig);
}

static void a_failed_save_says_so_and_keeps_the_edits_of_unloaded_chunks(void **state)
{
    StreamRig *rig = open_world();
    Error error;

    (void)state;
    rig_set(rig, HERE, BLOCK_BRICKS);
    set_disk_full(true);
    rig_settle_at(rig, FAR_AWAY, 0);
    rig_await_save(rig);

    bool saved = stream_save_and_wait(rig->stream, &error);

    set_disk_full(false);
    assert_false(saved);
    assert_non_null(strstr(error.message, REGION));
    rig_expect_notice(rig, "Not saved, but your edits are kept: ");
    assert_int_equal(stream_counters(rig->stream).unsaved, 1);
    assert_int_equal(rig_stored_block("w", HERE), BLOCK_GRASS);
    rig_settle_at(rig, 0, 0);
    assert_int_equal(rig_block(rig, HERE), BLOCK_BRICKS);
    start_autosave(rig);
    rig_await_save(rig);
    rig_expect_notice(rig, "Saved");
    assert_int_equal(rig_stored_block("w", HERE), BLOCK_BRICKS);
    rig_destroy(rig);
}

static void a_region_that_cannot_be_saved_holds_back_no_other(void **state)
{
    StreamRig *rig = open_world();
    Error error;

    (void)state;
    rig_set(rig, HERE, BLOCK_BRICKS);
    rig_set(rig, NEXT_REGION, BLOCK_BRICKS);
    assert_true(folder_create("w/regions", &error));
    assert_true(file_replace("w/regions/r.-1.-1.orr", "rubbish", 7, &error));
    assert_false(stream_save_and_wait(rig->stream, &error));
    assert_non_null(strstr(error.message, "r.-1.-1.orr"));
    assert_int_equal(rig_stored_block("w", HERE), BLOCK_BRICKS);
    assert_int_equal(stream_counters(rig->stream).unsaved, 1);
    rig_destroy(rig);
}

static void a_config_keeps_its_edits_until_it_is_saved_as_a_world(void **state)
{
    StreamRig *rig = rig_create(
        rig_config("{\"extends\": \"flat\", \"blocks\": {\"teak\": {}, \"ash\": {}}}"), 2, 2);
    const Config *config = source_config(stream_source(rig->stream));
    const BlockId teak = block_table_find(&config->blocks, "teak");
    Error error;

    (void)state;
    rig_settle_at(rig, 0, 0);
    rig_set(rig, HERE, teak);
    rig_settle_at(rig, FAR_AWAY, 0);
    assert_false(stream_save_and_wait(rig->stream, &error));
    rig_create_world("taken", RIG_FLAT);
    assert_false(stream_save_as(rig->stream, "taken", &error));
    assert_string_equal(error.message, "taken: holds a world already; choose another folder");
    assert_int_equal(error.kind, ERROR_WOULD_OVERWRITE);
    assert_false(stream_save_as(rig->stream, ".", &error));
    assert_true(stream_save_as(rig->stream, "w", &error));
    assert_true(stream_is_complete(rig->stream));
    assert_int_equal(rig_stored_block("w", HERE), teak);
    assert_string_equal(source_config(stream_source(rig->stream))->blocks.info[teak].name,
                        config->blocks.info[teak].name);

    rig_settle_at(rig, 0, 0);
    assert_int_equal(rig_block(rig, HERE), teak);
    rig_set(rig, NEXT_REGION, BLOCK_GLASS);
    rig_save(rig);
    assert_int_equal(rig_stored_block("w", NEXT_REGION), BLOCK_GLASS);
    assert_false(stream_replace_config(rig->stream, rig_config(RIG_FLAT), &error));
    rig_expect_notice(rig, NULL);
    rig_destroy(rig);
}

static void a_damaged_chunk_is_reported_once_marked_and_locked(void **state)
{
    const BlockPos intact = {-20, RIG_GROUND, 4};
    const BlockPos beside = {20, RIG_GROUND, 4};
    BlockId block = BLOCK_AIR;
    Error error;

    (void)state;
    rig_create_world("w", RIG_FLAT);
    edit_as_another_writer(HERE, BLOCK_SAND);
    edit_as_another_writer(intact, BLOCK_SAND);
    flip_byte(REGION, -1);

    StreamRig *rig = open_world();

    rig_settle_at(rig, FAR_AWAY, 0);
    rig_settle_at(rig, 0, 0);
    rig_expect_notice(rig, REGION);
    assert_int_equal(stream_block(rig->stream, (BlockPos){2, RIG_GROUND + 2, 0}, &block),
                     PLACE_DAMAGED);
    assert_int_equal(block, BLOCK_GLOWSTONE);
    assert_true(rig_mesh(rig, (ChunkPos){0, 0})->max_y > rig_mesh(rig, (ChunkPos){1, 0})->max_y);
    assert_false(stream_set_block(rig->stream, HERE, BLOCK_AIR, &error));
    assert_int_equal(error.remedy, REMEDY_REPAIR_REGION);
    assert_int_equal(error.kind, ERROR_DAMAGED);
    assert_int_equal(rig_block(rig, intact), BLOCK_SAND);
    rig_set(rig, beside, BLOCK_BRICKS);
    rig_save(rig);
    assert_int_equal(rig_stored_block("w", beside), BLOCK_BRICKS);
    rig_destroy(rig);
}

static void a_damaged_index_is_one_notice_for_its_whole_region(void **state)
{
    BlockId block = BLOCK_AIR;

    (void)state;
    rig_create_world("w", RIG_FLAT);
    edit_as_another_writer(HERE, BLOCK_SAND);
    flip_byte(REGION, 20);

    StreamRig *rig = open_world();

    rig_expect_notice(rig, REGION);
    assert_int_equal(stream_block(rig->stream, (BlockPos){20, 1, 20}, &block), PLACE_DAMAGED);
    assert_int_equal(rig_block(rig, NEXT_REGION), BLOCK_AIR);
    rig_destroy(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(a_save_writes_the_edits_and_the_player),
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
