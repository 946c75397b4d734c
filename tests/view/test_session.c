/* What a session reports about the player's position and the time. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/sandbox.h"
#include "tests/support/world_fixture.h"
#include "view/app/debug_lines.h"
#include "view/app/headless.h"

static LaunchOptions launch;
static Error error;

static Session *open_smooth_halves(void)
{
    static const char json[] = "{\"extends\": \"flat\", \"biomes\": ["
                               "{\"name\": \"west\", \"when\": \"x < 0\", \"surface\": [\"sand\"]},"
                               "{\"name\": \"east\", \"surface\": [\"grass\"]}]}";

    assert_true(file_replace("halves.json", json, strlen(json), &error));
    launch = (LaunchOptions){.settings = settings_default(), .threads = 1};
    launch.settings.terrain = TERRAIN_SMOOTH;
    launch.settings.distance = 1;
    launch.settings.horizon = 128;

    Session *session = session_open(&(WorldOrigin){.path = "halves.json"}, &(Placement){0}, &launch,
                                    &launch.settings, &error);

    fixture_require(session != NULL, error.message);
    return session;
}

static void expect_biome(const Game *game, double x, const char *name)
{
    UiDebugLine debug_lines[DEBUG_LINES_MAX];
    const char *shown = "";

    game->session->rig = rig_at((Vec3){x, 50, 5000}, 0, 0, MODE_FLY);
    for (int i = debug_lines_list(game, debug_lines) - 1; i >= 0; i--) {
        if (strcmp(debug_lines[i].label, "Biome") == 0) {
            shown = debug_lines[i].value;
        }
    }
    assert_string_equal(shown, name);
}

static void the_panel_names_the_biome_on_smooth_terrain(void **state)
{
    HeadlessContext *headless = headless_create(&error);
    Game game = {.renderer = headless ? renderer_create(headless_function, &error) : NULL,
                 .session = open_smooth_halves(),
                 .frame_seconds = 1};

    (void)state;
    fixture_require(game.renderer != NULL, error.message);
    expect_biome(&game, -0.25, "west");
    expect_biome(&game, 0.25, "east");
    session_close(game.session);
    renderer_destroy(game.renderer);
    headless_destroy(headless);
}

static void the_longest_day_and_year_keep_time_at_any_frame_rate(void **state)
{
    const int frames = 100;
    const double seconds = 0.01;
    Session *session = open_smooth_halves();
    Settings *settings = &launch.settings;

    (void)state;
    assert_true(settings_assign(settings, "day_length=3600", &error));
    assert_true(settings_assign(settings, "year_length=36000", &error));
    settings->time = settings->year = 0.75;
    for (int frame = 0; frame < frames; frame++) {
        session_step(session, (PlayerControls){0}, seconds / frames);
    }
    assert_true(fabs((settings->time - 0.75) * 3600 - seconds) < seconds / 1000);
    assert_true(fabs((settings->year - 0.75) * 36000 - seconds) < seconds / 1000);
    session_close(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(the_panel_names_the_biome_on_smooth_terrain),
        sandbox_test(the_longest_day_and_year_keep_time_at_any_frame_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
