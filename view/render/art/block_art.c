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
    bool grey;       /* in packs, though no biome tints it here */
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

/* A newer built-in block's picture has the block's name, unless it is listed here. */
static const struct {
    const char *block;
    ShippedArt art;
} NAMED_ART[] = {
    {"dirt_path", {"dirt_path_side", "dirt_path_top", "dirt", .soil = true, .can_rotate = true}},
    {"farmland", {"dirt", "farmland", "dirt", .soil = true}},
    {"mycelium", {"mycelium_side", "mycelium_top", "dirt", .soil = true, .can_rotate = true}},
    {"coarse_dirt", {"coarse_dirt", .can_rotate = true}},
    {"moss_block", {"moss_block", .can_rotate = true}},
    {"black_sand", {"black_sand", .can_rotate = true}},
    {"packed_ice", {"packed_ice", .can_rotate = true}},
    {"blue_ice", {"blue_ice", .can_rotate = true}},
    {"tuff", {"tuff", .can_rotate = true}},
    {"calcite", {"calcite", .can_rotate = true}},
    {"basalt", {"basalt_side", .top = "basalt_top"}},
    {"bookshelf", {"bookshelf", .top = "oak_planks"}},
    {"barrel", {"barrel_side", .top = "barrel_top"}},
    {"pumpkin", {"pumpkin_side", .top = "pumpkin_top"}},
    {"magma_block", {.side = "magma"}},
    {"jungle_log", {"jungle_log", .top = "jungle_log_top"}},
    {"dark_oak_log", {"dark_oak_log", .top = "dark_oak_log_top"}},
    {"cherry_log", {"cherry_log", .top = "cherry_log_top"}},
    {"mangrove_log", {"mangrove_log", .top = "mangrove_log_top"}},
    {"maple_leaves", {"maple_leaves", .grey = true}},
    {"aspen_leaves", {"aspen_leaves", .grey = true}},
    {"jacaranda_leaves", {"jacaranda_leaves", .grey = true}},
    {"olive_leaves", {"olive_leaves", .grey = true}},
    {"lily_pad", {"lily_pad", .grey = true}},
    {"lantern", {"lantern_side", .top = "lantern_top"}},
    {"torch", {"torch", .top = "torch_top"}},
    {"lilac", {"lilac", .part = PART_PETALS}},
    {"cave_vines", {.side = "glowing_vines"}},
    {"kelp", {.side = "kelp_plant"}},
};

static ShippedArt named_art(const char *block)
{
    for (size_t i = 0; i < sizeof NAMED_ART / sizeof *NAMED_ART; i++) {
        if (strcmp(NAMED_ART[i].block, block) == 0) {
            return NAMED_ART[i].art;
        }
    }
    return (ShippedArt){.side = block};
}

static bool is_leafy(const BlockInfo *info)
{
    return info->tinted || (info->color.g > info->color.r && info->color.g > info->color.b);
}

/* The newer block whose pictures suit a custom block; or NULL if an older one does. */
static const char *model_of_shape(const BlockInfo *info)
{
    const bool plant = info->kind == BLOCK_KIND_PLANT;

    switch (info->shape) {
    case SHAPE_PANE:
        return info->transparent ? NULL : "iron_bars";
    case SHAPE_DOOR:
        return "oak_door";
    case SHAPE_LADDER:
        return "ladder";
    case SHAPE_LANTERN:
        return "lantern";
    case SHAPE_POST:
        return plant ? "bamboo" : "plaster";
    case SHAPE_SHEET:
        return plant ? "lily_pad" : "white_wool";
    case SHAPE_TALL_CROSS:
        return is_leafy(info) ? "high_grass" : "lilac";
    case SHAPE_CROP:
        return "wheat";
    case SHAPE_VINE:
        return "vine";
    case SHAPE_CROSS:
        if (info->waterlogged) {
            return is_leafy(info) ? "seagrass" : "red_coral";
        }
        return info->hangs ? "hanging_roots" : NULL;
    default:
        return NULL;
    }
}

/* The older block whose pictures suit a block of which only the kind and colour are known. */
static int model_of_kind(const BlockInfo *info)
{
    switch (info->kind) {
    case BLOCK_KIND_LIQUID:
        return info->emissive ? BLOCK_LAVA : BLOCK_WATER;
    case BLOCK_KIND_LOG:
        return BLOCK_OAK_LOG;
    case BLOCK_KIND_LEAVES:
        return BLOCK_OAK_LEAVES;
    case BLOCK_KIND_PLANT:
        return is_leafy(info) ? BLOCK_TALL_GRASS : BLOCK_BLUE_ORCHID;
    default:
        break;
    }
    if (info->emissive) {
        return BLOCK_GLOWSTONE;
    }
    if (info->transparent) {
        return info->shape == SHAPE_PANE ? BLOCK_GLASS : BLOCK_ICE;
    }
    return BLOCK_LIMESTONE;
}

