#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "gen/engine/config/load.h"
#include "gen/engine/trees/model.h"
#include "gen/engine/trees/point.h"
#include "gen/tools/tree_mesh/pieces.h"

#define CLOSE 1e-4F

enum {
    HEADING_COUNT = 7,
    SIDES = 6
};

static const TreePoint HEADINGS[HEADING_COUNT] = {
    {1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}, {0.48F, 0.6F, -0.64F}};
static const TreePoint BASE = {1, 2, 3};

static TreePoint between(TreePoint from, TreePoint to)
{
    return weighted_sum(to, 1, from, -1);
}

static void assert_near(float value, float expected)
{
    assert_true(fabsf(value - expected) < CLOSE); /* fails for NaN too */
}

static void a_frustum_along_any_axis_has_slanted_normals(void **state)
{
    (void)state;
    for (const TreePoint *axis = HEADINGS; axis < HEADINGS + HEADING_COUNT; axis++) {
        Buffer buffer = {0};
        Error error;

        /* It narrows by 3 over a length of 4, so its side is 5 long. */
        assert_true(add_frustum(&buffer, (TreeSegment){BASE, weighted_sum(BASE, 1, *axis, 4), 4, 1},
                                SIDES, &error));
        assert_int_equal(buffer.size, SIDES * sizeof(TreeQuad));
        for (int i = 0; i < SIDES; i++) {
            const TreeVertex *at = ((const TreeQuad *)buffer.data)[i].corners;
            TreePoint side = between(at[0].position, at[3].position);
            TreePoint rim = between(at[0].position, at[1].position);

            assert_near(vector_length(side), 5);
            assert_near(vector_length(rim), 4); /* a hexagon's side is its radius */
            assert_near(dot(at[0].normal, side), 0);
            assert_true(dot(cross(rim, side), at[0].normal) > 0);
            for (int k = 0; k < TREE_QUAD_VERTICES; k++) {
                assert_near(vector_length(at[k].normal), 1);
                assert_near(dot(at[k].normal, *axis), 0.6F);
                assert_near(dot(at[k].normal, between(BASE, at[k].position)), 3.2F);
            }
        }
        buffer_free(&buffer);
    }
}

static void a_segment_of_no_length_adds_nothing(void **state)
{
    Buffer buffer = {0};
    Error error;

    (void)state;
    assert_true(add_frustum(&buffer, (TreeSegment){BASE, BASE, 1, 1}, SIDES, &error));
    assert_int_equal(buffer.size, 0);
}

static TreePoint stalk_of(const TreeQuad *quad)
{
    return between(quad->corners[0].position, quad->corners[3].position);
}

static void leaves_stand_evenly_round_any_twig_at_45_degrees(void **state)
{
    (void)state;
    for (const TreePoint *axis = HEADINGS; axis < HEADINGS + HEADING_COUNT; axis++) {
        Buffer buffer = {0};
        Error error;

        assert_true(add_whorl(&buffer, (Whorl){BASE, *axis, 1, 0.1F, 3}, &error));
        assert_int_equal(buffer.size, 3 * sizeof(TreeQuad));

        const TreeQuad *quads = (const TreeQuad *)buffer.data;

        for (int i = 0; i < 3; i++) {
            const TreeVertex *at = quads[i].corners;

            assert_near(
                vector_length(cross(between(at[0].position, at[1].position), stalk_of(&quads[i]))),
                1);
            assert_near(vector_length(between(
                            BASE, weighted_sum(at[0].position, 0.5F, at[1].position, 0.5F))),
                        0);
            assert_near(dot(stalk_of(&quads[i]), *axis), sqrtf(0.5F));
            /* cos^2 45 + sin^2 45 cos 120 */
            assert_near(dot(stalk_of(&quads[i]), stalk_of(&quads[(i + 1) % 3])), 0.25F);
        }
        buffer_free(&buffer);
    }
}

