/* The kinds of block: those that ship, and a config's own. */
#ifndef OROGEN_COMMON_VOXEL_BLOCK_H
#define OROGEN_COMMON_VOXEL_BLOCK_H

#include <stdbool.h>
#include <stdint.h>

typedef uint8_t BlockId;

/* Worlds store these ids: append, never reorder. A config may already use a new block's name for
 * one of its own, which must then keep its id. */
enum {
    BLOCK_AIR,
    BLOCK_STONE,
    BLOCK_WATER,
    BLOCK_GRASS,
    BLOCK_DIRT,
    BLOCK_SAND,
    BLOCK_GRAVEL,
    BLOCK_SNOW,
    BLOCK_BEDROCK,
    BLOCK_LAVA,
    BLOCK_ICE,
    BLOCK_CLAY,
    BLOCK_MUD,
    BLOCK_DARK_GRASS,
    BLOCK_PODZOL,
    BLOCK_SANDSTONE,
    BLOCK_RED_SAND,
    BLOCK_RED_SANDSTONE,
    BLOCK_TERRACOTTA,
    BLOCK_ORANGE_TERRACOTTA,
    BLOCK_YELLOW_TERRACOTTA,
    BLOCK_WHITE_TERRACOTTA,
    BLOCK_BROWN_TERRACOTTA,
    BLOCK_GRANITE,
    BLOCK_ANDESITE,
    BLOCK_LIMESTONE,
    BLOCK_SLATE,
    BLOCK_COAL_ORE,
    BLOCK_IRON_ORE,
    BLOCK_COPPER_ORE,
    BLOCK_GOLD_ORE,
    BLOCK_DIAMOND_ORE,
    BLOCK_OAK_LOG,
    BLOCK_OAK_LEAVES,
    BLOCK_BIRCH_LOG,
    BLOCK_BIRCH_LEAVES,
    BLOCK_SPRUCE_LOG,
    BLOCK_SPRUCE_LEAVES,
    BLOCK_ACACIA_LOG,
    BLOCK_ACACIA_LEAVES,
    BLOCK_PALM_LOG,
    BLOCK_PALM_LEAVES,
    BLOCK_CACTUS,
    BLOCK_TALL_GRASS,
    BLOCK_FERN,
    BLOCK_DEAD_BUSH,
    BLOCK_POPPY,
    BLOCK_DANDELION,
    BLOCK_BLUE_ORCHID,
    BLOCK_RED_TULIP,
    BLOCK_OXEYE_DAISY,
    BLOCK_CORNFLOWER,
    BLOCK_COBBLESTONE,
    BLOCK_PLANKS,
    BLOCK_BRICKS,
    BLOCK_GLASS,
    BLOCK_GLOWSTONE,
    BLOCK_SHIPPED_COUNT,

    /* A config's own blocks start here, so that shipping more blocks renumbers none. */
    BLOCK_FIRST_CUSTOM = 128,
    BLOCK_ID_COUNT = 256,
};

typedef enum {
    BLOCK_KIND_AIR,
    BLOCK_KIND_SOLID,
    BLOCK_KIND_LIQUID,
    BLOCK_KIND_LOG,
    BLOCK_KIND_LEAVES,
    BLOCK_KIND_PLANT,
    BLOCK_KIND_COUNT,
} BlockKind;

enum {
    NAME_SIZE = 65 /* of a block, biome, layer or tree: UTF-8 bytes with the terminator */
};

typedef struct {
    uint8_t r, g, b;
} Color;

/* The biome tint under which a tinted block shows its own colour, and its textures are painted. */
#define TEMPERATE_TINT ((Color){0x79, 0xc0, 0x5a})

typedef struct {
    char name[NAME_SIZE]; /* empty for an id that is not in use */
    BlockKind kind;
    Color color;      /* seen from above, in a temperate biome */
    bool tinted;      /* takes the biome's tint */
    bool transparent; /* shows what is behind it, as glass does */
    bool emissive;
} BlockInfo;

typedef struct {
    BlockInfo info[BLOCK_ID_COUNT];
} BlockTable;

/* Fills the table with the blocks that ship and nothing else. */
void block_table_init(BlockTable *table);

/* The id of the block with this name, or -1. */
int block_table_find(const BlockTable *table, const char *name);

const char *block_kind_name(BlockKind kind);

#endif
