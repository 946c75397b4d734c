#include "view/render/renderer.h"

#include <stdlib.h>
#include <string.h>

#include "view/render/materials.h"
#include "view/render/pass.h"
#include "view/render/post.h"
#include "view/render/shadow_maps.h"
#include "view/render/uniforms.h"
#include "view/scenery/season/scene.h"
#include "view/scenery/water/water_scene.h"

enum {
    SAMPLES = 4,
    BACKDROP_DIVISOR = 2, /* of the size of the view that it is for */
    MIRROR_DIVISOR = 2,
    CLIP_ZERO_TO_ONE = 0x935F, /* of GL_ARB_clip_control */
};

struct Renderer {
    bool depth_from_zero;
    GLuint empty_vertex_array;
    Uniforms uniforms;
    Materials materials;
    MeshStore *meshes;
    QuadBatch *quads;
    Passes *passes;
    ShadowMaps shadow_maps;
    Framebuffer target, copy, backdrop;
    Framebuffer mirror, mirror_backdrop; /* without images while reflections are off */
    PostProcess post;
    const Framebuffer *picture; /* the last frame: `target`, or what post-processing made of it */
    ProgramCache programs;
    RenderStats stats;
    PassTimer timer;
};

static bool has_extension(const char *name)
{
    GLint count = 0;

    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    for (int i = 0; i < count; i++) {
        if (strcmp((const char *)glGetStringi(GL_EXTENSIONS, i), name) == 0) {
            return true;
        }
    }
    return false;
}

/* With clip control, reversed depth is as precise at the horizon as near by. Without it, the
 * precision is that of a 24-bit buffer. */
static bool start_depth_from_zero(GlLoader load)
{
    typedef void(GLAD_API_PTR * ClipControl)(GLenum origin, GLenum depth);
    ClipControl clip_control =
        has_extension("GL_ARB_clip_control") ? (ClipControl)load("glClipControl") : NULL;

    if (clip_control) {
        clip_control(GL_LOWER_LEFT, CLIP_ZERO_TO_ONE);
    }
    return clip_control != NULL;
}

static bool start(Renderer *renderer, GlLoader load, Error *error)
{
    renderer->depth_from_zero = start_depth_from_zero(load);
    glClearDepth(0);
    glGenVertexArrays(1, &renderer->empty_vertex_array);
    uniforms_init(&renderer->uniforms);
    renderer->meshes = mesh_store_create(error);
    renderer->quads = renderer->meshes ? quad_batch_create(error) : NULL;
    renderer->passes = renderer->quads ? passes_create(error) : NULL;
    return renderer->passes &&
           materials_init(&renderer->materials, renderer->empty_vertex_array, error) &&
           gl_check("starting", error);
}

Renderer *renderer_create(GlLoader load, Error *error)
{
    int version = gladLoadGL(load);
    if (version < GLAD_MAKE_VERSION(3, 3)) {
        (void)error_of_kind(error, ERROR_IO,
                            "OpenGL 3.3 is needed, but the driver has %d.%d; update the driver",
                            GLAD_VERSION_MAJOR(version), GLAD_VERSION_MINOR(version));
        return NULL;
    }
    Renderer *renderer = calloc(1, sizeof *renderer);
    if (!renderer) {
        (void)error_no_memory(error);
        return NULL;
    }
    if (!start(renderer, load, error)) {
        renderer_destroy(renderer);
        return NULL;
    }
    return renderer;
}

void renderer_destroy(Renderer *renderer)
{
    if (!renderer) {
        return;
    }
    program_cache_free(&renderer->programs);
    post_free(&renderer->post);
    framebuffer_free(&renderer->mirror_backdrop);
    framebuffer_free(&renderer->mirror);
    framebuffer_free(&renderer->backdrop);
    framebuffer_free(&renderer->copy);
    framebuffer_free(&renderer->target);
    shadow_maps_free(&renderer->shadow_maps);
    passes_destroy(renderer->passes);
    quad_batch_destroy(renderer->quads);
    mesh_store_destroy(renderer->meshes);
    materials_free(&renderer->materials);
    uniforms_free(&renderer->uniforms);
    glDeleteVertexArrays(1, &renderer->empty_vertex_array);
    free(renderer);
}

const char *renderer_device(const Renderer *renderer)
{
    (void)renderer;
    return (const char *)glGetString(GL_RENDERER);
}

bool renderer_set_blocks(Renderer *renderer, const BlockTable *blocks, const TextureSet *textures,
                         Error *error)
{
    return materials_set_blocks(&renderer->materials, blocks, textures, error);
}

bool renderer_set_skybox(Renderer *renderer, const RgbaImage faces[SKYBOX_FACE_COUNT], Error *error)
{
    return materials_set_skybox(&renderer->materials, faces, error);
}

