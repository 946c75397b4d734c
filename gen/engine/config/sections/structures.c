/* "structures": what is built, how far apart and where. */
#include <stdio.h>
#include <string.h>

#include "gen/engine/config/sections/sections.h"

static const char *const PLACEMENTS[] = {
    [PLACEMENT_GROUND] = "ground",
    [PLACEMENT_UNDERGROUND] = "underground",
    [PLACEMENT_UNDERWATER] = "underwater",
    NULL,
};

static const Rule NAME = {.type = RULE_NAME};
static const Rule DEPTH = {.type = RULE_INTEGER, .min = 3, .max = WORLD_HEIGHT_MAX};

const Rule STRUCTURE_KEYS[] = {
    {"template", RULE_LIST, .item = &NAME, .min = 1, .max = STRUCTURE_TEMPLATES_MAX,
     .bare_item = true, .about = "A name from \"templates\", or a list to pick from."},
    {"settlement", RULE_OBJECT, .rules = SETTLEMENT_KEYS,
     .about = "Streets and houses that grow from the site."},
    {"roads", RULE_OBJECT, .rules = ROADS_KEYS, .about = "Roads between other structures."},
    {"passages", RULE_OBJECT, .rules = PASSAGES_KEYS,
     .about = "Rooms and corridors that branch from the site, as in a mine or a dungeon."},

    {"spacing", RULE_INTEGER, .min = 8, .max = 65536, .fallback = "512",
     .about = "The side in blocks of the squares that each hold at most one."},
    {"chance", RULE_NUMBER, .max = 1, .fallback = "1",
     .about = "The share of squares that are tried."},
    {"tries", RULE_INTEGER, .min = 1, .max = 256, .fallback = "4",
     .about = "How many sites are tried per square."},
    {"when", RULE_EXPRESSION,
     .about = "An expression. A site needs a value above 0, and higher values are tried first."},
    {"placement", RULE_CHOICE, .choices = PLACEMENTS, .fallback = "\"ground\"",
     .about = "On dry ground, inside it, or on the floor of a sea or lake."},
    {"depth", RULE_LIST, .item = &DEPTH, .min = 2, .max = 2, .fallback = "[8, 40]",
     .about = "Underground: the least and the most rock above it."},
    {"max_rise", RULE_INTEGER, .max = 64, .fallback = "4",
     .about = "The most that the ground under it may vary, in blocks."},
    {"level", RULE_BOOLEAN, .fallback = "true",
     .about = "Whether dry ground is levelled under it."},
    {"blend", RULE_INTEGER, .max = STRUCTURE_BLEND_MAX, .fallback = "6",
     .about = "Blocks over which the levelled ground blends into the land."},
    {"foundation", RULE_NAME,
     .about = "A block that reaches down from its lowest layer to the ground."},
    {"clear_trees", RULE_BOOLEAN, .fallback = "true",
     .about = "Whether it keeps the crowns of trees away, and not only their trunks."},
    {"decay", RULE_NUMBER, .max = 1, .fallback = "0",
     .about = "How much has fallen down, from the top."},
    {"landmark", RULE_BOOLEAN, .fallback = "true",
     .about =
         "Whether it is listed, named and kept clear of others; false for boulders and the like."},
    {0},
};

/* It is placed with its middle on the site, so its longer side decides its radius. */
static bool read_templates(ConfigLoader *loader, const cJSON *list, Structure *structure)
{
    for (const cJSON *name = list->child; name; name = name->next) {
        int *index = &structure->templates[structure->template_count++];

        if (!templates_read(loader, name, index)) {
            return false;
        }

        const Template *template = &loader->config->templates[*index].template;
        const int room = loader->config->height - 2 -
                         (structure->placement == PLACEMENT_UNDERGROUND ? structure->min_depth : 0);

        if (template->height > room) {
            return loader_fail(
                loader, name,
                "the template \"%s\" is %d blocks high, and only %d fit; raise world.height",
                json_text(name), template->height, max_int(room, 0));
        }
        structure->radius =
            max_int(structure->radius,
                    max_int(template->width, template->depth) / 2 + 1 + structure->blend);
    }
    return true;
}

