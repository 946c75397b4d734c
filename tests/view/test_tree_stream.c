#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>

#include "tests/view/stream_fixture.h"
#include "view/scenery/trees/single_tree.h"
#include "view/scenery/trees/tree_stream.h"

enum {
    REACH = 48,
    GROUND = 33, /* y of the first block of air */
    ROOM = 1 << 15,
};

/* Birches have no wood at the height of their feet but the foot itself. */
static const char BIRCHES[] =
    "{\"extends\": \"flat\", \"biomes\": [{\"name\": \"wood\", \"surface\": [\"grass\"],"
    "\"trees\": [{\"tree\": \"birch\", \"density\": 0.01}]}]}";

static int meshes_at(const TreeScene *scene, int32_t x, int32_t z)
{
    int count = 0;

    for (int i = 0; i < scene->tile_count; i++) {
        for (int k = 0; k < scene->tiles[i]->count; k++) {
            BlockPos foot = scene->tiles[i]->trees[k].foot;

            count += foot.x == x && foot.y == GROUND && foot.z == z;
        }
    }
    return count;
}

static int compare_with_chunk(const TreeScene *scene, SourceReader *reader, ChunkPos pos)
{
    const Chunk *chunk;
    Error error;
    int trunks = 0;

    assert_true(source_read_chunk(reader, pos, &chunk, &error));
    for (int i = 0; i < CHUNK_SIDE * CHUNK_SIDE; i++) {
        bool trunk = chunk_column(chunk, i)[GROUND] == BLOCK_BIRCH_LOG;

        assert_int_equal(meshes_at(scene, pos.x * CHUNK_SIDE + i % CHUNK_SIDE,
                                   pos.z * CHUNK_SIDE + i / CHUNK_SIDE),
                         trunk);
        trunks += trunk;
    }
    return trunks;
}

static void assert_only_trees_in_view_are_chosen(const TreeScene *scene, Vec3 eye)
{
    static TreeBatch room[TREE_PART_COUNT][ROOM];
    TreeBatches chosen[TREE_PART_COUNT] = {{room[0], 0, ROOM}, {room[1], 0, 5}};
    View north = view_of_camera(&(Camera){.position = eye, .fov = 60}, 100, 100);

    tree_scene_choose(scene, eye, &north, chosen);
    assert_in_range(chosen[TREE_BARK].count, 5, ROOM - 1);
    assert_int_equal(chosen[TREE_FOLIAGE].count, 5);
    for (int i = 0; i < chosen[TREE_BARK].count; i++) {
        const float *foot = room[TREE_BARK][i].foot;

        assert_true(foot[2] < 8 && hypotf(foot[0], foot[2]) < REACH);
        assert_int_equal(
            meshes_at(scene, (int32_t)floor(eye.x + foot[0]), (int32_t)floor(eye.z + foot[2])), 1);
    }
}

static void meshes_stand_where_the_trunks_of_blocks_do_wherever_the_eye_goes(void **state)
{
    /* The second takes over the slots of the first. */
    static const ChunkPos EYES[] = {{0, 0}, {140, -140}, {0, 0}, {-56000001, 56000003}};
    Source *source = fixture_config(BIRCHES);
    Error error;
    SourceReader *reader = source_reader_create(source, &error);
    TreeStream *stream =
        tree_stream_create(source_config(source), source_generator(source), &error);

    (void)state;
    assert_non_null(stream);
    for (size_t i = 0; i < sizeof EYES / sizeof *EYES; i++) {
        Vec3 eye = {EYES[i].x * (double)CHUNK_SIDE, GROUND + 2, EYES[i].z * (double)CHUNK_SIDE};
        int trunks = 0;

        assert_true(tree_stream_settle(stream, eye, REACH, &error));
        assert_non_null(tree_stream_scene(stream));
        for (int k = 0; k < 4 * 4; k++) {
            trunks += compare_with_chunk(tree_stream_scene(stream), reader,
                                         (ChunkPos){EYES[i].x + k % 4 - 2, EYES[i].z + k / 4 - 2});
        }
        assert_true(trunks > 20);
        assert_only_trees_in_view_are_chosen(tree_stream_scene(stream), eye);
    }
    tree_stream_destroy(stream);
    source_reader_destroy(reader);
    source_destroy(source);
}

static uint64_t hash_of_oak(const Config *config, int variant)
{
    Error error;
    SingleTree *single =
        single_tree_create(config, config_find_species(config, "oak", &error), variant, &error);

    assert_non_null(single);

    uint64_t hash = single->scene.packed->hash;

    single_tree_destroy(single);
    return hash;
}

static void a_regrown_tree_is_another_but_the_same_each_time(void **state)
{
    Source *source = fixture_config(BIRCHES);
    const Config *config = source_config(source);

    (void)state;
    assert_int_equal(hash_of_oak(config, 1), hash_of_oak(config, 1));
    assert_int_not_equal(hash_of_oak(config, 0), hash_of_oak(config, 1));
    source_destroy(source);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(meshes_stand_where_the_trunks_of_blocks_do_wherever_the_eye_goes),
        cmocka_unit_test(a_regrown_tree_is_another_but_the_same_each_time),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
