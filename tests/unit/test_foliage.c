#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>

#include "gen/mesh/tree_mesh.h"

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

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_leader_ends_in_a_point)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
