#include "view/app/modules.h"

#include <stdlib.h>

#include "view/app/session.h"

extern const SessionModule SEASON_MODULE;
extern const SessionModule FAR_MODULE;
extern const SessionModule TREES_MODULE;
extern const SessionModule WATER_MODULE;
extern const SessionModule ANIMALS_MODULE;
extern const SessionModule AIRCRAFT_MODULE;
extern const SessionModule TOOLS_MODULE;
extern const SessionModule DIFF_MODULE;
extern const SessionModule MAP_MODULE;

/* The order matters: a module sees what earlier ones added to the scene. */
static const SessionModule *const ORDER[MODULE_COUNT] = {
    &SEASON_MODULE,   &FAR_MODULE,   &TREES_MODULE, &WATER_MODULE, &ANIMALS_MODULE,
    &AIRCRAFT_MODULE, &TOOLS_MODULE, &DIFF_MODULE,  &MAP_MODULE,
};

static void drop_state(ModuleStates *modules, int index)
{
    free(modules->states[index]);
    modules->states[index] = NULL;
}

bool modules_start(Session *session, Error *error)
{
    ModuleStates *modules = &session->modules;

    for (; modules->started < MODULE_COUNT; modules->started++) {
        const SessionModule *module = ORDER[modules->started];
        void *kept = modules->states[modules->started];
        void *state = kept ? kept : calloc(1, module->state_size);
        bool started =
            state ? !module->start || module->start(state, session, error) : error_no_memory(error);

        modules->states[modules->started] = state;
        if (!started) {
            if (!module->close) {
                drop_state(modules, modules->started);
            }
            modules_stop(session);
            return false;
        }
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
        if (!module->close) {
            drop_state(modules, modules->started);
        }
    }
}

void modules_close(Session *session)
{
    for (int i = 0; i < MODULE_COUNT; i++) {
        if (session->modules.states[i]) {
            ORDER[i]->close(session->modules.states[i]);
            drop_state(&session->modules, i);
        }
    }
}

void modules_step(Session *session, const PlayerControls *controls, double seconds)
{
    for (int i = 0; i < session->modules.started; i++) {
        if (ORDER[i]->step) {
            ORDER[i]->step(session->modules.states[i], session, controls, seconds);
        }
    }
}

bool modules_finish_loading(Session *session, Error *error)
{
    for (int i = 0; i < session->modules.started; i++) {
        if (ORDER[i]->finish_loading &&
            !ORDER[i]->finish_loading(session->modules.states[i], session, error)) {
            return false;
        }
    }
    return true;
}

void modules_show(const Session *session, Scene *scene)
{
    for (int i = 0; i < session->modules.started; i++) {
        if (ORDER[i]->show) {
            ORDER[i]->show(session->modules.states[i], session, scene);
        }
    }
}

void modules_draw_hud(void *context, UiCanvas *canvas)
{
    Session *session = context;

    for (int i = 0; i < session->modules.started; i++) {
        if (ORDER[i]->hud) {
            ORDER[i]->hud(session->modules.states[i], session, canvas);
        }
    }
}

bool modules_run_screen(void *context, UiKey key, UiPanel *panel, bool opening)
{
    Session *session = context;

    for (int i = 0; i < session->modules.started; i++) {
        if (ORDER[i]->screen_key == key) {
            return ORDER[i]->screen(session->modules.states[i], session, panel, opening);
        }
    }
    return false;
}
