/* "erosion": valleys worn by running water. */
#include "gen/engine/config/sections/sections.h"

const Rule EROSION_KEYS[] = {
    {"strength", RULE_EXPRESSION, .fallback = "1",
     .about = "An expression for how deeply valleys are worn; 0 for not at all."},
    {"talus", RULE_NUMBER, .min = 0.3, .max = 16, .fallback = "1.2",
     .about = "The steepest slope of a valley's side, as rise over run."},
    {0},
};

bool erosion_build(ConfigLoader *loader, cJSON *section)
{
    Erosion *erosion = &loader->config->erosion;

    if (!section) {
        return true;
    }
    erosion->enabled = true;
    erosion->talus = json_number(section, "talus");
    return expression_read_shaping(loader, json_get(section, "strength"), &erosion->strength);
}
