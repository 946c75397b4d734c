/* How clicks, large edits, undo, water and the player meet in a session. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "tests/support/world_fixture.h"
#include "view/app/session_edit.h"

#define FRAME_SECONDS 0.1

static const BlockPos UNDERFOOT = {0, 32, 0}; /* the grass of the preset `flat` */
static const Edit CUBE = {{-40, 33, -40}, {39, 92, 39}, BLOCK_BRICKS};

static LaunchOptions launch;
static Session *session;
static Error error;

/* The player flies above UNDERFOOT, and looks down at it. */
static int start(void **state)
{
    const Placement placement = {.has_position = true,
                                 .has_look = true,
                                 .has_mode = true,
                                 .eye = {0.5, 38, 0.5},
                                 .pitch = -89,
                                 .mode = MODE_FLY};
    Settings *settings = &launch.settings;
    MeshChange change;

    (void)state;
    launch = (LaunchOptions){.settings = settings_default(), .threads = 1};
    settings->distance = 4;
    settings->far_terrain = settings->animals = settings->reflections = false;
    session = session_open(&(WorldOrigin){.preset = "flat"}, &placement, &launch, settings, &error);
    fixture_require(session, error.message);
    session_step(session, (PlayerControls){0}, 0);
    for (size_t budget = SIZE_MAX; stream_wait(session->stream);) {
        if (stream_take(session->stream, &budget, &change)) {
            chunk_mesh_destroy(change.mesh);
        }
    }
    return 0;
}

static int stop(void **state)
{
    (void)state;
    session_close(session);
    return 0;
}

static const char *press(EditorInput input)
{
    return session_step(session, (PlayerControls){.edit = input}, FRAME_SECONDS);
}

/* Returns the blocks that differ from the generated ones. */
static int unsaved_in_a_while(void)
{
    for (int frame = 0; frame < 20; frame++) {
        press((EditorInput){0});
    }
    return stream_counters(session->stream).unsaved;
}

static BlockId block_above(int blocks)
{
    BlockId block = BLOCK_AIR;

    assert_true(sim_world_get(&session->world, (BlockPos){0, UNDERFOOT.y + blocks, 0}, &block));
    return block;
}

static void a_click_of_several_blocks_is_one_step_and_a_new_edit_ends_redo(void **state)
{
    (void)state;
    assert_string_equal(press((EditorInput){.undo = true}), "Nothing to undo");
    hotbar_take(&session->editor.hotbar, block_table_find(session->world.blocks, "oak_door"));
    assert_null(press((EditorInput){.place = true}));
    assert_int_equal(unsaved_in_a_while(), 2);
    assert_null(press((EditorInput){.undo = true}));
    assert_int_equal(unsaved_in_a_while(), 0);
    assert_null(press((EditorInput){.redo = true}));
    assert_int_equal(unsaved_in_a_while(), 2);
    assert_null(press((EditorInput){.undo = true}));
    assert_true(session_fill(session, &(Edit){UNDERFOOT, UNDERFOOT, BLOCK_SAND}, &error));
    assert_string_equal(press((EditorInput){.redo = true}), "Nothing to redo");
}

static void a_large_edit_stops_a_flow_and_undoing_both_dries_it(void **state)
{
    (void)state;
    hotbar_take(&session->editor.hotbar, BLOCK_WATER);
    press((EditorInput){.place = true});
    assert_true(session_fill(session, &CUBE, &error));
    assert_int_equal(unsaved_in_a_while(), 80 * 60 * 80);
    assert_int_equal(block_above(1), BLOCK_BRICKS);
    assert_null(press((EditorInput){.undo = true}));
    assert_in_range(unsaved_in_a_while(), 1, 13); /* the puddle, as far as it had got */
    assert_int_equal(block_above(1), BLOCK_WATER);
    assert_null(press((EditorInput){.undo = true}));
    assert_int_equal(unsaved_in_a_while(), 0);
}

static void filled_water_stays_as_it_was_placed(void **state)
{
    (void)state;
    assert_true(session_fill(session, &(Edit){{2, 33, 2}, {6, 36, 6}, BLOCK_WATER}, &error));
    assert_int_equal(unsaved_in_a_while(), 100);
    assert_null(press((EditorInput){.undo = true}));
    assert_int_equal(unsaved_in_a_while(), 0);
    assert_null(press((EditorInput){.redo = true}));
    assert_int_equal(unsaved_in_a_while(), 100);
}

static void a_buried_player_comes_out_on_top(void **state)
{
    const int top = session->world.height;

    (void)state;
    assert_true(
        session_fill(session, &(Edit){{-40, 0, -40}, {39, top - 1, 39}, BLOCK_STONE}, &error));
    assert_true(session_is_editing(session));
    assert_non_null(press((EditorInput){.undo = true}));
    unsaved_in_a_while();
    assert_true(session->rig.player.position[1] == top);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(
            a_click_of_several_blocks_is_one_step_and_a_new_edit_ends_redo, start, stop),
        cmocka_unit_test_setup_teardown(a_large_edit_stops_a_flow_and_undoing_both_dries_it, start,
                                        stop),
        cmocka_unit_test_setup_teardown(filled_water_stays_as_it_was_placed, start, stop),
        cmocka_unit_test_setup_teardown(a_buried_player_comes_out_on_top, start, stop),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
