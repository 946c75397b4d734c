/* Whole frames of the game, drawn without a window. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "tests/support/sandbox.h"
#include "tests/support/world_fixture.h"
#include "view/app/game.h"
#include "view/app/headless.h"

enum {
    WIDTH = 96,
    HEIGHT = 64,
    BYTES = WIDTH * HEIGHT * 4,
};

static Error error;

static RgbaImage draw(Game *game, bool hud)
{
    static FrameInput input = {.ui = {.width = WIDTH, .height = HEIGHT, .scale = 1}};
    RgbaImage picture = {0};

    game->hud_hidden = !hud;
    fixture_require(game_frame(game, &input, &error) &&
                        renderer_read(game->renderer, &picture, &error),
                    error.message);
    return picture;
}

static double mean_difference(const RgbaImage *a, const RgbaImage *b)
{
    double sum = 0;

    for (int i = 0; i < BYTES; i++) {
        sum += abs(a->pixels[i] - b->pixels[i]);
    }
    return sum / (WIDTH * HEIGHT * 3);
}

static void check_frames(Game *game)
{
    fixture_require(session_load_view(game->session, game->renderer, &error), error.message);

    RgbaImage first = draw(game, false);
    RgbaImage with_hud = draw(game, true);
    RgbaImage again = draw(game, false);

    /* The interface draws with OpenGL too, and must leave the world's textures bound. */
    assert_true(mean_difference(&first, &with_hud) > 0);
    assert_memory_equal(first.pixels, again.pixels, BYTES);

    game->settings.detail = true;

    RgbaImage detailed = draw(game, false);

    assert_true(mean_difference(&first, &detailed) > 0);
    assert_true(mean_difference(&first, &detailed) < 6); /* of 255 */
    free(first.pixels);
    free(with_hud.pixels);
    free(again.pixels);
    free(detailed.pixels);
}

static void frames_repeat_and_look_alike_with_and_without_detail(void **state)
{
    static LaunchOptions launch;
    HeadlessContext *context = headless_create(&error);
    Renderer *renderer = context ? renderer_create(headless_function, &error) : NULL;

    (void)state;
    fixture_require(renderer != NULL, error.message);
    launch = (LaunchOptions){.origin.preset = "flat",
                             .start = {.has_look = true, .pitch = -20},
                             .settings = settings_default(),
                             .threads = 1,
                             .worlds = "."};
    assert_true(settings_assign(&launch.settings, "quality=low", &error));
    assert_true(settings_assign(&launch.settings, "distance=2", &error));
    assert_true(settings_assign(&launch.settings, "far_terrain=off", &error));
    assert_true(settings_assign(&launch.settings, "animals=off", &error));

    Game *game = game_create(&launch, renderer, &error);

    fixture_require(game != NULL, error.message);
    check_frames(game);
    game_destroy(game);
    renderer_destroy(renderer);
    headless_destroy(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(frames_repeat_and_look_alike_with_and_without_detail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
