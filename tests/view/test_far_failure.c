/* A session whose far tiles cannot be built. The linker takes this builder over the real one. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <stdatomic.h>
#include <stdlib.h>

#include "tests/support/world_fixture.h"
#include "view/app/session.h"
#include "view/scenery/far/builder.h"
#include "view/scenery/far/scene.h"

#define MESSAGE "Far terrain stopped: out of memory; lower the horizon"

static atomic_bool memory_is_short = true;

FarBuilder *far_builder_create(const FarLand *land, Error *error)
{
    (void)land;
    (void)error;
    return fixture_allocate(1, 1);
}

void far_builder_destroy(FarBuilder *builder)
{
    free(builder);
}

FarTile *far_tile_build(FarBuilder *builder, FarSquare square, Error *error)
{
    FarTile *tile = memory_is_short ? NULL : calloc(1, sizeof *tile);

    (void)builder;
    if (!tile) {
        (void)error_no_memory(error);
        return NULL;
    }
    tile->square = square;
    return tile;
}

static void the_player_is_told_and_a_lower_horizon_starts_it_again(void **state)
{
    LaunchOptions launch = {.settings = settings_default(), .threads = 1};
    Error error;

    (void)state;
    launch.settings.distance = 1;
    launch.settings.horizon = 512;

    Session *session = session_open(&(WorldOrigin){.preset = "flat"}, &(Placement){0}, &launch,
                                    &launch.settings, &error);

    fixture_require(session != NULL, error.message);
    assert_false(modules_finish_loading(session, &error));
    assert_string_equal(error.message, MESSAGE);
    assert_int_equal(error.kind, ERROR_NO_MEMORY);
    session_step(session, (PlayerControls){0}, 0);
    assert_string_equal(session->warning.message, MESSAGE);

    memory_is_short = false;
    launch.settings.horizon = 256;
    assert_true(modules_finish_loading(session, &error));
    assert_true(session_scene(session).far->patch_count > 0);
    session_close(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_player_is_told_and_a_lower_horizon_starts_it_again),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
