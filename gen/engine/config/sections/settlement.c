/* A structure's "settlement": its size, and the styles in which it is built. */
#include "gen/engine/config/sections/sections.h"
#include "gen/engine/config/settlement_spec.h"

static const char *const WALL_KINDS[] = {
    [WALLS_TIMBER] = "timber", [WALLS_LOG] = "log", [WALLS_PLAIN] = "plain", NULL};
static const char *const ROOF_KINDS[] = {
    [ROOF_GABLE] = "gable", [ROOF_HIP] = "hip", [ROOF_FLAT] = "flat", NULL};

static const Rule NAME = {.type = RULE_NAME};
static const Rule HOUSE_COUNT = {.type = RULE_INTEGER, .min = 1, .max = 200};

#define ROLE_KEY(key, blocks, text)                                                       \
    {                                                                                     \
        key, RULE_LIST, .item = &NAME, .min = 1, .max = BLOCK_MIX_MAX, .bare_item = true, \
                        .fallback = "[\"" blocks "\"]", .about = (text)                   \
    }

static const Rule PALETTE_KEYS[ROLE_COUNT + 1] = {
    [ROLE_STREET] = ROLE_KEY("street", "dirt_path", "Solid blocks for streets and paths."),
    [ROLE_SQUARE] = ROLE_KEY("square", "cobblestone", "Solid blocks for the square."),
    [ROLE_STEP] = ROLE_KEY("step", "cobblestone_slab", "Slabs where a street climbs."),
    [ROLE_YARD] =
        {"yard", RULE_LIST, .item = &NAME, .min = 1, .max = BLOCK_MIX_MAX, .bare_item = true,
         .about =
             "Solid blocks for the ground around buildings and fields, in place of the biome's."},
    [ROLE_BASE] = ROLE_KEY("base", "cobblestone", "Solid blocks for footings and the well."),
    [ROLE_WALL] = ROLE_KEY("wall", "plaster", "The walls of houses."),
    [ROLE_FRAME] = ROLE_KEY("frame", "oak_log", "Corners, posts and beams."),
    [ROLE_FLOOR] = ROLE_KEY("floor", "planks", "Solid blocks for floors, bridges and piers."),
    [ROLE_ROOF] = ROLE_KEY("roof", "thatch_stairs", "Stairs for roofs."),
    [ROLE_TRIM] = ROLE_KEY("trim", "spruce_stairs", "Stairs for gables, sills, porches and seats."),
    [ROLE_HALL_WALL] = ROLE_KEY("hall_wall", "stone_bricks", "The walls of the hall."),
    [ROLE_HALL_ROOF] = ROLE_KEY("hall_roof", "slate_tile_stairs", "Stairs for the hall's roof."),
    [ROLE_DOOR] = ROLE_KEY("door", "oak_door", "Doors."),
    [ROLE_WINDOW] = ROLE_KEY("window", "glass_pane", "Windows."),
    [ROLE_SHUTTER] = ROLE_KEY("shutter", "air", "What hangs on each side of a window."),
    [ROLE_CHIMNEY] = ROLE_KEY("chimney", "bricks", "Chimneys."),
    [ROLE_FENCE] = ROLE_KEY("fence", "oak_fence", "Fences, railings and thin posts."),
    [ROLE_LIGHT] = ROLE_KEY("light", "lantern", "Lamps, indoors and out."),
    [ROLE_LADDER] = ROLE_KEY("ladder", "ladder", "Ladders to upper storeys."),
    [ROLE_CLOTH] = ROLE_KEY("cloth", "white_wool", "The first is for sails; the rest for stripes."),
    [ROLE_CARPET] = ROLE_KEY("carpet", "red_carpet", "Rugs."),
    [ROLE_FURNITURE] = ROLE_KEY("furniture", "bookshelf", "What stands against inner walls."),
    [ROLE_GOODS] = ROLE_KEY("goods", "barrel", "What is stacked in yards and on stalls."),
    [ROLE_SOIL] = ROLE_KEY("soil", "farmland", "Solid blocks for fields."),
    [ROLE_CROP] = ROLE_KEY("crop", "wheat", "What grows in fields."),
    [ROLE_FLOWER] = ROLE_KEY("flower", "poppy", "What grows beside houses."),
    [ROLE_TRUNK] = ROLE_KEY("trunk", "oak_log", "The trunks of garden trees."),
    [ROLE_LEAVES] = ROLE_KEY("leaves", "oak_leaves", "Garden trees and shrubs."),
};

