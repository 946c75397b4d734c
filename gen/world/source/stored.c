#include "gen/world/source/stored.h"

#include <stdlib.h>

#include "common/voxel/block_foreign.h"
#include "gen/engine/config/load.h"
#include "gen/world/source/tiles.h"

ChunkSchema config_schema(const Config *config)
{
    ChunkSchema schema = {config->height, &config->blocks, config_all_biomes(config), {0}};

    for (int i = 0; i < schema.biome_count; i++) {
        schema.biome_names[i] = config->biomes[i].name;
    }
    return schema;
}

/* Adds the foreign blocks that have been pasted into the world. */
static void adopt_blocks(BlockTable *table, const BlockTable *stored)
{
    table->needs_v2 |= stored->needs_v2;
    for (int id = BLOCK_FIRST_EXTRA; id < stored->id_limit; id++) {
        if (stored->info[id].name[0] && !table->info[id].name[0]) {
            const BlockInfo block = block_foreign(table, stored->info[id].name);

            block_table_put(table, &block, id, 0);
        }
    }
}

Config *stored_config(const World *world, const char *seed, Error *error)
{
    char label[PATH_SIZE];
    char images[PATH_SIZE];

    if (!path_join(label, world_path(world), MANIFEST_NAME, error) ||
        !path_join(images, world_path(world), IMAGES_FOLDER, error)) {
        return NULL;
    }

    Config *config = config_load_resolved(label, world_desc(world)->config, images, seed, error);

    if (config) {
        adopt_blocks(&config->blocks, world_desc(world)->schema.blocks);
    }
    return config;
}

Config *stored_config_at(const char *folder, const char *seed, Error *error)
{
    World *world = world_open(folder, error);
    Config *config = world ? stored_config(world, seed, error) : NULL;

    world_close(world);
    return config;
}

/* A config keeps at most CONFIG_LAYERS_MAX files. */
static WorldDesc describe(const Config *config, WorldImage images[CONFIG_LAYERS_MAX])
{
    for (int i = 0; i < config_image_count(config); i++) {
        const ConfigImage *image = config_image(config, i);

        images[i] = (WorldImage){image->name, image->data, image->size};
    }
    return (WorldDesc){
        .seed = config->seed,
        .config = config_json(config),
        .image_count = config_image_count(config),
        .images = images,
        .schema = config_schema(config),
    };
}

World *stored_create(const char *folder, const Config *config, Error *error)
{
    WorldImage images[CONFIG_LAYERS_MAX];
    WorldDesc desc = describe(config, images);

    return world_create(folder, &desc, error);
}

World *stored_reconfigure(const World *world, const Config *config, bool discard_edits,
                          Error *error)
{
    WorldImage images[CONFIG_LAYERS_MAX];
    WorldDesc desc = describe(config, images);

    return world_reconfigure(world, &desc, discard_edits, error);
}

bool stored_allow_block(const World *world, const Config *config, BlockId block, Error *error)
{
    WorldImage images[CONFIG_LAYERS_MAX];

    if (world_desc(world)->schema.blocks->info[block].name[0]) {
        return true;
    }

    const WorldDesc desc = describe(config, images);

    return world_add_blocks(world, &desc, error);
}

void world_stats_add(WorldStats *stats, const Region *region)
{
    stats->regions++;
    stats->bytes += region->file_size;
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        if (region_has_chunk(region, slot)) {
            ChunkPos pos = region_chunk(region->pos, slot);
            ChunkRange one = {pos, pos};

            stats->bounds = stats->chunks ? chunk_range_union(stats->bounds, one) : one;
            stats->chunks++;
            stats->edited += region->entries[slot].edited;
        }
    }
}

bool world_stats_read(const World *world, WorldStats *out, Error *error)
{
    RegionList list = {0};
    bool ok = world_list_regions(world, &list, error);

    *out = (WorldStats){0};
    for (size_t i = 0; ok && i < list.count; i++) {
        Region *region = world_open_region(world, list.items[i], error);

        ok = region != NULL;
        if (ok) {
            world_stats_add(out, region);
            region_close(region);
        }
    }
    free(list.items);
    return ok;
}
