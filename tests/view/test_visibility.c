/* Casts rays through the blocks, and checks that every face that they meet is among the quads
 * chosen for drawing. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "tests/support/world_fixture.h"
#include "view/mesh/traits.h"
#include "view/mesh/zones.h"
#include "view/render/constants.h"
#include "view/render/visibility.h"

enum {
    ACROSS = 5, /* chunks */
    CHUNKS = ACROSS * ACROSS,
    SIDE = ACROSS * CHUNK_SIDE,
    ORIGIN = -2 * CHUNK_SIDE, /* the x and z of the first column */
    RAYS = 1500,
    NO_QUAD = 0,
};

/* Positions count from the first column. */
typedef struct {
    WorldFixture world;
    BlockTraits traits;
    int height;
    StoredMesh slots[CHUNKS];
    ChunkMesh *meshes[CHUNKS];
    /* For each cell and face, the number of the quad that covers it. A cross comes after
     * the faces, and boxes are left out. */
    uint32_t (*quads)[FACE_COUNT + 1];
    uint32_t quad_end;
    bool *chosen;
    Visibility visibility;
    long faces_met;
} SightFixture;

static BlockId *block_at(const SightFixture *fixture, const int cell[3])
{
    return fixture_column(&fixture->world, cell[0] + ORIGIN, cell[2] + ORIGIN) + cell[1];
}

static uint32_t *quads_at(const SightFixture *fixture, const int cell[3])
{
    return fixture->quads[(cell[2] * SIDE + cell[0]) * fixture->height + cell[1]];
}

static bool is_opaque(const SightFixture *fixture, const int cell[3])
{
    return fixture->traits.of[*block_at(fixture, cell)] & TRAIT_OPAQUE;
}

static SightFixture *fixture_create(const char *preset, int seed)
{
    SightFixture *fixture = fixture_allocate(1, sizeof *fixture);

    fixture->world = fixture_from_preset(preset, seed);
    fixture->height = fixture->world.config->height;
    block_traits_init(&fixture->traits, &fixture->world.config->blocks);
    fixture_fill(&fixture->world, (Area){ORIGIN, ORIGIN, SIDE, SIDE});
    return fixture;
}

static void fixture_destroy(SightFixture *fixture)
{
    for (int i = 0; i < CHUNKS; i++) {
        chunk_mesh_destroy(fixture->meshes[i]);
    }
    visibility_free(&fixture->visibility);
    fixture_free(&fixture->world);
    free(fixture->quads);
    free(fixture->chosen);
    free(fixture);
}

static void fill(SightFixture *fixture, BlockPos from, BlockPos size, BlockId block)
{
    for (int z = from.z; z < min_int(from.z + size.z, SIDE); z++) {
        for (int x = from.x; x < min_int(from.x + size.x, SIDE); x++) {
            for (int y = from.y; y < min_int(from.y + size.y, fixture->height); y++) {
                chunk_set(fixture->world.chunks[z / CHUNK_SIDE * ACROSS + x / CHUNK_SIDE],
                          (BlockPos){x, y, z}, block);
            }
        }
    }
}

static void number_quads(SightFixture *fixture, const ChunkMesh *mesh, uint32_t first)
{
    for (uint32_t i = 0; i < mesh->quad_count; i++) {
        QuadGeometry at = quad_geometry(mesh->quads[i]);
        CellBox box = quad_cells(at);
        int slot = mesh->quads[i].material >> QUAD_BOX_SHIFT ? -1 : min_int(at.face, FACE_COUNT);

        for (int z = (int)box.min_z; slot >= 0 && z < box.max_z; z++) {
            for (int x = (int)box.min_x; x < box.max_x; x++) {
                for (int y = box.min_y; y < box.max_y; y++) {
                    quads_at(fixture, (int[]){mesh->pos.x * CHUNK_SIDE + x - ORIGIN, y,
                                              mesh->pos.z * CHUNK_SIDE + z - ORIGIN})[slot] =
                        first + i;
                }
            }
        }
    }
}

