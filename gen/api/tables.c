#include "gen/api/tables.h"

#include <stdlib.h>
#include <string.h>

#include "common/base/suggest.h"

static uint32_t packed(Color color)
{
    return (uint32_t)color.r << 16 | (uint32_t)color.g << 8 | color.b;
}

static orogen_entry block_entry(const BlockInfo *block)
{
    const uint32_t flags = (block->transparent ? OROGEN_BLOCK_TRANSPARENT : 0) |
                           (block->emissive ? OROGEN_BLOCK_EMISSIVE : 0) |
                           (block->tinted ? OROGEN_BLOCK_TINTED : 0) |
                           (block->waterlogged ? OROGEN_BLOCK_WATERLOGGED : 0);

    return (orogen_entry){block->name, block_kind_name(block->kind), packed(block->color), flags};
}

static void add(WorldTables *tables, int table, orogen_entry entry)
{
    tables->entries[table][tables->counts[table]++] = entry;
}

bool tables_init(WorldTables *tables, const Config *config, Error *error)
{
    const int room[TABLE_COUNT] = {config->blocks.id_limit, config_all_biomes(config),
                                   config->layer_count, config->structure_count};

    tables->config = config;
    for (int table = 0; table < TABLE_COUNT; table++) {
        tables->entries[table] = malloc(((size_t)room[table] + 1) * sizeof(orogen_entry));
        if (!tables->entries[table]) {
            return error_no_memory(error);
        }
    }
    for (int id = 0; id < config->blocks.id_limit; id++) {
        if (block_is_listed(&config->blocks, id)) {
            tables->block_ids[id] = (uint16_t)tables->counts[OROGEN_TABLE_BLOCKS];
            add(tables, OROGEN_TABLE_BLOCKS, block_entry(&config->blocks.info[id]));
        }
    }
    for (int id = 0; id < config_all_biomes(config); id++) {
        const Biome *biome = &config->biomes[id];
        const char *kind = id < config->biome_count ? "surface" : "cave";

        add(tables, OROGEN_TABLE_BIOMES,
            (orogen_entry){biome->name, kind, packed(biome->color), 0});
    }
    for (int id = 0; id < config->layer_count; id++) {
        add(tables, OROGEN_TABLE_LAYERS, (orogen_entry){config->layers[id].name, "", 0, 0});
    }
    for (int id = 0; id < config->structure_count; id++) {
        add(tables, OROGEN_TABLE_STRUCTURES, (orogen_entry){config->structures[id].name, "", 0, 0});
    }
    return true;
}

void tables_free(WorldTables *tables)
{
    for (int table = 0; table < TABLE_COUNT; table++) {
        free(tables->entries[table]);
    }
}

bool tables_find(const WorldTables *tables, int table, const char *name, int32_t *id, Error *error)
{
    static const char *const NOUNS[TABLE_COUNT] = {"block", "biome", "layer", "structure"};
    const BlockTable *blocks = &tables->config->blocks;
    const int block = table == OROGEN_TABLE_BLOCKS ? block_table_find(blocks, name) : -1;
    Suggestion suggestion = {.wanted = name};

    if (block >= 0 && block_is_listed(blocks, block)) {
        *id = tables->block_ids[block];
        return true;
    }
    for (int i = 0; i < tables->counts[table]; i++) {
        if (strcmp(tables->entries[table][i].name, name) == 0) {
            *id = i;
            return true;
        }
        suggest_offer(&suggestion, tables->entries[table][i].name);
    }
    const char *nearest = suggest_result(&suggestion);

    (void)error_set(error, "this world has no %s \"%.*s\"", NOUNS[table], BLOCK_NAME_SIZE, name);
    return nearest && error_advise(error, "did you mean \"%s\"?", nearest);
}
