/* The selection's commands in a session: cutting, and what water does beside a box. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "tests/support/world_fixture.h"
#include "view/app/modules/tools.h"
#include "view/app/session_edit.h"

enum {
    GRASS = 32 /* its y in the preset `flat` */
};

static const Edit POND = {{0, GRASS - 2, 0}, {4, GRASS, 4}, BLOCK_WATER};
static const Cuboid EAST_BANK = {{5, GRASS - 1, 1}, {8, GRASS + 3, 3}};

static LaunchOptions launch;
static Session *session;
static ToolsModule tools;
static Error error;

static int start(void **state)
{
    const Placement placement = {.has_position = true, .eye = {0.5, 44, 0.5}};
    Settings *settings = &launch.settings;
    MeshChange change;

    (void)state;
    launch = (LaunchOptions){.settings = settings_default(), .threads = 1};
    settings->distance = 2;
    settings->far_terrain = settings->animals = settings->reflections = false;
    session = session_open(&(WorldOrigin){.preset = "flat"}, &placement, &launch, settings, &error);
    fixture_require(session, error.message);
    session_step(session, (PlayerControls){0}, 0);
    for (size_t budget = SIZE_MAX; stream_wait(session->stream);) {
        if (stream_take(session->stream, &budget, &change)) {
            chunk_mesh_destroy(change.mesh);
        }
    }
    tools = (ToolsModule){.session = session, .tool = TOOL_SELECT};
    assert_true(session_fill(session, &POND, &error));
    return 0;
}

static int stop(void **state)
{
    (void)state;
    tools_clear_clipboard(&tools.clipboard);
    session_close(session);
    return 0;
}

static void press(Action action)
{
    PlayerControls controls = {0};

    controls.asked[action] = true;
    tools_step_selection(&tools, &controls);
}

static void command(Cuboid box, Action action)
{
    tools.selection = (BoxSelection){.exists = true, .corners = {box.min, box.max}};
    press(action);
}

/* Centres the clipboard on the top of a block. */
static void paste_on(BlockPos pos)
{
    assert_true(tools_begin_paste(&tools, &error));
    tools.clipboard.nudge = (BlockPos){0};
    tools.aiming = true;
    tools.aim = (RayHit){.pos = pos, .normal = {0, 1, 0}};
    press(ACTION_BREAK);
}

static int count(Cuboid box, BlockId block)
{
    BlockGrid grid;
    int found = 0;

    assert_true(tools_read(session, box, &grid, &error));
    for (int i = 0; i < grid_volume(&grid); i++) {
        found += grid.box.cells[i] == block;
    }
    grid_free(&grid);
    return found;
}

static int unsaved(void)
{
    return stream_counters(session->stream).unsaved;
}

static void a_cut_leaves_air_can_be_pasted_and_is_one_step(void **state)
{
    const Cuboid wall = {{-9, GRASS + 1, -5}, {-7, GRASS + 2, -5}};
    const Cuboid moved = {{-9, GRASS + 1, 9}, {-7, GRASS + 2, 9}};

    (void)state;
    assert_true(session_fill(session, &(Edit){wall.min, wall.max, BLOCK_BRICKS}, &error));
    command(wall, ACTION_CUT);
    assert_int_equal(count(wall, BLOCK_AIR), 6);
    assert_true(stream_replay_step(session->stream, false, &error));
    assert_int_equal(count(wall, BLOCK_BRICKS), 6);
    paste_on((BlockPos){-8, GRASS, 9});
    assert_int_equal(count(moved, BLOCK_BRICKS), 6);
}

static void a_refused_cut_keeps_the_clipboard_and_the_blocks(void **state)
{
    (void)state;
    command(EAST_BANK, ACTION_COPY);
    command((Cuboid){{0, GRASS, 0}, {1000, GRASS, 0}}, ACTION_CUT);
    assert_int_equal(grid_volume(&tools.clipboard.copied), 4 * 5 * 3);
    assert_int_equal(count((Cuboid){POND.min, POND.max}, BLOCK_WATER), 75);
}

static void a_pit_beside_a_pond_fills_to_its_level_in_the_same_step(void **state)
{
    (void)state;
    command(EAST_BANK, ACTION_DELETE);
    assert_int_equal(count(EAST_BANK, BLOCK_WATER), 4 * 2 * 3);
    assert_int_equal(count(EAST_BANK, BLOCK_AIR), 4 * 3 * 3);
    assert_true(stream_replay_step(session->stream, false, &error));
    assert_int_equal(unsaved(), 75);
}

static void a_bank_stays_where_the_water_would_run_away(void **state)
{
    const Edit ditch = {{9, GRASS - 1, 2}, {20, GRASS, 2}, BLOCK_AIR};
    const Cuboid shore = {{5, GRASS - 1, 1}, {5, GRASS, 3}};

    (void)state;
    assert_true(session_fill(session, &ditch, &error));
    command(EAST_BANK, ACTION_DELETE);
    assert_int_equal(count(shore, BLOCK_DIRT), 2 * 3);
    assert_int_equal(count(EAST_BANK, BLOCK_AIR), 4 * 5 * 3 - 2 * 3);
}

static void without_flowing_water_a_box_is_deleted_exactly(void **state)
{
    (void)state;
    launch.settings.flowing_water = false;
    command(EAST_BANK, ACTION_DELETE);
    assert_int_equal(count(EAST_BANK, BLOCK_AIR), 4 * 5 * 3);
}

static void pasted_air_fills_with_water_and_pasted_water_gets_no_bank(void **state)
{
    const Cuboid on_land = {{6, GRASS + 1, 2}, {6, GRASS + 1, 2}};

    (void)state;
    command(on_land, ACTION_COPY);
    paste_on((BlockPos){2, GRASS - 2, 2});
    assert_int_equal(count((Cuboid){POND.min, POND.max}, BLOCK_WATER), 75);
    press(ACTION_DESELECT);
    command((Cuboid){POND.min, POND.min}, ACTION_COPY);
    paste_on((BlockPos){6, GRASS, 2});
    assert_int_equal(count(on_land, BLOCK_WATER), 1);
    assert_int_equal(unsaved(), 75 + 1);
}

#define pond_test(test) cmocka_unit_test_setup_teardown(test, start, stop)

int main(void)
{
    const struct CMUnitTest tests[] = {
        pond_test(a_cut_leaves_air_can_be_pasted_and_is_one_step),
        pond_test(a_refused_cut_keeps_the_clipboard_and_the_blocks),
        pond_test(a_pit_beside_a_pond_fills_to_its_level_in_the_same_step),
        pond_test(a_bank_stays_where_the_water_would_run_away),
        pond_test(without_flowing_water_a_box_is_deleted_exactly),
        pond_test(pasted_air_fills_with_water_and_pasted_water_gets_no_bank),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
