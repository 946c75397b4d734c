#include "view/render/uniforms.h"

#include <math.h>

#include "view/render/constants.h"

/* Both are laid out as std140 lays out their twins in frame.glsl, which describes the fields. */
typedef struct {
    vec4s to_shadow[CASCADE_COUNT][4];
    vec4s cascades[CASCADE_COUNT];
    vec3s to_sun;
    float night;
    vec3s to_moon;
    float sky_turn;
    vec3s to_light;
    float seconds;
    vec3s pole;
    float sea_height;
    vec3s light_color;
    float view_distance;
    vec3s ambient_color;
    float camera_sky_light;
    vec3s zenith_color;
    float fog_density;
    vec3s horizon_color;
    float mist;
    vec3s glow_color;
    float fog_start;
    vec3s cloud_color;
    float fog_end;
    vec3s camera_in_chunk;
    float cloud_cover;
    vec3s camera_in_pattern;
    float exposure;
    ChunkPos camera_chunk;
    uint32_t ao, fog;
    uint32_t linear_fog, unused[3];
} FrameBlock;

typedef struct {
    vec4s to_clip[4];
    vec3s eye;
    float pixel_angle;
    vec3s forward;
    float furthest_z;
    vec3s right;
    float width;
    vec3s up;
    float height;
    uint32_t mirrored, unused[3];
} ViewBlock;

void uniforms_init(Uniforms *uniforms)
{
    glGenBuffers(BINDING_COUNT, uniforms->buffers);
}

void uniforms_free(Uniforms *uniforms)
{
    glDeleteBuffers(BINDING_COUNT, uniforms->buffers);
}

static void upload(const Uniforms *uniforms, BlockBinding binding, const void *block, size_t size)
{
    glBindBuffer(GL_UNIFORM_BUFFER, uniforms->buffers[binding]);
    glBufferData(GL_UNIFORM_BUFFER, size, block, GL_STREAM_DRAW);
    glBindBufferBase(GL_UNIFORM_BUFFER, binding, uniforms->buffers[binding]);
}

static vec3s camera_within(const Scene *scene, double period)
{
    Vec3 at = camera_wrapped(&scene->camera, period);

    return (vec3s){{(float)at.x, (float)at.y, (float)at.z}};
}

static void describe_camera(FrameBlock *block, const Scene *scene)
{
    Vec3 at = scene->camera.position;

    block->camera_chunk =
        (ChunkPos){(int32_t)floor(at.x / CHUNK_SIDE), (int32_t)floor(at.z / CHUNK_SIDE)};
    block->camera_in_chunk = camera_within(scene, CHUNK_SIDE);
    block->camera_in_pattern = camera_within(scene, PATTERN_PERIOD);
    block->sea_height = (float)(scene->sea_level + 1 - at.y);
    block->seconds = (float)fmod(scene->seconds, PATTERN_PERIOD);
    block->view_distance = scene->view_distance;
    block->camera_sky_light = scene->sky_light;
}

static void describe_daylight(FrameBlock *block, const Daylight *daylight)
{
    block->to_sun = daylight->to_sun;
    block->to_moon = daylight->to_moon;
    block->to_light = daylight->to_light;
    block->pole = daylight->pole;
    block->sky_turn = daylight->turn;
    block->night = daylight->night;
    block->light_color = daylight->colors.light;
    block->ambient_color = daylight->colors.ambient;
    block->zenith_color = daylight->colors.zenith;
    block->horizon_color = daylight->colors.horizon;
    block->glow_color = daylight->colors.glow;
    block->cloud_color = daylight->colors.cloud;
}

static void describe_options(FrameBlock *block, const SceneOptions *options)
{
    block->ao = options->ao;
    block->fog = options->fog;
    block->linear_fog = options->fog_kind == FOG_LINEAR;
    block->fog_density = options->fog_density;
    block->fog_start = options->fog_start;
    block->fog_end = options->fog_end;
    block->mist = options->mist;
    block->cloud_cover = options->cloud_cover;
    block->exposure = options->exposure;
}

/* GLSL's default layout is by columns. Some drivers misread an array of row_major matrices. */
static void store_columns(const vec4s rows[4], vec4s columns[4])
{
    for (int i = 0; i < 4; i++) {
        columns[i] = (vec4s){{rows[0].raw[i], rows[1].raw[i], rows[2].raw[i], rows[3].raw[i]}};
    }
}

void uniforms_set_frame(const Uniforms *uniforms, const RenderFrame *frame)
{
    FrameBlock block = {0};

    describe_camera(&block, frame->scene);
    describe_daylight(&block, &frame->daylight);
    describe_options(&block, &frame->scene->options);
    for (int i = 0; i < CASCADE_COUNT; i++) {
        const Cascade *cascade = &frame->cascades[i];
        store_columns(cascade->view.to_clip, block.to_shadow[i]);
        block.cascades[i] = (vec4s){{cascade->reach, cascade->texel, (float)cascade->view.width}};
    }
    upload(uniforms, BINDING_FRAME, &block, sizeof block);
}

void uniforms_set_view(const Uniforms *uniforms, const RenderFrame *frame, const View *view)
{
    const vec4s *rows = view->to_clip;
    /* Either way, the depth buffer receives the view's own depth. */
    vec4s depth =
        frame->depth_from_zero ? rows[2] : glms_vec4_sub(glms_vec4_scale(rows[2], 2), rows[3]);
    ViewBlock block = {
        .eye = view->eye,
        .pixel_angle = 2 * glms_vec3_norm(view->up) / (float)view->height,
        .forward = view->forward,
        .furthest_z = frame->depth_from_zero ? 0 : -1,
        .right = view->right,
        .width = (float)view->width,
        .up = view->up,
        .height = (float)view->height,
        .mirrored = view->kind == VIEW_MIRROR,
    };
    store_columns((vec4s[]){rows[0], rows[1], depth, rows[3]}, block.to_clip);
    upload(uniforms, BINDING_VIEW, &block, sizeof block);
}
