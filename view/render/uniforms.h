/* Fills the two uniform blocks of shaders/frame.glsl. */
#ifndef OROGEN_VIEW_RENDER_UNIFORMS_H
#define OROGEN_VIEW_RENDER_UNIFORMS_H

#include "view/render/frame.h"

typedef struct {
    GLuint buffers[BINDING_COUNT];
} Uniforms;

void uniforms_init(Uniforms *uniforms);
void uniforms_free(Uniforms *uniforms);

void uniforms_set_frame(const Uniforms *uniforms, const RenderFrame *frame);
void uniforms_set_view(const Uniforms *uniforms, const RenderFrame *frame, const View *view);

#endif
