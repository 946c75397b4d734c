/* What the names in a config resolve against. A released config keeps its blocks only while none of
 * it changes, so no expected value here is ever updated; docs/architecture.md tells how to add. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "common/voxel/block_catalog.h"
#include "common/voxel/block_foreign.h"
#include "common/voxel/block_games.h"
#include "common/voxel/block_luanti.h"
#include "common/voxel/block_minecraft.h"
#include "common/voxel/foreign_name.h"
#include "gen/engine/config/load.h"

enum {
    RELEASED_ID_LIMIT = 2061, /* the ids of format version 2 lie below it */
    PARAM2_TRIED = 24,        /* every way that a node can face */
};

static BlockTable table;

/* All that the engine reads of a block. Its looks may change. */
static uint64_t add_block(uint64_t digest, const BlockInfo *info)
{
    digest = random_fork(random_named(digest, info->name), info->kind);
    digest = random_fork(random_fork(digest, info->shape), info->waterlogged);
    return random_fork(digest, info->hangs);
}

static void released_blocks_keep_their_ids_and_traits(void **state)
{
    uint64_t digest = 0;

    (void)state;
    block_table_init(&table);
    for (int id = 0; id < RELEASED_ID_LIMIT; id++) {
        digest = random_fork(add_block(digest, &table.info[id]), table.info[id].material);
    }
    assert_int_equal(digest, 0xfe80c13e000f2beeU);
    assert_in_range(table.id_limit, RELEASED_ID_LIMIT, BLOCK_FIRST_EXTRA);
}

/* It fails if a new row of block_games.c lacks its "~". */
static void no_further_block_of_a_game_is_read_as_ours(void **state)
{
    uint64_t digest = 0;

    (void)state;
    block_table_init(&table);
    for (BlockGame game = 0; game < BLOCK_GAME_COUNT; game++) {
        const char *theirs;
        int cursor = 0;
        BlockId block;

        while ((theirs = block_game_next(&table, game, &cursor, &block))) {
            digest = random_fork(random_named(digest, theirs), block);
        }
    }
    assert_int_equal(digest, 0x876356c043a8acfdU);
}

/* A block that is exported as a mere likeness is left out, since a better one may be found. */
static uint64_t add_reading(uint64_t digest, const BlockInfo *exported, int read)
{
    return read >= 0 && table.info[read].base == exported->base ? random_fork(digest, read)
                                                                : digest;
}

/* It tries the first state of each block, and every seventh of the others. */
static void states_of_a_game_are_read_as_the_same_blocks(void **state)
{
    uint64_t digest = 0;

    (void)state;
    block_table_init(&table);
    for (int id = 0; id < RELEASED_ID_LIMIT; id++) {
        const BlockInfo *info = &table.info[id];

        if (info->name[0] && (id == info->base || (id - info->other_states) % 7 == 0)) {
            const LuantiNode node = block_luanti_node(&table, id);
            const MinecraftName name = block_minecraft_name(&table, id);

            digest = add_reading(digest, info, block_from_minecraft(&table, name.text));
            digest = add_reading(digest, info, block_from_luanti(&table, node.name, node.param2));
        }
    }
    assert_int_equal(digest, 0xe563d25f4f7f99U);
}

static uint64_t add_foreign(uint64_t digest, const char *name)
{
    for (int i = 0; i < 2 * FACING_COUNT; i++) {
        char oriented[BLOCK_NAME_SIZE];

        foreign_name_oriented(name, (Orientation){i % FACING_COUNT, i >= FACING_COUNT}, oriented);

        const BlockInfo block = block_foreign(&table, oriented);

        digest = add_block(digest, &block);
    }
    return digest;
}

static void foreign_blocks_keep_their_kinds_and_turn_alike(void **state)
{
    static const char *const WORDS[] = {
        "stair_inner", "slab",  "bed",   "block",   "torch",  "sign",     "trapdoor",
        "coral",       "wall",  "gate",  "rail",    "bars",   "pane",     "door",
        "ladder",      "water", "lava",  "lantern", "leaves", "vine",     "rose",
        "mushroom",    "bud",   "chest", "sapling", "log",    "concrete", "unheard_of"};
    static const char *const STATES[] = {"", "[axis=x,facing=east,waterlogged=true]",
                                         "[east=low,hinge=left,rotation=3]", "[shape=south_west]"};
    char name[BLOCK_NAME_SIZE];
    uint64_t digest = 0;

    (void)state;
    block_table_init(&table);
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++) {
        for (size_t k = 0; k < sizeof STATES / sizeof *STATES; k++) {
            snprintf(name, sizeof name, "mod:odd_%s%s", WORDS[i], STATES[k]);
            digest = add_foreign(digest, name);
        }
        for (int param2 = 0; param2 < PARAM2_TRIED; param2++) {
            snprintf(name, sizeof name, "mod:odd_%s[param2=%d]", WORDS[i], param2);
            digest = add_foreign(digest, name);
        }
    }
    assert_int_equal(digest, 0x60ef8ba236eba085U);
}

/* A config's own species would inherit from a new built-in one of its name. */
static void no_species_is_added_to_the_built_in_ones(void **state)
{
    static const char *const NAMES[] = {
        "acacia", "birch", "broad", "bush",  "cactus",      "flat",   "fountain", "giant",
        "oak",    "palm",  "pine",  "round", "simple_palm", "sparse", "spruce",   "willow"};
    Error error;
    Config *config = config_load_preset("flat", NULL, &error);

    (void)state;
    assert_non_null(config);
    assert_int_equal(config->species_count, sizeof NAMES / sizeof *NAMES);
    for (int i = 0; i < config->species_count; i++) {
        assert_string_equal(config->species[i].name, NAMES[i]);
    }
    config_free(config);
}

/* The golden locks cover too little land to notice an edit to a rare biome or structure. */
static void released_presets_keep_their_fingerprints(void **state)
{
    static const struct {
        const char *name;
        uint64_t fingerprint;
    } PRESETS[] = {
        {"archipelago", 0x461d7367443359d4U}, {"canyon", 0x6ac5632f0edfb07fU},
        {"classic", 0x363771500ea0caa5U},     {"continents", 0xa368a8c06432fe8dU},
        {"default", 0x96fe697ee07de8b1U},     {"flat", 0x1443d1d3bf22b9caU},
        {"highlands", 0x49fc4988e5e53619U},
    };

    (void)state;
    for (size_t i = 0; i < sizeof PRESETS / sizeof *PRESETS; i++) {
        Error error;
        Config *config = config_load_preset(PRESETS[i].name, NULL, &error);

        assert_non_null(config);
        assert_int_equal(config_fingerprint(config), PRESETS[i].fingerprint);
        config_free(config);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(released_blocks_keep_their_ids_and_traits),
        cmocka_unit_test(no_further_block_of_a_game_is_read_as_ours),
        cmocka_unit_test(states_of_a_game_are_read_as_the_same_blocks),
        cmocka_unit_test(foreign_blocks_keep_their_kinds_and_turn_alike),
        cmocka_unit_test(no_species_is_added_to_the_built_in_ones),
        cmocka_unit_test(released_presets_keep_their_fingerprints),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
