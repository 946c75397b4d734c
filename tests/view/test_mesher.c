#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "common/voxel/block_catalog.h"
#include "gen/engine/simd/kernels.h"
#include "tests/support/world_fixture.h"
#include "tests/view/plain_mesher.h"

enum {
    CUSTOM_LIQUID = BLOCK_FIRST_CUSTOM,
    CUSTOM_LANTERN = BLOCK_FIRST_NEW - 1,
    CUSTOM_ROCK = BLOCK_FIRST_EXTRA + 21,
    CUSTOM_LAMP = BLOCK_ID_COUNT - 1,
};

static const Color TINTS[BIOME_ID_COUNT] = {{0, 100, 255}, {255, 100, 0}};

/* Nine chunks. Positions count from the middle one's corner. */
typedef struct {
    BlockTable blocks;
    Chunk *chunks[9];
    ChunkNeighbourhood around;
    Mesher *mesher;
    PlainFace *faces; /* of the last mesh */
    uint32_t quad_count;
} MeshFixture;

static ChunkMesh *build(Mesher *mesher, const ChunkNeighbourhood *around)
{
    Error error;
    ChunkMesh *mesh = mesher_build(mesher, around, &error);

    fixture_require(mesh, "no mesh");
    return mesh;
}

static MeshFixture *fixture_create(int height)
{
    MeshFixture *fixture = fixture_allocate(1, sizeof *fixture);

    block_table_init(&fixture->blocks);
    fixture->blocks.info[CUSTOM_LIQUID] =
        (BlockInfo){"oil", BLOCK_KIND_LIQUID, .transparent = true};
    fixture->blocks.info[CUSTOM_LANTERN] =
        (BlockInfo){"lantern", BLOCK_KIND_SOLID, .transparent = true, .emissive = true};
    fixture->blocks.info[CUSTOM_ROCK] = (BlockInfo){"rock", .kind = BLOCK_KIND_SOLID};
    fixture->blocks.info[CUSTOM_LAMP] = (BlockInfo){"lamp", BLOCK_KIND_SOLID, .emissive = true};
    for (int i = 0; i < 9; i++) {
        fixture->around.chunks[i / 3][i % 3] = fixture->chunks[i] = chunk_create(height);
    }
    fixture->mesher = mesher_create(&fixture->blocks, TINTS, height, &(Error){0});
    fixture_require(fixture->mesher, "no mesher");
    return fixture;
}

static void fixture_destroy(MeshFixture *fixture)
{
    for (int i = 0; i < 9; i++) {
        chunk_destroy(fixture->chunks[i]);
    }
    mesher_destroy(fixture->mesher);
    free(fixture->faces);
    free(fixture);
}

/* Both corners are included. What lies outside the nine chunks is left out. */
static void fill(MeshFixture *fixture, BlockPos from, BlockPos to, BlockId block)
{
    for (int z = max_int(from.z, -16); z <= min_int(to.z, 31); z++) {
        for (int x = max_int(from.x, -16); x <= min_int(to.x, 31); x++) {
            Chunk *chunk = fixture->chunks[(z + 16) / 16 * 3 + (x + 16) / 16];

            for (int y = max_int(from.y, 0); y <= min_int(to.y, chunk->height - 1); y++) {
                chunk_set(chunk, (BlockPos){x, y, z}, block);
            }
        }
    }
}

static void fill_layers(MeshFixture *fixture, int from, int to, BlockId block)
{
    fill(fixture, (BlockPos){-16, from, -16}, (BlockPos){31, to, 31}, block);
}

static void put(MeshFixture *fixture, int x, int y, int z, BlockId block)
{
    fill(fixture, (BlockPos){x, y, z}, (BlockPos){x, y, z}, block);
}

