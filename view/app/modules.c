#include "view/app/modules.h"

#include <stdlib.h>

#include "view/app/session.h"

extern const SessionModule SEASON_MODULE;
extern const SessionModule FAR_MODULE;
extern const SessionModule TREES_MODULE;
extern const SessionModule WATER_MODULE;
extern const SessionModule ANIMALS_MODULE;
extern const SessionModule AIRCRAFT_MODULE;

/* The order matters: a module sees what earlier ones added to the scene. */
static const SessionModule *const ORDER[MODULE_COUNT] = {
    &SEASON_MODULE, &FAR_MODULE, &TREES_MODULE, &WATER_MODULE, &ANIMALS_MODULE, &AIRCRAFT_MODULE,
};

bool modules_start(Session *session, Error *error)
{
    ModuleStates *modules = &session->modules;

    for (; modules->started < MODULE_COUNT; modules->started++) {
        const SessionModule *module = ORDER[modules->started];
        void *state = calloc(1, module->state_size);
        bool started =
            state ? !module->start || module->start(state, session, error) : error_no_memory(error);

        if (!started) {
            free(state);
            modules_stop(session);
            return false;
        }
        modules->states[modules->started] = state;
    }
    return true;
}

void modules_stop(Session *session)
{
    ModuleStates *modules = &session->modules;

    while (modules->started > 0) {
        const SessionModule *module = ORDER[--modules->started];

        if (module->stop) {
            module->stop(modules->states[modules->started]);
        }
        free(modules->states[modules->started]);
    }
}

void modules_step(Session *session, const PlayerControls *controls, double seconds)
{
    for (int i = 0; i < session->modules.started; i++) {
        ORDER[i]->step(session->modules.states[i], session, controls, seconds);
    }
}

bool modules_finish_loading(Session *session, Error *error)
{
    for (int i = 0; i < session->modules.started; i++) {
        if (!ORDER[i]->finish_loading(session->modules.states[i], session, error)) {
            return false;
        }
    }
    return true;
}

void modules_show(const Session *session, Scene *scene)
{
    for (int i = 0; i < session->modules.started; i++) {
        ORDER[i]->show(session->modules.states[i], session, scene);
    }
}
