#include "view/render/pass.h"

#include <stdlib.h>

extern const Pass SEASON_PASS;
extern const Pass SKY_PASS;
extern const Pass TERRAIN_PASS;
extern const Pass CREATURES_PASS;
extern const Pass TREES_PASS;
extern const Pass FAR_PASS;
extern const Pass SNOW_PASS;
extern const Pass GLASS_PASS;
extern const Pass WATER_PASS;
extern const Pass SHAFTS_PASS;
extern const Pass MARKS_PASS;
extern const Pass BORDERS_PASS;

/* In the order of drawing. */
static const struct {
    const char *name;
    const Pass *pass;
} ORDER[] = {
    {"season", &SEASON_PASS},
    /* opaque */
    {"terrain", &TERRAIN_PASS},
    {"creatures", &CREATURES_PASS},
    {"trees", &TREES_PASS},
    {"far", &FAR_PASS},
    /* wherever nothing else is */
    {"sky", &SKY_PASS},
    /* it shows what was drawn before it */
    {"water", &WATER_PASS},
    /* blended */
    {"glass", &GLASS_PASS},
    {"snow", &SNOW_PASS},
    {"shafts", &SHAFTS_PASS},
    {"marks", &MARKS_PASS},
    {"borders", &BORDERS_PASS},
};

enum {
    PASS_COUNT = sizeof ORDER / sizeof *ORDER
};

struct Passes {
    void *states[PASS_COUNT];
};

static bool start(const Pass *pass, void **state, Error *error)
{
    if (pass->state_size > 0) {
        *state = calloc(1, pass->state_size);
        if (!*state) {
            return error_no_memory(error);
        }
    }
    return !pass->create || pass->create(*state, error);
}

Passes *passes_create(Error *error)
{
    Passes *passes = calloc(1, sizeof *passes);
    if (!passes) {
        (void)error_no_memory(error);
        return NULL;
    }
    for (int i = 0; i < PASS_COUNT; i++) {
        if (!start(ORDER[i].pass, &passes->states[i], error)) {
            passes_destroy(passes);
            return NULL;
        }
    }
    return passes;
}

void passes_destroy(Passes *passes)
{
    for (int i = 0; passes && i < PASS_COUNT; i++) {
        if (passes->states[i] && ORDER[i].pass->destroy) {
            ORDER[i].pass->destroy(passes->states[i]);
        }
        free(passes->states[i]);
    }
    free(passes);
}

static void reset_switches(void)
{
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_CULL_FACE);
    glDisable(GL_BLEND);
    glDisable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glDepthMask(GL_TRUE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
}

bool passes_prepare(Passes *passes, const RenderFrame *frame, Error *error)
{
    for (int i = 0; i < PASS_COUNT; i++) {
        reset_switches();
        if (ORDER[i].pass->prepare && !ORDER[i].pass->prepare(passes->states[i], frame, error)) {
            return false;
        }
        pass_timer_lap(frame->timer, ORDER[i].name);
    }
    reset_switches();
    return true;
}

void passes_draw(const Passes *passes, const RenderFrame *frame, const View *view)
{
    for (int i = 0; i < PASS_COUNT; i++) {
        if (ORDER[i].pass->views & view->kind) {
            glEnable(GL_DEPTH_TEST);
            glDepthFunc(GL_GEQUAL);
            glEnable(GL_CULL_FACE);
            ORDER[i].pass->draw(passes->states[i], frame, view);
            reset_switches();
            pass_timer_lap(frame->timer, view->kind == VIEW_MAIN     ? ORDER[i].name
                                         : view->kind == VIEW_SHADOW ? "shadows"
                                                                     : "mirror");
        }
    }
}
