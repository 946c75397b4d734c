/* The blocks of a world. Each state of a block, such as each way that stairs can face, has an id
 * and a name of its own. */
#ifndef OROGEN_COMMON_VOXEL_BLOCK_H
#define OROGEN_COMMON_VOXEL_BLOCK_H

#include "common/voxel/block_state.h"

typedef uint16_t BlockId;

/* Worlds store these ids. Those below BLOCK_FIRST_NEW are all that format version 1 has. */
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
    BLOCK_V1_COUNT,

    BLOCK_FIRST_CUSTOM = 128, /* a config's own blocks that have a single state */
    BLOCK_FIRST_NEW = 256,    /* the other built-in blocks; see block_catalog.c */
    BLOCK_FIRST_EXTRA = 4096, /* a config's other blocks, and then foreign ones */
    BLOCK_ID_COUNT = 8192,
};

typedef enum {
    BLOCK_KIND_AIR,
    BLOCK_KIND_SOLID,
    BLOCK_KIND_LIQUID,
    BLOCK_KIND_LOG,
    BLOCK_KIND_LEAVES,
    BLOCK_KIND_PLANT,
    BLOCK_KIND_FIXTURE, /* neither ground nor a plant, and smaller than a cube: stairs, a door, a
                           lantern */
    BLOCK_KIND_COUNT,
} BlockKind;

enum {
    NAME_SIZE = 65,        /* of a block, biome, layer or tree: UTF-8 bytes with the terminator */
    BLOCK_NAME_SIZE = 192, /* the same with a state, or of a foreign block */
};

typedef struct {
    uint8_t r, g, b;
} Color;

/* The biome tint under which a tinted block shows its own colour, and its textures are painted. */
#define TEMPERATE_TINT ((Color){0x79, 0xc0, 0x5a})

typedef struct {
    /* With the properties that are not at their defaults: "oak_stairs[facing=east]". Empty for an
     * id that is not in use. */
    char name[BLOCK_NAME_SIZE];
    BlockKind kind;
    Color color;      /* seen from above, in a temperate biome */
    bool tinted;      /* takes the biome's tint */
    bool transparent; /* shows what is behind it, as glass does */
    bool emissive;
    bool waterlogged; /* it stands in water, always or in this state */
    bool hangs;       /* it is held by the block above */
    bool foreign;     /* another game's, under that game's name; the rest describes a stand-in */
    BlockShape shape;
    BlockState state;
    BlockId base;         /* the id of its state 0 */
    BlockId other_states; /* the id of its state 1; the rest follow */
    BlockId material;     /* whose textures it shows: `base`, or the planks of wooden stairs */
} BlockInfo;

/* It takes megabytes, but only the pages of the ids in use are touched. */
typedef struct {
    int id_limit;  /* no id from this one on is in use */
    bool needs_v2; /* the world has ids from BLOCK_FIRST_NEW on, or cave biomes */
    BlockId by_name[2 * BLOCK_ID_COUNT]; /* a hash table of ids plus 1 */
    BlockInfo info[BLOCK_ID_COUNT];
} BlockTable;

/* Adds a block at `id`, and its other states from `other_states` on; a foreign block has no others.
 * A `material` of 0 stands for the block itself. Returns the number of states. */
int block_table_put(BlockTable *table, const BlockInfo *block, int id, int other_states);

/* The same at the next free ids from BLOCK_FIRST_EXTRA on. Returns the first, or -1 if the table is
 * full. */
int block_table_add(BlockTable *table, const BlockInfo *block);

/* Removes a block with all its states. A config's own block so takes the name of a newer built-in
 * one. */
void block_table_remove(BlockTable *table, BlockId base);

/* The id of the block with this name, or -1. A state may be written with its properties in any
 * order, and with defaults. */
int block_table_find(const BlockTable *table, const char *name);

/* The same block in another state. Properties that it lacks are ignored, and a foreign block stays
 * as it is. */
BlockId block_in_state(const BlockTable *table, BlockId block, BlockState state);

static inline BlockId block_with(const BlockTable *table, BlockId block, BlockProperty property,
                                 int value)
{
    BlockState state = table->info[block].state;

    state.of[property] = (uint8_t)value;
    return block_in_state(table, block, state);
}

static inline BlockId block_oriented(const BlockTable *table, BlockId block,
                                     Orientation orientation)
{
    return block_in_state(table, block,
                          block_state_oriented(table->info[block].state, orientation));
}

/* Whether the id has a block that a world of this table's format can hold without an upgrade. */
static inline bool block_is_listed(const BlockTable *table, int id)
{
    return table->info[id].name[0] && (id < BLOCK_FIRST_NEW || table->needs_v2);
}

/* The shape of a block that names none. */
static inline BlockShape block_plain_shape(BlockKind kind)
{
    return kind == BLOCK_KIND_PLANT ? SHAPE_CROSS : SHAPE_CUBE;
}

static inline bool block_holds_liquid(const BlockInfo *info)
{
    return info->kind == BLOCK_KIND_LIQUID || info->waterlogged;
}

const char *block_kind_name(BlockKind kind);

#endif