bool renderer_put_mesh(Renderer *renderer, const ChunkMesh *mesh, Error *error)
{
    return mesh_store_put(renderer->meshes, mesh, error);
}

void renderer_drop_mesh(Renderer *renderer, ChunkPos pos)
{
    mesh_store_drop(renderer->meshes, pos);
}

void renderer_drop_meshes(Renderer *renderer)
{
    mesh_store_clear(renderer->meshes);
}

static bool draw_view(Renderer *renderer, const RenderFrame *frame, const View *view, Error *error)
{
    if (!quad_batch_begin(renderer->quads, renderer->meshes, view, frame->scene->camera.position,
                          &renderer->stats, error)) {
        return false;
    }
    uniforms_set_view(&renderer->uniforms, frame, view);
    passes_draw(renderer->passes, frame, view);
    return true;
}

static bool draw_shadows(Renderer *renderer, const RenderFrame *frame, Error *error)
{
    const SceneOptions *options = &frame->scene->options;
    bool ok = true;

    /* Shaders need a texture there even when they do not read it. */
    shadow_maps_resize(&renderer->shadow_maps, options->shadows ? options->shadow_size : 1);
    for (int i = 0; ok && options->shadows && i < CASCADE_COUNT; i++) {
        shadow_maps_begin(&renderer->shadow_maps, i);
        ok = draw_view(renderer, frame, &frame->cascades[i].view, error);
        shadow_maps_end();
    }
    return ok;
}

static bool draw_picture(Renderer *renderer, const RenderFrame *frame, const View *view,
                         Error *error)
{
    gl_texture_bind(UNIT_BACKDROP, GL_TEXTURE_2D, frame->backdrop->color);
    framebuffer_bind(frame->target);
    glClear(GL_DEPTH_BUFFER_BIT); /* the sky covers all that nothing else does */
    return draw_view(renderer, frame, view, error);
}

static bool is_mirrored(const Scene *scene)
{
    return scene->options.reflections && !scene->under_water && scene->water &&
           scene->water->mirror_share > 0 && scene->water->mirror_y < scene->camera.position.y;
}

static bool draw_mirror(Renderer *renderer, const RenderFrame *frame, const View *main_view,
                        Error *error)
{
    const Scene *scene = frame->scene;
    float drop = (float)(scene->camera.position.y - scene->water->mirror_y);
    View view = view_mirrored(main_view, drop, MIRROR_DIVISOR);
    RenderFrame mirrored = *frame;

    mirrored.features &= ~(FEATURE_MULTISAMPLED | FEATURE_REFLECTIONS);
    mirrored.target = &renderer->mirror;
    mirrored.backdrop = &renderer->mirror_backdrop;
    gl_texture_bind(UNIT_MIRROR, GL_TEXTURE_2D, 0);
    glFrontFace(GL_CW);

    bool drawn = draw_picture(renderer, &mirrored, &view, error);

    glFrontFace(GL_CCW);
    gl_texture_bind(UNIT_MIRROR, GL_TEXTURE_2D, renderer->mirror.color);
    return drawn;
}

static FramebufferShape reduced(const Scene *scene, int divisor, bool depth)
{
    return (FramebufferShape){max_int(scene->width / divisor, 1),
                              max_int(scene->height / divisor, 1), GL_RGBA16F, .depth = depth};
}

static bool shape_mirror(Renderer *renderer, const Scene *scene, Error *error)
{
    if (!scene->options.reflections) {
        framebuffer_free(&renderer->mirror);
        framebuffer_free(&renderer->mirror_backdrop);
        return true;
    }
    return framebuffer_shape(&renderer->mirror, reduced(scene, MIRROR_DIVISOR, true), error) &&
           framebuffer_shape(&renderer->mirror_backdrop,
                             reduced(scene, MIRROR_DIVISOR * BACKDROP_DIVISOR, false), error);
}

/* Without detail there is no post-processing, and the target is the finished picture. */
static bool shape_targets(Renderer *renderer, const Scene *scene, Error *error)
{
    bool detail = scene->options.detail;
    FramebufferShape picture = {.width = scene->width, .height = scene->height, .format = GL_RGBA8};
    FramebufferShape copy = reduced(scene, 1, true);

    copy.format = detail ? copy.format : picture.format;

    FramebufferShape target = copy;

    target.samples = scene->options.antialias ? SAMPLES : 0;
    renderer->picture = detail ? &renderer->post.picture : &renderer->target;
    return framebuffer_shape(&renderer->target, target, error) &&
           framebuffer_shape(&renderer->copy, copy, error) &&
           (!detail || framebuffer_shape(&renderer->post.picture, picture, error)) &&
           framebuffer_shape(&renderer->backdrop, reduced(scene, BACKDROP_DIVISOR, false), error) &&
           shape_mirror(renderer, scene, error);
}

