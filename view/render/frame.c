#include "view/render/frame.h"

GLuint frame_use(const RenderFrame *frame, ProgramSource source)
{
    GLuint program = program_cache_get(frame->programs, source, frame->features);

    glUseProgram(program);
    return program;
}

void frame_draw(const RenderFrame *frame, GLenum mode, int vertex_count)
{
    glBindVertexArray(frame->empty_vertex_array);
    glDrawArrays(mode, 0, vertex_count);
    frame->stats->draw_calls++;
    frame->stats->triangles += mode == GL_TRIANGLES ? vertex_count / 3 : 0;
}

void frame_draw_fullscreen(const RenderFrame *frame)
{
    frame_draw(frame, GL_TRIANGLES, 3);
}

void frame_apply_wireframe(const RenderFrame *frame)
{
    glPolygonMode(GL_FRONT_AND_BACK, frame->scene->options.wireframe ? GL_LINE : GL_FILL);
}

void frame_capture(const RenderFrame *frame)
{
    framebuffer_copy(frame->target, frame->copy, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    framebuffer_bind(frame->target);
    gl_texture_bind(UNIT_SCENE_COLOR, GL_TEXTURE_2D, frame->copy->color);
    gl_texture_bind(UNIT_SCENE_DEPTH, GL_TEXTURE_2D, frame->copy->depth);
}
