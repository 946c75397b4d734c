/* A biome's "plants": all that is scattered over its ground, water and trees. */
#include "gen/engine/config/sections/sections.h"

static const Rule BLOCK_NAME = {.type = RULE_NAME};

/* In the order of PlantSite. */
static const char *const SITES[] = {"land", "bed", "water", "leaves", NULL};

const Rule PLANT_KEYS[] = {
    {"block", RULE_LIST, .item = &BLOCK_NAME, .min = 1, .max = PLANT_MIX_MAX, .bare_item = true,
     .required = true,
     .about = "A block of kind plant, or a list that is mixed in small clumps. With \"on\", also "
              "of kind fixture or solid."},
    {"density", RULE_NUMBER, .max = 1, .required = true,
     .about = "Plants per column, such as 0.1."},
    {"where", RULE_EXPRESSION, .about = "An expression from 0 to 1 that scales the density."},
    {"on", RULE_CHOICE, .choices = SITES,
     .about = "Dry land (the default), the bed under water, the water's surface, or a tree."},
    {"height", RULE_EXPRESSION, .about = "An expression for how many blocks tall it is."},
    {"height_jitter", RULE_NUMBER, .max = 1,
     .about = "Each plant is shorter than \"height\" by up to this fraction."},
    {0},
};

/* Why the block cannot be this plant, or NULL. */
static const char *find_misfit(const BiomePlant *plant, const BlockInfo *info)
{
    const bool solid = info->kind == BLOCK_KIND_SOLID;

    if (!solid && info->kind < BLOCK_KIND_PLANT) {
        return "is not of the kind \"plant\", \"fixture\" or \"solid\"; choose a block that is";
    }
    if (solid != plant->solid) {
        return "cannot be mixed with the first block, as only one is solid; give each an entry";
    }
    if (plant->on == PLANT_ON_BED && !solid && !info->waterlogged) {
        return "would leave a hole in the water; choose a waterlogged or solid block";
    }
    if (plant->on != PLANT_ON_BED && info->waterlogged) {
        return "stands in water; set \"on\" to \"bed\"";
    }
    if (plant->on != PLANT_ON_LEAVES && info->hangs) {
        return "hangs from above; set \"on\" to \"leaves\"";
    }
    if (plant->on == PLANT_ON_LEAVES && solid) {
        return "is solid, and would count as ground; choose a plant or fixture to put on leaves";
    }
    return NULL;
}

static bool read_mix(ConfigLoader *loader, const cJSON *item, BiomePlant *plant)
{
    const BlockInfo *info = loader->config->blocks.info;
    const BlockKind kind = json_get(item, "on") ? BLOCK_KIND_COUNT : BLOCK_KIND_PLANT;

    for (const cJSON *name = json_get(item, "block")->child; name; name = name->next) {
        BlockId *block = &plant->mix[plant->mix_count++];

        if (!blocks_read(loader, name, kind, block)) {
            return false;
        }
        plant->solid = info[plant->mix[0]].kind == BLOCK_KIND_SOLID;

        const char *misfit = find_misfit(plant, &info[*block]);

        if (misfit) {
            return loader_fail(loader, name, "\"%s\" %s", json_text(name), misfit);
        }
    }
    return true;
}

bool plants_add(ConfigLoader *loader, const cJSON *item, Biome *biome)
{
    BiomePlant *plant = &biome->plants[biome->plant_count++];
    const cJSON *on = json_get(item, "on");
    const cJSON *height = json_get(item, "height");
    const cJSON *jitter = json_get(item, "height_jitter");

    if (jitter && !height) {
        return loader_fail(loader, jitter, "there is no \"height\" to vary; add one");
    }
    plant->density = json_number(item, "density");
    plant->on = on ? (PlantSite)rule_choice(SITES, json_text(on)) : PLANT_ON_LAND;
    plant->height_jitter = jitter ? jitter->valuedouble : 0;
    return read_mix(loader, item, plant) &&
           expression_read(loader, json_get(item, "where"), &plant->where) &&
           expression_read(loader, height, &plant->height);
}
