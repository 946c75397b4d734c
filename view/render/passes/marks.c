/* The outline of the block that the player points at, and its glow as it breaks. */
#include "view/render/pass.h"

enum {
    CUBE_VERTICES = 36
};

static const float FIRST_GLOW = 0.35F;
static const float LAST_GLOW = 0.9F;

static void set_point(GLuint program, const char *name, const uint8_t units[3])
{
    glUniform3f(glGetUniformLocation(program, name), (float)units[0] / BOX_UNITS,
                (float)units[1] / BOX_UNITS, (float)units[2] / BOX_UNITS);
}

static void draw(const PassState *state, const RenderFrame *frame, const View *view)
{
    const SceneAim *aim = &frame->scene->aim;
    Vec3 camera = frame->scene->camera.position;
    GLuint program = state->programs[0];

    (void)view;
    if (!aim->active) {
        return;
    }
    glUseProgram(program);
    glUniform3f(glGetUniformLocation(program, "u_corner"), (float)(aim->block.x - camera.x),
                (float)(aim->block.y - camera.y), (float)(aim->block.z - camera.z));
    set_point(program, "u_low", aim->bounds.min);
    set_point(program, "u_high", aim->bounds.max);
    glUniform1f(glGetUniformLocation(program, "u_glow"),
                aim->progress > 0 ? glm_lerp(FIRST_GLOW, LAST_GLOW, aim->progress) : 0);
    glDepthMask(GL_FALSE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    frame_draw(frame, GL_TRIANGLES, CUBE_VERTICES);
}

const Pass MARKS_PASS = {
    .views = VIEW_MAIN,
    .programs = {{"marks.vert", "marks.frag", NULL}},
    .draw = draw,
};
