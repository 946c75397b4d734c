/* The interactive program without its window: the menus, and at most one open world. */
#ifndef OROGEN_VIEW_APP_GAME_H
#define OROGEN_VIEW_APP_GAME_H

#include "view/app/session.h"
#include "view/render/ui_pass.h"
#include "view/render/upscaler.h"
#include "view/ui/settings/governor.h"
#include "view/ui/ui.h"

#define GAME_STEP_SECONDS_MAX 0.25 /* a longer frame advances the world by only this much */

typedef struct {
    const LaunchOptions *launch;
    LaunchOptions diff_launch; /* what `launch` points to once the sides of --diff were flipped */
    char diff_folders[2][PATH_SIZE]; /* the worlds that it names, before and after */
    Settings settings;
    QualityGovernor governor;
    int quality_step;      /* the one last applied to `settings`, or -1 for none */
    uint64_t quality_kept; /* the settings that the user had chosen then */
    Renderer *renderer;
    Ui *ui;
    UiPass *ui_pass;
    Upscaler *upscaler;
    bool upscaled;    /* the last frame is in the upscaler's picture, not the renderer's */
    Session *session; /* NULL at the start menu */

    Error warning_shown; /* the last one, as a session may repeat it every frame */
    bool hud_hidden;
    bool loading;       /* the view has not been complete since the world was opened or reloaded */
    bool config_broken; /* the world shown is older than its config file */
    bool quit;          /* the user is done, and nothing is left to save */
    double since_poll;  /* seconds since the config's files were looked at */
    double frame_seconds; /* a moving average */
    Stopwatch own_time;   /* of the last frame, outside OpenGL */
} Game;

/* Opens the world that `launch` names, if any. Both arguments must outlive the game. */
Game *game_create(const LaunchOptions *launch, Renderer *renderer, Error *error);

/* Saves nothing. Accepts NULL. */
void game_destroy(Game *game);

/* Replaces the open world without saving it. If the new one cannot be opened, the old stays. */
bool game_open(Game *game, const WorldOrigin *origin, const Placement *placement, Error *error);

/* Gives the settings the values of the quality in use, if that has changed. */
void game_apply_quality(Game *game);

/* Whether quality is auto, and the next frame will show what playing costs. */
bool game_judges_quality(const Game *game);

/* Shows a problem on the screen and on stderr. */
void game_warn(Game *game, const char *message);

/* Reloads a changed config, advances the open world, and uploads its new meshes. */
bool game_step_world(Game *game, PlayerControls controls, double seconds, Error *error);

/* Handles the input, advances by input->ui.seconds and draws. Fails only if it cannot draw; other
 * errors are shown to the user. */
bool game_frame(Game *game, FrameInput *input, Error *error);

/* Copies the last frame to the window. */
void game_present(const Game *game);

/* Dismisses all problem messages except those about the world's chunks. */
void game_clear_problems(Game *game);

/* How many edited blocks are not on disk. */
int game_unsaved(const Game *game);

#endif
