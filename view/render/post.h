/* Turns linear light into the finished picture: bloom, tone mapping, gamma and dither. */
#ifndef OROGEN_VIEW_RENDER_POST_H
#define OROGEN_VIEW_RENDER_POST_H

#include "view/render/frame.h"

enum {
    BLOOM_LEVELS = 6
};

/* Starts zeroed. */
typedef struct {
    Framebuffer bloom[BLOOM_LEVELS]; /* each half the size of the last */
    Framebuffer picture;
} PostProcess;

void post_free(PostProcess *post);

/* From the frame's target into `post->picture`, which the caller has shaped. Leaves that bound. */
bool post_draw(PostProcess *post, const RenderFrame *frame, Error *error);

#endif