static void mesh_all(SightFixture *fixture)
{
    static const Color tints[BIOME_ID_COUNT];
    Error error;
    Mesher *mesher = mesher_create(&fixture->world.config->blocks, tints, fixture->height, &error);
    int page = 1;

    fixture_require(mesher, "no mesher");
    fixture->quads =
        fixture_allocate((size_t)SIDE * SIDE * fixture->height, sizeof *fixture->quads);
    for (int i = 0; i < CHUNKS; i++) {
        ChunkNeighbourhood around = {0};

        for (int k = 0; k < 9; k++) {
            unsigned x = i % ACROSS + k % 3 - 1;
            unsigned z = i / ACROSS + k / 3 - 1;

            around.chunks[k / 3][k % 3] =
                x < ACROSS && z < ACROSS ? fixture->world.chunks[z * ACROSS + x] : NULL;
        }
        ChunkMesh *mesh = fixture->meshes[i] = mesher_build(mesher, &around, &error);

        fixture_require(mesh, "no mesh");
        PageRun pages = {page, (int)(mesh->quad_count + PAGE_QUADS - 1) / PAGE_QUADS};

        fixture->slots[i] = (StoredMesh){mesh->pos,          mesh->min_y,   mesh->max_y,
                                         mesh->skylit_min_y, mesh->culling, .pages = pages};
        number_quads(fixture, mesh, page * PAGE_QUADS);
        page += pages.count;
    }
    fixture->quad_end = page * PAGE_QUADS;
    fixture->chosen = fixture_allocate(fixture->quad_end, sizeof *fixture->chosen);
    mesher_destroy(mesher);
}

/* Chooses as the passes do, and counts the quads. */
static int choose(SightFixture *fixture, const View *view, Vec3 eye)
{
    Vec3 camera = {eye.x + ORIGIN, eye.y, eye.z + ORIGIN};
    int total = 0;

    assert_true(
        visibility_begin(&fixture->visibility, fixture->slots, CHUNKS, view, camera, &(Error){0}));
    memset(fixture->chosen, 0, fixture->quad_end);
    for (MeshLayer layer = 0; layer < MESH_LAYER_COUNT; layer++) {
        bool two_sided = layer == MESH_LEAVES || layer == MESH_PLANTS || layer == MESH_WATER;
        QuadChoice choice = {layer, 0, two_sided ? INFINITY : 0, layer == MESH_GLASS, QUADS_ALL};
        int count = 0;
        const QuadRun *runs = visibility_choose(&fixture->visibility, choice, &count);

        for (int i = 0; i < count; i++) {
            for (uint32_t quad = runs[i].first; quad < runs[i].end; quad++, total++) {
                assert_false(fixture->chosen[quad]);
                fixture->chosen[quad] = true;
            }
        }
    }
    return total;
}

static void meet(SightFixture *fixture, const int cell[3], int slot)
{
    uint32_t quad = quads_at(fixture, cell)[slot];

    if (quad != NO_QUAD && !fixture->chosen[quad]) {
        fail_msg("face %d of %d,%d,%d is in sight but not drawn", slot, cell[0], cell[1], cell[2]);
    }
    fixture->faces_met += quad != NO_QUAD;
}

static bool is_inside(const SightFixture *fixture, const int cell[3])
{
    return cell[0] >= 0 && cell[0] < SIDE && cell[2] >= 0 && cell[2] < SIDE && cell[1] >= 0 &&
           cell[1] < fixture->height;
}

/* Steps from cell to cell until it hits the front of an opaque face. */
static void cast(SightFixture *fixture, const double from[3], vec3s way)
{
    int cell[3] = {(int)floor(from[0]), (int)floor(from[1]), (int)floor(from[2])};

    for (int steps = 0; steps < 4 * SIDE; steps++) {
        double times[3];
        int axis = 0;

        for (int i = 0; i < 3; i++) {
            times[i] = fabs((cell[i] + (way.raw[i] > 0) - from[i]) / way.raw[i]);
            axis = times[i] < times[axis] ? i : axis;
        }
        int leaving = 2 * axis + (way.raw[axis] > 0);

        if (is_inside(fixture, cell) &&
            fixture->traits.of[*block_at(fixture, cell)] & (TRAIT_LEAVES | TRAIT_WATER)) {
            meet(fixture, cell, leaving);
        }
        cell[axis] += way.raw[axis] > 0 ? 1 : -1;
        if (is_inside(fixture, cell)) {
            meet(fixture, cell, leaving ^ 1);
            meet(fixture, cell, FACE_COUNT);
            if (is_opaque(fixture, cell) && quads_at(fixture, cell)[leaving ^ 1] != NO_QUAD) {
                return;
            }
        }
    }
}

static vec3s random_ray(const View *view, Random *random)
{
    vec3s right = glms_vec3_scale(view->right, 2 * random_float(random) - 1);
    vec3s up = glms_vec3_scale(view->up, 2 * random_float(random) - 1);

    return glms_vec3_add(view->forward, glms_vec3_add(right, up));
}

