/* Chunk borders: posts at the corners of the chunks near by, and rings around the camera's own. */
#include "view/render/pass.h"

enum {
    POSTS_ACROSS = 6,
    RINGS = 32,
    LINES = POSTS_ACROSS * POSTS_ACROSS + 4 * RINGS,
};

static void draw(void *state, const RenderFrame *frame, const View *view)
{
    (void)state;
    (void)view;
    if (frame->scene->options.chunk_borders) {
        GLuint program = frame_use(frame, (ProgramSource){"borders.vert", "borders.frag", NULL});

        glUniform1i(glGetUniformLocation(program, "u_posts_across"), POSTS_ACROSS);
        glUniform1i(glGetUniformLocation(program, "u_rings"), RINGS);
        frame_draw(frame, GL_LINES, 2 * LINES);
    }
}

const Pass BORDERS_PASS = {
    .views = VIEW_MAIN,
    .draw = draw,
};
