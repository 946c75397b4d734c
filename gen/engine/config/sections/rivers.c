/* "rivers", by its "type". */
#include <string.h>

#include "gen/engine/config/sections/sections.h"

static const char *const CONTOUR[] = {"contour", NULL};
static const char *const DRAINAGE[] = {"drainage", NULL};
static const char *const NONE[] = {"none", NULL};

static const Rule CONTOUR_KEYS[] = {
    {"type", RULE_CHOICE, .choices = CONTOUR, .required = true,
     .about = "Rivers along the zero line of a field."},
    {"field", RULE_EXPRESSION, .required = true,
     .about = "An expression; rivers run where it is near 0."},
    {"core", RULE_NUMBER, .max = RULE_NUMBER_LIMIT, .fallback = "0.02",
     .about = "The cut is full where the field is nearer to 0 than this."},
    {"edge", RULE_NUMBER, .above_min = true, .max = RULE_NUMBER_LIMIT, .fallback = "0.1",
     .about = "The cut eases to nothing this far from 0."},
    {"depth", RULE_EXPRESSION, .fallback = "10", .about = "An expression for the blocks cut."},
    {0},
};

static const Rule DRAINAGE_KEYS[] = {
    {"type", RULE_CHOICE, .choices = DRAINAGE, .required = true,
     .about = "Rivers that gather rain and run downhill to a sea or lake."},
    {"rain", RULE_EXPRESSION, .fallback = "1",
     .about = "An expression: 1 is temperate, and 0 is a desert where no river starts."},
    {"spring_area", RULE_NUMBER, .min = 2000, .max = RULE_NUMBER_LIMIT, .fallback = "30000",
     .about = "The drainage area, in level columns, that starts a stream; less gives more."},
    {"width", RULE_NUMBER, .above_min = true, .max = 4, .fallback = "1",
     .about = "Scales the width of rivers, which grows with their flow."},
    {"meander", RULE_NUMBER, .max = 2, .fallback = "1",
     .about = "Scales the loops of rivers on level land."},
    {"lake_depth", RULE_NUMBER, .max = 64, .fallback = "6",
     .about = "Blocks that water may rise in a hollow before it cuts its way out."},
    {"basin_size", RULE_INTEGER, .min = BASIN_SIZE_UNIT, .max = 128 * BASIN_SIZE_UNIT,
     .about = "Adds trunk rivers that gather the water of basins about this many blocks wide."},
    {0},
};

static const Rule NONE_KEYS[] = {
    {"type", RULE_CHOICE, .choices = NONE, .required = true, .about = "No rivers."},
    {0},
};

const Rule RIVER_KINDS[] = {
    {.type = RULE_OBJECT, .rules = CONTOUR_KEYS},
    {.type = RULE_OBJECT, .rules = DRAINAGE_KEYS},
    {.type = RULE_OBJECT, .rules = NONE_KEYS},
    {0},
};

static bool read_contour(ConfigLoader *loader, const cJSON *section, Rivers *rivers)
{
    rivers->kind = RIVERS_CONTOUR;
    rivers->contour.core = json_number(section, "core");
    rivers->contour.edge = json_number(section, "edge");
    if (rivers->contour.edge <= rivers->contour.core) {
        return loader_fail(loader, section, "\"edge\" (%g) must be above \"core\" (%g)",
                           rivers->contour.edge, rivers->contour.core);
    }
    return expression_read_shaping(loader, json_get(section, "field"), &rivers->contour.field) &&
           expression_read_shaping(loader, json_get(section, "depth"), &rivers->contour.depth);
}

static bool read_drainage(ConfigLoader *loader, const cJSON *section, Rivers *rivers)
{
    rivers->kind = RIVERS_DRAINAGE;
    rivers->drainage.spring_area = json_number(section, "spring_area");
    rivers->drainage.basin_size =
        json_get(section, "basin_size") ? (int)json_number(section, "basin_size") : 0;
    rivers->drainage.width = json_number(section, "width");
    rivers->drainage.meander = json_number(section, "meander");
    rivers->drainage.lake_depth = json_number(section, "lake_depth");
    return expression_read_shaping(loader, json_get(section, "rain"), &rivers->drainage.rain);
}

bool rivers_build(ConfigLoader *loader, cJSON *section)
{
    Rivers *rivers = &loader->config->rivers;

    *rivers = (Rivers){.kind = RIVERS_NONE, .contour = {.field = NODE_NONE, .depth = NODE_NONE}};
    if (strcmp(json_string(section, "type"), CONTOUR[0]) == 0) {
        return read_contour(loader, section, rivers);
    }
    if (strcmp(json_string(section, "type"), DRAINAGE[0]) == 0) {
        return read_drainage(loader, section, rivers);
    }
    return true;
}