static View view_towards(double yaw, double pitch)
{
    return view_of_camera(&(Camera){.yaw = yaw, .pitch = pitch, .fov = 70}, 16, 9);
}

static void check_view(SightFixture *fixture, const View *view, Vec3 eye, Random *random)
{
    choose(fixture, view, eye);
    for (int i = 0; i < RAYS; i++) {
        cast(fixture, (double[]){eye.x, eye.y, eye.z}, random_ray(view, random));
    }
}

/* Reflected rays start on the mirror, wherever that is not inside rock. */
static void check_mirror(SightFixture *fixture, const View *main_view, Vec3 eye, Random *random)
{
    const float drop = 1 + 8 * random_float(random);
    const View view = view_mirrored(main_view, drop, 1);

    choose(fixture, &view, eye);
    for (int i = 0; i < RAYS; i++) {
        vec3s way = random_ray(&view, random);
        double from[] = {eye.x + way.x * drop / way.y, eye.y - drop, eye.z + way.z * drop / way.y};

        if (way.y > 0.01) {
            int cell[] = {(int)floor(from[0]), (int)floor(from[1]), (int)floor(from[2])};

            if (is_inside(fixture, cell) && !is_opaque(fixture, cell)) {
                cast(fixture, from, way);
            }
        }
    }
}

/* One eye in eight may be anywhere, even inside rock or outside the chunks. The rest are in the air
 * just above a block. */
static Vec3 random_eye(const SightFixture *fixture, Random *random)
{
    const int beyond = random_between(random, 0, 7) == 0 ? 10 : 0;

    for (;;) {
        int cell[] = {random_between(random, -beyond, SIDE - 1 + beyond),
                      random_between(random, 3, fixture->height - 1),
                      random_between(random, -beyond, SIDE - 1 + beyond)};

        if (beyond || (!is_opaque(fixture, cell) &&
                       is_opaque(fixture, (int[]){cell[0], cell[1] - 3, cell[2]}))) {
            return (Vec3){cell[0] + 0.99 * random_float(random), cell[1] + 0.5,
                          cell[2] + 0.99 * random_float(random)};
        }
    }
}

static void check_random_views(SightFixture *fixture, Random *random, int count)
{
    mesh_all(fixture);
    for (int i = 0; i < count; i++) {
        Vec3 eye = random_eye(fixture, random);
        double yaw = 360 * random_float(random);
        View view = view_towards(yaw, random_between(random, -89, 60));

        check_view(fixture, &view, eye, random);
        check_mirror(fixture, &view, eye, random);
    }
    assert_true(fixture->faces_met > count * RAYS / 2);
    fixture_destroy(fixture);
}

static void no_face_in_sight_is_dropped_from_generated_land(void **state)
{
    (void)state;
    for (int seed = 0; seed < fixture_seeds(2); seed++) {
        check_random_views(fixture_create(seed % 2 ? "continents" : "default", 42 + seed / 2),
                           &(Random){seed}, 60);
    }
}

static SightFixture *create_rock(int height)
{
    SightFixture *fixture = fixture_create("flat", 1);

    fill(fixture, (BlockPos){0, 0, 0}, (BlockPos){SIDE, fixture->height, SIDE}, BLOCK_AIR);
    fill(fixture, (BlockPos){0, 0, 0}, (BlockPos){SIDE, height, SIDE}, BLOCK_STONE);
    return fixture;
}

/* Long narrow shafts make many zones per chunk, and more than can be told apart. */
static void no_face_in_sight_is_dropped_from_a_maze(void **state)
{
    static const BlockId palette[] = {BLOCK_AIR,   BLOCK_AIR,   BLOCK_AIR,        BLOCK_STONE,
                                      BLOCK_WATER, BLOCK_GLASS, BLOCK_OAK_LEAVES, BLOCK_POPPY};
    (void)state;

    for (int seed = 0; seed < fixture_seeds(3); seed++) {
        SightFixture *fixture = create_rock(62);
        Random random = {seed};

        for (int i = 0; i < 300 << seed % 3; i++) {
            int size[3];
            int at[3];

            for (int axis = 0; axis < 3; axis++) {
                size[axis] = random_between(&random, 1, axis == i % 3 ? 50 : 5);
                at[axis] = random_between(&random, 0, SIDE - 1);
            }
            fill(fixture, (BlockPos){at[0], at[1], at[2]}, (BlockPos){size[0], size[1], size[2]},
                 palette[random_between(&random, 0, 7)]);
        }
        check_random_views(fixture, &random, 60);
    }
}

