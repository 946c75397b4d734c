/* The brushes and the selection's operations, on grids in memory. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "common/voxel/block_foreign.h"
#include "gen/engine/config/load.h"
#include "gen/tools/export/schem.h"
#include "tests/support/sandbox.h"
#include "view/app/modules/tools.h"
#include "view/sim/tools/preview.h"
#include "view/sim/tools/selection.h"
#include "view/sim/tools/table.h"
#include "view/sim/tools/template_file.h"

enum {
    REACH = 24, /* of the meadow, each way from its centre */
    HEIGHT = 48,
    GROUND = 16,
    CENTRE = -1000, /* its x and its z */
};

static Config *config;
static BlockGrid land;
static HeightRemainders remainders;
static Error error;

static BlockId *at(int x, int y, int z)
{
    return grid_cell(&land, (BlockPos){REACH + x, y, REACH + z});
}

static const BlockInfo *info_at(int x, int y, int z)
{
    return &config->blocks.info[*at(x, y, z)];
}

static BlockId named(const char *name)
{
    const int id = block_table_find(&config->blocks, name);

    assert_true(id >= 0);
    return (BlockId)id;
}

static void fill(BlockPos min, BlockPos max, BlockId block)
{
    for (int z = min.z; z <= max.z; z++) {
        for (int x = min.x; x <= max.x; x++) {
            for (int y = min.y; y <= max.y; y++) {
                *at(x, y, z) = block;
            }
        }
    }
}

static void fill_layers(int low, int high, BlockId block)
{
    fill((BlockPos){-REACH, low, -REACH}, (BlockPos){REACH, high, REACH}, block);
}

static int make_meadow(void **state)
{
    const Cuboid bounds = {{CENTRE - REACH, 0, CENTRE - REACH},
                           {CENTRE + REACH, HEIGHT - 1, CENTRE + REACH}};

    (void)state;
    grid_free(&land);
    assert_true(grid_create(&land, bounds, BLOCK_AIR, &error));
    fill_layers(0, 0, BLOCK_BEDROCK);
    fill_layers(1, GROUND - 4, BLOCK_STONE);
    fill_layers(GROUND - 3, GROUND - 1, BLOCK_DIRT);
    fill_layers(GROUND, GROUND, BLOCK_GRASS);
    memset(&remainders, 0, sizeof remainders);
    return 0;
}

static int ground(int x, int z)
{
    int y = HEIGHT - 1;

    while (info_at(x, y, z)->kind != BLOCK_KIND_SOLID) {
        y--;
    }
    return y;
}

static int count(BlockId block)
{
    int found = 0;

    for (int i = 0; i < grid_volume(&land); i++) {
        found += land.box.cells[i] == block;
    }
    return found;
}

/* Dabs at x, y, z, or on the ground there if y is 0. */
static bool stroke(BrushFunction *brush, BlockPos aim, int radius, BlockId block, int dabs)
{
    BrushDab dab = {.config = config,
                    .radius = radius,
                    .block = block,
                    .level = ground(aim.x, aim.z),
                    .biome = &config->biomes[0],
                    .remainders = &remainders};

    for (int i = 0; i < dabs; i++) {
        BlockGrid changes;

        dab.centre =
            (BlockPos){CENTRE + aim.x, aim.y ? aim.y : ground(aim.x, aim.z), CENTRE + aim.z};
        dab.seed = random_mix((uint64_t)i);
        if (!brush_apply(brush, &dab, &land, &changes, &error)) {
            return false;
        }
        grid_overlay(&land, &changes);
        grid_free(&changes);
    }
    return true;
}

static void sculpt(BrushFunction *brush, int x, int radius, int dabs)
{
    assert_true(stroke(brush, (BlockPos){x, 0, 0}, radius, BLOCK_AIR, dabs));
}

