/* "ores": veins in the rock. */
#include "gen/engine/config/sections/sections.h"

enum {
    VEINS_MAX = 256
};

const Rule ORE_KEYS[] = {
    {"block", RULE_NAME, .required = true, .about = "A block of kind solid."},
    {"veins", RULE_NUMBER, .max = VEINS_MAX, .required = true,
     .about = "Veins per chunk, on average, between min_y and max_y."},
    {"size", RULE_INTEGER, .min = 1, .max = ORE_SIZE_MAX, .fallback = "8",
     .about = "Blocks per vein."},
    {"min_y", RULE_INTEGER, .max = WORLD_HEIGHT_MAX, .fallback = "0", .about = "The lowest y."},
    {"max_y", RULE_INTEGER, .max = WORLD_HEIGHT_MAX,
     .about = "The highest y; by default the top of the world."},
    {0},
};

bool ores_add(ConfigLoader *loader, const cJSON *item)
{
    Ore *ore = &loader->config->ores[loader->config->ore_count++];
    int top = loader->config->height - 1;

    ore->veins = json_number(item, "veins");
    ore->size = json_int(item, "size");
    ore->min_y = json_int(item, "min_y");
    ore->max_y = json_int_or(item, "max_y", top > ore->min_y ? top : ore->min_y);
    if (ore->max_y < ore->min_y) {
        return loader_fail(loader, json_get(item, "max_y"), "%d is below \"min_y\", which is %d",
                           ore->max_y, ore->min_y);
    }
    return blocks_read(loader, json_get(item, "block"), BLOCK_KIND_SOLID, &ore->block);
}