static bool is_drawn(const SightFixture *fixture, int x, int y, int z, Face face)
{
    uint32_t quad = quads_at(fixture, (int[]){x, y, z})[face];

    assert_int_not_equal(quad, NO_QUAD);
    return fixture->chosen[quad];
}

static void a_cave_and_the_surface_hide_each_other(void **state)
{
    SightFixture *fixture = create_rock(40);
    const View down = view_towards(90, -40);
    const View level = view_towards(90, 0);
    (void)state;

    fill(fixture, (BlockPos){20, 20, 36}, (BlockPos){40, 5, 8}, BLOCK_AIR);
    fill(fixture, (BlockPos){50, 40, 40}, (BlockPos){1, 1, 1}, BLOCK_DIRT);
    mesh_all(fixture);
    choose(fixture, &down, (Vec3){22.5, 45.5, 40.5});
    assert_true(is_drawn(fixture, 50, 40, 40, FACE_WEST));
    assert_false(is_drawn(fixture, 50, 40, 40, FACE_EAST));
    assert_false(is_drawn(fixture, 50, 19, 40, FACE_UP));
    choose(fixture, &level, (Vec3){22.5, 22.5, 40.5});
    assert_false(is_drawn(fixture, 50, 40, 40, FACE_WEST));
    assert_true(is_drawn(fixture, 50, 19, 40, FACE_UP));
    fixture_destroy(fixture);
}

static void a_ridge_hides_what_is_behind_it(void **state)
{
    SightFixture *fixture = create_rock(10);
    const View level = view_towards(90, 0);
    (void)state;

    fill(fixture, (BlockPos){30, 10, 0}, (BlockPos){4, 10, SIDE}, BLOCK_STONE);
    fill(fixture, (BlockPos){70, 10, 40}, (BlockPos){1, 3, 1}, BLOCK_DIRT);
    mesh_all(fixture);
    choose(fixture, &level, (Vec3){5.5, 11.5, 40.5});
    assert_false(is_drawn(fixture, 70, 12, 40, FACE_WEST));
    choose(fixture, &level, (Vec3){5.5, 35.5, 40.5});
    assert_true(is_drawn(fixture, 70, 12, 40, FACE_WEST));
    fixture_destroy(fixture);
}

/* Both blocks are in one quarter of a chunk, so only their kinds keep them apart. */
static void cubes_and_boxes_can_be_chosen_apart(void **state)
{
    SightFixture *fixture = create_rock(0);
    const View down = view_towards(0, -89);
    const int slab = block_table_find(&fixture->world.config->blocks, "oak_slab");
    (void)state;

    fill(fixture, (BlockPos){1, 5, 1}, (BlockPos){1, 1, 1}, BLOCK_STONE);
    fill(fixture, (BlockPos){3, 5, 1}, (BlockPos){1, 1, 1}, (BlockId)slab);
    mesh_all(fixture);
    choose(fixture, &down, (Vec3){2.5, 20, 1.5});
    for (QuadKinds kinds = QUADS_OF_CUBES; kinds <= QUADS_OF_BOXES; kinds++) {
        QuadChoice choice = {.layer = MESH_OPAQUE, .two_sided = INFINITY, .kinds = kinds};
        int count = 0;
        int faces = 0;
        const QuadRun *runs = visibility_choose(&fixture->visibility, choice, &count);

        for (int i = 0; i < count; i++) {
            for (uint32_t quad = runs[i].first; quad < runs[i].end; quad++, faces++) {
                assert_int_equal(fixture->meshes[0]->quads[quad - PAGE_QUADS].material %
                                     BLOCK_ID_COUNT,
                                 kinds == QUADS_OF_CUBES ? BLOCK_STONE : slab);
            }
        }
        assert_int_equal(faces, FACE_COUNT);
    }
    fixture_destroy(fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_face_in_sight_is_dropped_from_generated_land),
        cmocka_unit_test(no_face_in_sight_is_dropped_from_a_maze),
        cmocka_unit_test(a_cave_and_the_surface_hide_each_other),
        cmocka_unit_test(a_ridge_hides_what_is_behind_it),
        cmocka_unit_test(cubes_and_boxes_can_be_chosen_apart),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
