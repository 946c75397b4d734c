/* One kind of thing in the picture. To add one, write a file in passes/ and list it in pass.c. */
#ifndef OROGEN_VIEW_RENDER_PASS_H
#define OROGEN_VIEW_RENDER_PASS_H

#include "view/render/frame.h"

enum {
    PASS_PROGRAMS_MAX = 7,
};

typedef struct {
    GLuint programs[PASS_PROGRAMS_MAX];
    const RenderFrame *frame; /* during prepare() */
    void *own;                /* Pass.own_size bytes, zeroed at first */
} PassState;

typedef struct {
    unsigned views;                            /* the ViewKinds that it is drawn in, if any */
    ProgramSource programs[PASS_PROGRAMS_MAX]; /* built before prepare() */

    size_t own_size; /* of the pass's private state, if it has one */
    /* These three may be NULL. destroy() is called only with a private state, even if create()
     * failed. */
    bool (*create)(PassState *state, Error *error);
    void (*destroy)(PassState *state);
    /* Called once per frame, before any view, for uploads and for the pass's own framebuffers. The
     * uniforms are the main view's. */
    bool (*prepare)(PassState *state, const RenderFrame *frame, Error *error);

    /* On entry the view's target is bound, depth is tested and written, back faces are culled and
     * blending is off. It may change any of these except the target. */
    void (*draw)(const PassState *state, const RenderFrame *frame, const View *view);
} Pass;

/* Builds one of the state's programs unless it exists. A pass that is not always drawn can call
 * this lazily, because a software renderer compiles slowly. */
bool pass_need_program(PassState *state, int index, ProgramSource source, Error *error);

/* Every pass, with its state. */
typedef struct Passes Passes;

Passes *passes_create(Error *error);
void passes_destroy(Passes *passes); /* accepts NULL */

bool passes_prepare(Passes *passes, const RenderFrame *frame, Error *error);

/* Leaves OpenGL's switches as a new context has them. */
void passes_draw(const Passes *passes, const RenderFrame *frame, const View *view);

#endif