static PlainFace unpack_face(Quad quad, int layer)
{
    PlainFace face = {.block = quad.material & (BLOCK_ID_COUNT - 1),
                      .layer = layer,
                      .shape = quad.material >> QUAD_SHAPE_SHIFT};

    assert_int_equal(quad.material >> (QUAD_SHAPE_SHIFT + 2), 0);
    for (int corner = 0; corner < QUAD_CORNERS; corner++) {
        face.occlusion[corner] = quad.material >> (QUAD_OCCLUSION_SHIFT + 2 * corner) & 3;
        face.sky[corner] = quad.light >> 8 * corner & 15;
        face.lamp[corner] = quad.light >> (8 * corner + 4) & 15;
    }
    return face;
}

/* Interpolating over a merged quad gives each face its own corners only if this holds. */
static void assert_level(const uint8_t *corners, QuadGeometry geometry)
{
    assert_true(geometry.width == 1 || (corners[0] == corners[1] && corners[2] == corners[3]));
    assert_true(geometry.height == 1 || (corners[0] == corners[2] && corners[1] == corners[3]));
}

static void paint_quad(PlainFace *faces, Quad quad, int group)
{
    QuadGeometry geometry = quad_geometry(quad);
    PlainFace face = unpack_face(quad, group / (MESH_DEPTH_COUNT * FACE_COUNT));
    const uint8_t *dark = face.occlusion;
    bool lit = face.sky[0] || face.sky[1] || face.sky[2] || face.sky[3];
    int axis = (int)geometry.face / 2;

    assert_int_equal(group, mesh_group(face.layer, lit ? MESH_SKYLIT : MESH_BURIED,
                                       geometry.face < FACE_COUNT ? geometry.face : FACE_UP));
    assert_int_equal(quad.geometry >> QUAD_FLIP_SHIFT, dark[0] + dark[3] > dark[1] + dark[2]);
    assert_level(face.occlusion, geometry);
    assert_level(face.sky, geometry);
    assert_level(face.lamp, geometry);
    for (int i = 0; i < geometry.width * geometry.height; i++) {
        int u = i % geometry.width;
        int v = i / geometry.width;
        int x = geometry.x + u * (axis != 0);
        int z = geometry.z + u * (axis == 0) + v * (axis == 1);
        PlainFace *at = &faces[plain_index(x, geometry.y + v * (axis != 1), z, geometry.face)];

        assert_true(x < CHUNK_SIDE && z < CHUNK_SIDE);
        assert_int_equal(at->block, BLOCK_AIR);
        *at = face;
    }
}

/* Checks the groups and bounds on the way. */
static PlainFace *split_into_faces(const ChunkMesh *mesh, int height)
{
    PlainFace *faces = fixture_allocate(plain_index(0, height, 0, 0), sizeof *faces);
    int lowest[MESH_DEPTH_COUNT] = {mesh->max_y, mesh->max_y};
    int highest = 0;

    for (int group = 0; group < MESH_GROUP_COUNT; group++) {
        int *low = &lowest[group / FACE_COUNT % MESH_DEPTH_COUNT];

        for (uint32_t i = mesh->starts[group]; i < mesh->starts[group + 1]; i++) {
            paint_quad(faces, mesh->quads[i], group);
            *low = min_int(*low, quad_geometry(mesh->quads[i]).y);
            highest = max_int(highest, quad_top(quad_geometry(mesh->quads[i])) + 1);
        }
    }
    assert_int_equal(mesh->starts[MESH_GROUP_COUNT], mesh->quad_count);
    assert_int_equal(mesh->max_y, highest);
    assert_int_equal(mesh->skylit_min_y, lowest[MESH_SKYLIT]);
    assert_int_equal(mesh->min_y, min_int(lowest[MESH_SKYLIT], lowest[MESH_BURIED]));
    return faces;
}

static void compare_faces(const PlainFace *faces, const PlainFace *expected, int height)
{
    for (int i = 0; i < plain_index(0, height, 0, 0); i++) {
        if (memcmp(&faces[i], &expected[i], sizeof *faces) != 0) {
            int cell = i / PLAIN_FACES;

            print_error("face %d of %d,%d,%d\n", i % PLAIN_FACES, cell % 16, cell / 256,
                        cell / 16 % 16);
            assert_memory_equal(&faces[i], &expected[i], sizeof *faces);
        }
    }
}