/* Water has a bed and banks, grass lies open, and plants stand on something. */
static void assert_natural(void)
{
    for (int i = 0; i < grid_volume(&land); i++) {
        const BlockPos p = pos_subtract(grid_position(&land, i), (BlockPos){REACH, 0, REACH});

        if (grid_on_border(&land, grid_position(&land, i))) {
            continue;
        }
        const BlockId block = *at(p.x, p.y, p.z);
        const BlockId below = *at(p.x, p.y - 1, p.z);

        assert_false(block == BLOCK_WATER &&
                     !(below && *at(p.x + 1, p.y, p.z) && *at(p.x - 1, p.y, p.z) &&
                       *at(p.x, p.y, p.z + 1) && *at(p.x, p.y, p.z - 1)));
        assert_false(below == BLOCK_GRASS &&
                     (block == BLOCK_WATER || info_at(p.x, p.y, p.z)->kind == BLOCK_KIND_SOLID));
        assert_false(block == BLOCK_POPPY && below != BLOCK_GRASS);
    }
}

static void raising_makes_a_round_hill_of_grass_on_dirt_on_stone(void **state)
{
    (void)state;
    sculpt(brush_raise, 0, 8, 3);
    assert_int_equal(ground(0, 0), GROUND + 6); /* two blocks per dab at this size */
    assert_int_equal(ground(9, 0), GROUND);
    for (int x = 0; x <= 8; x++) {
        const int y = ground(x, 0);

        assert_in_range(y - ground(x + 1, 0), 0, 2);
        assert_int_equal(y, ground(0, -x));
        assert_int_equal(*at(x, y, 0), BLOCK_GRASS);
        assert_int_equal(*at(x, y - 3, 0), BLOCK_DIRT);
        assert_int_equal(*at(x, y - 4, 0), BLOCK_STONE);
    }
    assert_natural();
}

static void lowering_keeps_the_turf_and_stops_at_bedrock(void **state)
{
    (void)state;
    sculpt(brush_lower, 0, 8, 2);
    assert_int_equal(ground(0, 0), GROUND - 4);
    assert_int_equal(*at(0, GROUND - 5, 0), BLOCK_DIRT);
    sculpt(brush_lower, 0, 8, 8);
    assert_int_equal(*at(0, 1, 0), BLOCK_GRASS);
    assert_int_equal(count(BLOCK_BEDROCK), (2 * REACH + 1) * (2 * REACH + 1));
}

static void plants_and_whole_trees_move_with_the_ground(void **state)
{
    (void)state;
    fill((BlockPos){-2, GROUND + 5, -2}, (BlockPos){2, GROUND + 6, 2}, BLOCK_OAK_LEAVES);
    fill((BlockPos){0, GROUND + 1, 0}, (BlockPos){0, GROUND + 5, 0}, BLOCK_OAK_LOG);
    *at(4, GROUND + 1, 0) = BLOCK_POPPY;
    for (int i = 0; i < 2; i++) {
        sculpt(i ? brush_lower : brush_raise, 0, 8, i ? 5 : 3);
        assert_int_equal(ground(0, 0), i ? GROUND - 4 : GROUND + 6);
        assert_int_equal(*at(0, ground(0, 0) + 1, 0), BLOCK_OAK_LOG);
        assert_int_equal(*at(2, ground(0, 0) + 6, 2), BLOCK_OAK_LEAVES);
        assert_int_equal(count(BLOCK_OAK_LOG), 5);
        assert_int_equal(count(BLOCK_OAK_LEAVES), 49);
        assert_int_equal(*at(4, ground(4, 0) + 1, 0), BLOCK_POPPY);
        assert_int_equal(count(BLOCK_POPPY), 1);
    }
}

static void under_a_roof_the_floor_is_sculpted(void **state)
{
    (void)state;
    fill_layers(GROUND + 10, GROUND + 12, BLOCK_GRANITE);
    assert_true(stroke(brush_raise, (BlockPos){0, GROUND, 0}, 8, BLOCK_AIR, 1));
    assert_int_equal(*at(0, GROUND + 2, 0), BLOCK_GRASS);
    assert_int_equal(ground(0, 0), GROUND + 12);
}

