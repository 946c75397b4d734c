#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gen/engine/config/load.h"
#include "gen/engine/trees/canvas.h"

enum {
    LOG = BLOCK_OAK_LOG,
    LEAVES = BLOCK_OAK_LEAVES,
    SIDE = 2 * TREE_REACH_MAX + 1,
    SEEDS = 16,
};

typedef struct {
    BlockId at[SIDE][SIDE][TREE_HEIGHT_MAX];
} TreeBlocks;

static TreeModel grow(TreeShape shape, int min_height, int max_height, int radius, uint64_t seed)
{
    Species species = {"tree", shape, LOG, LEAVES, min_height, max_height, .radius = radius};
    TreeModel model;
    Error error;

    assert_true(tree_model_grow(&model, &species, seed, &error));
    return model;
}

/* Erases and counts what is joined to the foot. */
static int erase_connected(TreeBlocks *blocks, int block_count)
{
    static const int STEPS[][3] = {{1, 0, 0},  {-1, 0, 0}, {0, 1, 0},
                                   {0, -1, 0}, {0, 0, 1},  {0, 0, -1}};
    int(*found)[3] = test_calloc(block_count + 1, sizeof *found);
    int count = 1;

    found[0][0] = found[0][1] = TREE_REACH_MAX;
    assert_int_equal(blocks->at[TREE_REACH_MAX][TREE_REACH_MAX][0], LOG);
    blocks->at[TREE_REACH_MAX][TREE_REACH_MAX][0] = BLOCK_AIR;
    for (int i = 0; i < 6 * count; i++) {
        unsigned x = found[i / 6][0] + STEPS[i % 6][0];
        unsigned z = found[i / 6][1] + STEPS[i % 6][1];
        unsigned y = found[i / 6][2] + STEPS[i % 6][2];
        if (x < SIDE && z < SIDE && y < TREE_HEIGHT_MAX && blocks->at[x][z][y]) {
            blocks->at[x][z][y] = BLOCK_AIR;
            memcpy(found[count++], (int[]){x, z, y}, sizeof *found);
        }
    }
    test_free(found);
    return count;
}

static void assert_valid(const TreeModel *model)
{
    static TreeBlocks blocks; /* erase_connected() leaves it empty for the next call */
    int count = 0;
    int free_from = 0;
    int reach = 0;
    int height = 0;

    for (int i = 0; i < model->run_count; i++) {
        TreeRun run = model->runs[i];
        int out = abs(run.x) > abs(run.z) ? abs(run.x) : abs(run.z);
        int x = run.x + TREE_REACH_MAX;
        int z = run.z + TREE_REACH_MAX;
        int start = (z * SIDE + x) * TREE_HEIGHT_MAX + run.y;
        assert_true(out <= TREE_REACH_MAX && run.y + run.length <= TREE_HEIGHT_MAX);
        assert_true(run.length > 0 && start >= free_from);
        assert_true(run.y > 0 || (run.block == LOG && out <= 1));
        blocks_fill(&blocks.at[x][z][run.y], run.block, run.length);
        free_from = start + run.length;
        count += run.length;
        reach = out > reach ? out : reach;
        height = run.y + run.length > height ? run.y + run.length : height;
    }
    assert_int_equal(model->reach, reach);
    assert_int_equal(model->height, height);
    assert_int_equal(erase_connected(&blocks, count), count);
}

static int count_blocks(const TreeModel *model, BlockId block, int from_y, int to_y)
{
    int count = 0;

    for (int i = 0; i < model->run_count; i++) {
        TreeRun run = model->runs[i];
        for (int y = run.y; y < run.y + run.length; y++) {
            count += run.block == block && y >= from_y && y < to_y;
        }
    }
    return count;
}

