/* Loading, meshing and editing around a moving camera. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/os/clock.h"
#include "tests/support/world_fixture.h"
#include "tests/view/stream_fixture.h"

#define HILLS                                                                          \
    "{\"extends\": \"flat\", \"world\": {\"height\": 64, \"sea_level\": 28},"          \
    " \"terrain\": {\"height\": \"30 + 9 * sin(x / 11) * cos(z / 17) + sin(x * z)\"}," \
    " \"biomes\": [{\"name\": \"west\", \"when\": \"x < 3\", \"surface\": \"sand\"},"  \
    " {\"name\": \"east\", \"surface\": \"grass\", \"tint\": \"#204060\"}]}"

/* The generator's own chunks, meshed here on one thread, are what the stream must deliver. */
static void assert_mesh_of(const WorldFixture *world, const ChunkMesh *mesh)
{
    const Config *config = world->config;
    const ChunkPos first = area_chunks(world->area).min;
    Color tints[BIOME_ID_COUNT] = {0};
    ChunkNeighbourhood around;
    Error error;

    for (int i = 0; i < config->biome_count; i++) {
        tints[i] = config->biomes[i].tint;
    }
    for (int i = 0; i < 9; i++) {
        int x = mesh->pos.x + i % 3 - 1 - first.x;
        int z = mesh->pos.z + i / 3 - 1 - first.z;

        around.chunks[i / 3][i % 3] = world->chunks[z * (world->area.width / CHUNK_SIDE) + x];
    }
    Mesher *mesher = mesher_create(&config->blocks, tints, config->height, &error);
    ChunkMesh *expected = mesher_build(mesher, &around, &error);

    assert_true(expected->quad_count > 0);
    assert_int_equal(mesh->quad_count, expected->quad_count);
    assert_memory_equal(mesh->quads, expected->quads, mesh->quad_count * sizeof(Quad));
    assert_memory_equal(mesh->tints, expected->tints, sizeof mesh->tints);
    chunk_mesh_destroy(expected);
    mesher_destroy(mesher);
}

static void assert_shows(const StreamFixture *fixture, const WorldFixture *world)
{
    assert_true(fixture->mesh_count > 0);
    for (int i = 0; i < fixture->mesh_count; i++) {
        assert_mesh_of(world, fixture->meshes[i]);
    }
}

static WorldFixture make_hills(void)
{
    WorldFixture world = fixture_from_json(HILLS, 42);

    fixture_fill(&world, (Area){-96, -96, 192, 192});
    return world;
}

static void edit_both(const StreamFixture *fixture, WorldFixture *world, BlockPos pos,
                      BlockId block)
{
    int x = (pos.x - world->area.x) / CHUNK_SIDE;
    int z = (pos.z - world->area.z) / CHUNK_SIDE;

    fixture_set(fixture, pos, block);
    chunk_set(world->chunks[z * (world->area.width / CHUNK_SIDE) + x], pos, block);
}

/* Every chunk within the radius has a mesh, and none far beyond it has. */
static void assert_covers_radius(const StreamFixture *fixture)
{
    const Vec3 at = fixture->view.position;
    const int reach = fixture->view.radius * CHUNK_SIDE - 1;

    for (int z = -reach; z <= reach; z += 3) {
        for (int x = -reach; x <= reach; x += 3) {
            if (hypot(x, z) <= reach) {
                assert_non_null(
                    fixture_mesh(fixture, chunk_of_column((int)at.x + x, (int)at.z + z)));
            }
        }
    }
    for (int i = 0; i < fixture->mesh_count; i++) {
        ChunkPos pos = fixture->meshes[i]->pos;

        assert_true(hypot(pos.x + 0.5 - at.x / CHUNK_SIDE, pos.z + 0.5 - at.z / CHUNK_SIDE) <
                    fixture->view.radius + 3.5);
    }
    assert_int_equal(stream_counters(fixture->stream).meshes, fixture->mesh_count);
}

static void meshes_and_queries_are_those_of_the_generator(void **state)
{
    WorldFixture world = make_hills();
    StreamFixture *fixture = fixture_create(fixture_config(HILLS), 3, 3);
    BiomeId biome = 0;

    (void)state;
    fixture_settle_at(fixture, -1, 5);
    assert_shows(fixture, &world);
    for (int x = -45; x < 45; x++) {
        const BlockId *column = fixture_column(&world, x, x / 3);
        int height = stream_surface(fixture->stream, chunk_of_column(x, x / 3))
                         ->height[column_index(x, x / 3)];

        for (int y = 0; y < 64; y++) {
            assert_int_equal(fixture_block(fixture, (BlockPos){x, y, x / 3}), column[y]);
        }
        assert_true(column[height] != BLOCK_AIR && column[height] != BLOCK_WATER);
        assert_true(column[height + 1] == BLOCK_AIR || column[height + 1] == BLOCK_WATER);
        assert_true(stream_biome(fixture->stream, (BlockPos){x, height, x / 3}, &biome));
        assert_int_equal(biome, x >= 3);
    }
    fixture_expect_notice(fixture, NULL);
    fixture_destroy(fixture);
    fixture_free(&world);
}

