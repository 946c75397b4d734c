/* Our blocks under the names of Minecraft and Luanti, and back. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>

#include "common/voxel/block_catalog.h"
#include "common/voxel/block_foreign.h"
#include "common/voxel/block_games.h"
#include "common/voxel/block_luanti.h"
#include "common/voxel/block_minecraft.h"

static BlockTable table;

static BlockId id_of(const char *name)
{
    const int id = block_table_find(&table, name);

    assert_true(id >= 0);
    return (BlockId)id;
}

static void every_built_in_block_has_a_name_in_both_games(void **state)
{
    (void)state;
    block_table_init(&table);
    for (int id = 0; id < table.id_limit; id++) {
        for (BlockGame game = 0; table.info[id].name[0] && game < BLOCK_GAME_COUNT; game++) {
            assert_non_null(block_game_name(&table, id, game));
        }
    }
}

static void minecraft_names_lead_back_to_a_block_of_that_name(void **state)
{
    (void)state;
    block_table_init(&table);
    for (int id = BLOCK_FIRST_NEW; id < table.id_limit; id += 3) {
        const MinecraftName name = block_minecraft_name(&table, id);
        const int back = block_from_minecraft(&table, name.text);

        if (back >= 0 || table.info[id].shape != SHAPE_CUBE) {
            assert_true(back >= 0);
            assert_string_equal(block_minecraft_name(&table, back).text, name.text);
        }
    }
}

static void minecraft_blocks_are_ours_only_if_they_look_the_same(void **state)
{
    static const char *const CASES[][2] = {
        {"minecraft:tall_grass[half=upper]", "high_grass[half=upper]"},
        {"minecraft:grass", "tall_grass"},
        {"snow[layers=3]", "snow_layer[layers=3]"},
        {"jungle_log[axis=x]", "jungle_log[axis=x]"},
        {"calcite", "calcite"},
        {"oak_leaves[distance=1,persistent=false]", "oak_leaves"},
        {"oak_door[powered=true,facing=west]", "oak_door[facing=west]"},
        {"cobblestone_wall[east=low,up=true]", "cobblestone_wall[east=true]"},
        {"pointed_dripstone[vertical_direction=down]", "stalactite"},
        {"rail[shape=east_west]", "rail[facing=east]"},
        {"rail[shape=south_east]", NULL},
        {"quartz_stairs", NULL},
        {"mod:stone", NULL},
        {"[=,", NULL}};

    (void)state;
    block_table_init(&table);
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        assert_int_equal(block_from_minecraft(&table, CASES[i][0]),
                         CASES[i][1] ? id_of(CASES[i][1]) : -1);
    }
}

static void luanti_nodes_go_both_ways(void **state)
{
    static const struct {
        const char *ours, *node;
        int param2;
    } CASES[] = {{"oak_stairs[facing=east]", "stairs:stair_wood", 1},
                 {"oak_stairs[facing=east,half=top]", "stairs:stair_wood", 23},
                 {"brick_stairs[shape=outer_left]", "stairs:stair_outer_brick", 0},
                 {"thatch_slab[type=top]", "stairs:slab_straw", 20},
                 {"oak_door[facing=south,hinge=right]", "doors:door_wood_b", 2},
                 {"oak_door[half=upper]", "doors:hidden", 0},
                 {"glass_pane[north=true,south=true]", "xpanes:pane_flat", 1},
                 {"ladder[facing=east]", "default:ladder_wood", 3},
                 {"jungle_log[axis=x]", "default:jungletree", 12},
                 {"wheat[age=7]", "farming:wheat_8", 3},
                 {"obsidian", "default:obsidian", 0},
                 {"air", "air", 0}};

    (void)state;
    block_table_init(&table);
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        const LuantiNode node = block_luanti_node(&table, id_of(CASES[i].ours));

        assert_string_equal(node.name, CASES[i].node);
        assert_int_equal(node.param2, CASES[i].param2);
        assert_int_equal(block_from_luanti(&table, node.name, node.param2), id_of(CASES[i].ours));
    }
    assert_int_equal(block_from_luanti(&table, "stairs:stair_wood", 7), -1);
    assert_int_equal(block_from_luanti(&table, "default:sand_with_kelp", 32), -1);
}

static void a_foreign_block_is_itself_at_home_and_a_stand_in_abroad(void **state)
{
    BlockInfo stairs = {"minecraft:quartz_stairs[facing=east]",
                        BLOCK_KIND_FIXTURE,
                        .color = {154, 84, 67},
                        .foreign = true,
                        .shape = SHAPE_STAIRS,
                        .state.of[PROPERTY_FACING] = FACING_EAST};
    BlockInfo chest = {"default:chest[param2=3]", BLOCK_KIND_SOLID, .foreign = true,
                       .material = BLOCK_PLANKS};

    (void)state;
    block_table_init(&table);
    const int first = block_table_add(&table, &stairs);
    const int second = block_table_add(&table, &chest);

    assert_string_equal(block_minecraft_name(&table, first).text, stairs.name);
    assert_string_equal(block_luanti_node(&table, first).name, "stairs:stair_brick");
    assert_int_equal(block_luanti_node(&table, first).param2, 1);
    assert_string_equal(block_minecraft_name(&table, second).text, "minecraft:oak_planks");
    assert_string_equal(block_luanti_node(&table, second).name, "default:chest");
    assert_int_equal(block_luanti_node(&table, second).param2, 3);
}

static void a_plain_colour_becomes_the_nearest_block_in_both_games(void **state)
{
    (void)state;
    block_table_init(&table);
    const int red = block_foreign_add(&table, "color:aa3530", (Orientation){0});

    assert_string_equal(block_minecraft_name(&table, red).text, "minecraft:red_wool");
    assert_string_equal(block_luanti_node(&table, red).name, "wool:red");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_built_in_block_has_a_name_in_both_games),
        cmocka_unit_test(minecraft_names_lead_back_to_a_block_of_that_name),
        cmocka_unit_test(minecraft_blocks_are_ours_only_if_they_look_the_same),
        cmocka_unit_test(luanti_nodes_go_both_ways),
        cmocka_unit_test(a_foreign_block_is_itself_at_home_and_a_stand_in_abroad),
        cmocka_unit_test(a_plain_colour_becomes_the_nearest_block_in_both_games),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
