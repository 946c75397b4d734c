#include "view/app/game.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "view/app/actions.h"
#include "view/app/facts.h"
#include "view/app/run.h"
#include "view/app/session_world.h"
#include "view/ui/settings/quality.h"

#define POLL_SECONDS 0.1
#define FRAME_AVERAGE_SECONDS 0.5

enum {
    UPLOAD_BUDGET = 2 << 20 /* bytes of meshes a frame */
};

/* Tells the renderer and the interface of a world that was just opened or reloaded. */
static bool introduce_world(Game *game, Error *error)
{
    Session *session = game->session;

    ui_set_world(game->ui, &(UiWorld){.blocks = session->world.blocks,
                                      .context = session,
                                      .surface = session_surface,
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
    run_report("warning", message);
}

static void pass_on_warning(Game *game)
{
    const Error *warning = &game->session->warning;

    if (strcmp(warning->message, game->warning_shown.message) != 0) {
        game->warning_shown = *warning;
        show_problem(game, UI_PROBLEM_OTHER, warning->message);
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

bool game_open(Game *game, const Origin *origin, const Placement *placement, Error *error)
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
    pass_on_warning(game);
    return introduce_world(game, error);
}

static void follow_quality(Game *game)
{
    Quality asked = game->settings.quality;
    Quality level =
        asked == QUALITY_AUTO ? quality_for_device(renderer_device(game->renderer)) : asked;

    if (level != game->level) {
        game->level = level;
        quality_apply(&game->settings, level);
    }
}

Game *game_create(const Launch *launch, Renderer *renderer, Error *error)
{
    Game *game = calloc(1, sizeof *game);
    const Origin *origin = &launch->origin;
    const double nanoseconds = 1e9;

    if (!game) {
        (void)error_no_memory(error);
        return NULL;
    }
    *game = (Game){.launch = launch, .settings = launch->settings, .renderer = renderer};
    follow_quality(game);
    game->ui = ui_create((uint64_t)(clock_seconds(CLOCK_REALTIME) * nanoseconds), error);
    game->ui_pass = game->ui ? ui_pass_create(error) : NULL;
    game->enlarger = game->ui_pass ? enlarger_create(error) : NULL;
    if (!game->enlarger ||
        ((origin->path || origin->preset) && !game_open(game, origin, &launch->start, error))) {
        game_destroy(game);
        return NULL;
    }
    return game;
}

void game_destroy(Game *game)
{
    if (!game) {
        return;
    }
    enlarger_destroy(game->enlarger);
    ui_pass_destroy(game->ui_pass);
    ui_destroy(game->ui);
    session_close(game->session);
    free(game);
}

int game_unsaved(const Game *game)
{
    return game->session ? stream_counters(game->session->stream).unsaved : 0;
}

static bool follow_config(Game *game, double seconds, Error *error)
{
    Session *session = game->session;
    Error mistake;

    game->since_poll += seconds;
    if (!session->watch || game->since_poll < POLL_SECONDS) {
        return true;
    }
    game->since_poll = 0;
    if (!watch_poll(session->watch)) {
        return true;
    }
    if (!session_reload(session, &mistake)) {
        game->config_broken = true;
        show_problem(game, UI_PROBLEM_CONFIG, mistake.message);
        return true;
    }
    ui_notice(game->ui, "Reloaded %s", session->name);
    run_report("reloaded", session->name);
    return introduce_world(game, error);
}

static void pass_on_notices(Game *game)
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

static bool advance_world(Game *game, Controls controls, double seconds, Error *error)
{
    Session *session = game->session;

    if (!follow_config(game, seconds, error)) {
        return false;
    }
    session_note_player(session);

    const char *message = session_step(session, controls, fmin(seconds, GAME_STEP_SECONDS_MAX));

    if (message) {
        ui_notice(game->ui, "%s", message);
    }
    session->gl_time = (Stopwatch){0};
    if (!session_upload(session, game->renderer, UPLOAD_BUDGET, error)) {
        return false;
    }
    game->own_time.seconds -= session->gl_time.seconds;
    game->own_time.cpu_seconds -= session->gl_time.cpu_seconds;
    game->loading = game->loading && !stream_is_complete(session->stream);
    pass_on_notices(game);
    pass_on_warning(game);
    return true;
}

static UiAction update_ui(Game *game, const Input *input)
{
    Session *session = game->session;
    UiFact facts[FACTS_MAX];
    UiState state = {.settings = &game->settings,
                     .title = "",
                     .loaded = 1,
                     .facts = facts,
                     .worlds_folder = game->launch->worlds};

    if (session) {
        memcpy(state.position, session->rig.player.position, sizeof state.position);
        state.yaw = session->rig.player.yaw;
        state.hides_tools = !session_can_edit(session);
        state.hides_minimap = !session_shows_blocks(session);
        state.hotbar = &session->editor.hotbar;
        state.title = session->name;
        state.folder = session_folder(session);
        state.unsaved = game_unsaved(game) > 0;
        state.loaded = game->loading ? session_loaded(session) : 1;
        /* Any key may open the panel within this frame. */
        if (ui_shows_facts(game->ui) || input->ui.event_count > 0) {
            state.fact_count = facts_list(game, facts);
        }
    }
    if (input->save && session) {
        ui_request_save(game->ui);
    }
    if (input->close) {
        ui_request_quit(game->ui);
    }
    return ui_update(game->ui, &input->ui, &state);
}

/* The start menu stands before an empty sky. */
static Scene scene_of(const Game *game, const Input *input)
{
    Scene scene = game->session ? session_scene(game->session) : session_sky_scene(&game->settings);
    float share = input->screenshot ? 1 : game->settings.resolution;

    scene.width = max_int((int)((float)input->ui.width * share), 1);
    scene.height = max_int((int)((float)input->ui.height * share), 1);
    scene.aim.active = scene.aim.active && !game->hud_hidden && !input->screenshot;
    return scene;
}

bool game_frame(Game *game, Input *input, Error *error)
{
    double seconds = input->ui.seconds;
    bool playing = !ui_has_input(game->ui);

    game->own_time = (Stopwatch){0};
    stopwatch_start(&game->own_time);
    game->frame_seconds += (seconds - game->frame_seconds) *
                           (game->frame_seconds > 0 ? -expm1(-seconds / FRAME_AVERAGE_SECONDS) : 1);
    game->hud_hidden ^= playing && input->toggle_hud;
    if (playing && input->focus_lost) {
        ui_input_add(&input->ui, (UiEvent){.key = UI_KEY_ESCAPE}); /* the menu frees the pointer */
    }
    follow_quality(game);
    /* The world goes first, so that a save includes the edits of the same frame. */
    if (game->session &&
        !advance_world(game, playing ? input->controls : (Controls){0}, seconds, error)) {
        return false;
    }
    UiAction action = update_ui(game, input);
    Scene scene = scene_of(game, input);

    stopwatch_stop(&game->own_time);
    game->enlarged = scene.width < input->ui.width && input->ui.height > 0;
    if (!renderer_draw(game->renderer, &scene, error) ||
        (game->enlarged &&
         !enlarger_stretch(game->enlarger, input->ui.width, input->ui.height, error))) {
        return false;
    }
    if (input->screenshot && game->session) {
        action_screenshot(game);
    }
    UiDrawList list = *ui_draw_list(game->ui);

    if (game->hud_hidden && !ui_has_input(game->ui)) {
        list.quad_count = 0;
    }
    ui_pass_draw(game->ui_pass, &list);
    action_perform(game, &action);
    return true;
}

void game_present(const Game *game)
{
    if (game->enlarged) {
        enlarger_present(game->enlarger);
    } else {
        renderer_present(game->renderer);
    }
}
