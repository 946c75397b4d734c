#ifndef OROGEN_VIEW_RENDER_PASSES_GLASS_H
#define OROGEN_VIEW_RENDER_PASSES_GLASS_H

#include "view/render/frame.h"

/* Blends glass and ice into the framebuffer that is bound. It leaves blending on. */
void glass_draw(const RenderFrame *frame);

#endif
