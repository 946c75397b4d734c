/* The interactive program without its window: menus, at most one open world, and frames of both. */
#ifndef OROGEN_VIEW_APP_GAME_H
#define OROGEN_VIEW_APP_GAME_H

#include "view/app/session.h"
#include "view/render/enlarger.h"
#include "view/render/ui_pass.h"
#include "view/ui/ui.h"

#define GAME_STEP_SECONDS_MAX 0.25 /* after a longer stall the world does not leap ahead */

typedef struct {
    const Launch *launch;
    Settings settings;
    Quality level; /* whose values `settings` has; auto before the first is known */
    Renderer *renderer;
    Ui *ui;
    UiPass *ui_pass;
    Enlarger *enlarger;
    bool enlarged;    /* the last frame is the enlarger's picture, and not the renderer's */
    Session *session; /* NULL at the start menu */

    Error warning_shown; /* of the session, which may repeat one every frame */
    bool hud_hidden;
    bool loading;       /* the view has not been complete since the world was opened or reloaded */
    bool config_broken; /* the world shown is older than its config file */
    bool quit;          /* the user is done, and nothing is left to save */
    double since_poll;  /* seconds since the config's files were looked at */
    double frame_seconds; /* of late, on average */
    Stopwatch own_time;   /* of the last frame, outside OpenGL */
} Game;

/* Opens the world that `launch` names, if any. Both arguments must outlive the game. */
Game *game_create(const Launch *launch, Renderer *renderer, Error *error);

/* Saves nothing. Accepts NULL. */
void game_destroy(Game *game);

/* Opens a world in place of the present one, which is closed unsaved, or stays after a failure. */
bool game_open(Game *game, const Origin *origin, const Placement *placement, Error *error);

/* Acts on the input, moves on by input->ui.seconds and draws a picture. Fails only if it cannot
 * draw: other trouble is shown to the user. */
bool game_frame(Game *game, Input *input, Error *error);

/* Copies the last frame to the window. */
void game_present(const Game *game);

/* Takes down the messages about trouble, but for those about the world's chunks. */
void game_clear_problems(Game *game);

/* How many edited blocks are not on disk. */
int game_unsaved(const Game *game);

#endif
