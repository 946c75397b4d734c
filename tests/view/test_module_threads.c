/* The threads of the far terrain, the trees, the flow maps and the animals, whose generator is
 * replaced while they work. Nothing is drawn, so that ThreadSanitizer sees no graphics driver. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <stdio.h>
#include <string.h>

#include "tests/support/sandbox.h"
#include "tests/support/world_fixture.h"
#include "view/app/session.h"
#include "view/scenery/creatures/box.h"
#include "view/scenery/far/scene.h"
#include "view/scenery/trees/scene.h"
#include "view/scenery/water/water_scene.h"

#define CONFIG "wood.json"

enum {
    FRAMES = 20,
    STRIDE = 40, /* blocks per frame: the threads cannot keep up */
    LOW = 20,    /* two heights of the ground */
    HIGH = 30,
};

static LaunchOptions launch;
static Error error;

static void write_flat_forest(int height)
{
    char json[512];

    snprintf(json, sizeof json,
             "{\"extends\": \"flat\", \"world\": {\"height\": 64, \"sea_level\": 4},"
             "\"terrain\": {\"height\": \"%d\"}, \"biomes\": [{\"name\": \"wood\","
             "\"surface\": [\"grass\"], \"trees\": [{\"tree\": \"birch\", \"density\": 0.01}]}]}",
             height);
    assert_true(file_replace(CONFIG, json, strlen(json), &error));
}

static Session *open_smooth(void)
{
    launch = (LaunchOptions){.settings = settings_default(), .threads = 1};
    launch.settings.terrain = TERRAIN_SMOOTH;
    launch.settings.distance = 6;
    launch.settings.horizon = 128;

    Session *session = session_open(&(WorldOrigin){.path = CONFIG}, &(Placement){0}, &launch,
                                    &launch.settings, &error);

    fixture_require(session != NULL, error.message);
    return session;
}

/* Moves fast enough to leave every thread busy. */
static void rush_east(Session *session)
{
    for (int frame = 0; frame < FRAMES; frame++) {
        Vec3 eye = {rig_eye(&session->rig).x + STRIDE, 60, 0};

        session->rig = rig_at(eye, 0, 0, MODE_FLY);
        session_step(session, (PlayerControls){0}, 0);
    }
}

static void expect_all_to_show_ground_at(Session *session, int height)
{
    assert_true(modules_finish_loading(session, &error));
    assert_string_equal(session->warning.message, "");

    Scene scene = session_scene(session);

    fixture_require(scene.far && scene.trees && scene.water && scene.animals,
                    "a module shows nothing");
    assert_true(scene.far->patch_count > 0);
    for (int i = 0; i < scene.far->patch_count; i++) {
        assert_in_range((int)scene.far->patches[i].tile->low, height - 1, height + 1);
    }
    for (int i = 0; i < scene.trees->tile_count; i++) {
        assert_int_equal(scene.trees->tiles[i]->trees[0].foot.y, height + 1);
    }
    assert_true(scene.animals->count > 0);
    for (int i = 0; i < scene.animals->count; i++) {
        assert_in_range(scene.animals->models[i].position.y, height, height + 1);
    }
    for (int slot = 0; slot < FLOW_MAP_SLOTS; slot++) {
        assert_int_equal(scene.water->rivers[slot].height[0], height);
    }
}

static void a_reload_while_busy_leaves_nothing_of_the_old_ground(void **state)
{
    (void)state;
    write_flat_forest(LOW);

    Session *session = open_smooth();

    rush_east(session);
    expect_all_to_show_ground_at(session, LOW);
    rush_east(session);
    write_flat_forest(HIGH);
    assert_true(session_reload(session, &error));
    expect_all_to_show_ground_at(session, HIGH);
    session_close(session);
}

static void the_threads_continue_after_save_as_and_stop_while_busy(void **state)
{
    (void)state;
    write_flat_forest(LOW);

    Session *session = open_smooth();

    rush_east(session);
    assert_true(session_save_as(session, "w", &error));
    rush_east(session);
    assert_false(session_save_as(session, "again", &error));
    expect_all_to_show_ground_at(session, LOW);
    rush_east(session);
    session_close(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(a_reload_while_busy_leaves_nothing_of_the_old_ground),
        sandbox_test(the_threads_continue_after_save_as_and_stop_while_busy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