static void what_is_not_loaded_says_so(void **state)
{
    StreamFixture *fixture = fixture_create(fixture_config(FIXTURE_FLAT), 1, 1);
    BlockId block = BLOCK_STONE;
    BiomeId biome = 0;
    Error error;

    (void)state;
    assert_false(stream_is_complete(fixture->stream));
    assert_int_equal(stream_block(fixture->stream, (BlockPos){0, 1, 0}, &block), PLACE_NOT_LOADED);
    assert_int_equal(block, BLOCK_AIR);
    fixture_settle_at(fixture, 0, 0);
    /* 4096 blocks away is the same place in the grid of tiles. */
    assert_int_equal(stream_block(fixture->stream, (BlockPos){4096, 1, 0}, &block),
                     PLACE_NOT_LOADED);
    assert_false(stream_biome(fixture->stream, (BlockPos){4096, 0, 0}, &biome));
    assert_null(stream_surface(fixture->stream, (ChunkPos){256, 0}));
    assert_false(stream_set_block(fixture->stream, (BlockPos){4096, 1, 0}, BLOCK_SAND, &error));
    assert_string_equal(error.message, "that place is not loaded");
    assert_int_equal(stream_block(fixture->stream, (BlockPos){0, -1, 0}, &block), PLACE_OUTSIDE);
    assert_int_equal(stream_block(fixture->stream, (BlockPos){0, 48, 0}, &block), PLACE_OUTSIDE);
    assert_false(
        stream_set_block(fixture->stream, (BlockPos){0, 1, 0}, BLOCK_FIRST_CUSTOM, &error));
    fixture_destroy(fixture);
}

static int arrival(const StreamFixture *fixture, ChunkPos pos)
{
    int index = 0;

    assert_non_null(fixture_mesh(fixture, pos));
    while (fixture->meshes[index] != fixture_mesh(fixture, pos)) {
        index++;
    }
    return index;
}

static void near_chunks_come_first_and_then_those_in_view(void **state)
{
    (void)state;
    for (int east = -1; east <= 1; east += 2) {
        StreamFixture *fixture = fixture_create(fixture_config(FIXTURE_FLAT), 10, 1);

        fixture->view.forward = (Vec3){east, 0, 0};
        fixture_settle_at(fixture, 24, 24);
        assert_true(arrival(fixture, (ChunkPos){1, 1}) < 16);
        assert_true(arrival(fixture, (ChunkPos){1 + east * 9, 1}) <
                    arrival(fixture, (ChunkPos){1 - east * 9, 1}));
        fixture_destroy(fixture);
    }
}

static void chunks_are_fetched_ahead_of_a_moving_camera(void **state)
{
    StreamFixture *fixture = fixture_create(fixture_config(FIXTURE_FLAT), 2, 2);

    (void)state;
    fixture->view.velocity.x = 100;
    fixture_settle_at(fixture, 0, 0);
    while (!stream_surface(fixture->stream, (ChunkPos){9, 0})) {
        clock_sleep(0.001);
    }
    assert_null(stream_surface(fixture->stream, (ChunkPos){-9, 0}));
    assert_covers_radius(fixture);
    fixture_destroy(fixture);
}

static void a_frame_takes_no_more_than_its_budget(void **state)
{
    StreamFixture *fixture = fixture_create(fixture_config(FIXTURE_FLAT), 10, 2);

    (void)state;
    assert_int_equal(fixture_frame(fixture, 0), 0);
    /* More are wanted than may wait at once, so this also shows that meshing resumes. */
    while (stream_counters(fixture->stream).meshes_built < 256) {
        clock_sleep(0.001);
    }
    assert_int_equal(fixture_frame(fixture, 0), 0);
    while (stream_wait(fixture->stream)) {
        assert_false(stream_is_complete(fixture->stream));
        assert_int_equal(fixture_frame(fixture, 1), 1);
    }
    assert_covers_radius(fixture);
    assert_int_equal(stream_counters(fixture->stream).meshes_built, fixture->mesh_count);
    fixture_destroy(fixture);
}

