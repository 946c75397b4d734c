/* "blocks": a config's own blocks, and new looks for the built-in ones. */
#include <stdio.h>
#include <stdlib.h>

#include "gen/engine/config/sections/sections.h"

/* In the order of BlockKind, from BLOCK_KIND_SOLID on. */
static const char *const KINDS[] = {"solid", "liquid", "log", "leaves", "plant", NULL};

static const Color PLAIN_GREY = {128, 128, 128};

/* No defaults here: a built-in block keeps its own value for each key that is left out. */
const Rule BLOCK_KEYS[] = {
    {"color", RULE_COLOR, .about = "As seen from above; grey by default."},
    {"kind", RULE_CHOICE, .choices = KINDS, .about = "What it can be used as; solid by default."},
    {"tinted", RULE_BOOLEAN, .about = "Whether it takes the biome's tint, as grass does."},
    {"transparent", RULE_BOOLEAN, .about = "Whether it shows what is behind it, as glass does."},
    {"emissive", RULE_BOOLEAN, .about = "Whether it glows."},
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

static bool read_block(ConfigLoader *loader, const cJSON *block, bool built_in, BlockInfo *info)
{
    const cJSON *kind_name = json_get(block, "kind");
    const cJSON *color = json_get(block, "color");

    if (kind_name) {
        BlockKind kind = BLOCK_KIND_SOLID + rule_choice(KINDS, json_text(kind_name));

        if (built_in && kind != info->kind) {
            return loader_fail(loader, kind_name,
                               "\"%s\" ships with the kind \"%s\", which cannot change; give the "
                               "new block another name",
                               info->name, block_kind_name(info->kind));
        }
        info->kind = kind;
    }
    if (color) {
        info->color = blocks_read_color(color);
    }
    read_flag(block, "tinted", &info->tinted);
    read_flag(block, "transparent", &info->transparent);
    read_flag(block, "emissive", &info->emissive);
    return true;
}

bool blocks_build(ConfigLoader *loader, cJSON *section)
{
    BlockTable *table = &loader->config->blocks;
    int next_id = BLOCK_FIRST_CUSTOM;

    block_table_init(table);
    for (const cJSON *block = section->child; block; block = block->next) {
        int id = block_table_find(table, block->string);

        if (id < 0 && next_id == BLOCK_ID_COUNT) {
            return loader_fail(loader, section, "too many new blocks; the limit is %d",
                               BLOCK_ID_COUNT - BLOCK_FIRST_CUSTOM);
        }
        if (id < 0) {
            id = next_id++;
            table->info[id] = (BlockInfo){.kind = BLOCK_KIND_SOLID, .color = PLAIN_GREY};
            snprintf(table->info[id].name, NAME_SIZE, "%s", block->string);
        }
        if (!read_block(loader, block, id < BLOCK_FIRST_CUSTOM, &table->info[id])) {
            return false;
        }
    }
    return true;
}

bool config_find_block(const Config *config, const char *name, BlockId *out, Error *error)
{
    int id = block_table_find(&config->blocks, name);
    NameSearch search = name_search(name);

    if (id >= 0) {
        *out = (BlockId)id;
        return true;
    }
    for (id = 0; id < BLOCK_ID_COUNT; id++) {
        if (config->blocks.info[id].name[0]) {
            name_search_offer(&search, config->blocks.info[id].name);
        }
    }
    name_search_report(&search, "block", error);
    return false;
}

bool blocks_read(ConfigLoader *loader, const cJSON *name, BlockKind kind, BlockId *out)
{
    const BlockTable *table = &loader->config->blocks;
    int id = block_table_find(table, json_text(name));

    if (id >= 0 && table->info[id].kind == kind) {
        *out = (BlockId)id;
        return true;
    }
    NameSearch search = name_search(json_text(name));

    for (int i = 0; i < BLOCK_ID_COUNT; i++) {
        if (table->info[i].name[0] && table->info[i].kind == kind) {
            name_search_offer(&search, table->info[i].name);
        }
    }
    if (id < 0) {
        return loader_fail_unknown(loader, name, &search, "block");
    }
    return loader_fail(loader, name, "\"%s\" has the kind \"%s\", and this needs \"%s\": %s",
                       json_text(name), block_kind_name(table->info[id].kind),
                       block_kind_name(kind), search.list);
}
