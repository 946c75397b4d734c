#include "view/render/art/block_art.h"

#include <stdio.h>
#include <string.h>

#include "common/voxel/block_catalog.h"

typedef struct {
    const char *side;
    const char *top;    /* NULL: as the side */
    const char *bottom; /* NULL: as the top */
    const char *overlay;
    SpritePart part;
    bool soil;       /* only the top and the overlay show the block's colour */
    bool can_rotate; /* the top has no grain or frame, so it may be turned */
    bool borrows;    /* another block's pictures */
} ShippedArt;

#define GRASS_FACES "grass_block_side", "grass_block_top", "dirt", "grass_block_side_overlay"

static const ShippedArt SHIPPED_ART[BLOCK_V1_COUNT] = {
    [BLOCK_STONE] = {"stone", .can_rotate = true},
    [BLOCK_WATER] = {.side = "water_still"},
    [BLOCK_GRASS] = {GRASS_FACES, .soil = true, .can_rotate = true},
    [BLOCK_DIRT] = {"dirt", .can_rotate = true},
    [BLOCK_SAND] = {"sand", .can_rotate = true},
    [BLOCK_GRAVEL] = {"gravel", .can_rotate = true},
    [BLOCK_SNOW] = {"snow", .can_rotate = true},
    [BLOCK_BEDROCK] = {"bedrock", .can_rotate = true},
    [BLOCK_LAVA] = {.side = "lava_still"},
    [BLOCK_ICE] = {.side = "ice"},
    [BLOCK_CLAY] = {"clay", .can_rotate = true},
    [BLOCK_MUD] = {"mud", .can_rotate = true},
    [BLOCK_DARK_GRASS] = {GRASS_FACES, .soil = true, .can_rotate = true, .borrows = true},
    [BLOCK_PODZOL] = {"podzol_side", "podzol_top", "dirt", "podzol_side_overlay", .soil = true,
                      .can_rotate = true},
    [BLOCK_SANDSTONE] = {"sandstone", "sandstone_top", .can_rotate = true},
    [BLOCK_RED_SAND] = {"red_sand", .can_rotate = true},
    [BLOCK_RED_SANDSTONE] = {"red_sandstone", "red_sandstone_top", .can_rotate = true},
    [BLOCK_TERRACOTTA] = {"terracotta", .can_rotate = true},
    [BLOCK_ORANGE_TERRACOTTA] = {"orange_terracotta", .can_rotate = true},
    [BLOCK_YELLOW_TERRACOTTA] = {"yellow_terracotta", .can_rotate = true},
    [BLOCK_WHITE_TERRACOTTA] = {"white_terracotta", .can_rotate = true},
    [BLOCK_BROWN_TERRACOTTA] = {"brown_terracotta", .can_rotate = true},
    [BLOCK_GRANITE] = {"granite", .can_rotate = true},
    [BLOCK_ANDESITE] = {"andesite", .can_rotate = true},
    [BLOCK_LIMESTONE] = {"limestone", .can_rotate = true},
    [BLOCK_SLATE] = {.side = "slate"},
    [BLOCK_COAL_ORE] = {"coal_ore", .part = PART_VEINS},
    [BLOCK_IRON_ORE] = {"iron_ore", .part = PART_VEINS},
    [BLOCK_COPPER_ORE] = {"copper_ore", .part = PART_VEINS},
    [BLOCK_GOLD_ORE] = {"gold_ore", .part = PART_VEINS},
    [BLOCK_DIAMOND_ORE] = {"diamond_ore", .part = PART_VEINS},
    [BLOCK_OAK_LOG] = {"oak_log", .top = "oak_log_top"},
    [BLOCK_OAK_LEAVES] = {.side = "oak_leaves"},
    [BLOCK_BIRCH_LOG] = {"birch_log", .top = "birch_log_top"},
    [BLOCK_BIRCH_LEAVES] = {.side = "birch_leaves"},
    [BLOCK_SPRUCE_LOG] = {"spruce_log", .top = "spruce_log_top"},
    [BLOCK_SPRUCE_LEAVES] = {.side = "spruce_leaves"},
    [BLOCK_ACACIA_LOG] = {"acacia_log", .top = "acacia_log_top"},
    [BLOCK_ACACIA_LEAVES] = {.side = "acacia_leaves"},
    [BLOCK_PALM_LOG] = {"palm_log", .top = "palm_log_top"},
    [BLOCK_PALM_LEAVES] = {.side = "palm_leaves"},
    [BLOCK_CACTUS] = {"cactus_side", .top = "cactus_top"},
    [BLOCK_TALL_GRASS] = {.side = "short_grass"},
    [BLOCK_FERN] = {.side = "fern"},
    [BLOCK_DEAD_BUSH] = {.side = "dead_bush"},
    [BLOCK_POPPY] = {"poppy", .part = PART_PETALS},
    [BLOCK_DANDELION] = {"dandelion", .part = PART_PETALS},
    [BLOCK_BLUE_ORCHID] = {"blue_orchid", .part = PART_PETALS},
    [BLOCK_RED_TULIP] = {"red_tulip", .part = PART_PETALS},
    [BLOCK_OXEYE_DAISY] = {"oxeye_daisy", .part = PART_PETALS},
    [BLOCK_CORNFLOWER] = {"cornflower", .part = PART_PETALS},
    [BLOCK_COBBLESTONE] = {.side = "cobblestone"},
    [BLOCK_PLANKS] = {.side = "oak_planks"},
    [BLOCK_BRICKS] = {.side = "bricks"},
    [BLOCK_GLASS] = {.side = "glass"},
    [BLOCK_GLOWSTONE] = {.side = "glowstone"},
};