static void leaves_fill_a_clump_on_every_side(void **state)
{
    TreeLeaf clump = {{0, 0, 0}, {0, 0, 1}, 4, 2};
    TreeMesh mesh;
    Error error;
    int octants[8] = {0};

    (void)state;
    assert_true(tree_mesh_build(&mesh, &(Skeleton){.leaves = &clump, .leaf_count = 1},
                                TREE_DETAIL_FULL, &error));
    for (int i = 0; i < tree_mesh_quad_count(&mesh, TREE_FOLIAGE); i++) {
        const TreeVertex *corners = tree_mesh_quads(&mesh, TREE_FOLIAGE)[i].corners;
        TreePoint at = weighted_sum(corners[0].position, 0.5F, corners[2].position, 0.5F);

        assert_true(vector_length((TreePoint){at.x / 4, at.y / 2, at.z / 4}) < 1.1F);
        octants[(at.x > 0) + 2 * (at.y > 0) + 4 * (at.z > 0)]++;
    }
    for (int i = 0; i < 8; i++) {
        assert_true(octants[i] > 20);
    }
    tree_mesh_free(&mesh);
}

static void a_leader_ends_in_a_point(void **state)
{
    TreeSegment segments[] = {{{0, 0, 0}, {0, 6, 0}, 0.5F, 0.3F},
                              {{0, 6, 0}, {0, 9, 0}, 0.1F, 0.1F}};
    TreeLeaf clump = {{0, 5, 0}, {0, 1, 0}, 1, 1};
    Skeleton skeleton = {segments, &clump, .segment_count = 2, .leaf_count = 1};
    Error error;

    (void)state;
    for (TreeDetail detail = 0; detail < TREE_DETAIL_COUNT; detail++) {
        TreeMesh mesh;
        TreePoint top = {0};

        assert_true(tree_mesh_build(&mesh, &skeleton, detail, &error));

        const TreeVertex *vertices = (const TreeVertex *)mesh.parts[TREE_FOLIAGE].data;

        for (int i = 0; i < TREE_QUAD_VERTICES * tree_mesh_quad_count(&mesh, TREE_FOLIAGE); i++) {
            top = vertices[i].position.y > top.y ? vertices[i].position : top;
        }
        assert_true(fabsf(top.y - 9) < 0.1F);
        assert_true(top.x * top.x + top.z * top.z < 0.5F);
        tree_mesh_free(&mesh);
    }
}

static int count_valid_quads(const Skeleton *skeleton, TreeDetail detail, bool leafy)
{
    TreeMesh mesh;
    Error error;
    int count = 0;

    assert_true(tree_mesh_build(&mesh, skeleton, detail, &error));
    assert_true(tree_mesh_quad_count(&mesh, TREE_BARK) > 0);
    assert_int_equal(tree_mesh_quad_count(&mesh, TREE_FOLIAGE) > 0, leafy);
    for (TreePart part = 0; part < TREE_PART_COUNT; part++) {
        for (int i = 0; i < tree_mesh_quad_count(&mesh, part); i++, count++) {
            const TreeVertex *vertex =
                &tree_mesh_quads(&mesh, part)[i].corners[i % TREE_QUAD_VERTICES];

            assert_near(vector_length(vertex->normal), 1);
            assert_true(vector_length(vertex->position) < TREE_HEIGHT_MAX);
        }
    }
    tree_mesh_free(&mesh);
    return count;
}

static void every_species_has_a_valid_mesh_with_fewer_quads_at_coarser_detail(void **state)
{
    Error error;
    Config *config = config_load_preset("flat", NULL, &error);

    (void)state;
    assert_non_null(config);
    assert_true(config->species_count > 10);
    for (const Species *species = config->species;
         species < config->species + config->species_count; species++) {
        TreeModel model;
        TreeTrace tracing;
        int finer = INT32_MAX;

        assert_true(tree_model_trace(&model, &tracing, species, 1, &error));
        for (TreeDetail detail = 0; detail < TREE_DETAIL_COUNT; detail++) {
            int count = count_valid_quads(&tracing.skeleton, detail, species->shape != TREE_CACTUS);

            assert_in_range(count, 1, finer);
            finer = count;
        }
        tree_model_free(&model);
        skeleton_free(&tracing.skeleton);
    }
    config_free(config);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_frustum_along_any_axis_has_slanted_normals),
        cmocka_unit_test(a_segment_of_no_length_adds_nothing),
        cmocka_unit_test(leaves_stand_evenly_round_any_twig_at_45_degrees),
        cmocka_unit_test(leaves_fill_a_clump_on_every_side),
        cmocka_unit_test(a_leader_ends_in_a_point),
        cmocka_unit_test(every_species_has_a_valid_mesh_with_fewer_quads_at_coarser_detail),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
