#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>
#include <stdlib.h>

#include "common/base/random.h"
#include "tests/support/world_fixture.h"
#include "view/scenery/far/billboards.h"
#include "view/scenery/far/boxes.h"
#include "view/scenery/far/builder.h"
#include "view/scenery/far/mesh.h"
#include "view/scenery/far/terrain.h"

enum {
    LAST = FAR_TILE_SIDE - 1,
    FAR_OUT = 900000000,
};

/* Rises by a quarter to the east, out of a sea whose top block is at y = 30. */
static const char RAMP[] = "{\"extends\": \"flat\", \"world\": {\"sea_level\": 30}, "
                           "\"terrain\": {\"height\": \"20 + x / 4\"}}";

typedef struct {
    WorldFixture world;
    FarLand land;
} FarFixture;

static FarFixture fixture_of(WorldFixture world, bool smooth)
{
    FarFixture fixture = {.world = world};
    Error error;
    TextureSet *textures = textures_create(&world.config->blocks, NULL, &error);

    fixture_require(textures != NULL, error.message);
    far_land_init(&fixture.land, world.config, world.gen, textures, smooth);
    textures_destroy(textures);
    return fixture;
}

static FarTile *build(const FarFixture *fixture, FarSquare square)
{
    Error error;
    FarBuilder *builder = far_builder_create(&fixture->land, &error);
    FarTile *tile = builder ? far_tile_build(builder, square, &error) : NULL;

    fixture_require(tile != NULL, error.message);
    far_builder_destroy(builder);
    return tile;
}

static void assert_same_texel(const FarTile *a, int at_a, const FarTile *b, int at_b)
{
    assert_memory_equal(&a->texels.shape[at_a], &b->texels.shape[at_b], sizeof(FarShape));
    for (int plane = 0; plane < FAR_PLANE_COUNT; plane++) {
        assert_memory_equal(a->texels.planes[plane][at_a], b->texels.planes[plane][at_b], 4);
    }
}

static void neighbours_share_edge_heights_normals_and_colours(void **state)
{
    FarFixture fixture = fixture_of(fixture_from_preset("default", 42), false);

    (void)state;
    for (int level = FAR_TILE_LEVEL_MIN; level < FAR_LEVELS_MAX; level += level < 3 ? 1 : 3) {
        FarTile *tile = build(&fixture, (FarSquare){level, -1, -1});
        FarTile *east = build(&fixture, (FarSquare){level, 0, -1});
        FarTile *south = build(&fixture, (FarSquare){level, -1, 0});

        assert_true(tile->stamp != east->stamp && tile->stamp != south->stamp);
        for (int i = 0; i < FAR_TILE_SIDE; i++) {
            assert_same_texel(tile, i * FAR_TILE_SIDE + LAST, east, i * FAR_TILE_SIDE);
            assert_same_texel(tile, LAST * FAR_TILE_SIDE + i, south, i);
        }
        free(tile);
        free(east);
        free(south);
    }
    fixture_free(&fixture.world);
}

static void a_ramp_has_its_height_normal_and_shore(void **state)
{
    FarFixture fixture = fixture_of(fixture_from_json(RAMP, 1), true);
    FarTile *tile = build(&fixture, (FarSquare){1, 0, 0});
    const FarShape *row = tile->texels.shape;

    (void)state;
    assert_int_equal(row[60].surface, 35.5 * FAR_HEIGHT_STEPS);
    assert_int_equal(row[8].surface, 30.875 * FAR_HEIGHT_STEPS);
    assert_int_equal(row[8].depth, FAR_DEPTH_ZERO + 8 * FAR_HEIGHT_STEPS);
    assert_true(row[39].depth > FAR_DEPTH_ZERO && row[40].depth < FAR_DEPTH_ZERO);
    for (int i = 0; i < FAR_TILE_SIDE; i++) {
        assert_int_equal(tile->texels.planes[FAR_RELIEF][i][0], 128 - lround(127 / sqrt(17)));
        assert_int_equal(tile->texels.planes[FAR_RELIEF][i][1], 128);
    }
    free(tile);
    fixture_free(&fixture.world);
}

/* The level of the one node that is drawn at a place. */
static int level_at(const FarNode *nodes, int count, double x, double z)
{
    int found = 0;
    int level = 0;

    for (int i = 0; i < count; i++) {
        FarSquare square = nodes[i].square;
        double side = far_side(square.level);

        if (!nodes[i].split && floor(x / side) == square.x && floor(z / side) == square.z) {
            found++;
            level = square.level;
        }
    }
    assert_int_equal(found, 1);
    return level;
}

