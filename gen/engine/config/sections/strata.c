/* "strata": beds of rock in place of stone. */
#include "gen/engine/config/sections/sections.h"

static const Rule BAND_PARTS[] = {
    {.type = RULE_NAME},
    {.type = RULE_INTEGER, .min = 1, .max = WORLD_HEIGHT_MAX},
    {0},
};

static const Rule BAND = {
    .type = RULE_LIST, .item = RULE_OF(RULE_EITHER, BAND_PARTS), .min = 2, .max = 2};

const Rule STRATA_KEYS[] = {
    {"bands", RULE_LIST, .item = &BAND, .min = 1, .max = STRATA_BANDS_MAX, .required = true,
     .about = "Pairs such as [\"sandstone\", 3]: a block and its thickness, from the bottom up, "
              "repeating."},
    {"where", RULE_EXPRESSION,
     .about = "An expression for where these beds lie; by default everywhere."},
    {"shift", RULE_EXPRESSION, .fallback = "0",
     .about = "An expression for the blocks by which the beds are lifted, to tilt and fold them."},
    {"min_y", RULE_INTEGER, .max = WORLD_HEIGHT_MAX,
     .about = "Where the first band starts, before the shift. Stone lies below."},
    {"max_y", RULE_INTEGER, .max = WORLD_HEIGHT_MAX,
     .about = "Where the bands end, before the shift. Stone lies above."},
    {0},
};

static bool read_band(ConfigLoader *loader, const cJSON *pair, RockBand *band)
{
    const cJSON *name = pair->child;

    if (!cJSON_IsString(name) || !cJSON_IsNumber(name->next)) {
        return loader_fail(loader, pair,
                           "a band is a block and then its thickness, such as [\"sandstone\", 3]");
    }
    band->thickness = (int)name->next->valuedouble;
    return blocks_read(loader, name, BLOCK_KIND_SOLID, &band->block);
}

bool strata_add(ConfigLoader *loader, const cJSON *item)
{
    Strata *strata = &loader->config->strata[loader->config->strata_count++];

    strata->start_y = json_int_or(item, "min_y", 0);
    strata->min_y = json_int_or(item, "min_y", -STRATA_SHIFT_MAX);
    strata->max_y = json_int_or(item, "max_y", WORLD_HEIGHT_MAX + STRATA_SHIFT_MAX);
    if (strata->max_y < strata->min_y) {
        return loader_fail(loader, json_get(item, "max_y"), "%d is below \"min_y\", which is %d",
                           strata->max_y, strata->min_y);
    }
    if (item->next && !json_get(item, "where")) {
        return loader_fail(loader, item,
                           "without a \"where\", these beds leave nothing for those after them; "
                           "add one, or move them to the end");
    }
    for (const cJSON *pair = json_get(item, "bands")->child; pair; pair = pair->next) {
        if (!read_band(loader, pair, &strata->bands[strata->band_count++])) {
            return false;
        }
    }
    return expression_read(loader, json_get(item, "where"), &strata->where) &&
           expression_read(loader, json_get(item, "shift"), &strata->shift);
}
