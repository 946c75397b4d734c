#include <string.h>

#include "common/args/output.h"
#include "common/base/text.h"
#include "common/voxel/area_json.h"
#include "gen/cli/shared/options.h"
#include "gen/engine/config/load.h"
#include "gen/world/source/block_counts.h"
#include "gen/world/source/stored.h"
#include "gen/world/source/tiles.h"

typedef struct {
    const char *name;
    int64_t count;
} NameCount;

/* The blocks or biomes that occur, most common first. */
typedef struct {
    int length;
    int64_t total;
    NameCount items[BLOCK_ID_COUNT];
} Ranking;

typedef struct {
    const Config *config;
    WorldStats stats;
    Ranking biomes, blocks;
} WorldInfo;

static void rank(Ranking *ranking, const char *name, uint64_t count)
{
    int at = ranking->length;

    if (count == 0) {
        return;
    }
    for (; at > 0 && ranking->items[at - 1].count < (int64_t)count; at--) {
        ranking->items[at] = ranking->items[at - 1];
    }
    ranking->items[at] = (NameCount){name, (int64_t)count};
    ranking->length++;
    ranking->total += (int64_t)count;
}

static bool gather(const Args *args, const Source *source, WorldInfo *info, Error *error)
{
    const Config *config = source_config(source);
    ChunkCounts counts;
    int threads;

    info->config = config;
    if (!option_threads(args, &threads, error) ||
        !world_stats_read(source_world(source), &info->stats, error) ||
        !source_count_blocks(source, threads, args->monitor, &counts, error)) {
        return false;
    }
    for (int id = 0; id < config->biome_count; id++) {
        rank(&info->biomes, config->biomes[id].name, counts.biomes[id]);
    }
    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        rank(&info->blocks, config->blocks.info[id].name, counts.blocks[id]);
    }
    return true;
}

static void add_ranking(cJSON *json, const char *key, const Ranking *ranking)
{
    cJSON *object = cJSON_AddObjectToObject(json, key);

    for (int i = 0; i < ranking->length; i++) {
        cJSON_AddNumberToObject(object, ranking->items[i].name, (double)ranking->items[i].count);
    }
}

static bool print_json(const WorldInfo *info, Error *error)
{
    const WorldStats *stats = &info->stats;
    cJSON *json = cJSON_CreateObject();

    cJSON_AddStringToObject(json, "seed", config_seed_text(info->config));
    cJSON_AddNumberToObject(json, "height", info->config->height);
    cJSON_AddNumberToObject(json, "sea_level", info->config->sea_level);
    if (stats->chunks > 0) {
        json_add_area(json, "area", chunk_range_area(stats->bounds));
    } else {
        cJSON_AddNullToObject(json, "area");
    }
    cJSON_AddNumberToObject(json, "regions", (double)stats->regions);
    cJSON_AddNumberToObject(json, "chunks", (double)stats->chunks);
    cJSON_AddNumberToObject(json, "chunks_edited", (double)stats->edited);
    cJSON_AddNumberToObject(json, "bytes", (double)stats->bytes);
    add_ranking(json, "biomes", &info->biomes);
    add_ranking(json, "blocks", &info->blocks);
    return output_json(json, error);
}

static void print_ranking(const char *title, const Ranking *ranking)
{
    int width = (int)strlen(text_count(ranking->total).text);

    output_line("%s", "");
    output_line("%s", title);
    for (int i = 0; i < ranking->length; i++) {
        NameCount item = ranking->items[i];

        output_line("  %*s  %6.2f%%  %s", width, text_count(item.count).text,
                    100 * (double)item.count / (double)ranking->total, item.name);
    }
}

static void print_text(const WorldInfo *info)
{
    const WorldStats *stats = &info->stats;

    output_line("Seed       %s", config_seed_text(info->config));
    output_line("Height     %d", info->config->height);
    output_line("Sea level  %d", info->config->sea_level);
    output_line("Chunks     %s (%s edited)", text_count(stats->chunks).text,
                text_count(stats->edited).text);
    if (stats->chunks == 0) {
        return;
    }
    Area area = chunk_range_area(stats->bounds);

    output_line("Area       %d x %d blocks from %d,%d", area.width, area.depth, area.x, area.z);
    output_line("On disk    %s, %.2f bytes per column", text_bytes((double)stats->bytes).text,
                (double)stats->bytes / (double)(stats->chunks * CHUNK_COLUMNS));
    print_ranking("Biomes, in columns", &info->biomes);
    print_ranking("Blocks", &info->blocks);
}

static bool run(const Args *args, Error *error)
{
    Source *source = source_from_world(args->operands[0], MISSING_REPORT, error);
    WorldInfo info = {0};
    bool ok = source && gather(args, source, &info, error);

    if (ok && args_has(args, &FLAG_JSON)) {
        ok = print_json(&info, error);
    } else if (ok) {
        print_text(&info);
    }
    source_destroy(source);
    return ok;
}

const Command COMMAND_INFO = {
    .name = "info",
    .operands = "WORLD",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Describe a world: its seed, size, biomes and blocks",
    .example = "orogen info world",
    .flags = {&FLAG_THREADS, &FLAG_JSON},
    .run = run,
};