static void check_unlit(const MeshFixture *fixture, PlainFace *expected, int height)
{
    Error error;
    ChunkMesh *mesh = mesher_build_unlit(fixture->mesher, &fixture->around, &error);

    fixture_require(mesh, "no mesh");
    for (int i = 0; i < plain_index(0, height, 0, 0); i++) {
        memset(expected[i].sky, expected[i].block ? LIGHT_MAX : 0, QUAD_CORNERS);
        memset(expected[i].lamp, 0, QUAD_CORNERS);
    }
    PlainFace *faces = split_into_faces(mesh, height);
    compare_faces(faces, expected, height);
    free(faces);
    chunk_mesh_destroy(mesh);
}

/* Meshes the nine chunks, and checks the result against the plain mesher's. */
static void mesh_and_check(MeshFixture *fixture)
{
    int height = fixture->chunks[4]->height;
    ChunkMesh *mesh = build(fixture->mesher, &fixture->around);
    PlainFace *expected = plain_mesh(&fixture->around, &fixture->blocks);

    free(fixture->faces);
    fixture->faces = split_into_faces(mesh, height);
    fixture->quad_count = mesh->quad_count;
    compare_faces(fixture->faces, expected, height);
    chunk_mesh_destroy(mesh);
    check_unlit(fixture, expected, height);
    free(expected);
}

static const PlainFace *face_at(const MeshFixture *fixture, int x, int y, int z, Face face)
{
    return &fixture->faces[plain_index(x, y, z, face)];
}

static void scatter_boxes(MeshFixture *fixture, Random *random, int count, int size)
{
    static const BlockId palette[] = {BLOCK_AIR,     BLOCK_AIR,        BLOCK_AIR,   BLOCK_AIR,
                                      BLOCK_STONE,   BLOCK_STONE,      BLOCK_DIRT,  BLOCK_WATER,
                                      BLOCK_WATER,   BLOCK_OAK_LEAVES, BLOCK_GLASS, BLOCK_ICE,
                                      BLOCK_POPPY,   BLOCK_LAVA,       BLOCK_STONE, CUSTOM_LANTERN,
                                      CUSTOM_LIQUID, CUSTOM_ROCK,      CUSTOM_LAMP};

    for (int i = 0; i < count; i++) {
        BlockPos from;
        BlockPos to;

        from.x = random_between(random, -16 - size, 31);
        from.y = random_between(random, -size, fixture->chunks[4]->height);
        from.z = random_between(random, -16 - size, 31);
        to.x = from.x + random_between(random, 0, size);
        to.y = from.y + random_between(random, 0, size);
        to.z = from.z + random_between(random, 0, size);
        fill(fixture, from, to,
             palette[random_between(random, 0, sizeof palette / sizeof *palette - 1)]);
    }
}

static void random_chunks_match_face_by_face_on_every_path(void **state)
{
    static const int heights[] = {30, 31, 62, 63, 64, 128};
    (void)state;

    for (SimdPath path = 0; path < SIMD_PATH_COUNT; path++) {
        for (int seed = 0; simd_supported(path) && seed < fixture_seeds(6); seed++) {
            int height = heights[seed % 6];
            Random random = {random_fork(seed, path)};

            setenv("OROGEN_SIMD", simd_name(path), 1);
            MeshFixture *fixture = fixture_create(height);
            fill_layers(fixture, 0, height / 2, BLOCK_STONE);
            scatter_boxes(fixture, &random, height, 20);
            mesh_and_check(fixture);
            scatter_boxes(fixture, &random, height * 300, 1);
            fixture->around.chunks[seed % 2 * 2][seed % 3] = NULL;
            mesh_and_check(fixture);
            fixture_destroy(fixture);
        }
    }
    unsetenv("OROGEN_SIMD");
}