static void assert_size(const TreeModel *model, TreeShape shape, int height, int radius)
{
    int most = radius + (shape == TREE_PALM ? height / 4 : 0);
    bool armless = shape == TREE_CACTUS && (height < 4 || radius < 2);
    int least = armless ? 0 : (2 * radius + 1) / 3;
    bool leafy = count_blocks(model, LEAVES, height - 1, height) > 0;

    if (model->height != height || model->reach < least || model->reach > most ||
        leafy == (shape == TREE_CACTUS)) {
        fail_msg("shape %d, height %d, radius %d: height %d, reach %d, leafy top %d", shape, height,
                 radius, model->height, model->reach, leafy);
    }
}

static void every_legal_tree_is_whole_and_of_its_size(void **state)
{
    uint64_t seed = 0;

    (void)state;
    for (TreeShape shape = TREE_ROUND; shape <= TREE_CACTUS; shape++) {
        for (int height = 2; height <= TREE_HEIGHT_MAX; height += height < 16 ? 1 : 12) {
            for (int radius = 1; radius <= 16; radius++) {
                TreeModel model = grow(shape, height, height, radius, seed++);
                assert_valid(&model);
                assert_size(&model, shape, height, radius);
                tree_model_free(&model);
            }
        }
    }
}

static void assert_skeleton_within(const Skeleton *skeleton, int height)
{
    assert_true(skeleton->segment_count > 0 && skeleton->segments[0].from.y == 0);
    for (int i = 0; i < skeleton->segment_count; i++) {
        TreePoint end = skeleton->segments[i].to;

        assert_true(end.y >= 0 && end.y <= (float)height);
        assert_true(end.x * end.x + end.z * end.z <= 33 * 33);
    }
}

static void every_shipped_species_is_whole_and_of_its_size(void **state)
{
    Error error;
    Config *config = config_load_preset("flat", NULL, &error);

    (void)state;
    assert_int_equal(config->species_count, 16);
    for (int i = 0; i < config->species_count * SEEDS; i++) {
        Species species = config->species[i / SEEDS];
        TreeModel model;
        TreeTrace tracing;

        species.log = LOG;
        species.leaves = LEAVES;
        assert_true(tree_model_trace(&model, &tracing, &species, i, &error));
        assert_valid(&model);
        assert_in_range(model.height, species.min_height, species.max_height);
        assert_true(species.shape == TREE_PALM || model.reach <= species.radius);
        assert_skeleton_within(&tracing.skeleton, model.height);
        assert_int_equal(tracing.skeleton.leaf_count == 0, species.shape == TREE_CACTUS);
        skeleton_free(&tracing.skeleton);
        tree_model_free(&model);
    }
    config_free(config);
}

static void add_random_rule(Grammar *grammar, const char *symbol, Random *random)
{
    static const char *const PIECES[] = {
        "F", "F",    "A", "[&FA]", "[+A]",  "/",        "^",         "$",        "|",    "f",
        "L", "L(9)", "!", "!(9)",  "F(-9)", "\"(1000)", "\"(0.001)", "~(-2..2)", "F(0)", "*"};
    char text[100] = "";
    Error error;

    for (int i = 0, size = 0; i < 8; i++) {
        int piece = random_between(random, 0, sizeof PIECES / sizeof *PIECES - 1);

        size += snprintf(text + size, sizeof text - size, "%s", PIECES[piece]);
    }
    assert_true(grammar_add_rule(grammar, symbol, text, 1, &error));
}

static void any_grammar_gives_a_whole_tree_within_the_limits(void **state)
{
    Random random = {7};

    (void)state;
    for (int i = 0; i < 200; i++) {
        Species species = {"tree",
                           TREE_GRAMMAR,
                           LOG,
                           LEAVES,
                           2,
                           TREE_HEIGHT_MAX,
                           1 + i % TREE_REACH_MAX,
                           .fit = i % 3 != 0,
                           .style = {i % 2, 45, 5, 2, 0.5, 0.9, 1.5, 0.7, 0.1, i % 5, 1},
                           .grammar.iterations = 3};
        TreeModel model;
        Error error;

        assert_true(grammar_set_start(&species.grammar, "FA", &error));
        add_random_rule(&species.grammar, "A", &random);
        add_random_rule(&species.grammar, "A", &random);
        add_random_rule(&species.grammar, "F", &random);
        assert_true(tree_model_grow(&model, &species, i, &error));
        assert_valid(&model);
        assert_true(model.reach <= species.radius);
        tree_model_free(&model);
    }
}