static const Rule STYLE_KEYS[] = {
    {"when", RULE_EXPRESSION, .about = "An expression that must be above 0 at the square."},
    {"biomes", RULE_LIST, .item = &NAME, .min = 1, .max = CONFIG_BIOMES_MAX, .bare_item = true,
     .about = "The square must lie in one of these."},
    {"walls", RULE_CHOICE, .choices = WALL_KINDS, .fallback = "\"timber\"",
     .about = "Timber frames, stacked logs, or plain walls."},
    {"roofs", RULE_CHOICE, .choices = ROOF_KINDS, .fallback = "\"gable\"",
     .about = "Steep with gables, low and hipped, or flat."},
    {"upper_storeys", RULE_NUMBER, .max = 1, .fallback = "0.45",
     .about = "The share of houses with two storeys."},
    {"wings", RULE_NUMBER, .max = 1, .fallback = "0.5",
     .about = "The share of the larger houses with a wing."},
    {"porches", RULE_NUMBER, .max = 1, .fallback = "0.25",
     .about = "The share of houses with a porch."},
    {"chimneys", RULE_NUMBER, .max = 1, .fallback = "0.8",
     .about = "The share of houses with a chimney."},
    {"windmill", RULE_NUMBER, .max = 1, .fallback = "0", .about = "The chance of a windmill."},
    {"blocks", RULE_OBJECT, .rules = PALETTE_KEYS, .fallback = "{}",
     .about = "For each use, a block or a list to pick from."},
    {0},
};

const Rule SETTLEMENT_KEYS[] = {
    {"radius", RULE_INTEGER, .min = 32, .max = 160, .fallback = "72",
     .about = "How far from the square it may reach, in blocks."},
    {"houses", RULE_LIST, .item = &HOUSE_COUNT, .min = 2, .max = 2, .fallback = "[8, 28]",
     .about = "The fewest and the most houses. A site with no room for the fewest is given up."},
    {"fields", RULE_NUMBER, .max = 4, .fallback = "0.5", .about = "Fields per house."},
    {"trees", RULE_NUMBER, .max = 4, .fallback = "0.7", .about = "Garden trees per house."},
    {"hall", RULE_BOOLEAN, .fallback = "true", .about = "Whether it has a hall with a tower."},
    {"pier", RULE_BOOLEAN, .fallback = "true",
     .about = "Whether it has a pier, if open water is near."},
    {"styles", RULE_LIST, .item = RULE_OF(RULE_OBJECT, STYLE_KEYS), .min = 1,
     .max = SETTLEMENT_STYLES_MAX, .fallback = "[{}]",
     .about = "The first that suits the site is used. If none does, the site is given up."},
    {0},
};

static bool must_be_solid(PaletteRole role)
{
    return role == ROLE_STREET || role == ROLE_SQUARE || role == ROLE_BASE || role == ROLE_FLOOR ||
           role == ROLE_SOIL || role == ROLE_YARD;
}

/* SHAPE_COUNT if any will do. */
static BlockShape needed_shape(PaletteRole role)
{
    switch (role) {
    case ROLE_ROOF:
    case ROLE_TRIM:
    case ROLE_HALL_ROOF:
        return SHAPE_STAIRS;
    case ROLE_STEP:
        return SHAPE_SLAB;
    case ROLE_DOOR:
        return SHAPE_DOOR;
    default:
        return SHAPE_COUNT;
    }
}

/* A config's own stairs look among its own slabs first, so that no later built-in slab can take the
 * place of one. A built-in block has no name once the config has given that to its own. */
static bool find_slab(ConfigLoader *loader, const cJSON *name, BlockId stairs, BlockId *out)
{
    const BlockTable *table = &loader->config->blocks;
    const int first = stairs >= BLOCK_FIRST_EXTRA ? BLOCK_FIRST_EXTRA : 0;

    for (int i = 0; i < table->id_limit; i++) {
        const BlockInfo *info = &table->info[(first + i) % table->id_limit];

        if (info->name[0] && !info->foreign && info->shape == SHAPE_SLAB &&
            info->material == table->info[stairs].material) {
            *out = info->base;
            return true;
        }
    }
    return loader_fail(loader, name,
                       "\"%s\" needs a slab of the same \"material\"; add one to \"blocks\"",
                       json_text(name));
}

