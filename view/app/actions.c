#include "view/app/actions.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "gen/world/source/stored.h"
#include "view/app/run.h"
#include "view/app/shot.h"

#define SCREENSHOTS_FOLDER "screenshots"

/* FOLDER/NAME-LABEL1SUFFIX, or the first such path with a higher number where nothing is. */
static bool free_path(char out[PATH_SIZE], const char *folder, const char *name, const char *label,
                      const char *suffix, Error *error)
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

/* Makes sure that the open world can be closed. The menu has asked about a config's edits. */
static bool leave(Game *game, const UiAction *action, Error *error)
{
    Session *session = game->session;

    if (!session || action->discard) {
        return true;
    }
    if (!session_folder(session)) {
        return game_unsaved(game) == 0 ||
               error_set(error, "This world has unsaved edits; save it first");
    }
    /* A world that cannot be written may still be looked at, and left. */
    if (!session_save(session, error)) {
        run_report("warning", error->message);
        return game_unsaved(game) == 0;
    }
    return true;
}

static bool load(Game *game, const char *path, Error *error)
{
    return game_open(game, &(Origin){.path = path}, &(Placement){0}, error);
}

static bool make_world(Game *game, const UiAction *action, Error *error)
{
    ShortText seed;

    if (path_exists(action->path)) {
        return error_set(error, "%s exists already; choose another name", action->path);
    }
    snprintf(seed.text, sizeof seed.text, "%" PRIu64, action->seed);

    Config *config = config_load_preset(action->preset, seed.text, error);
    World *world = config ? stored_create(action->path, config, error) : NULL;

    config_free(config);
    if (!world) {
        return false;
    }
    world_close(world);
    game->settings.time = game->launch->settings.time;
    game->settings.year = game->launch->settings.year;
    return load(game, action->path, error);
}

/* `folder` is a new place for a config's world, or NULL. */
static bool save(Game *game, const char *folder, Error *error)
{
    Session *session = game->session;

    if (folder ? !session_save_as(session, folder, error) : !session_save(session, error)) {
        run_report("warning", error->message);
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
        return leave(game, action, error) && make_world(game, action, error);
    case UI_ACTION_LOAD:
        return leave(game, action, error) && load(game, action->path, error);
    case UI_ACTION_SAVE:
        return save(game, NULL, error);
    case UI_ACTION_SAVE_AS:
        return save(game, action->path, error);
    case UI_ACTION_QUIT:
        game->quit = leave(game, action, error);
        return game->quit;
    case UI_ACTION_NONE:
        break;
    }
    return true;
}

void action_perform(Game *game, const UiAction *action)
{
    Error failure;

    if (action->kind != UI_ACTION_NONE) {
        ui_action_done(game->ui, perform(game, action, &failure) ? NULL : failure.message);
    }
}

void action_screenshot(Game *game)
{
    char folder[PATH_SIZE];
    char path[PATH_SIZE];
    Error failure;

    if (path_join(folder, game->launch->worlds, SCREENSHOTS_FOLDER, &failure) &&
        folder_create(folder, &failure) &&
        free_path(path, folder, game->session->name, "", ".png", &failure) &&
        shot_save(game->renderer, path, &failure)) {
        ui_notice(game->ui, "Saved %s", path);
    } else {
        ui_set_problem(game->ui, UI_PROBLEM_OTHER, failure.message);
    }
}

bool action_rescue(Game *game, Error *error)
{
    Session *session = game->session;
    char path[PATH_SIZE];

    if (!session || session_folder(session)) {
        return leave(game, &(UiAction){0}, error) ||
               error_set(error, "%s: %d edited blocks are lost, as they could not be saved",
                         session->name, game_unsaved(game));
    }
    if (game_unsaved(game) == 0) {
        return true;
    }
    if (!free_path(path, game->launch->worlds, session->name, "rescued-", "", error) ||
        !session_save_as(session, path, error)) {
        return error_prefix(error, "%d edited blocks are lost", game_unsaved(game));
    }
    run_report("saved the edits in a new world", path);
    return true;
}