static bool same_color(Color a, Color b)
{
    return a.r == b.r && a.g == b.g && a.b == b.b;
}

static bool is_built_in(int id)
{
    return id < BLOCK_V1_COUNT || (id >= BLOCK_FIRST_NEW && id < BLOCK_FIRST_EXTRA);
}

/* `borrows` is set unless the pictures were drawn for this block in its present colour. */
static ShippedArt shipped_art_of(const BlockInfo *info, int id)
{
    const char *shaped = is_built_in(id) ? NULL : model_of_shape(info);

    if (shaped || (is_built_in(id) && id >= BLOCK_FIRST_NEW)) {
        ShippedArt art = named_art(shaped ? shaped : info->name);

        art.borrows = shaped != NULL;
        art.grey = art.grey || info->tinted;
        return art;
    }
    const int model =
        is_built_in(id) && info->kind == V1_BLOCKS[id].kind ? id : model_of_kind(info);
    const BlockInfo *original = &V1_BLOCKS[model];
    ShippedArt art = SHIPPED_ART[model];

    art.borrows = art.borrows || !same_color(info->color, original->color);
    art.grey = original->tinted || original->kind == BLOCK_KIND_LEAVES || model == BLOCK_WATER;
    return art;
}

static const char *picture_of(const ShippedArt *shipped_art, TextureFace face)
{
    if (face == TEXTURE_BOTTOM && shipped_art->bottom) {
        return shipped_art->bottom;
    }
    return face != TEXTURE_SIDE && shipped_art->top ? shipped_art->top : shipped_art->side;
}

/* What follows the picture's name in this state. A crop shows four stages, to save layers; packs
 * have eight of wheat and four of the others. */
static const char *state_suffix(BlockShape shape, BlockState state, const char *picture)
{
    static const char *const STAGES[] = {"_stage0", "_stage1", "_stage2", "_stage3"};
    static const char *const WHEAT_STAGES[] = {"_stage1", "_stage3", "_stage5", "_stage7"};
    static const uint8_t STAGE_OF_AGE[] = {0, 0, 1, 1, 2, 2, 2, 3};

    if (shape == SHAPE_CROP) {
        return (strcmp(picture, "wheat") == 0 ? WHEAT_STAGES
                                              : STAGES)[STAGE_OF_AGE[state.of[PROPERTY_AGE]]];
    }
    if (shape_has_property(shape, PROPERTY_UPPER)) {
        return state.of[PROPERTY_UPPER] ? "_top" : "_bottom";
    }
    return "";
}

static AlphaMode alpha_mode(const BlockInfo *info)
{
    if (info->kind == BLOCK_KIND_LEAVES || info->kind == BLOCK_KIND_PLANT) {
        return ALPHA_CUTOUT;
    }
    if (info->transparent) {
        return ALPHA_BLENDED;
    }
    return info->kind == BLOCK_KIND_FIXTURE ? ALPHA_CUTOUT : ALPHA_OPAQUE;
}

/* The block whose pictures this one shows. A foreign block's material may have one of its own. */
static int material_of(const BlockTable *blocks, int id)
{
    return blocks->info[blocks->info[blocks->info[id].material].material].base;
}

BlockArt block_art_of(const BlockTable *blocks, int id, TextureFace face)
{
    const int material = material_of(blocks, id);
    const BlockInfo *source = &blocks->info[material];
    /* Built-in stairs follow their material when a config gives that another colour. */
    const BlockInfo *looks = is_built_in(id) ? source : &blocks->info[id];
    const ShippedArt shipped_art = shipped_art_of(source, material);
    const char *picture = picture_of(&shipped_art, face);
    const char *suffix = state_suffix(source->shape, blocks->info[id].state, picture);
    BlockArt art = {
        .overlay = face == TEXTURE_SIDE ? shipped_art.overlay : NULL,
        .part = shipped_art.soil && face != TEXTURE_TOP ? PART_NONE : shipped_art.part,
        .alpha = alpha_mode(looks->transparent == source->transparent ? source : looks),
        .color = looks->color,
        .tinted = looks->tinted,
        .recolored = shipped_art.borrows || !same_color(looks->color, source->color),
        .grey_in_packs = shipped_art.grey,
        .turnable = shipped_art.can_rotate && face != TEXTURE_SIDE,
    };

    snprintf(art.picture, sizeof art.picture, "%.*s%s", NAME_SIZE - 1, picture, suffix);
    if (!is_built_in(material) && !source->foreign) {
        art.own_block = source->name;
        snprintf(art.own, sizeof art.own, "%.*s%s", NAME_SIZE - 1, source->name,
                 suffix[0] || face == TEXTURE_SIDE ? suffix : "_top");
    }
    return art;
}
