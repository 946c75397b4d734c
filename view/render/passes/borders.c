/* Chunk borders: posts at the corners of the chunks near by, and rings around the camera's own. */
#include "view/render/pass.h"

enum {
    POSTS_ACROSS = 6,
    RINGS = 32,
    LINES = POSTS_ACROSS * POSTS_ACROSS + 4 * RINGS,
};

static void draw(const PassState *state, const RenderFrame *frame, const View *view)
{
    GLuint program = state->programs[0];

    (void)view;
    if (frame->scene->options.chunk_borders) {
        glUseProgram(program);
        glUniform1i(glGetUniformLocation(program, "u_posts_across"), POSTS_ACROSS);
        glUniform1i(glGetUniformLocation(program, "u_rings"), RINGS);
        frame_draw(frame, GL_LINES, 2 * LINES);
    }
}

const Pass BORDERS_PASS = {
    .views = VIEW_MAIN,
    .programs = {{"borders.vert", "borders.frag", NULL}},
    .draw = draw,
};
