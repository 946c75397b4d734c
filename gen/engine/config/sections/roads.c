/* The "roads" of a structure: what they link, and what they and their bridges are made of. */
#include <string.h>

#include "gen/engine/config/road_spec.h"
#include "gen/engine/config/sections/sections.h"

static const Rule BLOCK_NAME = {.type = RULE_NAME};

static const Rule BRIDGE_KEYS[] = {
    {"up_to", RULE_INTEGER, .required = true, .min = 8, .max = BRIDGE_LENGTH_MAX,
     .about = "The length in blocks of the longest bridge in this style."},
    {"deck", RULE_NAME, .required = true, .about = "The block that one walks on."},
    {"slab", RULE_NAME, .about = "A block for half steps in the deck."},
    {"pier", RULE_NAME, .required = true, .about = "The block of piers, arches and posts."},
    {"rail", RULE_NAME, .required = true, .about = "The block along both sides."},
    {"light", RULE_NAME, .about = "A block on top of each post."},
    {0},
};

const Rule ROADS_KEYS[] = {
    {"between", RULE_NAME, .required = true,
     .about = "The name of the structure whose neighbouring sites are linked."},
    {"width", RULE_INTEGER, .min = 2, .max = 5, .fallback = "3", .about = "In blocks."},
    {"max_grade", RULE_NUMBER, .min = 0.05, .max = 0.5, .fallback = "0.4",
     .about = "The steepest climb, in blocks per block."},
    {"paving", RULE_LIST, .item = &BLOCK_NAME, .min = 1, .max = BLOCK_MIX_MAX, .bare_item = true,
     .fallback = "[\"gravel\"]", .about = "A block, or a list to pick from for each column."},
    {"bridges", RULE_LIST, .item = RULE_OF(RULE_OBJECT, BRIDGE_KEYS), .max = BRIDGE_STYLES_MAX,
     .about = "Styles of bridge, from the shortest up. Without any, roads cross no river."},
    {0},
};

/* The structure may come later in the section, so it is judged by its JSON. */
static bool read_between(ConfigLoader *loader, const cJSON *name, int *out)
{
    const cJSON *item = json_get(loader->root, "structures")->child;
    NameSearch search = name_search(json_text(name));

    for (*out = 0; item && strcmp(item->string, json_text(name)) != 0; item = item->next) {
        name_search_offer(&search, item->string);
        ++*out;
    }
    if (!item) {
        return loader_fail_unknown(loader, name, &search, "structure");
    }
    if (json_get(item, "roads") || json_get(item, "passages") ||
        strcmp(json_string(item, "placement"), "ground") != 0 ||
        !cJSON_IsTrue(json_get(item, "landmark"))) {
        return loader_fail(loader, name,
                           "roads cannot link \"%s\"; name a settlement or a template that is a "
                           "landmark on the ground",
                           item->string);
    }

    const int spacing = json_int(item, "spacing");

    return (spacing >= ROAD_SPACING_MIN && spacing <= ROAD_SPACING_MAX) ||
           loader_fail(loader, name, "\"%s\" has a spacing of %d, and roads need one from %d to %d",
                       item->string, spacing, ROAD_SPACING_MIN, ROAD_SPACING_MAX);
}

static bool read_bridge(ConfigLoader *loader, const cJSON *item, RoadSpec *spec)
{
    BridgeStyle *style = &spec->bridges[spec->bridge_count++];
    const cJSON *slab = json_get(item, "slab");
    const cJSON *light = json_get(item, "light");

    style->up_to = json_int(item, "up_to");
    if (style > spec->bridges && style->up_to <= style[-1].up_to) {
        return loader_fail(loader, json_get(item, "up_to"),
                           "must be more than the %d of the style before it", style[-1].up_to);
    }
    return blocks_read(loader, json_get(item, "deck"), BLOCK_KIND_SOLID, &style->deck) &&
           blocks_read_any(loader, json_get(item, "pier"), &style->pier) &&
           blocks_read_any(loader, json_get(item, "rail"), &style->rail) &&
           (!slab || blocks_read(loader, slab, BLOCK_KIND_FIXTURE, &style->slab)) &&
           (!light || blocks_read_any(loader, light, &style->light));
}

bool roads_read(ConfigLoader *loader, const cJSON *value, Structure *structure)
{
    RoadSpec *spec = loader_allocate(loader, 1, sizeof *spec);
    const cJSON *bridges = json_get(value, "bridges");

    if (!spec || !read_between(loader, json_get(value, "between"), &spec->between)) {
        return false;
    }
    structure->detail = spec;
    spec->width = json_int(value, "width");
    spec->max_grade = (float)json_number(value, "max_grade");
    for (const cJSON *name = json_get(value, "paving")->child; name; name = name->next) {
        if (!blocks_read(loader, name, BLOCK_KIND_SOLID,
                         &spec->paving.cells[spec->paving.count++])) {
            return false;
        }
    }
    for (const cJSON *item = bridges ? bridges->child : NULL; item; item = item->next) {
        if (!read_bridge(loader, item, spec)) {
            return false;
        }
    }
    return true;
}