static void the_selection_covers_the_disc_once_in_slots_of_its_own(void **state)
{
    static const int HORIZONS[] = {256, 1000, 4096, 5120, 32768};
    FarNode nodes[FAR_SQUARES_MAX];

    (void)state;
    for (int trial = 0; trial < 30; trial++) {
        FarRange range = far_range(trial % 3, HORIZONS[trial % 5]);
        double spread = trial % 2 ? 2.0 * FAR_OUT : 4000;
        Vec3 eye = {spread * (random_unit(random_at(1, trial, 0)) - 0.5), 0,
                    spread * (random_unit(random_at(1, trial, 1)) - 0.5)};
        int count = far_select(range, eye, nodes);
        bool taken[FAR_SQUARES_MAX] = {0};

        for (int i = 0; i < count; i++) {
            assert_false(taken[far_slot(nodes[i].square)]);
            taken[far_slot(nodes[i].square)] = true;
        }
        assert_int_equal(level_at(nodes, count, eye.x, eye.z), range.finest);
        for (int i = 0; i < 100; i++) {
            double away = (HORIZONS[trial % 5] - FAR_MESH_SIDE - 1) * pow((i + 1) / 100.0, 2);
            double x = eye.x + away * cos(i);
            double z = eye.z + away * sin(i);

            assert_in_range(1 + level_at(nodes, count, x, z) -
                                level_at(nodes, count, x + FAR_MESH_SIDE, z),
                            0, 2);
        }
    }
}

static FarTerrain *settled(const FarFixture *fixture, int horizon, Vec3 eye)
{
    Error error;
    FarTerrain *terrain = far_terrain_create(&fixture->land, horizon, 2, &error);

    fixture_require(terrain && far_terrain_settle(terrain, eye, &error), error.message);
    return terrain;
}

static void new_tiles_take_the_slots_of_old_ones_over_a_long_flight(void **state)
{
    FarFixture fixture = fixture_of(fixture_from_preset("flat", 1), false);
    Vec3 eye = {0};
    FarTerrain *terrain = settled(&fixture, 256, eye);
    int built = 0;
    Error error;

    (void)state;
    /* Each leg ends among tiles that are all new, and leaves others half made behind it. */
    while (built < 3 * FAR_LEVEL_SLOTS) {
        for (int frame = 0; frame < 10; frame++) {
            eye = (Vec3){eye.x + 140, 0, eye.z - 90};
            assert_true(far_terrain_update(terrain, eye, &error));
        }
        assert_true(far_terrain_settle(terrain, eye, &error));
        FarScene scene = far_terrain_scene(terrain);

        assert_true(scene.patch_count > 0);
        for (int i = 0; i < scene.patch_count; i++) {
            assert_true(far_square_equal(scene.patches[i].square, scene.patches[i].tile->square));
        }
        built += scene.patch_count;
    }
    far_terrain_destroy(terrain);
    fixture_free(&fixture.world);
}

/* What the triangles of a layout add up to, in blocks. */
typedef struct {
    double area, wall_length;
    int triangles[FAR_PART_COUNT];
} MeshTotals;

/* Twice the area from above, in texels; positive if it faces up. */
static int facing_up(const FarMesh *mesh, int first)
{
    FarVertex a = mesh->vertices[mesh->indices[first]];
    FarVertex b = mesh->vertices[mesh->indices[first + 1]];
    FarVertex c = mesh->vertices[mesh->indices[first + 2]];

    return (b.j - a.j) * (c.i - a.i) - (b.i - a.i) * (c.j - a.j);
}

static void add_mesh(MeshTotals *totals, const FarPiece *piece, const FarMask *mask, FarMesh *mesh)
{
    double step = far_texel_step(piece->tile->square.level);

    far_mesh_build(piece, mask, mesh);
    for (int part = 0; part < FAR_PART_COUNT; part++) {
        totals->triangles[part] += (mesh->starts[part + 1] - mesh->starts[part]) / 3;
    }
    for (int i = 0; i < mesh->starts[FAR_PART_SKIRTS]; i += 3) {
        assert_true(facing_up(mesh, i) > 0);
        totals->area += facing_up(mesh, i) * step * step / 2;
    }
    for (int i = mesh->starts[FAR_PART_SKIRTS]; i < mesh->starts[FAR_PART_COUNT]; i += 6) {
        FarVertex a = mesh->vertices[mesh->indices[i + 4]];
        FarVertex b = mesh->vertices[mesh->indices[i + 5]];

        totals->wall_length += a.is_wall * step * (abs(a.i - b.i) + abs(a.j - b.j));
    }
}

static FarPiece whole(const FarTile *tile, float tolerance)
{
    return (FarPiece){tile->square, tile, .steps = FAR_TILE_STEPS, .cell = FAR_TILE_STEPS,
                      .tolerance = tolerance};
}

