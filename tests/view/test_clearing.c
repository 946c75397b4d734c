/* The camera never starts inside a tree. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>

#include "tests/support/sandbox.h"
#include "tests/view/stream_fixture.h"
#include "view/app/placement.h"

static LaunchOptions launch;
static Error error;

static Session *open_at(const WorldOrigin *origin, const Placement *placement)
{
    launch = (LaunchOptions){.settings = settings_default(), .threads = 1};
    launch.settings.far_terrain = false;

    Session *session = session_open(origin, placement, &launch, &launch.settings, &error);

    assert_non_null(session);
    return session;
}

static BlockKind kind_at(const Session *session, SourceReader *reader, double x, double y, double z)
{
    BlockPos pos = sim_block_at((double[]){x, y, z});
    const Chunk *chunk = source_require_chunk(reader, chunk_of_column(pos.x, pos.z), &error);

    assert_non_null(chunk);
    return pos.y < chunk->height ? session_config(session)->blocks.info[chunk_get(chunk, pos)].kind
                                 : BLOCK_KIND_AIR;
}

/* At the eyes, waist or feet, or `margin` blocks beside them. */
static bool is_in_tree(const Session *session, SourceReader *reader, Vec3 eye, int margin)
{
    for (int i = 0; i < 27; i++) {
        const int offset[] = {(i % 3 - 1) * margin, i / 9, (i / 3 % 3 - 1) * margin};
        BlockKind kind =
            kind_at(session, reader, eye.x + offset[0], eye.y - 0.8 * offset[1], eye.z + offset[2]);

        if (kind == BLOCK_KIND_LOG || kind == BLOCK_KIND_LEAVES) {
            return true;
        }
    }
    return false;
}

/* Returns how many of the places were in a tree. */
static int try_places(Session *session, SourceReader *reader)
{
    int in_trees = 0;

    for (int i = 0; i < 24; i++) {
        bool standing = i % 2;
        Placement asked = {.has_position = true,
                           .above_ground = true,
                           .eye = {16.5 + i * 7 % 32, standing ? PLAYER_EYE_HEIGHT : 6, 16.5 + i}};
        Vec3 wanted = asked.eye;

        assert_true(ground_surface_y(session->ground, wanted.x, wanted.z, &wanted.y, &error));
        wanted.y += asked.eye.y;
        launch.settings.terrain = i % 4 < 2 ? TERRAIN_BLOCKS : TERRAIN_SMOOTH;
        assert_true(place_player(session, &asked, &error));

        Vec3 eye = rig_eye(&session->rig);
        int margin = standing || launch.settings.terrain == TERRAIN_SMOOTH;
        bool was_in_tree = is_in_tree(session, reader, wanted, margin);

        assert_false(is_in_tree(session, reader, eye, margin));
        assert_true(fabs(eye.x - wanted.x) <= 24 && fabs(eye.z - wanted.z) <= 24);
        assert_true(margin || was_in_tree || fabs(eye.y - wanted.y) < 1e-9);
        in_trees += was_in_tree;
    }
    return in_trees;
}

static void no_start_is_in_a_tree_on_any_preset(void **state)
{
    static const char *const PRESETS[] = {"default", "archipelago", "canyon",    "classic",
                                          "flat",    "highlands",   "continents"};
    int in_trees = 0;

    (void)state;
    for (int i = 0; i < 14; i++) {
        ShortText seed;

        snprintf(seed.text, sizeof seed.text, "%d", i + 1);

        Session *session =
            open_at(&(WorldOrigin){.preset = PRESETS[i % 7], .seed = seed.text}, &(Placement){0});
        SourceReader *reader = source_reader_create(stream_source(session->stream), &error);

        assert_false(is_in_tree(session, reader, rig_eye(&session->rig), 1));
        in_trees += try_places(session, reader);
        source_reader_destroy(reader);
        session_close(session);
    }
    assert_true(in_trees >= 10);
}

/* Saves a flat world with a box of leaves, and a walking player at 8.5, 8.5 who looks north. */
static void make_world(BlockPos low, BlockPos high)
{
    fixture_create_world("w", FIXTURE_FLAT);

    StreamFixture *fixture = fixture_create(fixture_world("w"), 5, 1);

    fixture_settle_at(fixture, 8, 8);
    for (int32_t y = low.y; y <= high.y; y++) {
        for (int32_t z = low.z; z <= high.z; z++) {
            for (int32_t x = low.x; x <= high.x; x++) {
                fixture_set(fixture, (BlockPos){.x = x, .y = y, .z = z}, BLOCK_OAK_LEAVES);
            }
        }
    }
    stream_set_player(fixture->stream,
                      &(SavedPlayer){.position = {8.5, 34.62, 8.5}, .mode = "walk"});
    fixture_save(fixture);
    fixture_destroy(fixture);
}

static void expect_start(const Placement *placement, Vec3 expected, ViewMode mode)
{
    Session *session = open_at(&(WorldOrigin){.path = "w"}, placement);
    Vec3 eye = rig_eye(&session->rig);

    assert_float_equal(eye.x, expected.x, 1e-4);
    assert_float_equal(eye.y, expected.y, 1e-4);
    assert_float_equal(eye.z, expected.z, 1e-4);
    assert_int_equal(rig_mode(&session->rig), mode);
    session_close(session);
}

static void a_saved_player_steps_out_of_a_tree_that_now_stands_there(void **state)
{
    (void)state;
    make_world((BlockPos){.x = 5, .y = 33, .z = 8}, (BlockPos){.x = 11, .y = 37, .z = 12});
    expect_start(&(Placement){0}, (Vec3){8.5, 34.62, 6.5}, MODE_WALK);
}

static void leaves_in_the_view_move_a_new_start_but_not_a_saved_one(void **state)
{
    Placement asked = {.has_position = true, .above_ground = true, .eye = {8.5, 1.62, 8.5}};

    (void)state;
    make_world((BlockPos){.x = -10, .y = 33, .z = 6}, (BlockPos){.x = 26, .y = 40, .z = 6});
    expect_start(&(Placement){0}, (Vec3){8.5, 34.62, 8.5}, MODE_WALK);
    expect_start(&asked, (Vec3){8.5, 34.62, 4.5}, MODE_WALK); /* through the hedge */
}

static void in_an_endless_thicket_the_player_flies_above_it(void **state)
{
    (void)state;
    make_world((BlockPos){.x = -17, .y = 34, .z = -17}, (BlockPos){.x = 33, .y = 34, .z = 33});
    expect_start(&(Placement){0}, (Vec3){8.5, 36.62, 8.5}, MODE_FLY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_start_is_in_a_tree_on_any_preset),
        sandbox_test(a_saved_player_steps_out_of_a_tree_that_now_stands_there),
        sandbox_test(leaves_in_the_view_move_a_new_start_but_not_a_saved_one),
        sandbox_test(in_an_endless_thicket_the_player_flies_above_it),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
