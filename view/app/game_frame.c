/* One frame of the game: input, world, interface, drawing, and then what the menus asked for. */
#include <math.h>
#include <string.h>

#include "view/app/debug_lines.h"
#include "view/app/game_actions.h"

#define FRAME_AVERAGE_SECONDS 0.5

static UiAction update_ui(Game *game, const FrameInput *input)
{
    Session *session = game->session;
    UiDebugLine debug_lines[DEBUG_LINES_MAX];
    UiState state = {.settings = &game->settings,
                     .title = "",
                     .loaded = 1,
                     .debug_lines = debug_lines,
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
        if (ui_shows_debug_lines(game->ui) || input->ui.event_count > 0) {
            state.debug_line_count = debug_lines_list(game, debug_lines);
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

/* With no world open, the scene is an empty sky. */
static Scene scene_of(const Game *game, const FrameInput *input)
{
    Scene scene = game->session ? session_scene(game->session) : session_sky_scene(&game->settings);

    scene.covered = scene.covered && !input->screenshot;

    float share = input->screenshot || scene.covered ? 1 : game->settings.resolution;

    scene.width = max_int((int)((float)input->ui.width * share), 1);
    scene.height = max_int((int)((float)input->ui.height * share), 1);
    scene.aim.active = scene.aim.active && !game->hud_hidden && !input->screenshot;
    for (int i = 0; (game->hud_hidden || input->screenshot) && i < scene.marks.count; i++) {
        scene.marks.lists[i].count *= scene.marks.lists[i].in_photo;
    }
    return scene;
}

bool game_frame(Game *game, FrameInput *input, Error *error)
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
    game_apply_quality(game);
    /* The world goes first, so that a save includes the edits of the same frame. */
    if (game->session &&
        !game_step_world(game, playing ? input->controls : (PlayerControls){0}, seconds, error)) {
        return false;
    }
    UiAction action = update_ui(game, input);

    if (game->session) {
        game->session->screen = ui_module_screen(game->ui);
    }
    Scene scene = scene_of(game, input);

    stopwatch_stop(&game->own_time);
    game->upscaled = scene.width < input->ui.width && input->ui.height > 0;
    if (!renderer_draw(game->renderer, &scene, error) ||
        (game->upscaled &&
         !upscaler_stretch(game->upscaler, input->ui.width, input->ui.height, error))) {
        return false;
    }
    if (input->screenshot && game->session) {
        game_save_screenshot(game);
    }
    UiDrawList list = *ui_draw_list(game->ui);

    if (game->hud_hidden && !ui_has_input(game->ui)) {
        list.quad_count = 0;
    }
    ui_pass_draw(game->ui_pass, &list);
    game_perform_action(game, &action);
    if (playing && game->session && game->launch->diff && input->controls.asked[ACTION_FLIP_DIFF]) {
        game_flip_diff(game);
    }
    return true;
}

void game_present(const Game *game)
{
    if (game->upscaled) {
        upscaler_present(game->upscaler);
    } else {
        renderer_present(game->renderer);
    }
}
