/* Water in a whole session, where time must pass, as it does not for --screenshot. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>

#include <cmocka.h>

#include "view/app/headless.h"
#include "view/app/screenshot.h"

#define FRAME_SECONDS 0.06

enum {
    SIDE = 48, /* pixels */
    FRAMES = 8,
    SEARCH_SIDE = 64, /* blocks */
};

static LaunchOptions launch;
static Error error;

static Session *open_at(const char *preset, Vec3 above_ground)
{
    Placement start = {.has_position = true,
                       .has_look = true,
                       .has_mode = true,
                       .eye = above_ground,
                       .above_ground = true,
                       .pitch = -89,
                       .mode = MODE_FLY};

    launch = (LaunchOptions){.settings = settings_default(), .threads = 1};
    Settings *settings = &launch.settings;
    settings->distance = 1;
    settings->fov = 30;
    settings->far_terrain = settings->animals = settings->seasons = settings->reflections = false;
    settings->shadows = settings->clouds = settings->antialiasing = settings->bloom = false;

    Session *session = session_open(&(WorldOrigin){.preset = preset, .seed = "42"}, &start, &launch,
                                    settings, &error);
    assert_non_null(session);
    return session;
}

/* Moves the camera over the nearest column east or south of it that has river all round. */
static Flow go_to_river(Session *session)
{
    static Flow flows[SEARCH_SIDE * SEARCH_SIDE];
    static int16_t levels[SEARCH_SIDE * SEARCH_SIDE];
    const Generator *gen = source_generator(stream_source(session->stream));
    Vec3 eye = rig_eye(&session->rig);
    Grid grid = {(int32_t)eye.x, (int32_t)eye.z, 1, SEARCH_SIDE, SEARCH_SIDE};
    Scratch *scratch = scratch_create(gen, &error);

    assert_true(
        generator_sample(gen, grid, scratch, &(Samples){.water = levels, .flow = flows}, &error));
    scratch_destroy(scratch);
    for (int at = 2 * SEARCH_SIDE + 2; at < (SEARCH_SIDE - 2) * SEARCH_SIDE - 2; at++) {
        bool amid = hypotf(flows[at].x, flows[at].z) > 0.4F;
        for (int i = 0; i < 25; i++) {
            amid &= levels[at + (i / 5 - 2) * SEARCH_SIDE + i % 5 - 2] == levels[at];
        }
        if (amid) {
            int row = at / SEARCH_SIDE;
            eye = (Vec3){grid.x + at % SEARCH_SIDE + 0.5, levels[at] + 7, grid.z + row + 0.5};
            session->rig = rig_at(eye, 0, -89, MODE_FLY);
            return flows[at];
        }
    }
    fail_msg("no river there");
    return (Flow){0};
}

static void film(Session *session, Renderer *renderer, double frames[FRAMES][SIDE * SIDE])
{
    assert_true(renderer_set_blocks(renderer, session->world.blocks, session->textures, &error));
    assert_true(session_load_view(session, renderer, &error));
    for (int frame = 0; frame < FRAMES; frame++) {
        Scene scene = session_scene(session);
        RgbaImage image = {0};

        scene.width = scene.height = SIDE;
        scene.seconds = frame * FRAME_SECONDS;
        assert_true(renderer_draw(renderer, &scene, &error));
        assert_true(renderer_read(renderer, &image, &error));
        for (size_t i = 0; i < (size_t)SIDE * SIDE; i++) {
            frames[frame][i] = image.pixels[4 * i + 1];
        }
        free(image.pixels);
    }
}

/* Optical flow along one axis, up to a factor: a pattern that moves forwards darkens where it
 * brightens ahead. Changes between frames are compared, which leaves out the still bed. */
static double drift(double frames[FRAMES][SIDE * SIDE], int stride)
{
    double sum = 0;

    for (int frame = 1; frame + 1 < FRAMES; frame++) {
        const double *last = frames[frame - 1];
        const double *now = frames[frame];
        const double *next = frames[frame + 1];
        for (int i = stride; i < SIDE * SIDE - stride; i++) {
            double slope =
                next[i + stride] - last[i + stride] - next[i - stride] + last[i - stride];
            sum -= slope * (next[i] - 2 * now[i] + last[i]);
        }
    }
    return sum;
}

static void ripples_move_downstream(void **state)
{
    static const Vec3 NEAR_RIVERS[] = {{380, 9, 130}, {470, 9, 260}, {-560, 9, 780}};
    static double frames[FRAMES][SIDE * SIDE];
    HeadlessContext *headless = headless_create(&error);
    Renderer *renderer = headless ? renderer_create(headless_function, &error) : NULL;

    (void)state;
    assert_non_null(renderer);
    for (size_t i = 0; i < sizeof NEAR_RIVERS / sizeof *NEAR_RIVERS; i++) {
        Session *session = open_at("default", NEAR_RIVERS[i]);
        Flow flow = go_to_river(session);

        film(session, renderer, frames);
        session_close(session);
        renderer_drop_meshes(renderer);

        double east = drift(frames, 1);
        double south = drift(frames, SIDE);
        double cosine =
            (east * flow.x + south * flow.z) / hypot(east, south) / hypotf(flow.x, flow.z);
        assert_true(cosine > 0.8);
    }
    renderer_destroy(renderer);
    headless_destroy(headless);
}

static int blocks_edited_by_placing_water(bool flowing)
{
    Session *session = open_at("flat", (Vec3){0.5, 4, 0.5});
    Hotbar *hotbar = &session->editor.hotbar;
    MeshChange change;

    launch.settings.flowing_water = flowing;
    session_step(session, (PlayerControls){0}, 0);
    for (size_t budget = SIZE_MAX; stream_wait(session->stream);) {
        if (stream_take(session->stream, &budget, &change)) {
            chunk_mesh_destroy(change.mesh);
        }
    }
    hotbar_take(hotbar, BLOCK_WATER);
    for (int frame = 0; frame < 20; frame++) {
        session_step(session, (PlayerControls){.edit.place = frame == 0}, 0.1);
    }
    int edited = stream_counters(session->stream).unsaved;

    session_close(session);
    return edited;
}

static void flowing_water_makes_edits_unless_it_is_off(void **state)
{
    (void)state;
    assert_int_equal(blocks_edited_by_placing_water(true), 13);
    assert_int_equal(blocks_edited_by_placing_water(false), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ripples_move_downstream),
        cmocka_unit_test(flowing_water_makes_edits_unless_it_is_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