static void smoothing_turns_a_step_into_a_slope(void **state)
{
    (void)state;
    fill((BlockPos){1, GROUND, -REACH}, (BlockPos){REACH, GROUND + 6, REACH}, BLOCK_STONE);
    sculpt(brush_smooth, 0, 10, 6);
    for (int x = -6; x < 6; x++) {
        assert_in_range(ground(x + 1, 0) - ground(x, 0), 0, 1);
    }
    assert_int_equal(ground(-12, 0), GROUND);
    assert_int_equal(ground(12, 0), GROUND + 6);
}

static void flattening_levels_to_where_the_stroke_began(void **state)
{
    (void)state;
    sculpt(brush_raise, 6, 5, 4);
    sculpt(brush_lower, -6, 5, 4);
    sculpt(brush_flatten, 0, 14, 1);
    for (int x = -7; x <= 7; x++) {
        assert_int_equal(ground(x, 0), GROUND);
        assert_int_equal(*at(x, GROUND, 0), BLOCK_GRASS);
    }
}

static void dig_lake(void)
{
    fill((BlockPos){-REACH, GROUND - 2, -REACH}, (BlockPos){-4, GROUND, REACH}, BLOCK_WATER);
}

static void a_hollow_beside_a_lake_fills(void **state)
{
    (void)state;
    dig_lake();
    sculpt(brush_lower, 0, 8, 3);
    assert_int_equal(*at(0, GROUND, 0), BLOCK_WATER);
    assert_int_equal(*at(0, GROUND + 1, 0), BLOCK_AIR);
    assert_int_equal(ground(0, 0), GROUND - 6);
    assert_natural();
}

static void a_dam_stays_where_the_lake_would_run_away(void **state)
{
    (void)state;
    dig_lake();
    fill((BlockPos){2, GROUND - 2, -REACH}, (BlockPos){REACH, GROUND, REACH}, BLOCK_AIR);
    sculpt(brush_lower, 0, 8, 3);
    assert_int_equal(*at(-3, GROUND, 0), BLOCK_GRASS);
    assert_true(ground(-2, 0) < GROUND - 2);
    assert_natural();
}

static void random_strokes_keep_the_land_natural(void **state)
{
    BrushFunction *const brushes[] = {brush_raise,   brush_lower,      brush_smooth,
                                      brush_flatten, brush_add_sphere, brush_remove_sphere};
    Random random = {7};

    (void)state;
    dig_lake();
    fill((BlockPos){0, 6, -REACH}, (BlockPos){3, 9, REACH}, BLOCK_AIR); /* a cave */
    fill((BlockPos){-3, GROUND + 1, -9}, (BlockPos){9, GROUND + 1, 9}, BLOCK_POPPY);
    for (int i = 0; i < 48; i++) {
        const int x = random_between(&random, -10, 10);
        const int z = random_between(&random, -10, 10);

        assert_true(stroke(brushes[i % 6], (BlockPos){x, 0, z}, random_between(&random, 1, 7),
                           BLOCK_STONE, 2));
        assert_natural();
    }
}

static void paint_covers_the_surface_only(void **state)
{
    (void)state;
    *at(1, GROUND + 1, 0) = BLOCK_POPPY;
    assert_true(stroke(brush_paint, (BlockPos){0}, 6, BLOCK_SAND, 1));
    assert_int_equal(*at(4, GROUND, 0), BLOCK_SAND);
    assert_int_equal(*at(7, GROUND, 0), BLOCK_GRASS);
    assert_int_equal(*at(0, GROUND - 1, 0), BLOCK_DIRT);
    assert_int_equal(count(BLOCK_POPPY), 0);
    assert_false(stroke(brush_paint, (BlockPos){0}, 6, BLOCK_WATER, 1));
}