/* A coast, a river, a range and the far edge, through one mesher so that nothing may linger. */
static void generated_chunks_match_face_by_face(void **state)
{
    static const ChunkPos places[] = {{0, 25}, {0, -12}, {0, 0}, {25, 0}, {9, 9}, {56250000, -7}};
    WorldFixture world = fixture_from_preset("default", 42);
    MeshFixture *fixture = fixture_create(world.config->height);
    (void)state;

    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        fixture_fill(&world, (Area){places[i].x * 16, places[i].z * 16, 48, 48});
        for (int k = 0; k < 9; k++) {
            chunk_copy(fixture->chunks[k], world.chunks[k]);
        }
        mesh_and_check(fixture);
        assert_true(fixture->quad_count > 0);
    }
    fixture_destroy(fixture);
    fixture_free(&world);
}

static void the_tallest_world_is_meshed_from_floor_to_top(void **state)
{
    MeshFixture *fixture = fixture_create(WORLD_HEIGHT_MAX);
    (void)state;

    fill(fixture, (BlockPos){15, 0, 0}, (BlockPos){15, 1023, 0}, BLOCK_STONE);
    mesh_and_check(fixture);
    assert_int_equal(face_at(fixture, 15, 1023, 0, FACE_UP)->sky[0], LIGHT_MAX);
    assert_int_equal(face_at(fixture, 15, 0, 0, FACE_DOWN)->block, BLOCK_AIR);
    fixture_destroy(fixture);
}

static void plain_shapes_take_the_fewest_quads(void **state)
{
    MeshFixture *fixture = fixture_create(64);
    (void)state;

    mesh_and_check(fixture);
    assert_int_equal(fixture->quad_count, 0);
    fill_layers(fixture, 0, 9, BLOCK_STONE);
    mesh_and_check(fixture);
    assert_int_equal(fixture->quad_count, 1);
    fill_layers(fixture, 10, 19, BLOCK_WATER);
    mesh_and_check(fixture);
    assert_int_equal(fixture->quad_count, 2);
    fill(fixture, (BlockPos){2, 30, 3}, (BlockPos){9, 50, 12}, BLOCK_GLASS);
    mesh_and_check(fixture);
    assert_int_equal(fixture->quad_count, 2 + 6);
    fixture_destroy(fixture);
}

static void corners_darken_beside_the_next_chunks_blocks(void **state)
{
    MeshFixture *fixture = fixture_create(16);
    (void)state;

    fill_layers(fixture, 0, 0, BLOCK_STONE);
    put(fixture, -1, 1, 0, BLOCK_STONE);
    put(fixture, 0, 1, -1, BLOCK_STONE);
    put(fixture, 16, 1, 16, BLOCK_STONE);
    mesh_and_check(fixture);
    assert_memory_equal(face_at(fixture, 0, 0, 0, FACE_UP)->occlusion, "\3\1\1\0", 4);
    assert_memory_equal(face_at(fixture, 15, 0, 15, FACE_UP)->occlusion, "\0\0\0\1", 4);
    fixture_destroy(fixture);
}

/* A corner has the light of the brighter of the two cells of the tunnel that it touches. */
static void light_fades_along_a_tunnel_from_the_next_chunk(void **state)
{
    MeshFixture *fixture = fixture_create(32);
    (void)state;

    fill_layers(fixture, 0, 20, BLOCK_STONE);
    fill(fixture, (BlockPos){-5, 5, 8}, (BlockPos){31, 5, 8}, BLOCK_AIR);
    fill(fixture, (BlockPos){-5, 5, 8}, (BlockPos){-5, 20, 8}, BLOCK_AIR);
    put(fixture, 30, 5, 8, BLOCK_GLOWSTONE);
    mesh_and_check(fixture);
    for (int x = 0; x < CHUNK_SIDE; x++) {
        assert_int_equal(face_at(fixture, x, 4, 8, FACE_UP)->sky[1], max_int(10 - x, 0));
        assert_int_equal(face_at(fixture, x, 4, 8, FACE_UP)->lamp[1], x == 15);
    }
    fixture_destroy(fixture);
}