/* With a crack, some inner edge would lack its twin that runs the other way. */
static void assert_no_cracks(const FarMesh *mesh)
{
    uint64_t unpaired = 0;

    for (int i = 0; i < mesh->starts[FAR_PART_SKIRTS]; i++) {
        int from = mesh->indices[i];
        int to = mesh->indices[i % 3 == 2 ? i - 2 : i + 1];
        FarVertex a = mesh->vertices[from];
        FarVertex b = mesh->vertices[to];

        if (!(a.i == b.i && a.i % LAST == 0) && !(a.j == b.j && a.j % LAST == 0)) {
            unpaired += random_at(1, from, to) - random_at(1, to, from);
        }
    }
    assert_int_equal(unpaired, 0);
}

/* The most by which the middle of a triangle's longest side misses the tile, in blocks. */
static double worst_miss(const FarTile *tile, const FarMesh *mesh)
{
    double worst = 0;

    for (int i = 0; i < mesh->starts[FAR_PART_SKIRTS]; i += 3) {
        FarVertex a = mesh->vertices[mesh->indices[i]];
        FarVertex b = mesh->vertices[mesh->indices[i + 1]];
        int middle = (a.j + b.j) / 2 * FAR_TILE_SIDE + (a.i + b.i) / 2;

        if (facing_up(mesh, i) > 1) {
            worst =
                fmax(worst, abs(tile->texels.shape[middle].surface - (a.surface + b.surface) / 2));
        }
    }
    return worst / FAR_HEIGHT_STEPS;
}

static void a_mesh_is_whole_and_no_finer_than_its_tolerance_needs(void **state)
{
    FarFixture fixture = fixture_of(fixture_from_preset("default", 42), false);
    FarTile *tile = build(&fixture, (FarSquare){3, 0, 2});
    FarMesh *mesh = fixture_allocate(1, sizeof *mesh);
    int before = INT32_MAX;
    FarMask mask;

    (void)state;
    far_mask_clear(&mask, (Vec3){0});
    for (int i = 0; i < 4; i++) {
        FarPiece piece = whole(tile, 0.1F * (float)(1 << (2 * i)));
        MeshTotals totals = {0};

        add_mesh(&totals, &piece, &mask, mesh);
        assert_int_equal(totals.area, 256 * 256);
        assert_no_cracks(mesh);
        assert_true(worst_miss(tile, mesh) <= piece.tolerance);
        assert_true(mesh->starts[FAR_PART_SKIRTS] < before);
        before = mesh->starts[FAR_PART_SKIRTS];
    }
    free(mesh);
    free(tile);
    fixture_free(&fixture.world);
}

static void planes_need_few_triangles_which_are_sorted_by_what_they_show(void **state)
{
    /* The ramp's shore is at x = 40. */
    static const FarPart PARTS[] = {FAR_PART_WATER, FAR_PART_SHORE, FAR_PART_LAND};
    FarFixture fixture = fixture_of(fixture_from_json(RAMP, 1), false);
    FarMesh *mesh = fixture_allocate(1, sizeof *mesh);
    FarMask mask;

    (void)state;
    far_mask_clear(&mask, (Vec3){0});
    for (int i = 0; i < 3; i++) {
        FarTile *tile = build(&fixture, (FarSquare){2, i - 1, 0});
        FarPiece piece = whole(tile, PARTS[i] == FAR_PART_SHORE ? 100 : 0.1F);
        MeshTotals totals = {0};

        add_mesh(&totals, &piece, &mask, mesh);
        assert_int_equal(totals.triangles[PARTS[i]], 2);
        assert_int_equal(totals.triangles[FAR_PART_SKIRTS], 8);
        free(tile);
    }
    free(mesh);
    fixture_free(&fixture.world);
}

static void trees_follow_the_cover_and_keep_off_the_blocks(void **state)
{
    FarTile *tile = fixture_allocate(1, sizeof *tile);
    FarTree *trees = fixture_allocate((size_t)FAR_TREES_MAX * FAR_TREE_CORNERS, sizeof *trees);
    FarMask mask;

    (void)state;
    /* Crowns of radius 4 that cover 20% of 256 x 256 blocks: about 261 trees. */
    tile->square.level = 3;
    for (int i = 0; i < FAR_TILE_TEXELS; i++) {
        tile->texels.shape[i].canopy = 8 * FAR_HEIGHT_STEPS;
        tile->texels.planes[FAR_CANOPY][i][3] = 51;
    }
    FarPiece piece = whole(tile, 1);

    far_mask_clear(&mask, (Vec3){0});
    assert_in_range(far_billboards_list(&piece, &mask, trees), 220, 300);
    for (int i = 0; i < 8 * 16; i++) {
        far_mask_add(&mask, (ChunkPos){i % 8, i / 8});
    }
    int count = far_billboards_list(&piece, &mask, trees);

    assert_in_range(count, 100, 160);
    for (int i = 0; i < count * FAR_TREE_CORNERS; i++) {
        assert_true(trees[i].x >= 128 * FAR_HEIGHT_STEPS);
    }
    free(trees);
    free(tile);
}