static void a_sphere_is_added_and_removed(void **state)
{
    (void)state;
    assert_true(stroke(brush_add_sphere, (BlockPos){0, 30, 0}, 1, BLOCK_GLASS, 1));
    assert_int_equal(count(BLOCK_GLASS), 27 - 8); /* a cube without its corners */
    assert_true(stroke(brush_remove_sphere, (BlockPos){0, 30, 0}, 1, BLOCK_GLASS, 1));
    assert_int_equal(count(BLOCK_GLASS), 0);
    assert_false(stroke(brush_add_sphere, (BlockPos){0, 30, 0}, 1, BLOCK_WATER, 1));
}

static void a_tree_goes_with_the_ground_under_it(void **state)
{
    (void)state;
    sculpt(brush_plant_trees, 0, 1, 1);
    assert_int_equal(*at(0, GROUND + 1, 0), BLOCK_OAK_LOG);
    sculpt(brush_remove_sphere, 0, 2, 1);
    assert_int_equal(count(BLOCK_OAK_LOG) + count(BLOCK_OAK_LEAVES), 0);
}

static void trees_are_planted_apart_on_dry_soil_and_cleared(void **state)
{
    BlockPos feet[64];
    int trees = 0;

    (void)state;
    dig_lake();
    fill((BlockPos){-3, GROUND, 4}, (BlockPos){REACH, GROUND, REACH}, BLOCK_STONE);
    sculpt(brush_plant_trees, 0, 14, 4);
    for (int i = 0; i < grid_volume(&land); i++) {
        if (land.box.cells[i] == BLOCK_OAK_LOG && grid_position(&land, i).y == GROUND + 1) {
            assert_int_equal(land.box.cells[i - 1], BLOCK_GRASS);
            assert_true(trees < 64);
            feet[trees++] = grid_position(&land, i);
        }
    }
    assert_true(trees >= 4);
    for (int i = 0; i < trees * trees; i++) {
        const BlockPos gap = pos_subtract(feet[i / trees], feet[i % trees]);

        assert_true(i / trees == i % trees || gap.x * gap.x + gap.z * gap.z >= 16);
    }
    sculpt(brush_clear_trees, 0, 14, 1);
    assert_int_equal(count(BLOCK_OAK_LOG) + count(BLOCK_OAK_LEAVES), 0);
}

/* Three by two columns, with stairs in the north-west corner and bricks in the north-east. */
static BlockGrid small_build(void)
{
    BlockGrid grid;

    assert_true(grid_create(&grid, (Cuboid){.max = {2, 0, 1}}, BLOCK_STONE, &error));
    *grid_cell(&grid, (BlockPos){0}) = named("oak_stairs[facing=east]");
    *grid_cell(&grid, (BlockPos){2, 0, 0}) = BLOCK_BRICKS;
    return grid;
}

static void assert_oriented(Orientation orientation, BlockPos stairs, const char *name,
                            BlockPos bricks)
{
    BlockGrid grid = small_build();
    BlockGrid out;

    assert_true(selection_orient(&config->blocks, &grid, orientation, &out, &error));
    assert_int_equal(*grid_cell(&out, stairs), named(name));
    assert_int_equal(*grid_cell(&out, bricks), BLOCK_BRICKS);
    grid_free(&grid);
    grid_free(&out);
}

static void turning_and_mirroring_move_cells_and_states(void **state)
{
    (void)state;
    assert_oriented((Orientation){.turns = 1}, (BlockPos){1, 0, 0}, "oak_stairs[facing=south]",
                    (BlockPos){1, 0, 2});
    assert_oriented(orientation_mirror(FACING_NORTH), (BlockPos){2, 0, 0},
                    "oak_stairs[facing=west]", (BlockPos){0});
    assert_oriented(orientation_mirror(FACING_EAST), (BlockPos){0, 0, 1}, "oak_stairs[facing=east]",
                    (BlockPos){2, 0, 1});
}

