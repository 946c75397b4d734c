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
#include "tests/support/made_world.h"
#include "tests/view/stream_rig.h"

#define HILLS                                                                          \
    "{\"extends\": \"flat\", \"world\": {\"height\": 64, \"sea_level\": 28},"          \
    " \"terrain\": {\"height\": \"30 + 9 * sin(x / 11) * cos(z / 17) + sin(x * z)\"}," \
    " \"biomes\": [{\"name\": \"west\", \"when\": \"x < 3\", \"surface\": \"sand\"},"  \
    " {\"name\": \"east\", \"surface\": \"grass\", \"tint\": \"#204060\"}]}"

/* The generator's own chunks, meshed here on one thread, are what the stream must deliver. */
static void assert_mesh_of(const MadeWorld *world, const ChunkMesh *mesh)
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

static void assert_shows(const StreamRig *rig, const MadeWorld *world)
{
    assert_true(rig->mesh_count > 0);
    for (int i = 0; i < rig->mesh_count; i++) {
        assert_mesh_of(world, rig->meshes[i]);
    }
}

static MadeWorld make_hills(void)
{
    MadeWorld world = made_world_from_json(HILLS, 42);

    made_world_fill(&world, (Area){-96, -96, 192, 192});
    return world;
}

static void edit_both(const StreamRig *rig, MadeWorld *world, BlockPos pos, BlockId block)
{
    int x = (pos.x - world->area.x) / CHUNK_SIDE;
    int z = (pos.z - world->area.z) / CHUNK_SIDE;

    rig_set(rig, pos, block);
    chunk_set(world->chunks[z * (world->area.width / CHUNK_SIDE) + x], pos, block);
}

/* Every chunk within the radius has a mesh, and none far beyond it has. */
static void assert_covers_radius(const StreamRig *rig)
{
    const Vec3 at = rig->view.position;
    const int reach = rig->view.radius * CHUNK_SIDE - 1;

    for (int z = -reach; z <= reach; z += 3) {
        for (int x = -reach; x <= reach; x += 3) {
            if (hypot(x, z) <= reach) {
                assert_non_null(rig_mesh(rig, chunk_of_column((int)at.x + x, (int)at.z + z)));
            }
        }
    }
    for (int i = 0; i < rig->mesh_count; i++) {
        ChunkPos pos = rig->meshes[i]->pos;

        assert_true(hypot(pos.x + 0.5 - at.x / CHUNK_SIDE, pos.z + 0.5 - at.z / CHUNK_SIDE) <
                    rig->view.radius + 3.5);
    }
    assert_int_equal(stream_counters(rig->stream).meshes, rig->mesh_count);
}

static void meshes_and_queries_are_those_of_the_generator(void **state)
{
    MadeWorld world = make_hills();
    StreamRig *rig = rig_create(rig_config(HILLS), 3, 3);
    BiomeId biome = 0;

    (void)state;
    rig_settle_at(rig, -1, 5);
    assert_shows(rig, &world);
    for (int x = -45; x < 45; x++) {
        const BlockId *column = made_world_column(&world, x, x / 3);
        int height =
            stream_surface(rig->stream, chunk_of_column(x, x / 3))->height[column_index(x, x / 3)];

        for (int y = 0; y < 64; y++) {
            assert_int_equal(rig_block(rig, (BlockPos){x, y, x / 3}), column[y]);
        }
        assert_true(column[height] != BLOCK_AIR && column[height] != BLOCK_WATER);
        assert_true(column[height + 1] == BLOCK_AIR || column[height + 1] == BLOCK_WATER);
        assert_true(stream_biome(rig->stream, x, x / 3, &biome));
        assert_int_equal(biome, x >= 3);
    }
    rig_expect_notice(rig, NULL);
    rig_destroy(rig);
    made_world_free(&world);
}

static void what_is_not_loaded_says_so(void **state)
{
    StreamRig *rig = rig_create(rig_config(RIG_FLAT), 1, 1);
    BlockId block = BLOCK_STONE;
    BiomeId biome = 0;
    Error error;

    (void)state;
    assert_false(stream_is_complete(rig->stream));
    assert_int_equal(stream_block(rig->stream, (BlockPos){0, 1, 0}, &block), PLACE_NOT_LOADED);
    assert_int_equal(block, BLOCK_AIR);
    rig_settle_at(rig, 0, 0);
    /* 4096 blocks away is the same place in the grid of tiles. */
    assert_int_equal(stream_block(rig->stream, (BlockPos){4096, 1, 0}, &block), PLACE_NOT_LOADED);
    assert_false(stream_biome(rig->stream, 4096, 0, &biome));
    assert_null(stream_surface(rig->stream, (ChunkPos){256, 0}));
    assert_false(stream_set_block(rig->stream, (BlockPos){4096, 1, 0}, BLOCK_SAND, &error));
    assert_string_equal(error.message, "that place is not loaded");
    assert_int_equal(stream_block(rig->stream, (BlockPos){0, -1, 0}, &block), PLACE_OUTSIDE);
    assert_int_equal(stream_block(rig->stream, (BlockPos){0, 48, 0}, &block), PLACE_OUTSIDE);
    assert_false(stream_set_block(rig->stream, (BlockPos){0, 1, 0}, BLOCK_FIRST_CUSTOM, &error));
    rig_destroy(rig);
}

