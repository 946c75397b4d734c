#include "view/render/post.h"

static const float BLOOM_FRACTION = 0.045F; /* of all light */
static const float WIDER_FRACTION = 0.6F; /* of a level's light, that comes from the levels below */

void post_free(PostProcess *post)
{
    for (int i = 0; i < BLOOM_LEVELS; i++) {
        framebuffer_free(&post->bloom[i]);
    }
    framebuffer_free(&post->picture);
}

static void blur(const RenderFrame *frame, const Framebuffer *from, const Framebuffer *to)
{
    framebuffer_bind(to);
    glBindTexture(GL_TEXTURE_2D, from->color);
    frame_use(frame, (ProgramSource){"screen.vert", "blur.frag", NULL});
    frame_draw_fullscreen(frame);
}

static bool draw_bloom(PostProcess *post, const RenderFrame *frame, Error *error)
{
    const Framebuffer *larger = frame->copy;

    for (int i = 0; i < BLOOM_LEVELS; i++) {
        FramebufferShape shape = {
            .width = max_int(larger->shape.width / 2, 1),
            .height = max_int(larger->shape.height / 2, 1),
            .format = GL_RGBA16F,
        };
        if (!framebuffer_shape(&post->bloom[i], shape, error)) {
            return false;
        }
        blur(frame, larger, &post->bloom[i]);
        larger = &post->bloom[i];
    }
    glEnable(GL_BLEND);
    glBlendColor(0, 0, 0, WIDER_FRACTION);
    glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
    for (int i = BLOOM_LEVELS - 1; i > 0; i--) {
        blur(frame, &post->bloom[i], &post->bloom[i - 1]);
    }
    glDisable(GL_BLEND);
    return true;
}

bool post_draw(PostProcess *post, const RenderFrame *frame, Error *error)
{
    bool bloom = frame->scene->options.bloom;

    framebuffer_copy(frame->target, frame->copy, GL_COLOR_BUFFER_BIT);
    if (bloom && !draw_bloom(post, frame, error)) {
        return false;
    }
    framebuffer_bind(&post->picture);
    gl_texture_bind(UNIT_SCENE_COLOR, GL_TEXTURE_2D, frame->copy->color);
    glBindTexture(GL_TEXTURE_2D, bloom ? post->bloom[0].color : frame->copy->color);

    GLuint program = frame_use(frame, (ProgramSource){"screen.vert", "finish.frag", NULL});

    glUniform1f(glGetUniformLocation(program, "u_bloom"), bloom ? BLOOM_FRACTION : 0);
    frame_draw_fullscreen(frame);
    pass_timer_lap(frame->timer, "post");
    return true;
}