static bool same_model(const TreeModel *a, const TreeModel *b)
{
    return a->run_count == b->run_count &&
           memcmp(a->runs, b->runs, a->run_count * sizeof *a->runs) == 0;
}

static void a_seed_repeats_its_tree_and_others_differ(void **state)
{
    (void)state;
    for (TreeShape shape = TREE_ROUND; shape <= TREE_CACTUS; shape++) {
        TreeModel first = grow(shape, 9, 9, 4, 0);
        int differing = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            TreeModel other = grow(shape, 9, 9, 4, seed);
            assert_true(seed > 0 || same_model(&first, &other));
            differing += !same_model(&first, &other);
            tree_model_free(&other);
        }
        assert_true(differing > SEEDS / 2);
        tree_model_free(&first);
    }
}

static void heights_cover_the_species_range(void **state)
{
    unsigned seen = 0;

    (void)state;
    for (int seed = 0; seed < 4 * SEEDS; seed++) {
        TreeModel model = grow(TREE_ROUND, 6, 9, 3, seed);
        seen |= 1U << model.height;
        tree_model_free(&model);
    }
    assert_int_equal(seen, 0xfU << 6);
}

static void pines_are_bottom_heavy_and_flat_trees_and_palms_top_heavy(void **state)
{
    static const TreeShape SHAPES[] = {TREE_PINE, TREE_FLAT, TREE_PALM};

    (void)state;
    for (int seed = 0; seed < 3 * SEEDS; seed++) {
        TreeModel model = grow(SHAPES[seed % 3], 14, 14, 4, seed);
        int low = count_blocks(&model, LEAVES, 0, 7);
        int high = count_blocks(&model, LEAVES, 7, 14);
        assert_true(SHAPES[seed % 3] == TREE_PINE ? low > high : high > 4 * low);
        tree_model_free(&model);
    }
}

static void a_canvas_keeps_only_what_is_joined_face_to_face(void **state)
{
    TreeRun expected[] = {{0, 0, 0, 2, LOG}, {0, 0, 2, 1, LEAVES}, {1, 0, 1, 1, LEAVES}};
    Canvas canvas;
    TreeModel model;
    Error error;

    (void)state;
    assert_true(canvas_create(&canvas, 2, 3, &error));
    canvas_put(&canvas, 0, 1, 0, MATERIAL_WOOD);
    for (int y = -1; y < 5; y++) {
        canvas_put(&canvas, 0, y, 0, MATERIAL_LEAVES);
    }
    canvas_put(&canvas, 1, 1, 0, MATERIAL_LEAVES);
    canvas_put(&canvas, 1, 0, 0, MATERIAL_LEAVES); /* on the ground */
    canvas_put(&canvas, -1, 1, 1, MATERIAL_WOOD);  /* touches by an edge */
    assert_true(canvas_to_model(&canvas, LOG, LEAVES, &model, &error));
    assert_true(same_model(&model, &(TreeModel){.runs = expected, .run_count = 3}));
    tree_model_free(&model);
    canvas_destroy(&canvas);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_legal_tree_is_whole_and_of_its_size),
        cmocka_unit_test(every_shipped_species_is_whole_and_of_its_size),
        cmocka_unit_test(any_grammar_gives_a_whole_tree_within_the_limits),
        cmocka_unit_test(a_seed_repeats_its_tree_and_others_differ),
        cmocka_unit_test(heights_cover_the_species_range),
        cmocka_unit_test(pines_are_bottom_heavy_and_flat_trees_and_palms_top_heavy),
        cmocka_unit_test(a_canvas_keeps_only_what_is_joined_face_to_face),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