/* A picture's own name, then a similar block of a pack, or the name that older packs use. */
static const char *const ALIASES[][1 + ART_ALIASES_MAX] = {
    {"grass_block_top", "grass_top"},
    {"grass_block_side", "grass_side"},
    {"grass_block_side_overlay", "grass_side_overlay"},
    {"podzol_top", "dirt_podzol_top"},
    {"podzol_side", "dirt_podzol_side"},
    {"sandstone", "sandstone_normal"},
    {"red_sandstone", "red_sandstone_normal"},
    {"terracotta", "hardened_clay"},
    {"orange_terracotta", "hardened_clay_stained_orange"},
    {"yellow_terracotta", "hardened_clay_stained_yellow"},
    {"white_terracotta", "hardened_clay_stained_white"},
    {"brown_terracotta", "hardened_clay_stained_brown"},
    {"granite", "stone_granite"},
    {"andesite", "stone_andesite"},
    {"limestone", "calcite", "stone_diorite"},
    {"slate", "deepslate"},
    {"oak_log", "log_oak"},
    {"oak_log_top", "log_oak_top"},
    {"oak_leaves", "leaves_oak"},
    {"birch_log", "log_birch"},
    {"birch_log_top", "log_birch_top"},
    {"birch_leaves", "leaves_birch"},
    {"spruce_log", "log_spruce"},
    {"spruce_log_top", "log_spruce_top"},
    {"spruce_leaves", "leaves_spruce"},
    {"acacia_log", "log_acacia"},
    {"acacia_log_top", "log_acacia_top"},
    {"acacia_leaves", "leaves_acacia"},
    {"palm_log", "jungle_log", "log_jungle"},
    {"palm_log_top", "jungle_log_top", "log_jungle_top"},
    {"palm_leaves", "jungle_leaves", "leaves_jungle"},
    {"short_grass", "grass", "tallgrass"},
    {"dead_bush", "deadbush"},
    {"poppy", "flower_rose"},
    {"dandelion", "flower_dandelion"},
    {"blue_orchid", "flower_blue_orchid"},
    {"red_tulip", "flower_tulip_red"},
    {"oxeye_daisy", "flower_oxeye_daisy"},
    {"oak_planks", "planks_oak"},
    {"bricks", "brick"},
};

const char *block_art_pack_name(const char *picture, int choice)
{
    for (size_t i = 0; i < sizeof ALIASES / sizeof *ALIASES && choice <= ART_ALIASES_MAX; i++) {
        if (strcmp(ALIASES[i][0], picture) == 0) {
            return ALIASES[i][choice];
        }
    }
    return choice == 0 ? picture : NULL;
}

/* The shipped block whose pictures suit a block of which only the kind and colour are known. */
static int most_similar_block(const BlockInfo *info)
{
    bool green = info->color.g > info->color.r && info->color.g > info->color.b;

    switch (info->kind) {
    case BLOCK_KIND_LIQUID:
        return info->emissive ? BLOCK_LAVA : BLOCK_WATER;
    case BLOCK_KIND_LOG:
        return BLOCK_OAK_LOG;
    case BLOCK_KIND_LEAVES:
        return BLOCK_OAK_LEAVES;
    case BLOCK_KIND_PLANT:
        return info->tinted || green ? BLOCK_TALL_GRASS : BLOCK_BLUE_ORCHID;
    default:
        break;
    }
    if (info->emissive) {
        return BLOCK_GLOWSTONE;
    }
    return info->transparent ? BLOCK_ICE : BLOCK_LIMESTONE;
}

static const char *picture_of(const ShippedArt *shipped_art, TextureFace face)
{
    if (face == TEXTURE_BOTTOM && shipped_art->bottom) {
        return shipped_art->bottom;
    }
    return face != TEXTURE_SIDE && shipped_art->top ? shipped_art->top : shipped_art->side;
}

BlockArt block_art_of(const BlockTable *blocks, int id, TextureFace face)
{
    const BlockInfo *info = &blocks->info[id];
    bool custom = id >= BLOCK_V1_COUNT;
    int model = custom || info->kind != V1_BLOCKS[id].kind ? most_similar_block(info) : id;
    const BlockInfo *original = &V1_BLOCKS[model];
    const ShippedArt *shipped_art = &SHIPPED_ART[model];
    BlockArt art = {
        .picture = picture_of(shipped_art, face),
        .overlay = face == TEXTURE_SIDE ? shipped_art->overlay : NULL,
        .part = shipped_art->soil && face != TEXTURE_TOP ? PART_NONE : shipped_art->part,
        .recolored =
            shipped_art->borrows || memcmp(&info->color, &original->color, sizeof(Color)) != 0,
        .grey_in_packs =
            original->tinted || original->kind == BLOCK_KIND_LEAVES || model == BLOCK_WATER,
        .turnable = shipped_art->can_rotate && face != TEXTURE_SIDE,
    };

    if (custom) {
        snprintf(art.own, sizeof art.own, "%s%s", info->name, face == TEXTURE_SIDE ? "" : "_top");
    }
    return art;
}