static int arrival(const StreamRig *rig, ChunkPos pos)
{
    int index = 0;

    assert_non_null(rig_mesh(rig, pos));
    while (rig->meshes[index] != rig_mesh(rig, pos)) {
        index++;
    }
    return index;
}

static void near_chunks_come_first_and_then_those_in_view(void **state)
{
    (void)state;
    for (int east = -1; east <= 1; east += 2) {
        StreamRig *rig = rig_create(rig_config(RIG_FLAT), 10, 1);

        rig->view.forward = (Vec3){east, 0, 0};
        rig_settle_at(rig, 24, 24);
        assert_true(arrival(rig, (ChunkPos){1, 1}) < 16);
        assert_true(arrival(rig, (ChunkPos){1 + east * 9, 1}) <
                    arrival(rig, (ChunkPos){1 - east * 9, 1}));
        rig_destroy(rig);
    }
}

static void chunks_are_fetched_ahead_of_a_moving_camera(void **state)
{
    StreamRig *rig = rig_create(rig_config(RIG_FLAT), 2, 2);

    (void)state;
    rig->view.velocity.x = 100;
    rig_settle_at(rig, 0, 0);
    while (!stream_surface(rig->stream, (ChunkPos){9, 0})) {
        clock_sleep(0.001);
    }
    assert_null(stream_surface(rig->stream, (ChunkPos){-9, 0}));
    assert_covers_radius(rig);
    rig_destroy(rig);
}

static void a_frame_takes_no_more_than_its_budget(void **state)
{
    StreamRig *rig = rig_create(rig_config(RIG_FLAT), 10, 2);

    (void)state;
    assert_int_equal(rig_frame(rig, 0), 0);
    /* More are wanted than may wait at once, so this also shows that meshing resumes. */
    while (stream_counters(rig->stream).meshes_built < 256) {
        clock_sleep(0.001);
    }
    assert_int_equal(rig_frame(rig, 0), 0);
    while (stream_wait(rig->stream)) {
        assert_false(stream_is_complete(rig->stream));
        assert_int_equal(rig_frame(rig, 1), 1);
    }
    assert_covers_radius(rig);
    assert_int_equal(stream_counters(rig->stream).meshes_built, rig->mesh_count);
    rig_destroy(rig);
}

static void the_radius_can_change_while_running(void **state)
{
    static const int radii[] = {2, 7, 1, 4};
    StreamRig *rig = rig_create(rig_config(RIG_FLAT), 1, 2);

    (void)state;
    for (size_t i = 0; i < sizeof radii / sizeof *radii; i++) {
        rig->view.radius = STREAM_RADIUS_MAX;
        rig_frame(rig, 1);
        rig->view.radius = radii[i];
        rig_settle_at(rig, -15, 31);
        assert_covers_radius(rig);
    }
    rig_destroy(rig);
}

static void a_radius_of_zero_holds_nothing(void **state)
{
    StreamRig *rig = rig_create(rig_config(RIG_FLAT), 1, 2);

    (void)state;
    rig_settle_at(rig, 0, 0);
    rig->view.radius = 0;
    rig_settle_at(rig, 0, 0);
    assert_int_equal(rig->mesh_count, 0);
    assert_int_equal(stream_counters(rig->stream).chunks, 0);
    assert_true(stream_is_complete(rig->stream));
    rig->view.radius = 2;
    rig_settle_at(rig, 0, 0);
    assert_covers_radius(rig);
    rig_destroy(rig);
}

static void memory_is_flat_over_a_long_flight(void **state)
{
    StreamRig *rig = rig_create(rig_config(RIG_FLAT), 2, 3);

    (void)state;
    rig->view.velocity = (Vec3){80, 0, -30};
    for (int x = 0; x <= 20000; x += 50) {
        rig->view.position = (Vec3){x, 40, -0.375 * x};
        rig_frame(rig, SIZE_MAX);
        if (x % 2000 == 0) {
            rig_settle_at(rig, x, -0.375 * x);
            assert_covers_radius(rig);
        }
        /* Four tiles a side around the camera, and two ahead of it. */
        assert_in_range(stream_counters(rig->stream).chunks, 0, (16 + 4) * 16);
    }
    rig_destroy(rig);
}

static void an_edit_shows_in_the_next_frame_with_its_light(void **state)
{
    MadeWorld world = make_hills();
    StreamRig *rig = rig_create(rig_config(HILLS), 2, 2);
    const BlockPos lamp = {-1, 41, -1}; /* at the corner of four tiles */

    (void)state;
    rig_settle_at(rig, 0, 0);
    edit_both(rig, &world, lamp, BLOCK_GLOWSTONE);
    assert_int_equal(rig_block(rig, lamp), BLOCK_GLOWSTONE);
    assert_int_equal(stream_surface(rig->stream, (ChunkPos){-1, -1})->top_y[255], lamp.y);
    assert_false(stream_is_complete(rig->stream));
    assert_int_equal(rig_frame(rig, 0), 9);
    assert_true(stream_is_complete(rig->stream));
    assert_shows(rig, &world);
    rig_destroy(rig);
    made_world_free(&world);
}

