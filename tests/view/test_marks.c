/* Marks, as the renderer draws them over level grass whose top is at y = 33. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>

#include <cmocka.h>

#include "view/app/headless.h"
#include "view/app/session.h"
#include "view/ui/settings/quality.h"

enum {
    SIDE = 96, /* pixels */
    MIDDLE = SIDE / 2 * SIDE + SIDE / 2,
    FAR_OUT = 999999984, /* a whole number of chunks */
};

typedef struct {
    uint8_t pixels[SIDE * SIDE][4];
} MarksPicture;

static LaunchOptions launch;
static HeadlessContext *headless;
static Renderer *renderer;
static Error error;

static int start_renderer(void **state)
{
    (void)state;
    launch = (LaunchOptions){.settings = settings_default(), .threads = 1};
    quality_apply(&launch.settings, QUALITY_LOW);
    launch.settings.distance = 1;
    launch.settings.far_terrain = launch.settings.animals = launch.settings.seasons = false;
    headless = headless_create(&error);
    renderer = headless ? renderer_create(headless_function, &error) : NULL;
    return !renderer;
}

static int stop_renderer(void **state)
{
    (void)state;
    renderer_destroy(renderer);
    headless_destroy(headless);
    return 0;
}

/* Looks straight down from y = 38 at the middle of the column x, 0. */
static Session *open_over(int32_t x)
{
    const Placement start = {
        .has_position = true, .has_look = true, .eye = {x + 0.5, 38, 0.5}, .pitch = -89.9};
    Session *session =
        session_open(&(WorldOrigin){.preset = "flat"}, &start, &launch, &launch.settings, &error);

    assert_non_null(session);
    renderer_drop_meshes(renderer);
    assert_true(renderer_set_blocks(renderer, session->world.blocks, session->textures, &error));
    assert_true(session_load_view(session, renderer, &error));
    return session;
}

static MarksPicture draw_list(const Session *session, MarkList list)
{
    Scene scene = session_scene(session);
    RgbaImage image = {0};

    scene.width = scene.height = SIDE;
    marks_add(&scene.marks, list);
    assert_true(renderer_draw(renderer, &scene, &error));
    assert_true(renderer_read(renderer, &image, &error));

    const MarksPicture picture = *(MarksPicture *)image.pixels;

    free(image.pixels);
    return picture;
}

static MarksPicture draw(const Session *session, const Mark *mark, bool through)
{
    return draw_list(session, (MarkList){mark, mark != NULL, .through = through});
}

static Mark magenta_block(BlockPos corner)
{
    return (Mark){corner, .high = {1, 1, 1}, .fill = {255, 0, 255, 150},
                  .line = {255, 0, 255, 255}};
}

static bool is_magenta(const uint8_t pixel[4])
{
    return pixel[2] > pixel[1];
}

static void a_mark_covers_the_same_pixels_a_billion_blocks_out(void **state)
{
    static const int32_t places[] = {0, FAR_OUT};
    MarksPicture pictures[2];
    int covered = 0;

    (void)state;
    for (int i = 0; i < 2; i++) {
        Session *session = open_over(places[i]);
        const Mark mark = magenta_block((BlockPos){places[i], 33, 0});

        pictures[i] = draw(session, &mark, false);
        session_close(session);
    }
    for (int i = 0; i < SIDE * SIDE; i++) {
        assert_int_equal(is_magenta(pictures[0].pixels[i]), is_magenta(pictures[1].pixels[i]));
        covered += is_magenta(pictures[0].pixels[i]);
    }
    /* Its top is 4 blocks away, where 60 degrees span 4.62 blocks: a side takes 20.8 pixels. */
    assert_in_range(covered, 20 * 20, 22 * 22);
}

static void a_buried_mark_shows_faintly_and_only_if_asked(void **state)
{
    Session *session = open_over(0);
    const Mark buried = magenta_block((BlockPos){0, 28, 0});
    const Mark open = magenta_block((BlockPos){0, 33, 0});
    const MarksPicture bare = draw(session, NULL, false);
    const MarksPicture hidden = draw(session, &buried, false);
    const MarksPicture faint = draw(session, &buried, true);
    const MarksPicture plain = draw(session, &open, true);

    (void)state;
    assert_memory_equal(&hidden, &bare, sizeof bare);
    assert_in_range(faint.pixels[MIDDLE][2], bare.pixels[MIDDLE][2] + 20,
                    plain.pixels[MIDDLE][2] - 20);
    session_close(session);
}

static void a_mark_shows_from_inside(void **state)
{
    Session *session = open_over(0);
    Mark around = magenta_block((BlockPos){-1, 35, -1});

    (void)state;
    around.high[0] = around.high[1] = around.high[2] = 4;

    const MarksPicture picture = draw(session, &around, false);

    for (int i = 0; i < SIDE * SIDE; i++) {
        assert_true(is_magenta(picture.pixels[i]));
    }
    session_close(session);
}

static void an_outermost_list_shows_only_its_nearest_mark(void **state)
{
    Session *session = open_over(0);
    const Mark stack[] = {magenta_block((BlockPos){0, 33, 0}), magenta_block((BlockPos){0, 35, 0})};
    const MarksPicture upper = draw(session, &stack[1], false);
    const MarksPicture both = draw_list(session, (MarkList){stack, .count = 2});
    const MarksPicture outermost = draw_list(session, (MarkList){stack, 2, .outermost = true});

    (void)state;
    assert_memory_not_equal(&both, &upper, sizeof upper);
    assert_memory_equal(&outermost, &upper, sizeof upper);
    session_close(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mark_covers_the_same_pixels_a_billion_blocks_out),
        cmocka_unit_test(a_buried_mark_shows_faintly_and_only_if_asked),
        cmocka_unit_test(a_mark_shows_from_inside),
        cmocka_unit_test(an_outermost_list_shows_only_its_nearest_mark),
    };

    return cmocka_run_group_tests(tests, start_renderer, stop_renderer);
}