static void the_radius_can_change_while_running(void **state)
{
    static const int radii[] = {2, 7, 1, 4};
    StreamFixture *fixture = fixture_create(fixture_config(FIXTURE_FLAT), 1, 2);

    (void)state;
    for (size_t i = 0; i < sizeof radii / sizeof *radii; i++) {
        fixture->view.radius = STREAM_RADIUS_MAX;
        fixture_frame(fixture, 1);
        fixture->view.radius = radii[i];
        fixture_settle_at(fixture, -15, 31);
        assert_covers_radius(fixture);
    }
    fixture_destroy(fixture);
}

static void a_radius_of_zero_holds_nothing(void **state)
{
    StreamFixture *fixture = fixture_create(fixture_config(FIXTURE_FLAT), 1, 2);

    (void)state;
    fixture_settle_at(fixture, 0, 0);
    fixture->view.radius = 0;
    fixture_settle_at(fixture, 0, 0);
    assert_int_equal(fixture->mesh_count, 0);
    assert_int_equal(stream_counters(fixture->stream).chunks, 0);
    assert_true(stream_is_complete(fixture->stream));
    fixture->view.radius = 2;
    fixture_settle_at(fixture, 0, 0);
    assert_covers_radius(fixture);
    fixture_destroy(fixture);
}

static void memory_is_flat_over_a_long_flight(void **state)
{
    StreamFixture *fixture = fixture_create(fixture_config(FIXTURE_FLAT), 2, 3);

    (void)state;
    fixture->view.velocity = (Vec3){80, 0, -30};
    for (int x = 0; x <= 20000; x += 50) {
        fixture->view.position = (Vec3){x, 40, -0.375 * x};
        fixture_frame(fixture, SIZE_MAX);
        if (x % 2000 == 0) {
            fixture_settle_at(fixture, x, -0.375 * x);
            assert_covers_radius(fixture);
        }
        /* Four tiles a side around the camera, and two ahead of it. */
        assert_in_range(stream_counters(fixture->stream).chunks, 0, (16 + 4) * 16);
    }
    fixture_destroy(fixture);
}

static void an_edit_shows_in_the_next_frame_with_its_light(void **state)
{
    WorldFixture world = make_hills();
    StreamFixture *fixture = fixture_create(fixture_config(HILLS), 2, 2);
    const BlockPos lamp = {-1, 41, -1}; /* at the corner of four tiles */

    (void)state;
    fixture_settle_at(fixture, 0, 0);
    edit_both(fixture, &world, lamp, BLOCK_GLOWSTONE);
    assert_int_equal(fixture_block(fixture, lamp), BLOCK_GLOWSTONE);
    assert_int_equal(stream_surface(fixture->stream, (ChunkPos){-1, -1})->top_y[255], lamp.y);
    assert_false(stream_is_complete(fixture->stream));
    assert_int_equal(fixture_frame(fixture, 0), 9);
    assert_true(stream_is_complete(fixture->stream));
    assert_shows(fixture, &world);
    fixture_destroy(fixture);
    fixture_free(&world);
}

static void edits_made_while_loading_and_moving_all_show(void **state)
{
    WorldFixture world = make_hills();
    StreamFixture *fixture = fixture_create(fixture_config(HILLS), 2, 4);

    (void)state;
    fixture_settle_at(fixture, 0, 0);
    for (int i = 0; i < 150; i++) {
        BlockPos pos = {i * 37 % 64 - 32, 20 + i * 7 % 25, i * 53 % 64 - 32};
        BlockId block = BLOCK_AIR;

        if (stream_block(fixture->stream, pos, &block) == PLACE_LOADED) {
            edit_both(fixture, &world, pos, block == BLOCK_AIR ? BLOCK_GLOWSTONE : BLOCK_AIR);
        }
        fixture->view.position.x = i % 50 == 49 ? 5000 : i * 29 % 40 - 20;
        if (i % 3 == 1) {
            fixture_frame(fixture, 1);
        }
        if (i % 50 == 10) {
            fixture_settle_at(fixture, 0, 0);
        }
    }
    fixture_settle_at(fixture, 0, 0);
    assert_true(stream_counters(fixture->stream).unsaved > 100);
    assert_shows(fixture, &world);
    fixture_destroy(fixture);
    fixture_free(&world);
}

