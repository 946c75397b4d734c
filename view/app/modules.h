/* The optional parts of a session: scenery, animals and the like. Each is in modules/, has its own
 * setting, and costs nothing while that is off. */
#ifndef OROGEN_VIEW_APP_MODULES_H
#define OROGEN_VIEW_APP_MODULES_H

#include <stddef.h>

#include "common/base/error.h"
#include "view/app/input.h"
#include "view/render/scene/scene.h"

typedef struct Session Session;

/* A module is stopped before the session's source is replaced and started again afterwards, so it
 * may keep pointers into the source. */
typedef struct {
    size_t state_size; /* of `state`, which is allocated, zeroed and freed for it */
    /* Either may be NULL. A start that fails is not followed by a stop. */
    bool (*start)(void *state, Session *session, Error *error);
    void (*stop)(void *state);
    /* Once per frame, after the player has moved. */
    void (*step)(void *state, Session *session, const PlayerControls *controls, double seconds);
    /* For a still picture, once the blocks are loaded: waits until it has all that it will show. */
    bool (*finish_loading)(void *state, Session *session, Error *error);
    /* Adds itself to a scene. Its pointers there must stay valid until the next step. */
    void (*show)(const void *state, const Session *session, Scene *scene);
} SessionModule;

enum {
    MODULE_COUNT = 6
};

/* Starts zeroed. While they are stopped, the other functions do nothing. */
typedef struct {
    int started;
    void *states[MODULE_COUNT];
} ModuleStates;

bool modules_start(Session *session, Error *error);
void modules_stop(Session *session);
void modules_step(Session *session, const PlayerControls *controls, double seconds);
bool modules_finish_loading(Session *session, Error *error);
void modules_show(const Session *session, Scene *scene);

#endif