/* By StructureType. Each reader sets `radius`, and `templates` or `detail`. */
static const struct {
    const char *key;
    bool (*read)(ConfigLoader *loader, const cJSON *value, Structure *structure);
} TYPES[STRUCTURE_TYPE_COUNT] = {
    [STRUCTURE_SETTLEMENT] = {"settlement", settlement_read},
    [STRUCTURE_ROADS] = {"roads", roads_read},
    [STRUCTURE_PASSAGES] = {"passages", passages_read},
    [STRUCTURE_TEMPLATE] = {"template", read_templates},
};

static bool find_type(ConfigLoader *loader, const cJSON *item, StructureType *out)
{
    NameSearch keys = name_search("");
    int found = 0;

    for (StructureType type = 0; type < STRUCTURE_TYPE_COUNT; type++) {
        name_search_offer(&keys, TYPES[type].key);
        if (json_get(item, TYPES[type].key)) {
            *out = type;
            found++;
        }
    }
    return found == 1 ||
           loader_fail(loader, item, "needs exactly one of these keys, to say what is built: %s",
                       keys.list);
}

static bool read_structure(ConfigLoader *loader, const cJSON *item, Structure *out)
{
    const cJSON *depth = json_get(item, "depth");
    const cJSON *foundation = json_get(item, "foundation");

    *out = (Structure){.spacing = json_int(item, "spacing"),
                       .chance = json_number(item, "chance"),
                       .tries = json_int(item, "tries"),
                       .placement = rule_choice(PLACEMENTS, json_string(item, "placement")),
                       .min_depth = (int)depth->child->valuedouble,
                       .max_depth = (int)depth->child->next->valuedouble,
                       .max_rise = json_int(item, "max_rise"),
                       .clears_trees = cJSON_IsTrue(json_get(item, "clear_trees")),
                       .decay = json_number(item, "decay"),
                       .landmark = cJSON_IsTrue(json_get(item, "landmark"))};
    snprintf(out->name, sizeof out->name, "%s", item->string);
    out->level = cJSON_IsTrue(json_get(item, "level")) && out->placement == PLACEMENT_GROUND;
    out->blend = out->level ? json_int(item, "blend") : 0;
    if (out->min_depth > out->max_depth) {
        return loader_fail(loader, depth, "the least depth must come first");
    }
    if (!expression_read(loader, json_get(item, "when"), &out->when) ||
        (foundation && !blocks_read(loader, foundation, BLOCK_KIND_SOLID, &out->foundation)) ||
        !find_type(loader, item, &out->type) ||
        !TYPES[out->type].read(loader, json_get(item, TYPES[out->type].key), out)) {
        return false;
    }
    return 2 * out->radius < out->spacing ||
           loader_fail(loader, item,
                       "\"%s\" needs %d blocks with its blended ground, so it cannot fit a spacing "
                       "of %d; raise that",
                       out->name, 2 * out->radius + 1, out->spacing);
}

bool structures_build(ConfigLoader *loader, cJSON *section)
{
    Config *config = loader->config;

    for (const cJSON *item = section ? section->child : NULL; item; item = item->next) {
        if (!read_structure(loader, item, &config->structures[config->structure_count++])) {
            return false;
        }
    }
    return true;
}

bool config_find_structure(const Config *config, const char *name, int *out, Error *error)
{
    NameSearch search = name_search(name);

    for (int i = 0; i < config->structure_count; i++) {
        if (strcmp(config->structures[i].name, name) == 0) {
            *out = i;
            return true;
        }
        name_search_offer(&search, config->structures[i].name);
    }
    if (config->structure_count == 0) {
        return error_set(error, "unknown structure \"%s\"; this config has no \"structures\"",
                         name);
    }
    name_search_report(&search, "structure", error);
    return false;
}