static unsigned features_of(const Renderer *renderer, const Scene *scene)
{
    const SceneOptions *options = &scene->options;

    return (options->detail ? FEATURE_DETAIL : 0) | (options->shadows ? FEATURE_SHADOWS : 0) |
           (options->clouds && !renderer->materials.skybox ? FEATURE_CLOUDS : 0) |
           (options->reflections ? FEATURE_REFLECTIONS : 0) |
           (options->antialias ? FEATURE_MULTISAMPLED : 0) |
           (scene->season && !season_is_high_summer(&scene->season->now) ? FEATURE_SEASONS : 0) |
           (scene->under_water ? FEATURE_UNDER_WATER : 0) |
           (renderer->materials.skybox ? FEATURE_SKYBOX : 0);
}

static bool draw_frame(Renderer *renderer, const RenderFrame *frame, const View *view, Error *error)
{
    const Scene *scene = frame->scene;

    if (!shape_targets(renderer, scene, error)) {
        return false;
    }
    if (scene->covered) {
        framebuffer_bind(renderer->picture);
        glClear(GL_COLOR_BUFFER_BIT);
        return true;
    }
    return passes_prepare(renderer->passes, frame, error) && draw_shadows(renderer, frame, error) &&
           (!frame->mirrored || draw_mirror(renderer, frame, view, error)) &&
           draw_picture(renderer, frame, view, error) &&
           (!scene->options.detail || post_draw(&renderer->post, frame, error));
}

bool renderer_draw(Renderer *renderer, const Scene *scene, Error *error)
{
    View view = view_of_camera(&scene->camera, scene->width, scene->height);
    RenderFrame frame = {
        .scene = scene,
        .daylight = daylight_at(scene->time_of_day),
        .features = features_of(renderer, scene),
        .programs = &renderer->programs,
        .depth_from_zero = renderer->depth_from_zero,
        .mirrored = is_mirrored(scene),
        .meshes = renderer->meshes,
        .quads = renderer->quads,
        .stats = &renderer->stats,
        .timer = &renderer->timer,
        .empty_vertex_array = renderer->empty_vertex_array,
        .target = &renderer->target,
        .copy = &renderer->copy,
        .backdrop = &renderer->backdrop,
        .mirror_backdrop = &renderer->mirror_backdrop,
    };
    cascades_fit(scene, frame.daylight.to_light, frame.cascades);
    renderer->stats = (RenderStats){0};
    pass_timer_start(&renderer->timer);
    uniforms_set_frame(&renderer->uniforms, &frame);
    uniforms_set_view(&renderer->uniforms, &frame, &view);

    if (!draw_frame(renderer, &frame, &view, error)) {
        return false;
    }
    if (renderer->programs.failure.message[0]) {
        *error = renderer->programs.failure;
        return false;
    }
    return gl_check("drawing", error);
}

void renderer_present(const Renderer *renderer)
{
    const Framebuffer window = {.shape = renderer->picture->shape};

    framebuffer_copy(renderer->picture, &window, GL_COLOR_BUFFER_BIT);
    framebuffer_bind(&window);
}

bool renderer_read(const Renderer *renderer, RgbaImage *out, Error *error)
{
    const Framebuffer *picture = renderer->picture;
    int width = picture->shape.width;
    int height = picture->shape.height;
    size_t row_bytes = (size_t)width * 4;
    uint8_t *pixels = malloc(row_bytes * height);
    if (!pixels) {
        return error_no_memory(error);
    }
    glBindFramebuffer(GL_READ_FRAMEBUFFER, picture->name);
    for (int y = 0; y < height; y++) {
        glReadPixels(0, height - 1 - y, width, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                     pixels + y * row_bytes);
    }
    for (size_t alpha = 3; alpha < row_bytes * height; alpha += 4) {
        pixels[alpha] = UINT8_MAX;
    }
    if (!gl_check("reading the picture", error)) {
        free(pixels);
        return false;
    }
    *out = (RgbaImage){width, height, pixels};
    return true;
}

void renderer_finish(const Renderer *renderer)
{
    (void)renderer;
    glFinish();
}

void renderer_time_passes(Renderer *renderer, bool on)
{
    renderer->timer.on = on;
}

int renderer_pass_times(const Renderer *renderer, PassTime out[PASS_TIMES_MAX])
{
    memcpy(out, renderer->timer.times, sizeof renderer->timer.times);
    return renderer->timer.count;
}

RenderStats renderer_stats(const Renderer *renderer)
{
    RenderStats stats = renderer->stats;

    mesh_store_measure(renderer->meshes, &stats);
    return stats;
}
