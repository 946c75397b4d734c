/* "volumes": rock that is carved or added where an expression over x, y and z is above 0. */
#include <stdio.h>

#include "gen/engine/config/sections/sections.h"

static const char *const TYPES[] = {"carve", "fill", NULL};

static const Rule TREE_KEYS[] = {
    {"tree", RULE_NAME, .required = true, .about = "A built-in species, or one from \"trees\"."},
    {"density", RULE_NUMBER, .max = 0.025, .required = true, .about = "Trees per column."},
    {0},
};

const Rule VOLUME_KEYS[] = {
    {"type", RULE_CHOICE, .choices = TYPES, .required = true,
     .about = "Whether it hollows out the ground, or adds rock above it."},
    {"density", RULE_EXPRESSION, .required = true,
     .about = "An expression, which may use y; the volume is where it is above 0."},
    {"min_y", RULE_INTEGER, .min = 1, .max = WORLD_HEIGHT_MAX, .fallback = "1",
     .about = "Its lowest y."},
    {"max_y", RULE_INTEGER, .min = 1, .max = WORLD_HEIGHT_MAX,
     .about = "Its highest y; by default the top of the world."},
    {"water_level", RULE_INTEGER, .max = WORLD_HEIGHT_MAX, .only_for = "carve", .fallback = "0",
     .about = "It holds a lake up to this y; 0 for none."},
    {"block", RULE_NAME, .only_for = "fill", .fallback = "\"stone\"", .about = "Its rock."},
    {"top", RULE_OBJECT, .rules = ROCK_FACE_KEYS, .only_for = "fill",
     .about = "What covers its top, and stands there."},
    {"underside", RULE_OBJECT, .rules = ROCK_FACE_KEYS, .only_for = "fill",
     .about = "What covers its underside, and hangs there."},
    {"trees", RULE_LIST, .item = RULE_OF(RULE_OBJECT, TREE_KEYS), .max = VOLUME_TREES_MAX,
     .only_for = "fill", .about = "The trees on its highest top."},
    {0},
};

static bool read_fill(ConfigLoader *loader, const cJSON *item, Volume *volume)
{
    const cJSON *entry = NULL;

    cJSON_ArrayForEach(entry, json_get(item, "trees"))
    {
        BiomeTree *tree = &volume->trees[volume->tree_count++];

        *tree = (BiomeTree){.density = json_number(entry, "density"), .where = NODE_NONE};
        if (!trees_read(loader, json_get(entry, "tree"), &tree->species)) {
            return false;
        }
    }
    return blocks_read(loader, json_get(item, "block"), BLOCK_KIND_SOLID, &volume->block) &&
           rock_face_read(loader, json_get(item, "top"), &volume->top) &&
           rock_face_read(loader, json_get(item, "underside"), &volume->underside);
}

static bool read_volume(ConfigLoader *loader, const cJSON *item, Volume *volume)
{
    Caves *caves = &loader->config->caves;

    snprintf(volume->name, sizeof volume->name, "%s", item->string);
    volume->fills = rule_choice(TYPES, json_string(item, "type")) == 1;
    if (!expression_read(loader, json_get(item, "density"), &volume->density) ||
        !y_range_read(loader, item, &volume->min_y, &volume->max_y)) {
        return false;
    }
    volume->water_level = min_int(json_int_or(item, "water_level", 0), volume->max_y);
    caves->lake_level = max_int(caves->lake_level, volume->water_level);
    return !volume->fills || read_fill(loader, item, volume);
}

bool volumes_build(ConfigLoader *loader, cJSON *section)
{
    Config *config = loader->config;

    if (!section) {
        return true;
    }

    Volume *volumes = loader_allocate(loader, CONFIG_VOLUMES_MAX, sizeof *volumes);
    bool ok = volumes != NULL;

    config->volumes = volumes;
    for (const cJSON *item = section->child; ok && item; item = item->next) {
        ok = read_volume(loader, item, &volumes[config->volume_count++]);
    }
    return ok;
}
