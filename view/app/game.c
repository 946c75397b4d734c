#include "view/app/game.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "view/app/report.h"
#include "view/app/session_world.h"

#define POLL_SECONDS 0.1
#define JUDGED_LOADED_MIN 0.9F /* of the view; with less, frames compete with loading */

enum {
    UPLOAD_BUDGET = 2 << 20 /* bytes of meshes per frame */
};

/* Tells the renderer and the interface of a world that was just opened or reloaded. */
static bool announce_world(Game *game, Error *error)
{
    Session *session = game->session;

    ui_set_world(game->ui, &(UiWorld){.blocks = session->world.blocks,
                                      .context = session,
                                      .surface = session_surface,
                                      .hud = modules_draw_hud,
                                      .screen = modules_run_screen,
                                      .textures = session->textures});
    ui_set_problem(game->ui, UI_PROBLEM_CONFIG, NULL);
    ui_set_problem(game->ui, UI_PROBLEM_WORLD, NULL);
    game->config_broken = false;
    game->loading = true;
    return renderer_set_blocks(game->renderer, session->world.blocks, session->textures, error);
}

static void show_problem(Game *game, UiProblem problem, const char *message)
{
    ui_set_problem(game->ui, problem, message);
    report_message("warning", message);
}

void game_warn(Game *game, const char *message)
{
    show_problem(game, UI_PROBLEM_OTHER, message);
}

static void show_new_warning(Game *game)
{
    const Error *warning = &game->session->warning;

    if (strcmp(warning->message, game->warning_shown.message) != 0) {
        game->warning_shown = *warning;
        game_warn(game, warning->message);
    }
}

void game_clear_problems(Game *game)
{
    game->config_broken = false;
    for (UiProblem problem = 0; problem < UI_PROBLEM_COUNT; problem++) {
        if (problem != UI_PROBLEM_WORLD) {
            ui_set_problem(game->ui, problem, NULL);
        }
    }
}

bool game_open(Game *game, const WorldOrigin *origin, const Placement *placement, Error *error)
{
    Session *session = session_open(origin, placement, game->launch, &game->settings, error);

    if (!session) {
        return false;
    }
    if (!game->session) {
        ui_notice(game->ui, "H shows the keys");
    }
    session_close(game->session);
    game->session = session;
    renderer_drop_meshes(game->renderer);
    game_clear_problems(game);
    game->warning_shown = (Error){0};
    show_new_warning(game);
    return announce_world(game, error);
}

void game_apply_quality(Game *game)
{
    Quality asked = game->settings.quality;
    int step = asked == QUALITY_AUTO ? game->governor.step : quality_step(asked);

    if (step != game->quality_step || game->settings.chosen != game->quality_kept) {
        game->quality_step = step;
        game->quality_kept = game->settings.chosen;
        quality_apply_step(&game->settings, step);
    }
}

bool game_judges_quality(const Game *game)
{
    return game->settings.quality == QUALITY_AUTO && game->session &&
           session_loaded(game->session) >= JUDGED_LOADED_MIN &&
           (!ui_has_input(game->ui) || ui_shows_debug_lines(game->ui));
}

Game *game_create(const LaunchOptions *launch, Renderer *renderer, Error *error)
{
    Game *game = calloc(1, sizeof *game);
    const WorldOrigin *origin = &launch->origin;

    if (!game) {
        (void)error_no_memory(error);
        return NULL;
    }
    *game = (Game){.launch = launch,
                   .settings = launch->settings,
                   .renderer = renderer,
                   .governor = governor_start(renderer_device(renderer)),
                   .quality_step = -1};
    game_apply_quality(game);
    game->ui = ui_create((uint64_t)(clock_unix_time() * 1e9), error);
    game->ui_pass = game->ui ? ui_pass_create(error) : NULL;
    game->upscaler = game->ui_pass ? upscaler_create(error) : NULL;
    if (!game->upscaler ||
        ((origin->path || origin->preset) && !game_open(game, origin, &launch->start, error))) {
        game_destroy(game);
        return NULL;
    }
    return game;
}

void game_destroy(Game *game)
{
    if (game) {
        upscaler_destroy(game->upscaler);
        ui_pass_destroy(game->ui_pass);
        ui_destroy(game->ui);
        session_close(game->session);
        free(game);
    }
}

int game_unsaved(const Game *game)
{
    return game->session ? stream_counters(game->session->stream).unsaved : 0;
}

static bool reload_changed_config(Game *game, double seconds, Error *error)
{
    Session *session = game->session;
    Error failure;

    game->since_poll += seconds;
    if (!session->watch || game->since_poll < POLL_SECONDS) {
        return true;
    }
    game->since_poll = 0;
    if (!watch_poll(session->watch)) {
        return true;
    }
    if (!session_reload(session, &failure)) {
        game->config_broken = true;
        show_problem(game, UI_PROBLEM_CONFIG, failure.message);
        return true;
    }
    ui_notice(game->ui, "Reloaded %s", session->name);
    report_message("reloaded", session->name);
    return announce_world(game, error);
}

static void show_stream_notices(Game *game)
{
    StreamNotice notice;

    while (stream_take_notice(game->session->stream, &notice)) {
        if (notice.kind == NOTICE_SAVED) {
            ui_set_problem(game->ui, UI_PROBLEM_SAVE, NULL);
            ui_notice(game->ui, "%s", notice.text);
        } else {
            show_problem(game, notice.kind == NOTICE_NOT_SAVED ? UI_PROBLEM_SAVE : UI_PROBLEM_WORLD,
                         notice.text);
        }
    }
}

bool game_step_world(Game *game, PlayerControls controls, double seconds, Error *error)
{
    Session *session = game->session;

    if (!reload_changed_config(game, seconds, error)) {
        return false;
    }
    session_record_player(session);

    const char *message = session_step(session, controls, fmin(seconds, GAME_STEP_SECONDS_MAX));

    if (message) {
        ui_notice(game->ui, "%s", message);
    }
    if (session->notice[0]) {
        ui_notice(game->ui, "%s", session->notice);
        session->notice[0] = '\0';
    }
    session->gl_time = (Stopwatch){0};
    if (!session_upload(session, game->renderer, UPLOAD_BUDGET, error)) {
        return false;
    }
    game->own_time.seconds -= session->gl_time.seconds;
    game->own_time.cpu_seconds -= session->gl_time.cpu_seconds;
    game->loading = game->loading && !stream_is_complete(session->stream);
    show_stream_notices(game);
    show_new_warning(game);
    return true;
}
