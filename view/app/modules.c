#include "view/app/modules.h"

#include "view/app/session.h"

extern const Module SEASON_MODULE;
extern const Module FAR_MODULE;
extern const Module TREES_MODULE;
extern const Module WATER_MODULE;
extern const Module ANIMALS_MODULE;
extern const Module AIRCRAFT_MODULE;

/* Each sees in the scene what those before it have shown. */
static const Module *const ORDER[MODULE_COUNT] = {
    &SEASON_MODULE, &FAR_MODULE, &TREES_MODULE, &WATER_MODULE, &ANIMALS_MODULE, &AIRCRAFT_MODULE,
};

bool modules_start(Session *session, Error *error)
{
    Modules *modules = &session->modules;

    for (; modules->started < MODULE_COUNT; modules->started++) {
        const Module *module = ORDER[modules->started];

        modules->own[modules->started] = module->create ? module->create(session, error) : NULL;
        if (module->create && !modules->own[modules->started]) {
            modules_stop(session);
            return false;
        }
    }
    return true;
}

void modules_stop(Session *session)
{
    Modules *modules = &session->modules;

    while (modules->started > 0) {
        const Module *module = ORDER[--modules->started];

        if (module->destroy) {
            module->destroy(modules->own[modules->started]);
        }
    }
}

void modules_step(Session *session, const Controls *controls, double seconds)
{
    for (int i = 0; i < session->modules.started; i++) {
        if (ORDER[i]->step) {
            ORDER[i]->step(session->modules.own[i], session, controls, seconds);
        }
    }
}

bool modules_settle(Session *session, Error *error)
{
    for (int i = 0; i < session->modules.started; i++) {
        if (ORDER[i]->settle && !ORDER[i]->settle(session->modules.own[i], session, error)) {
            return false;
        }
    }
    return true;
}

void modules_show(const Session *session, Scene *scene)
{
    for (int i = 0; i < session->modules.started; i++) {
        if (ORDER[i]->show) {
            ORDER[i]->show(session->modules.own[i], session, scene);
        }
    }
}
