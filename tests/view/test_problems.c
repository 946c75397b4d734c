/* Which problem messages a whole game shows, and what dismisses them. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <string.h>

#include "tests/support/sandbox.h"
#include "tests/support/world_fixture.h"
#include "view/app/game.h"
#include "view/app/headless.h"
#include "view/ui/screens.h"

#define LOW_WORLD "{\"extends\": \"flat\", \"world\": {\"height\": 48}}"
#define FRAME_SECONDS 0.2 /* longer than the game's interval for polling a config */

enum {
    SIDE = 32, /* pixels */
    FRAMES_TO_RELOAD = 5,
};

static HeadlessContext *headless;
static Renderer *renderer;
static Error error;

static int start_drawing(void **state)
{
    (void)state;
    headless = headless_create(&error);
    renderer = headless ? renderer_create(headless_function, &error) : NULL;
    return renderer ? 0 : -1;
}

static int stop_drawing(void **state)
{
    (void)state;
    renderer_destroy(renderer);
    headless_destroy(headless);
    return 0;
}

static void write_text(const char *path, const char *text)
{
    assert_true(file_replace(path, text, strlen(text), &error));
}

static void run_frame(Game *game, bool save)
{
    FrameInput input = {.ui = {.width = SIDE, .height = SIDE, .seconds = FRAME_SECONDS},
                        .save = save};

    assert_true(game_frame(game, &input, &error));
}

static Game *open_game(const char *path)
{
    static LaunchOptions launch;

    launch = (LaunchOptions){.origin.path = path,
                             .start = {.has_position = true, .eye = {8, 36, 8}},
                             .settings = settings_default(),
                             .threads = 1,
                             .worlds = "."};
    Game *game = game_create(&launch, renderer, &error);

    fixture_require(game != NULL, error.message);
    game->settings.distance = 1;
    game->settings.far_terrain = game->settings.shadows = false;
    assert_true(session_load_view(game->session, renderer, &error));
    run_frame(game, false);
    return game;
}

static const char *problem(const Game *game, UiProblem kind)
{
    return game->ui->messages.problems[kind];
}

static void a_save_leaves_the_message_about_damage_up(void **state)
{
    (void)state;
    write_text("c.json", LOW_WORLD);

    Game *game = open_game("c.json");

    assert_true(session_save_as(game->session, "w", &error));
    game_destroy(game);
    assert_true(folder_create("w/regions", &error));
    write_text("w/regions/r.0.0.orr", "This is no region, though it has the name of one.");
    game = open_game("w");
    assert_non_null(strstr(problem(game, UI_PROBLEM_WORLD), "r.0.0.orr"));
    ui_set_problem(game->ui, UI_PROBLEM_SAVE, "the disk was full");
    run_frame(game, true);
    run_frame(game, false);
    assert_string_equal(problem(game, UI_PROBLEM_SAVE), "");
    assert_non_null(strstr(problem(game, UI_PROBLEM_WORLD), "r.0.0.orr"));
    game_destroy(game);
}

static void reload_with(Game *game, const char *json)
{
    write_text("c.json", json);
    for (int frame = 0; frame < FRAMES_TO_RELOAD; frame++) {
        run_frame(game, false);
    }
}

static void the_message_about_edits_left_out_goes_when_they_are_back(void **state)
{
    (void)state;
    write_text("c.json", "{\"extends\": \"flat\", \"world\": {\"height\": 128}}");

    Game *game = open_game("c.json");

    assert_true(stream_set_block(game->session->stream, (BlockPos){8, 100, 8}, BLOCK_SAND, &error));
    reload_with(game, LOW_WORLD);
    assert_non_null(strstr(problem(game, UI_PROBLEM_WORLD), "Edits left out"));
    reload_with(game, "{\"extends\": \"flat\", \"world\": {\"height\": 112}}");
    assert_string_equal(problem(game, UI_PROBLEM_WORLD), "");
    game_destroy(game);
}

static void trouble_after_opening_is_shown_and_stays_dismissed(void **state)
{
    (void)state;
    write_text("c.json", LOW_WORLD);

    Game *game = open_game("c.json");

    assert_string_equal(problem(game, UI_PROBLEM_OTHER), "");
    (void)error_set(&game->session->warning, "cannot start a thread");
    run_frame(game, false);
    assert_string_equal(problem(game, UI_PROBLEM_OTHER), "cannot start a thread");
    ui_set_problem(game->ui, UI_PROBLEM_OTHER, NULL);
    run_frame(game, false);
    assert_string_equal(problem(game, UI_PROBLEM_OTHER), "");
    game_destroy(game);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(a_save_leaves_the_message_about_damage_up),
        sandbox_test(the_message_about_edits_left_out_goes_when_they_are_back),
        sandbox_test(trouble_after_opening_is_shown_and_stays_dismissed),
    };
    return cmocka_run_group_tests(tests, start_drawing, stop_drawing);
}
