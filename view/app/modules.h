/* The parts of a session that bring its world to life. Each lives in modules/, has a setting of its
 * own, and costs nothing while that is off. */
#ifndef OROGEN_VIEW_APP_MODULES_H
#define OROGEN_VIEW_APP_MODULES_H

#include "common/base/error.h"
#include "view/app/input.h"
#include "view/render/scene/scene.h"

typedef struct Session Session;

/* Any of these may be NULL. Whenever the session's source is replaced, a module is destroyed
 * before and created again after, so it may keep pointers into the source. */
typedef struct {
    void *(*create)(Session *session, Error *error);
    void (*destroy)(void *own);
    /* Once a frame, after the player has moved. */
    void (*step)(void *own, Session *session, const Controls *controls, double seconds);
    /* Once the blocks are loaded for a still picture: waits until it has all that it will show. */
    bool (*settle)(void *own, Session *session, Error *error);
    /* Adds itself to a scene, whose pointers need last only until the next step. */
    void (*show)(const void *own, const Session *session, Scene *scene);
} Module;

enum {
    MODULE_COUNT = 6
};

/* Starts zeroed. While they are stopped, the other functions do nothing. */
typedef struct {
    int started;
    void *own[MODULE_COUNT];
} Modules;

bool modules_start(Session *session, Error *error);
void modules_stop(Session *session);
void modules_step(Session *session, const Controls *controls, double seconds);
bool modules_settle(Session *session, Error *error);
void modules_show(const Session *session, Scene *scene);

#endif