static void a_step_in_water_leaves_no_gap(void **state)
{
    MeshFixture *fixture = fixture_create(16);
    (void)state;

    fill_layers(fixture, 0, 3, BLOCK_WATER);
    fill(fixture, (BlockPos){-16, 4, -16}, (BlockPos){15, 5, 31}, BLOCK_WATER);
    mesh_and_check(fixture);
    assert_int_equal(face_at(fixture, 15, 5, 8, FACE_UP)->shape, SHAPE_LOWERED);
    assert_int_equal(face_at(fixture, 15, 5, 8, FACE_EAST)->shape, SHAPE_LOWERED);
    assert_int_equal(face_at(fixture, 15, 4, 8, FACE_EAST)->block, BLOCK_WATER);
    assert_int_equal(face_at(fixture, 15, 4, 8, FACE_EAST)->shape, SHAPE_FULL);
    assert_int_equal(face_at(fixture, 15, 3, 8, FACE_EAST)->shape, SHAPE_LIP);
    assert_int_equal(face_at(fixture, 15, 2, 8, FACE_EAST)->block, BLOCK_AIR);
    fixture_destroy(fixture);
}

static void tints_ramp_across_a_border_and_neighbours_agree(void **state)
{
    static const uint8_t reds[TINT_SIDE] = {0, 0, 0, 64, 128};
    MeshFixture *fixture = fixture_create(16);
    ChunkNeighbourhood east = {0};
    (void)state;

    for (int z = 0; z < 3; z++) {
        memset(fixture->chunks[z * 3 + 2]->biomes, 1, CHUNK_COLUMNS);
        east.chunks[z][0] = fixture->around.chunks[z][1];
        east.chunks[z][1] = fixture->around.chunks[z][2];
    }
    ChunkMesh *ours = build(fixture->mesher, &fixture->around);
    ChunkMesh *theirs = build(fixture->mesher, &east);
    for (int i = 0; i < TINT_SIDE * TINT_SIDE; i++) {
        assert_int_equal(ours->tints[i].color.r, reds[i % TINT_SIDE]);
        assert_int_equal(ours->tints[i].color.g, 100);
        assert_int_equal(ours->tints[i].biome, i % TINT_SIDE == TINT_SIDE - 1);
    }
    for (int i = 0; i < TINT_SIDE * TINT_SIDE; i += TINT_SIDE) {
        assert_memory_equal(&ours->tints[i + TINT_SIDE - 1], &theirs->tints[i], sizeof(MeshTint));
    }
    chunk_mesh_destroy(ours);
    chunk_mesh_destroy(theirs);
    fixture_destroy(fixture);
}

static BlockId named(const MeshFixture *fixture, const char *name)
{
    int id = block_table_find(&fixture->blocks, name);

    assert_true(id >= 0);
    return (BlockId)id;
}

static uint32_t count_in_layer(const MeshFixture *fixture, MeshLayer layer)
{
    ChunkMesh *mesh = build(fixture->mesher, &fixture->around);
    const uint32_t *starts = &mesh->starts[mesh_group(layer, 0, 0)];
    uint32_t count = starts[MESH_DEPTH_COUNT * FACE_COUNT] - starts[0];

    chunk_mesh_destroy(mesh);
    return count;
}

static void shapes_hide_only_the_faces_that_they_cover(void **state)
{
    MeshFixture *fixture = fixture_create(16);
    (void)state;

    put(fixture, 15, 5, 5, named(fixture, "oak_slab"));
    assert_int_equal(count_in_layer(fixture, MESH_OPAQUE), 6);
    put(fixture, 16, 5, 5, named(fixture, "oak_slab[type=top]"));
    assert_int_equal(count_in_layer(fixture, MESH_OPAQUE), 6);
    put(fixture, 16, 5, 5, named(fixture, "brick_stairs"));
    assert_int_equal(count_in_layer(fixture, MESH_OPAQUE), 5);
    put(fixture, 14, 5, 5, BLOCK_STONE);
    assert_int_equal(count_in_layer(fixture, MESH_OPAQUE), 4 + 6);
    put(fixture, 3, 5, 5, named(fixture, "ladder"));
    assert_int_equal(count_in_layer(fixture, MESH_CUTOUT), 2);
    fixture_destroy(fixture);
}

