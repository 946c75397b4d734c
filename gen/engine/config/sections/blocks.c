/* "blocks": a config's own blocks, and new looks for the built-in ones. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/voxel/block_catalog.h"
#include "gen/engine/config/sections/sections.h"

/* In the order of BlockKind, from BLOCK_KIND_SOLID on. */
static const char *const KINDS[] = {"solid", "liquid", "log", "leaves", "plant", "fixture", NULL};

static const Color PLAIN_GREY = {128, 128, 128};

/* No defaults here: a built-in block keeps its own value for each key that is left out. */
const Rule BLOCK_KEYS[] = {
    {"color", RULE_COLOR, .about = "As seen from above; grey by default."},
    {"kind", RULE_CHOICE, .choices = KINDS, .about = "What it can be used as; solid by default."},
    {"tinted", RULE_BOOLEAN, .about = "Whether it takes the biome's tint, as grass does."},
    {"transparent", RULE_BOOLEAN, .about = "Whether it shows what is behind it, as glass does."},
    {"emissive", RULE_BOOLEAN, .about = "Whether it glows."},
    {"shape", RULE_CHOICE, .choices = BLOCK_SHAPE_NAMES,
     .about = "Its shape, which decides its states; a cube or a cross by default."},
    {"material", RULE_NAME, .about = "The block whose textures and colour it shows."},
    {"waterlogged", RULE_BOOLEAN, .about = "Whether it always stands in water, as kelp does."},
    {"hangs", RULE_BOOLEAN, .about = "Whether it is held by the block above it."},
    {0},
};

Color blocks_read_color(const cJSON *color)
{
    unsigned long bits = strtoul(json_text(color) + 1, NULL, 16);

    return (Color){(uint8_t)(bits >> 16), (uint8_t)(bits >> 8), (uint8_t)bits};
}

static void read_flag(const cJSON *block, const char *key, bool *flag)
{
    if (json_get(block, key)) {
        *flag = cJSON_IsTrue(json_get(block, key));
    }
}

static void read_looks(const cJSON *block, BlockInfo *info)
{
    if (json_get(block, "color")) {
        info->color = blocks_read_color(json_get(block, "color"));
    }
    read_flag(block, "tinted", &info->tinted);
    read_flag(block, "transparent", &info->transparent);
    read_flag(block, "emissive", &info->emissive);
}

/* Only its looks may change. */
static bool restyle(ConfigLoader *loader, const cJSON *block, BlockId id)
{
    static const char *const FIXED[] = {"shape", "material", "waterlogged", "hangs"};
    BlockTable *table = &loader->config->blocks;
    BlockInfo info = table->info[id];
    const cJSON *kind = json_get(block, "kind");

    if (kind && strcmp(json_text(kind), block_kind_name(info.kind)) != 0) {
        return loader_fail(loader, kind,
                           "\"%s\" ships with the kind \"%s\", which cannot change; give the "
                           "new block another name",
                           info.name, block_kind_name(info.kind));
    }
    for (size_t i = 0; i < sizeof FIXED / sizeof *FIXED; i++) {
        if (json_get(block, FIXED[i])) {
            return loader_fail(
                loader, json_get(block, FIXED[i]),
                "\"%s\" is built in, so this cannot change; give the new block another name",
                info.name);
        }
    }
    read_looks(block, &info);
    block_table_put(table, &info, id, info.other_states);
    return true;
}

static BlockKind kind_of_shape(BlockShape shape)
{
    if (shape <= SHAPE_PILLAR) {
        return BLOCK_KIND_SOLID;
    }
    return shape >= SHAPE_CROSS ? BLOCK_KIND_PLANT : BLOCK_KIND_FIXTURE;
}

static bool describe(ConfigLoader *loader, const cJSON *block, BlockInfo *info)
{
    const cJSON *kind = json_get(block, "kind");
    const cJSON *shape = json_get(block, "shape");
    const cJSON *material = json_get(block, "material");

    *info = (BlockInfo){.color = PLAIN_GREY};
    snprintf(info->name, sizeof info->name, "%s", block->string);
    info->shape = shape ? rule_choice(BLOCK_SHAPE_NAMES, json_text(shape)) : SHAPE_CUBE;
    info->kind = kind ? (BlockKind)(BLOCK_KIND_SOLID + rule_choice(KINDS, json_text(kind)))
                      : kind_of_shape(info->shape);
    info->shape = shape ? info->shape : block_plain_shape(info->kind);
    if ((info->shape > SHAPE_PILLAR) != (info->kind >= BLOCK_KIND_PLANT)) {
        return loader_fail(loader, shape ? shape : kind,
                           "plants and fixtures need a shape that is smaller than a cube, and "
                           "other kinds a cube or a pillar");
    }
    if (material) {
        if (!blocks_read_any(loader, material, &info->material)) {
            return false;
        }

        const BlockInfo *source = &loader->config->blocks.info[info->material];

        info->material = source->material;
        info->color = source->color;
        info->tinted = source->tinted;
        info->transparent = source->transparent;
    }
    read_looks(block, info);
    read_flag(block, "waterlogged", &info->waterlogged);
    read_flag(block, "hangs", &info->hangs);
    return true;
}