static void two_orientations_equal_their_combination(void **state)
{
    BlockGrid grid = small_build();

    (void)state;
    for (int i = 0; i < 64; i++) {
        const Orientation first = {(uint8_t)(i % 4), i / 4 % 2};
        const Orientation second = {(uint8_t)(i / 8 % 4), i / 32};
        BlockGrid once;
        BlockGrid twice;
        BlockGrid combined;

        assert_true(selection_orient(&config->blocks, &grid, first, &once, &error));
        assert_true(selection_orient(&config->blocks, &once, second, &twice, &error));
        assert_true(selection_orient(&config->blocks, &grid, orientation_then(first, second),
                                     &combined, &error));
        assert_memory_equal(twice.box.cells, combined.box.cells, 6 * sizeof(BlockId));
        assert_memory_equal(&twice.corner, &combined.corner, sizeof(BlockPos));
        grid_free(&once);
        grid_free(&twice);
        grid_free(&combined);
    }
    grid_free(&grid);
}

static void turning_in_place_leaves_air_and_spares_the_rest(void **state)
{
    const BlockId keep = TEMPLATE_KEEP;
    const BlockId expected[] = {keep,      BLOCK_BRICKS, keep,        BLOCK_AIR, BLOCK_STONE,
                                BLOCK_AIR, keep,         BLOCK_STONE, keep};
    BlockId row[] = {BLOCK_BRICKS, BLOCK_STONE, BLOCK_STONE};
    BlockGrid out;

    (void)state;
    assert_true(selection_orient_in_place(&config->blocks,
                                          &(BlockGrid){.box = {3, 1, 1, row, NULL}},
                                          (Orientation){.turns = 1}, &out, &error));
    assert_int_equal(out.corner.z, -1);
    assert_memory_equal(out.box.cells, expected, sizeof expected);
    grid_free(&out);
}

static void replacing_takes_every_state_and_keeps_its_direction(void **state)
{
    BlockGrid grid = small_build();

    (void)state;
    assert_int_equal(
        selection_replace(&config->blocks, &grid, named("oak_stairs"), named("brick_stairs")), 1);
    assert_int_equal(grid.box.cells[0], named("brick_stairs[facing=east]"));
    assert_int_equal(grid.box.cells[1], TEMPLATE_KEEP);
    grid_free(&grid);
}

static void a_copy_includes_ground_if_its_lowest_layer_is_mostly_soil(void **state)
{
    BlockId cells[] = {BLOCK_GRASS, BLOCK_AIR, BLOCK_SAND, BLOCK_AIR, TEMPLATE_KEEP, BLOCK_DIRT};
    const BlockGrid grid = {.box = {3, 2, 1, cells, NULL}};

    (void)state;
    assert_true(selection_includes_ground(&config->blocks, &grid));
    cells[2] = BLOCK_PLANKS;
    assert_false(selection_includes_ground(&config->blocks, &grid));
}

static void a_ghost_merges_blocks_and_coarsens_to_fit(void **state)
{
    static ToolPreview ghost;
    BlockGrid grid = small_build();

    (void)state;
    assert_true(preview_ghost(&ghost, &config->blocks, &grid, &error));
    assert_int_equal(ghost.count, 5); /* the stairs, the bricks, and a T of stone in three parts */
    for (int i = 0; i < grid_volume(&land); i++) {
        land.box.cells[i] = i % 2 ? BLOCK_AIR : (BlockId)(1 + random_mix((uint64_t)i) % 8);
    }
    assert_true(preview_ghost(&ghost, &config->blocks, &land, &error));
    assert_in_range(ghost.count, 100, PREVIEW_MARKS_MAX - 1);
    grid_free(&grid);
}