static void waterlogged_blocks_leave_no_hole_in_the_sea(void **state)
{
    MeshFixture *fixture = fixture_create(16);
    int area = 0;
    (void)state;

    fill_layers(fixture, 0, 5, BLOCK_WATER);
    fill(fixture, (BlockPos){4, 0, 4}, (BlockPos){4, 5, 4}, named(fixture, "kelp"));
    put(fixture, 15, 5, 9, named(fixture, "oak_fence[waterlogged=true]"));

    ChunkMesh *mesh = build(fixture->mesher, &fixture->around);
    const uint32_t *starts = &mesh->starts[mesh_group(MESH_WATER, 0, 0)];

    for (uint32_t i = starts[0]; i < starts[MESH_DEPTH_COUNT * FACE_COUNT]; i++) {
        QuadGeometry geometry = quad_geometry(mesh->quads[i]);

        assert_int_equal(geometry.face, FACE_UP);
        assert_int_equal(unpack_face(mesh->quads[i], MESH_WATER).block, BLOCK_WATER);
        assert_int_equal(unpack_face(mesh->quads[i], MESH_WATER).shape, SHAPE_LOWERED);
        area += geometry.width * geometry.height;
    }
    assert_int_equal(area, CHUNK_COLUMNS);
    assert_int_equal(count_in_layer(fixture, MESH_PLANTS), 6 * 2);
    assert_int_equal(count_in_layer(fixture, MESH_OPAQUE), 6);
    chunk_mesh_destroy(mesh);
    fixture_destroy(fixture);
}

/* The brightest first corner among the upward opaque faces at this height, as sky | lamp << 4. */
static int light_on(const MeshFixture *fixture, int y)
{
    ChunkMesh *mesh = build(fixture->mesher, &fixture->around);
    int light = -1;

    for (uint32_t i = 0; i < mesh->starts[mesh_group(MESH_LEAVES, 0, 0)]; i++) {
        QuadGeometry geometry = quad_geometry(mesh->quads[i]);

        if (geometry.face == FACE_UP && geometry.y == y) {
            light = max_int(light, (int)(mesh->quads[i].light & 0xff));
        }
    }
    chunk_mesh_destroy(mesh);
    return light;
}

static void a_roof_of_slabs_keeps_out_the_sky_and_a_lantern_lights_the_room(void **state)
{
    MeshFixture *fixture = fixture_create(16);
    (void)state;

    fill_layers(fixture, 0, 0, BLOCK_STONE);
    fill_layers(fixture, 4, 4, named(fixture, "oak_slab"));
    assert_int_equal(light_on(fixture, 4), LIGHT_MAX);
    assert_int_equal(light_on(fixture, 0), 0);
    put(fixture, 8, 3, 8, named(fixture, "lantern[hanging=true]"));
    assert_int_equal(light_on(fixture, 0), (LIGHT_MAX - 2) << QUAD_LAMP_SHIFT);
    fixture_destroy(fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_chunks_match_face_by_face_on_every_path),
        cmocka_unit_test(generated_chunks_match_face_by_face),
        cmocka_unit_test(the_tallest_world_is_meshed_from_floor_to_top),
        cmocka_unit_test(plain_shapes_take_the_fewest_quads),
        cmocka_unit_test(corners_darken_beside_the_next_chunks_blocks),
        cmocka_unit_test(light_fades_along_a_tunnel_from_the_next_chunk),
        cmocka_unit_test(a_step_in_water_leaves_no_gap),
        cmocka_unit_test(shapes_hide_only_the_faces_that_they_cover),
        cmocka_unit_test(waterlogged_blocks_leave_no_hole_in_the_sea),
        cmocka_unit_test(a_roof_of_slabs_keeps_out_the_sky_and_a_lantern_lights_the_room),
        cmocka_unit_test(tints_ramp_across_a_border_and_neighbours_agree),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