/* A block that format version 1 can describe keeps an id of that version. */
static bool add_block(ConfigLoader *loader, const cJSON *block, int *next_custom)
{
    BlockTable *table = &loader->config->blocks;
    BlockInfo info;

    if (!describe(loader, block, &info)) {
        return false;
    }
    if (info.shape != block_plain_shape(info.kind) || info.waterlogged) {
        return block_table_add(table, &info) >= 0 ||
               loader_fail(loader, block, "too many block states; the limit is %d",
                           BLOCK_ID_COUNT - BLOCK_FIRST_EXTRA);
    }
    if (*next_custom == BLOCK_FIRST_NEW) {
        return loader_fail(loader, block, "too many new blocks; the limit is %d",
                           BLOCK_FIRST_NEW - BLOCK_FIRST_CUSTOM);
    }
    block_table_put(table, &info, (*next_custom)++, 0);
    return true;
}

/* Blocks that have a material come second, since it may be one of the others. */
bool blocks_build(ConfigLoader *loader, cJSON *section)
{
    BlockTable *table = &loader->config->blocks;
    int next_custom = BLOCK_FIRST_CUSTOM;
    bool ok = true;

    block_table_init(table);
    for (int pass = 0; pass < 2; pass++) {
        for (const cJSON *block = section->child; ok && block; block = block->next) {
            const int id = block_table_find(table, block->string);
            const bool built_in = id >= 0 && table->info[id].base == id &&
                                  strcmp(table->info[id].name, block->string) == 0;

            if ((json_get(block, "material") != NULL) != pass) {
                continue;
            }
            if (built_in && id >= BLOCK_FIRST_NEW) {
                block_table_remove(table, (BlockId)id);
            }
            ok = built_in && id < BLOCK_V1_COUNT ? restyle(loader, block, (BlockId)id)
                                                 : add_block(loader, block, &next_custom);
        }
    }
    return ok;
}

/* `kind` is BLOCK_KIND_COUNT for any. */
static NameSearch search_blocks(const BlockTable *table, const char *name, BlockKind kind)
{
    NameSearch search = name_search(name);

    for (int id = 0; id < table->id_limit; id++) {
        const BlockInfo *info = &table->info[id];

        if (info->name[0] && info->base == id && (kind == BLOCK_KIND_COUNT || info->kind == kind)) {
            name_search_offer(&search, info->name);
        }
    }
    return search;
}

static bool fail_unknown(const BlockTable *table, const char *name, BlockKind kind, Error *error)
{
    char text[BLOCK_NAME_SIZE];

    snprintf(text, sizeof text, "%.*s", (int)strcspn(name, "["), name);

    const int base = block_table_find(table, text);

    if (base >= 0) {
        block_state_format(table->info[base].shape, (BlockState){0}, true, text, sizeof text);
        return error_set(error,
                         "\"%s\" is not a state of its block, whose properties and defaults are %s",
                         name, text[0] ? text : "none");
    }

    NameSearch search = search_blocks(table, name, kind);

    name_search_report(&search, "block", error);
    return false;
}

bool config_find_block(const Config *config, const char *name, BlockId *out, Error *error)
{
    const int id = block_table_find(&config->blocks, name);

    *out = (BlockId)max_int(id, 0);
    return id >= 0 || fail_unknown(&config->blocks, name, BLOCK_KIND_COUNT, error);
}

bool blocks_read(ConfigLoader *loader, const cJSON *name, BlockKind kind, BlockId *out)
{
    BlockTable *table = &loader->config->blocks;
    const int id = block_table_find(table, json_text(name));

    if (id < 0) {
        (void)fail_unknown(table, json_text(name), kind, loader->error);
        return loader_fail_at(loader, name);
    }
    if (kind != BLOCK_KIND_COUNT && table->info[id].kind != kind) {
        return loader_fail(loader, name, "\"%s\" has the kind \"%s\", and this needs \"%s\": %s",
                           json_text(name), block_kind_name(table->info[id].kind),
                           block_kind_name(kind), search_blocks(table, "", kind).list);
    }
    table->needs_v2 |= id >= BLOCK_FIRST_NEW;
    *out = (BlockId)id;
    return true;
}

bool blocks_read_any(ConfigLoader *loader, const cJSON *name, BlockId *out)
{
    return blocks_read(loader, name, BLOCK_KIND_COUNT, out);
}
