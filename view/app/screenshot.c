#include "view/app/screenshot.h"

#include <stdlib.h>
#include <string.h>

#include "common/image/jpeg_writer.h"
#include "gen/cli/shared/options.h"
#include "view/app/report.h"
#include "view/render/art/guard.h"
#include "view/render/art/skybox.h"

static bool set_skybox(Renderer *renderer, const char *folder, Error *error)
{
    Skybox skybox;

    if (!skybox_load(folder, &skybox, error)) {
        return false;
    }
    bool set = renderer_set_skybox(renderer, skybox.faces, error);

    skybox_free(&skybox);
    return set;
}

Renderer *create_launch_renderer(GlLoader load, const LaunchOptions *launch, Error *error)
{
    Renderer *renderer = renderer_create(load, error);

    if (renderer && launch->skybox && !set_skybox(renderer, launch->skybox, error)) {
        renderer_destroy(renderer);
        return NULL;
    }
    return renderer;
}

bool screenshot_save(const Renderer *renderer, const char *path, Error *error)
{
    RgbaImage image;

    if (!renderer_read(renderer, &image, error)) {
        return false;
    }
    PngLayout layout = {.width = image.width,
                        .height = image.height,
                        .format = PIXELS_RGB,
                        .threads = jobs_default_threads()};

    for (size_t i = 0; i < (size_t)image.width * (size_t)image.height; i++) {
        memmove(image.pixels + i * pixel_size(PIXELS_RGB),
                image.pixels + i * pixel_size(PIXELS_RGBA), pixel_size(PIXELS_RGB));
    }
    bool saved = image_save(path, &layout, image.pixels, error);

    free(image.pixels);
    return saved;
}

/* Refuses to replace a file that the picture is made from. */
static bool check_target(const Session *session, Error *error)
{
    const LaunchOptions *launch = session->launch;

    return target_check_source(launch->screenshot, stream_source(session->stream), error) &&
           guard_pack(launch->screenshot, launch->pack, session->world.blocks, error) &&
           guard_skybox(launch->screenshot, launch->skybox, error);
}

static bool draw_and_save(Session *session, Renderer *renderer, Error *error)
{
    const LaunchOptions *launch = session->launch;
    StreamNotice notice;

    if (!renderer_set_blocks(renderer, session->world.blocks, session->textures, error) ||
        !session_load_view_in_order(session, renderer, error)) {
        return false;
    }
    if (session->warning.message[0]) {
        report_message("warning", session->warning.message);
    }
    while (stream_take_notice(session->stream, &notice)) {
        report_message("warning", notice.text);
    }
    Scene scene = session_scene(session);

    scene.width = launch->width;
    scene.height = launch->height;
    return renderer_draw(renderer, &scene, error) &&
           screenshot_save(renderer, launch->screenshot, error);
}

bool screenshot_run(const LaunchOptions *launch, Renderer *renderer, Error *error)
{
    Settings settings = launch->settings;
    Session *session = session_open(&launch->origin, &launch->start, launch, &settings, error);
    bool taken = session && check_target(session, error) && draw_and_save(session, renderer, error);

    session_close(session);
    return taken;
}
