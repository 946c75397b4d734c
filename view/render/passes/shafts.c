/* Shafts of light from a low sun, where it shines into haze between trees and hills. */
#include "view/render/pass.h"

static const float HIGHEST_SUN = 0.6F; /* the sine of its height */
static const float LEAST_AHEAD = 0.3F; /* the cosine of its angle from the line of sight */
static const float THICKEST_FOG = 3;   /* thicker makes them no brighter */

static float strength_of(const RenderFrame *frame, const View *view)
{
    const Scene *scene = frame->scene;
    vec3s to_sun = frame->daylight.to_sun;

    if (!scene->options.fog || scene->under_water || !scene->options.detail ||
        (frame->features & FEATURE_SKYBOX) || to_sun.y < 0) {
        return 0;
    }
    return min_float(scene->options.fog_density, THICKEST_FOG) *
           glm_smoothstep(0, 0.05F, to_sun.y) *
           (1 - glm_smoothstep(HIGHEST_SUN / 2, HIGHEST_SUN, to_sun.y)) *
           glm_smoothstep(LEAST_AHEAD, 2 * LEAST_AHEAD, glms_vec3_dot(to_sun, view->forward));
}

static void draw(void *state, const RenderFrame *frame, const View *view)
{
    float strength = strength_of(frame, view);

    (void)state;
    if (strength > 0) {
        frame_capture(frame);
        glDisable(GL_DEPTH_TEST);
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE);

        GLuint program = frame_use(frame, (ProgramSource){"screen.vert", "shafts.frag", NULL});

        glUniform1f(glGetUniformLocation(program, "u_strength"), strength);
        frame_draw_fullscreen(frame);
    }
}

const Pass SHAFTS_PASS = {
    .views = VIEW_MAIN,
    .draw = draw,
};
