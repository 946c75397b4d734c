/* The optional parts of a session: scenery, animals and the like. Each is in modules/, has its own
 * setting, and costs nothing while that is off. */
#ifndef OROGEN_VIEW_APP_MODULES_H
#define OROGEN_VIEW_APP_MODULES_H

#include <stddef.h>

#include "common/base/error.h"
#include "view/app/input.h"
#include "view/render/scene/scene.h"
#include "view/ui/panel.h"

typedef struct Session Session;

/* A module is stopped before the session's source is replaced and started again afterwards, so it
 * may keep pointers into the source. Every function may be NULL. */
typedef struct {
    size_t state_size; /* of `state`, which is allocated, zeroed and freed for it */
    /* A start that fails is not followed by a stop. */
    bool (*start)(void *state, Session *session, Error *error);
    void (*stop)(void *state);
    /* With this, the state is not zeroed between a stop and the next start, and this frees what it
     * still holds when the session closes. */
    void (*close)(void *state);
    /* Once per frame, after the player has moved. */
    void (*step)(void *state, Session *session, const PlayerControls *controls, double seconds);
    /* For a still picture, once the blocks are loaded: waits until it has all that it will show. */
    bool (*finish_loading)(void *state, Session *session, Error *error);
    /* Adds itself to a scene. Its pointers there must stay valid until the next step. */
    void (*show)(const void *state, const Session *session, Scene *scene);

    /* Draws over the world, while no screen is open. */
    void (*hud)(void *state, Session *session, UiCanvas *canvas);
    /* A screen of its own, which `screen_key` opens and closes; see panel.h for how it is run.
     * `opening` is true on its first pass. It returns false to close. Escape closes it too, unless
     * it takes that key. */
    UiKey screen_key;
    bool (*screen)(void *state, Session *session, UiPanel *panel, bool opening);
} SessionModule;

enum {
    MODULE_COUNT = 9
};

/* Starts zeroed. While they are stopped, the other functions do nothing. */
typedef struct {
    int started;
    void *states[MODULE_COUNT];
} ModuleStates;

bool modules_start(Session *session, Error *error);
void modules_stop(Session *session);
void modules_close(Session *session); /* once they are stopped for the last time */
void modules_step(Session *session, const PlayerControls *controls, double seconds);
bool modules_finish_loading(Session *session, Error *error);
void modules_show(const Session *session, Scene *scene);

/* These take the session, as the callbacks of UiWorld. */
void modules_draw_hud(void *context, UiCanvas *canvas);
bool modules_run_screen(void *context, UiKey key, UiPanel *panel, bool opening);

#endif