static void the_world_ends_at_its_limit(void **state)
{
    StreamFixture *fixture = fixture_create(fixture_config(FIXTURE_FLAT), 2, 2);
    BlockId block = BLOCK_AIR;
    Error error;

    (void)state;
    for (int sign = -1; sign <= 1; sign += 2) {
        const BlockPos last = {sign * WORLD_LIMIT, FIXTURE_GROUND, sign * WORLD_LIMIT};
        const BlockPos beyond = {last.x + sign, FIXTURE_GROUND, last.z};
        const ChunkPos chunk = chunk_of_column(last.x, last.z);

        fixture_settle_at(fixture, last.x, last.z);
        assert_int_equal(fixture_block(fixture, last), BLOCK_GRASS);
        fixture_set(fixture, last, BLOCK_BRICKS);
        assert_int_equal(stream_block(fixture->stream, beyond, &block), PLACE_OUTSIDE);
        assert_false(stream_set_block(fixture->stream, beyond, BLOCK_SAND, &error));
        assert_int_equal(stream_surface(fixture->stream, chunk_of_column(beyond.x, beyond.z))
                             ->top[column_index(beyond.x, beyond.z)],
                         BLOCK_AIR);
        assert_true(fixture_mesh(fixture, chunk)->quad_count > 0);
        assert_int_equal(fixture_mesh(fixture, (ChunkPos){chunk.x + sign, chunk.z})->quad_count, 0);
    }
    fixture_settle_at(fixture, 1e300, -INFINITY);
    fixture_settle_at(fixture, NAN, 0);
    fixture_expect_notice(fixture, NULL);
    fixture_destroy(fixture);
}

static void replace(const StreamFixture *fixture, const char *json)
{
    Error error;

    fixture_require(stream_replace_config(fixture->stream, fixture_config(json), &error),
                    error.message);
}

static void another_config_replaces_every_mesh_and_keeps_the_edits(void **state)
{
    WorldFixture world = make_hills();
    StreamFixture *fixture = fixture_create(fixture_config(FIXTURE_FLAT), 2, 2);
    const BlockPos pos = {5, 44, 5};

    (void)state;
    fixture_settle_at(fixture, 0, 0);
    edit_both(fixture, &world, pos, BLOCK_BRICKS);
    replace(fixture, HILLS);
    assert_false(stream_is_complete(fixture->stream));
    assert_int_equal(stream_counters(fixture->stream).meshes, fixture->mesh_count);
    fixture_settle_at(fixture, 0, 0);
    assert_shows(fixture, &world);
    fixture_expect_notice(fixture, NULL);
    fixture_destroy(fixture);
    fixture_free(&world);
}

static void edits_follow_block_names_and_outlast_a_config_that_they_do_not_fit(void **state)
{
    StreamFixture *fixture =
        fixture_create(fixture_config("{\"extends\": \"flat\", \"blocks\": {\"teak\": {}}}"), 1, 2);
    const BlockPos low = {1, 40, 1};
    const BlockPos high = {1, 100, 1};

    (void)state;
    fixture_settle_at(fixture, 0, 0);
    fixture_set(fixture, low, BLOCK_FIRST_CUSTOM);
    fixture_set(fixture, high, BLOCK_GLASS);
    replace(fixture, FIXTURE_FLAT);
    fixture_settle_at(fixture, 0, 0);
    fixture_expect_notice(fixture, "block or height: 2");
    assert_int_equal(fixture_block(fixture, low), BLOCK_AIR);
    replace(fixture, "{\"extends\": \"flat\", \"blocks\": {\"ash\": {}, \"teak\": {}}}");
    fixture_settle_at(fixture, 0, 0);
    assert_int_equal(fixture_block(fixture, low), BLOCK_FIRST_CUSTOM + 1);
    assert_int_equal(fixture_block(fixture, high), BLOCK_GLASS);
    fixture_destroy(fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(meshes_and_queries_are_those_of_the_generator),
        cmocka_unit_test(what_is_not_loaded_says_so),
        cmocka_unit_test(near_chunks_come_first_and_then_those_in_view),
        cmocka_unit_test(chunks_are_fetched_ahead_of_a_moving_camera),
        cmocka_unit_test(a_frame_takes_no_more_than_its_budget),
        cmocka_unit_test(the_radius_can_change_while_running),
        cmocka_unit_test(a_radius_of_zero_holds_nothing),
        cmocka_unit_test(memory_is_flat_over_a_long_flight),
        cmocka_unit_test(an_edit_shows_in_the_next_frame_with_its_light),
        cmocka_unit_test(edits_made_while_loading_and_moving_all_show),
        cmocka_unit_test(the_world_ends_at_its_limit),
        cmocka_unit_test(another_config_replaces_every_mesh_and_keeps_the_edits),
        cmocka_unit_test(edits_follow_block_names_and_outlast_a_config_that_they_do_not_fit),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
