/* One kind of thing in the picture. To add one, write a file in passes/ and list it in pass.c. */
#ifndef OROGEN_VIEW_RENDER_PASS_H
#define OROGEN_VIEW_RENDER_PASS_H

#include "view/render/frame.h"

enum {
    PASS_PROGRAMS_MAX = 6,
    STENCIL_WATER = 1, /* set wherever water has been drawn */
};

typedef struct {
    GLuint programs[PASS_PROGRAMS_MAX];
    void *own; /* what create() left, or NULL */
} PassState;

typedef struct {
    unsigned views;                            /* the ViewKinds that it is drawn in, if any */
    ProgramSource programs[PASS_PROGRAMS_MAX]; /* built before create(), and freed for it */

    /* These three may be NULL. destroy() is called even if create() failed or never ran. */
    bool (*create)(PassState *state, Error *error);
    void (*destroy)(PassState *state);
    /* Once a frame, before any view, for uploads and for framebuffers of its own. The uniforms are
     * the main view's. */
    bool (*prepare)(PassState *state, const Frame *frame, Error *error);

    /* Finds the view's target bound, depth tested and written, back faces culled and nothing
     * blended. It may leave any of those changed, but for the target. */
    void (*draw)(const PassState *state, const Frame *frame, const View *view);
} Pass;

/* Builds one of the state's programs unless it is there. A pass that is not always drawn can put
 * that off, as a software renderer takes long over each. */
bool pass_need_program(PassState *state, int index, ProgramSource source, Error *error);

/* Every pass, with its state. */
typedef struct Passes Passes;

Passes *passes_create(Error *error);
void passes_destroy(Passes *passes); /* accepts NULL */

bool passes_prepare(Passes *passes, const Frame *frame, Error *error);

/* Leaves OpenGL's switches as a new context has them. */
void passes_draw(const Passes *passes, const Frame *frame, const View *view);

#endif
