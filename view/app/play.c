#include "view/app/play.h"

#include <stdio.h>
#include <stdlib.h>

#include "common/args/advice.h"
#include "common/os/signals.h"
#include "view/app/game_actions.h"
#include "view/app/preferences.h"
#include "view/app/report.h"
#include "view/app/screenshot.h"
#include "view/app/window.h"

/* Xlib calls exit() when the display goes away, and an exit handler takes no argument. */
static Game *game_to_rescue;

static void rescue_at_exit(void)
{
    Error error;

    if (game_to_rescue && !game_rescue_edits(game_to_rescue, &error)) {
        report_message("error", with_advice(&error).message);
    }
}

/* "meadow (3 unsaved) - Orogen" */
static void show_title(Window *window, const Game *game)
{
    char title[2 * SESSION_NAME_SIZE] = "Orogen";
    ShortText unsaved = {""};

    if (game_unsaved(game) > 0) {
        snprintf(unsaved.text, sizeof unsaved.text, " (%d unsaved)", game_unsaved(game));
    }
    if (game->session) {
        snprintf(title, sizeof title, "%s%s%s%s - Orogen", game->session->name,
                 game->loading ? " (loading)" : "", game->config_broken ? " (has a mistake)" : "",
                 unsaved.text);
    }
    window_set_title(window, title);
}

/* A frame that the governor asks for is timed from an idle GPU until the GPU has drawn it. That
 * leaves out the swap, whose wait for vsync would hide how much time is to spare. */
static bool run_frame(Game *game, FrameInput *input, Error *error)
{
    if (input->ui.height == 0 || !game_judges_quality(game) ||
        !governor_tick(&game->governor, input->ui.seconds)) {
        return game_frame(game, input, error);
    }
    renderer_finish(game->renderer);

    double began = clock_now();

    if (!game_frame(game, input, error)) {
        return false;
    }
    renderer_finish(game->renderer);
    governor_measure(&game->governor, clock_now() - began);
    return true;
}

static bool run_frames(Window *window, Game *game, Preferences *preferences, Error *error)
{
    const atomic_bool *stop = stop_catch_signals();
    double before = clock_now();

    while (!game->quit && !*stop) {
        FrameInput *input = window_poll(window);
        double now = clock_now();

        input->ui.seconds = now - before;
        before = now;
        if (!run_frame(game, input, error)) {
            return false;
        }
        preferences_watch(preferences, game, input->ui.seconds);
        game_present(game);
        window_show_frame(window, game->settings.vsync);
        window_capture(window, !ui_has_input(game->ui));
        show_title(window, game);
    }
    return true;
}

static bool play(Window *window, Game *game, Preferences *preferences, Error *error)
{
    game_to_rescue = game;
    (void)atexit(rescue_at_exit);
    preferences_attach(preferences, game);

    bool played = run_frames(window, game, preferences, error);

    preferences_save(preferences, game);
    if (game->quit) {
        game_to_rescue = NULL;
        return played;
    }
    if (!played) {
        rescue_at_exit(); /* prints its own error, so `error` keeps the first one */
    }
    game_to_rescue = NULL;
    return played && game_rescue_edits(game, error);
}

bool play_run(LaunchOptions *launch, Error *error)
{
    Window *window = window_create(launch->width, launch->height, error);
    Preferences preferences;

    preferences_load(&preferences, &launch->settings);

    Renderer *renderer = window ? create_launch_renderer(window_function, launch, error) : NULL;
    Game *game = renderer ? game_create(launch, renderer, error) : NULL;
    bool played = game && play(window, game, &preferences, error);

    game_destroy(game);
    renderer_destroy(renderer);
    window_destroy(window);
    return played;
}
