/* One kind of thing in the picture. To add one, write a file in passes/ and list it in pass.c. */
#ifndef OROGEN_VIEW_RENDER_PASS_H
#define OROGEN_VIEW_RENDER_PASS_H

#include "view/render/frame.h"

typedef struct {
    unsigned views; /* the ViewKinds that it is drawn in, if any */

    size_t state_size; /* of `state`, which is allocated, zeroed and freed for it; or 0 */
    /* These three may be NULL. destroy() is called only if there is a state, even if create()
     * failed. */
    bool (*create)(void *state, Error *error);
    void (*destroy)(void *state);
    /* Called once per frame, before any view, for uploads and for the pass's own framebuffers. The
     * uniforms are the main view's. */
    bool (*prepare)(void *state, const RenderFrame *frame, Error *error);

    /* On entry the view's target is bound, depth is tested and written, back faces are culled and
     * blending is off. It may change any of these except the target. */
    void (*draw)(void *state, const RenderFrame *frame, const View *view);
} Pass;

/* Every pass, with its state. */
typedef struct Passes Passes;

Passes *passes_create(Error *error);
void passes_destroy(Passes *passes); /* accepts NULL */

bool passes_prepare(Passes *passes, const RenderFrame *frame, Error *error);

/* Leaves OpenGL's switches as a new context has them. */
void passes_draw(const Passes *passes, const RenderFrame *frame, const View *view);

#endif
