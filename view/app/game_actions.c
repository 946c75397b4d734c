#include "view/app/game_actions.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "common/args/advice.h"
#include "view/app/report.h"
#include "view/app/screenshot.h"

#define SCREENSHOTS_FOLDER "screenshots"

/* The first unused path of the form FOLDER/NAME-LABEL<n>SUFFIX, counting from 1. */
static bool unused_path(char out[PATH_SIZE], const char *folder, const char *name,
                        const char *label, const char *suffix, Error *error)
{
    int stem = (int)strcspn(name, ".");
    char leaf[2 * SESSION_NAME_SIZE];
    int number = 0;

    do {
        snprintf(leaf, sizeof leaf, "%.*s-%s%d%s", stem ? stem : (int)strlen(name), name, label,
                 ++number, suffix);
        if (!path_join(out, folder, leaf, error)) {
            return false;
        }
    } while (path_exists(out));
    return true;
}

/* Whether the open world may be closed. Saves a stored one; for a config, the menu has asked. */
static bool prepare_to_close(Game *game, const UiAction *action, Error *error)
{
    Session *session = game->session;

    if (!session || action->discard) {
        return true;
    }
    if (!session_folder(session)) {
        return game_unsaved(game) == 0 ||
               error_of_kind(error, ERROR_WOULD_LOSE_EDITS,
                             "This world has unsaved edits; save it first");
    }
    /* Failing to save blocks the way out only if edits would be lost. */
    if (!session_save(session, error)) {
        report_message("warning", with_advice(error).message);
        return game_unsaved(game) == 0;
    }
    return true;
}

static bool load(Game *game, const char *path, Error *error)
{
    return game_open(game, &(WorldOrigin){.path = path}, &(Placement){0}, error);
}

static bool create_world(Game *game, const UiAction *action, Error *error)
{
    ShortText seed;

    if (path_exists(action->path)) {
        return error_of_kind(error, ERROR_WOULD_OVERWRITE, "%s exists already; choose another name",
                             action->path);
    }
    snprintf(seed.text, sizeof seed.text, "%" PRIu64, action->seed);

    Config *config = config_load_preset(action->preset, seed.text, error);
    bool created = config && stream_create_world(action->path, config, error);

    config_free(config);
    if (!created) {
        return false;
    }
    game->settings.time = game->launch->settings.time;
    game->settings.year = game->launch->settings.year;
    return load(game, action->path, error);
}

/* `folder` is a new place for a config's world, or NULL. */
static bool save(Game *game, const char *folder, Error *error)
{
    Session *session = game->session;

    if (!folder && session_save_if_long(session)) {
        game_clear_problems(game);
        ui_notice(game->ui, "Saving %s", session->name); /* the stream's notice says how it went */
        return true;
    }
    if (folder ? !session_save_as(session, folder, error) : !session_save(session, error)) {
        report_message("warning", with_advice(error).message);
        return false;
    }
    game_clear_problems(game);
    ui_notice(game->ui, "Saved %s", session->name);
    return true;
}

static bool perform(Game *game, const UiAction *action, Error *error)
{
    switch (action->kind) {
    case UI_ACTION_NEW_WORLD:
        return prepare_to_close(game, action, error) && create_world(game, action, error);
    case UI_ACTION_LOAD:
        return prepare_to_close(game, action, error) && load(game, action->path, error);
    case UI_ACTION_SAVE:
        return save(game, NULL, error);
    case UI_ACTION_SAVE_AS:
        return save(game, action->path, error);
    case UI_ACTION_QUIT:
        game->quit = prepare_to_close(game, action, error);
        return game->quit;
    case UI_ACTION_NONE:
        break;
    }
    return true;
}

void game_perform_action(Game *game, const UiAction *action)
{
    Error failure;

    if (action->kind != UI_ACTION_NONE) {
        ui_action_done(game->ui,
                       perform(game, action, &failure) ? NULL : with_advice(&failure).message);
    }
}

/* After Save as or Load, the open side of the diff is no longer what the command line named. */
static void note_open_side(Game *game)
{
    LaunchOptions *launch = &game->diff_launch;
    char *path = game->diff_folders[launch->diff_flipped];
    const char *folder = session_folder(game->session);

    if (folder) {
        snprintf(path, PATH_SIZE, "%s", folder);
        *(launch->diff_flipped ? &launch->diff : &launch->origin.path) = path;
    }
}

void game_flip_diff(Game *game)
{
    LaunchOptions *launch = &game->diff_launch;
    const PlayerRig *rig = &game->session->rig;
    Error failure;

    *launch = *game->launch;
    game->launch = launch;
    note_open_side(game);

    const LaunchOptions before = *launch;
    const WorldOrigin other = {.path = before.diff, .seed = before.origin.seed};

    launch->diff_flipped = !before.diff_flipped;
    launch->start = (Placement){.has_position = true,
                                .has_look = true,
                                .has_time = true,
                                .has_year = true,
                                .eye = rig_eye(rig),
                                .yaw = rig->player.yaw,
                                .pitch = rig->player.pitch};
    if (!prepare_to_close(game, &(UiAction){0}, &failure) ||
        !game_open(game, before.diff_flipped ? &before.origin : &other, &launch->start, &failure)) {
        *launch = before;
        ui_notice(game->ui, "%s", with_advice(&failure).message);
    }
}

void game_save_screenshot(Game *game)
{
    char folder[PATH_SIZE];
    char path[PATH_SIZE];
    Error failure;

    if (path_join(folder, game->launch->worlds, SCREENSHOTS_FOLDER, &failure) &&
        folder_create(folder, &failure) &&
        unused_path(path, folder, game->session->name, "", ".png", &failure) &&
        screenshot_save(game->renderer, path, &failure)) {
        ui_notice(game->ui, "Saved %s", path);
    } else {
        ui_set_problem(game->ui, UI_PROBLEM_OTHER, with_advice(&failure).message);
    }
}

bool game_rescue_edits(Game *game, Error *error)
{
    Session *session = game->session;
    char path[PATH_SIZE];

    if (!session || session_folder(session)) {
        return prepare_to_close(game, &(UiAction){0}, error) ||
               error_of_kind(error, ERROR_IO,
                             "%s: %d edited blocks are lost, as they could not be saved",
                             session->name, game_unsaved(game));
    }
    if (game_unsaved(game) == 0) {
        return true;
    }
    if (!unused_path(path, game->launch->worlds, session->name, "rescued-", "", error) ||
        !session_save_as(session, path, error)) {
        return error_prefix(error, "%d edited blocks are lost", game_unsaved(game));
    }
    report_message("saved the edits in a new world", path);
    return true;
}
