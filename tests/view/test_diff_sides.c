/* What --diff shows after Save as, and with remembered settings. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <string.h>

#include "common/args/args.h"
#include "tests/support/sandbox.h"
#include "tests/support/world_fixture.h"
#include "view/app/game_actions.h"
#include "view/app/headless.h"
#include "view/app/launch_flags.h"
#include "view/ui/settings/settings_file.h"

static const BlockPos EDITED = {8, 33, 8};

static LaunchOptions launch;
static Error error;

static void write_text(const char *path, const char *text)
{
    assert_true(file_replace(path, text, strlen(text), &error));
}

static void read_command_line(void)
{
    static char *words[] = {"--preset=flat", "--diff=after.json", "--pos=8,40,8",
                            "--distance=1",  "--threads=1",       "--set=far_terrain=off"};
    Args args;

    write_text("after.json", "{\"extends\": \"flat\"}");
    fixture_require(args_parse(&VIEW_COMMAND, sizeof words / sizeof *words, words, &args, &error) &&
                        launch_read(&args, &launch, &error),
                    error.message);
}

static BlockId edited_block(Game *game)
{
    BlockId block = BLOCK_AIR;

    assert_true(session_load_view(game->session, game->renderer, &error));
    assert_true(sim_world_get(&game->session->world, EDITED, &block));
    return block;
}

static void edit_and_save_as(Game *game, BlockId block, const char *folder)
{
    const bool flipped = game->launch->diff_flipped;

    assert_int_equal(edited_block(game), BLOCK_AIR);
    assert_true(stream_set_block(game->session->stream, EDITED, block, &error));
    game_flip_diff(game);
    assert_int_equal(game->launch->diff_flipped, flipped); /* refused, as it would lose the edit */
    assert_true(session_save_as(game->session, folder, &error));
}

static void flipping_comes_back_to_the_worlds_that_were_saved(void **state)
{
    HeadlessContext *headless = headless_create(&error);
    Renderer *renderer = headless ? renderer_create(headless_function, &error) : NULL;

    (void)state;
    read_command_line();

    Game *game = renderer ? game_create(&launch, renderer, &error) : NULL;

    fixture_require(game != NULL, error.message);
    edit_and_save_as(game, BLOCK_BRICKS, "first");
    game_flip_diff(game);
    edit_and_save_as(game, BLOCK_SAND, "second");
    game_flip_diff(game);
    assert_int_equal(edited_block(game), BLOCK_BRICKS);
    game_flip_diff(game);
    assert_int_equal(edited_block(game), BLOCK_SAND);
    game_destroy(game);
    renderer_destroy(renderer);
    headless_destroy(headless);
}

static void a_diff_takes_remembered_settings_but_for_the_terrain(void **state)
{
    (void)state;
    read_command_line();
    write_text("settings.conf", "\xEF\xBB\xBF"
                                "shadows=off\r\nterrain=smooth\r\n"); /* as Notepad may save it */
    assert_true(settings_file_read("settings.conf", &launch.settings, &error));
    assert_false(launch.settings.shadows);
    assert_int_equal(launch.settings.terrain, TERRAIN_BLOCKS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(flipping_comes_back_to_the_worlds_that_were_saved),
        sandbox_test(a_diff_takes_remembered_settings_but_for_the_terrain),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
