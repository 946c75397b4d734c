#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>
#include <stdlib.h>

#include "common/base/random.h"
#include "tests/support/world_fixture.h"
#include "view/scenery/far/builder.h"
#include "view/scenery/far/layout.h"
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
    static const int HORIZONS[] = {256, 1000, 4096, 5120, 16384};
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

static void walls_go_round_the_chunks_that_are_drawn(void **state)
{
    const int corner = FAR_OUT / 128 * 128;
    FarFixture fixture = fixture_of(fixture_from_preset("flat", 1), false);
    Vec3 eye = {corner + 3.5, 40, 3.5 - corner};
    FarTerrain *terrain = settled(&fixture, 256, eye);
    FarScene scene = far_terrain_scene(terrain);
    FarLayout *layout = fixture_allocate(1, sizeof *layout);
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
    far_lay_out(&scene, &mask, eye, layout);
    assert_int_equal(layout->patch_count, scene.patch_count - 1);
    assert_int_equal(layout->count - layout->patch_count, 4 * 10 + 4);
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
        cmocka_unit_test(walls_go_round_the_chunks_that_are_drawn),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