static void a_box_over_the_limit_is_refused_before_the_world_is_read(void **state)
{
    BlockGrid grid;

    (void)state;
    assert_true(tools_check_size((Cuboid){.max = {255, 63, 255}}, &error));
    assert_false(tools_read(NULL, (Cuboid){.max = {255, 64, 255}}, &grid, &error));
    assert_non_null(strstr(error.message, "4,259,840 blocks, over the limit of 4,194,304"));
    assert_false(tools_check_size(
        (Cuboid){{-WORLD_LIMIT, 0, -WORLD_LIMIT}, {WORLD_LIMIT, 127, WORLD_LIMIT}}, &error));
}

static void a_template_keeps_states_and_gets_stand_ins_for_foreign_blocks(void **state)
{
    Source *source = source_from_config(config_load_preset("flat", NULL, &error), &error);
    BlockGrid grid = small_build();
    BlockGrid loaded;
    char note[ERROR_MESSAGE_SIZE];

    (void)state;
    grid.box.cells[1] = (BlockId)block_foreign_add(
        source_block_table(source), "minecraft:quartz_stairs[facing=west]", (Orientation){0});
    assert_true(schem_write_template(source, &grid.box, grid.corner, "build.schem", &error));
    assert_true(template_file_read("build.schem", &config->blocks, 6, &loaded, note, &error));
    assert_int_equal(loaded.box.cells[0], named("oak_stairs[facing=east]"));
    assert_int_equal(loaded.box.cells[2], BLOCK_BRICKS);
    assert_int_equal(config->blocks.info[loaded.box.cells[1]].shape, SHAPE_STAIRS);
    assert_int_equal(config->blocks.info[loaded.box.cells[1]].state.of[PROPERTY_FACING],
                     FACING_WEST);
    assert_non_null(strstr(note, "1 foreign block state "));
    grid_free(&loaded);
    assert_false(template_file_read("build.schem", &config->blocks, 5, &loaded, note, &error));
    grid_free(&grid);
    source_destroy(source);
}

#define ON_MEADOW(test) cmocka_unit_test_setup(test, make_meadow)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_MEADOW(raising_makes_a_round_hill_of_grass_on_dirt_on_stone),
        ON_MEADOW(lowering_keeps_the_turf_and_stops_at_bedrock),
        ON_MEADOW(plants_and_whole_trees_move_with_the_ground),
        ON_MEADOW(under_a_roof_the_floor_is_sculpted),
        ON_MEADOW(smoothing_turns_a_step_into_a_slope),
        ON_MEADOW(flattening_levels_to_where_the_stroke_began),
        ON_MEADOW(a_hollow_beside_a_lake_fills),
        ON_MEADOW(a_dam_stays_where_the_lake_would_run_away),
        ON_MEADOW(random_strokes_keep_the_land_natural),
        ON_MEADOW(paint_covers_the_surface_only),
        ON_MEADOW(a_sphere_is_added_and_removed),
        ON_MEADOW(a_tree_goes_with_the_ground_under_it),
        ON_MEADOW(trees_are_planted_apart_on_dry_soil_and_cleared),
        cmocka_unit_test(turning_and_mirroring_move_cells_and_states),
        cmocka_unit_test(two_orientations_equal_their_combination),
        cmocka_unit_test(turning_in_place_leaves_air_and_spares_the_rest),
        cmocka_unit_test(replacing_takes_every_state_and_keeps_its_direction),
        cmocka_unit_test(a_copy_includes_ground_if_its_lowest_layer_is_mostly_soil),
        ON_MEADOW(a_ghost_merges_blocks_and_coarsens_to_fit),
        cmocka_unit_test(a_box_over_the_limit_is_refused_before_the_world_is_read),
        sandbox_test(a_template_keeps_states_and_gets_stand_ins_for_foreign_blocks),
    };

    config = config_load_preset("flat", NULL, &error);

    const int failed = config ? cmocka_run_group_tests(tests, NULL, NULL) : 1;

    grid_free(&land);
    config_free(config);
    return failed;
}