static void a_box_has_merged_faces_that_look_outwards(void **state)
{
    FarTile *tile = fixture_allocate(1, sizeof *tile + FAR_TILE_CELLS * sizeof(FarBox));
    FarBoxVertex *vertices = fixture_allocate((size_t)6 * FAR_BOX_FACES_MAX, sizeof *vertices);
    static const float NORMALS[][3] = {{-1, 0, 0}, {0, 0, 1}, {1, 0, 0}, {0, 0, -1}, {0, 1, 0}};
    FarMask mask;

    (void)state;
    tile->square.level = 2;
    tile->has_boxes = true;
    for (int cell = 0; cell < 5 * 3; cell++) {
        tile->boxes[(2 + cell / 5) * FAR_TILE_STEPS + 1 + cell % 5].top = 9;
    }
    FarPiece piece = whole(tile, 1);

    far_mask_clear(&mask, (Vec3){0});
    assert_int_equal(far_boxes_mesh(&piece, &mask, vertices), 6 * (4 + 3));
    for (const FarBoxVertex *v = vertices; v < vertices + (ptrdiff_t)6 * (4 + 3); v += 3) {
        vec3s a = {{v[0].i, v[0].y, v[0].j}};
        vec3s normal = glms_vec3_normalize(
            glms_vec3_cross(glms_vec3_sub((vec3s){{v[1].i, v[1].y, v[1].j}}, a),
                            glms_vec3_sub((vec3s){{v[2].i, v[2].y, v[2].j}}, a)));

        for (int axis = 0; axis < 3; axis++) {
            assert_float_equal(normal.raw[axis], NORMALS[v->facing][axis], 1e-5);
        }
    }
    far_mask_add(&mask, (ChunkPos){0, 0});
    assert_int_equal(far_boxes_mesh(&piece, &mask, vertices), 0);
    free(vertices);
    free(tile);
}

static void walls_go_round_the_chunks_that_are_drawn(void **state)
{
    const int corner = FAR_OUT / 128 * 128;
    FarFixture fixture = fixture_of(fixture_from_preset("flat", 1), false);
    Vec3 eye = {corner + 3.5, 40, 3.5 - corner};
    FarTerrain *terrain = settled(&fixture, 256, eye);
    FarScene scene = far_terrain_scene(terrain);
    FarLayout *layout = fixture_allocate(1, sizeof *layout);
    FarMesh *mesh = fixture_allocate(1, sizeof *mesh);
    MeshTotals totals = {0};
    FarMask mask;

    (void)state;
    /* Ten chunks a side, which hold one whole patch, with one chunk yet to come. */
    far_mask_clear(&mask, eye);
    for (int z = -2; z < 8; z++) {
        for (int x = -2; x < 8; x++) {
            if (x != -1 || z != -1) {
                far_mask_add(&mask, (ChunkPos){corner / CHUNK_SIDE + x, z - corner / CHUNK_SIDE});
            }
        }
    }
    far_lay_out(&scene, &mask, (FarEye){eye, 0.002F, false}, layout);
    assert_int_equal(layout->count, scene.patch_count - 1);
    for (int i = 0; i < layout->count; i++) {
        add_mesh(&totals, &layout->pieces[i], &mask, mesh);
        assert_true(i == 0 || layout->pieces[i].distance >= layout->pieces[i - 1].distance);
    }
    assert_int_equal(totals.wall_length, (4 * 10 + 4) * CHUNK_SIDE);
    assert_int_equal(totals.area, scene.patch_count * 128 * 128 - 99 * CHUNK_COLUMNS);
    free(mesh);
    free(layout);
    far_terrain_destroy(terrain);
    fixture_free(&fixture.world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(neighbours_share_edge_heights_normals_and_colours),
        cmocka_unit_test(a_ramp_has_its_height_normal_and_shore),
        cmocka_unit_test(the_selection_covers_the_disc_once_in_slots_of_its_own),
        cmocka_unit_test(new_tiles_take_the_slots_of_old_ones_over_a_long_flight),
        cmocka_unit_test(a_mesh_is_whole_and_no_finer_than_its_tolerance_needs),
        cmocka_unit_test(planes_need_few_triangles_which_are_sorted_by_what_they_show),
        cmocka_unit_test(trees_follow_the_cover_and_keep_off_the_blocks),
        cmocka_unit_test(a_box_has_merged_faces_that_look_outwards),
        cmocka_unit_test(walls_go_round_the_chunks_that_are_drawn),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