static void edits_made_while_loading_and_moving_all_show(void **state)
{
    MadeWorld world = make_hills();
    StreamRig *rig = rig_create(rig_config(HILLS), 2, 4);

    (void)state;
    rig_settle_at(rig, 0, 0);
    for (int i = 0; i < 150; i++) {
        BlockPos pos = {i * 37 % 64 - 32, 20 + i * 7 % 25, i * 53 % 64 - 32};
        BlockId block = BLOCK_AIR;

        if (stream_block(rig->stream, pos, &block) == PLACE_LOADED) {
            edit_both(rig, &world, pos, block == BLOCK_AIR ? BLOCK_GLOWSTONE : BLOCK_AIR);
        }
        rig->view.position.x = i % 50 == 49 ? 5000 : i * 29 % 40 - 20;
        if (i % 3 == 1) {
            rig_frame(rig, 1);
        }
        if (i % 50 == 10) {
            rig_settle_at(rig, 0, 0);
        }
    }
    rig_settle_at(rig, 0, 0);
    assert_true(stream_counters(rig->stream).unsaved > 100);
    assert_shows(rig, &world);
    rig_destroy(rig);
    made_world_free(&world);
}

static void the_world_ends_at_its_limit(void **state)
{
    StreamRig *rig = rig_create(rig_config(RIG_FLAT), 2, 2);
    BlockId block = BLOCK_AIR;
    Error error;

    (void)state;
    for (int sign = -1; sign <= 1; sign += 2) {
        const BlockPos last = {sign * WORLD_LIMIT, RIG_GROUND, sign * WORLD_LIMIT};
        const BlockPos beyond = {last.x + sign, RIG_GROUND, last.z};
        const ChunkPos chunk = chunk_of_column(last.x, last.z);

        rig_settle_at(rig, last.x, last.z);
        assert_int_equal(rig_block(rig, last), BLOCK_GRASS);
        rig_set(rig, last, BLOCK_BRICKS);
        assert_int_equal(stream_block(rig->stream, beyond, &block), PLACE_OUTSIDE);
        assert_false(stream_set_block(rig->stream, beyond, BLOCK_SAND, &error));
        assert_int_equal(stream_surface(rig->stream, chunk_of_column(beyond.x, beyond.z))
                             ->top[column_index(beyond.x, beyond.z)],
                         BLOCK_AIR);
        assert_true(rig_mesh(rig, chunk)->quad_count > 0);
        assert_int_equal(rig_mesh(rig, (ChunkPos){chunk.x + sign, chunk.z})->quad_count, 0);
    }
    rig_settle_at(rig, 1e300, -INFINITY);
    rig_settle_at(rig, NAN, 0);
    rig_expect_notice(rig, NULL);
    rig_destroy(rig);
}

static void replace(const StreamRig *rig, const char *json)
{
    Error error;

    made_world_require(stream_replace_config(rig->stream, rig_config(json), &error), error.message);
}

static void another_config_replaces_every_mesh_and_keeps_the_edits(void **state)
{
    MadeWorld world = make_hills();
    StreamRig *rig = rig_create(rig_config(RIG_FLAT), 2, 2);
    const BlockPos pos = {5, 44, 5};

    (void)state;
    rig_settle_at(rig, 0, 0);
    edit_both(rig, &world, pos, BLOCK_BRICKS);
    replace(rig, HILLS);
    assert_false(stream_is_complete(rig->stream));
    assert_int_equal(stream_counters(rig->stream).meshes, rig->mesh_count);
    rig_settle_at(rig, 0, 0);
    assert_shows(rig, &world);
    rig_expect_notice(rig, NULL);
    rig_destroy(rig);
    made_world_free(&world);
}

static void edits_follow_block_names_and_outlast_a_config_that_they_do_not_fit(void **state)
{
    StreamRig *rig =
        rig_create(rig_config("{\"extends\": \"flat\", \"blocks\": {\"teak\": {}}}"), 1, 2);
    const BlockPos low = {1, 40, 1};
    const BlockPos high = {1, 100, 1};

    (void)state;
    rig_settle_at(rig, 0, 0);
    rig_set(rig, low, BLOCK_FIRST_CUSTOM);
    rig_set(rig, high, BLOCK_GLASS);
    replace(rig, RIG_FLAT);
    rig_settle_at(rig, 0, 0);
    rig_expect_notice(rig, "block or height: 2");
    assert_int_equal(rig_block(rig, low), BLOCK_AIR);
    replace(rig, "{\"extends\": \"flat\", \"blocks\": {\"ash\": {}, \"teak\": {}}}");
    rig_settle_at(rig, 0, 0);
    assert_int_equal(rig_block(rig, low), BLOCK_FIRST_CUSTOM + 1);
    assert_int_equal(rig_block(rig, high), BLOCK_GLASS);
    rig_destroy(rig);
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