static bool read_role(ConfigLoader *loader, const cJSON *list, PaletteRole role,
                      SettlementStyle *style)
{
    const BlockShape shape = needed_shape(role);
    BlockMix *mix = &style->palette[role];

    for (const cJSON *name = list ? list->child : NULL; name; name = name->next, mix->count++) {
        BlockId *block = &mix->cells[mix->count];

        if (must_be_solid(role) ? !blocks_read(loader, name, BLOCK_KIND_SOLID, block)
                                : !blocks_read_any(loader, name, block)) {
            return false;
        }
        if (shape != SHAPE_COUNT && loader->config->blocks.info[*block].shape != shape) {
            return loader_fail(loader, name, "needs a block with the shape \"%s\", unlike \"%s\"",
                               BLOCK_SHAPE_NAMES[shape], json_text(name));
        }
        if (shape == SHAPE_STAIRS &&
            !find_slab(loader, name, *block, &style->slabs[role].cells[mix->count])) {
            return false;
        }
    }
    return true;
}

static bool read_biomes(ConfigLoader *loader, const cJSON *list, SettlementStyle *style)
{
    for (int i = 0; i < CONFIG_BIOMES_MAX; i++) {
        style->biomes[i] = !list;
    }
    for (const cJSON *name = list ? list->child : NULL; name; name = name->next) {
        BiomeId biome = 0;

        if (!config_find_biome(loader->config, json_text(name), &biome, loader->error)) {
            return loader_fail_at(loader, name);
        }
        style->biomes[biome] = true;
    }
    return true;
}

static bool read_style(ConfigLoader *loader, const cJSON *item, SettlementStyle *style)
{
    const cJSON *blocks = json_get(item, "blocks");

    style->walls = rule_choice(WALL_KINDS, json_string(item, "walls"));
    style->roofs = rule_choice(ROOF_KINDS, json_string(item, "roofs"));
    style->upper_storeys = (float)json_number(item, "upper_storeys");
    style->wings = (float)json_number(item, "wings");
    style->porches = (float)json_number(item, "porches");
    style->chimneys = (float)json_number(item, "chimneys");
    style->windmill = (float)json_number(item, "windmill");
    for (PaletteRole role = 0; role < ROLE_COUNT; role++) {
        if (!read_role(loader, json_get(blocks, PALETTE_KEYS[role].key), role, style)) {
            return false;
        }
    }
    return read_biomes(loader, json_get(item, "biomes"), style) &&
           expression_read(loader, json_get(item, "when"), &style->when);
}

bool settlement_read(ConfigLoader *loader, const cJSON *value, Structure *structure)
{
    const cJSON *houses = json_get(value, "houses");
    SettlementSpec *spec = loader_allocate(loader, 1, sizeof *spec);

    if (!spec) {
        return false;
    }
    spec->radius = json_int(value, "radius");
    spec->min_houses = (int)houses->child->valuedouble;
    spec->max_houses = (int)houses->child->next->valuedouble;
    spec->fields = (float)json_number(value, "fields");
    spec->trees = (float)json_number(value, "trees");
    spec->hall = cJSON_IsTrue(json_get(value, "hall"));
    spec->pier = cJSON_IsTrue(json_get(value, "pier"));
    structure->detail = spec;
    structure->radius = spec->radius + SETTLEMENT_SHIFT_MAX + structure->blend;
    if (spec->min_houses > spec->max_houses) {
        return loader_fail(loader, houses, "the fewest houses must come first");
    }
    if (structure->placement != PLACEMENT_GROUND) {
        return loader_fail(loader, value, "a settlement needs the \"placement\" \"ground\"");
    }
    for (const cJSON *item = json_get(value, "styles")->child; item; item = item->next) {
        if (!read_style(loader, item, &spec->styles[spec->style_count++])) {
            return false;
        }
    }
    return true;
}
