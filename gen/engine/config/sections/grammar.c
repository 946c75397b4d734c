/* A species' "grammar": an L-system, and how its turtle draws. */
#include "gen/engine/config/sections/sections.h"

static const char *const DIALECTS[] = {
    [DIALECT_TURTLE] = "turtle", [DIALECT_WORLD] = "world", NULL};

static const Rule WEIGHTED_KEYS[] = {
    {"to", RULE_TEXT, .required = true, .about = "The symbols that take its place."},
    {"weight", RULE_NUMBER, .above_min = true, .max = RULE_NUMBER_LIMIT, .required = true,
     .about = "Its probability, relative to the symbol's other rules."},
    {0},
};
static const Rule PRODUCTION_FORMS[] = {
    {.type = RULE_TEXT},
    {.type = RULE_OBJECT, .rules = WEIGHTED_KEYS},
    {0},
};
static const Rule PRODUCTION = {.type = RULE_EITHER, .rules = PRODUCTION_FORMS};
static const Rule ONE_OR_SEVERAL[] = {
    {.type = RULE_TEXT},
    {.type = RULE_LIST, .item = &PRODUCTION, .min = 1, .max = GRAMMAR_RULES_MAX},
    {0},
};

const Rule GRAMMAR_KEYS[] = {
    {"start", RULE_TEXT, .fallback = "\"F\"", .about = "The symbols before any rewriting."},
    {"rules", RULE_MAP, .item = RULE_OF(RULE_EITHER, ONE_OR_SEVERAL), .max = GRAMMAR_RULES_MAX,
     .fallback = "{}",
     .about = "What each symbol becomes: one text, or a list to pick from at random."},
    {"iterations", RULE_INTEGER, .max = GRAMMAR_ITERATIONS_MAX, .fallback = "4",
     .about = "How many times all symbols are rewritten."},
    {"dialect", RULE_CHOICE, .choices = DIALECTS, .fallback = "\"turtle\"",
     .about = "Whether turns are about the turtle's own axes or the world's."},
    {"angle", RULE_NUMBER, .min = -360, .max = 360, .fallback = "25",
     .about = "The angle of a turn, in degrees."},
    {"angle_jitter", RULE_NUMBER, .max = 180, .fallback = "0",
     .about = "Each turn is off by up to this many degrees."},
    {"fit", RULE_BOOLEAN, .fallback = "true",
     .about = "Whether the tree is scaled to the species' height."},
    {"length", RULE_NUMBER, .min = 0.001, .max = TREE_HEIGHT_MAX, .fallback = "1",
     .about = "The length of a segment, in blocks, before the tree is fitted."},
    {"length_jitter", RULE_NUMBER, .max = 1, .fallback = "0",
     .about = "Each length is off by up to this fraction."},
    {"length_decay", RULE_NUMBER, .above_min = true, .max = 2, .fallback = "1",
     .about = "Each [ multiplies the length by this."},
    {"trunk_radius", RULE_NUMBER, .min = TWIG_RADIUS, .max = TRUNK_RADIUS_LIMIT, .fallback = "0.5",
     .about = "The trunk's radius at the ground, in blocks."},
    {"radius_decay", RULE_NUMBER, .above_min = true, .max = 1, .fallback = "0.7",
     .about = "Each [ multiplies the radius by this."},
    {"droop", RULE_NUMBER, .min = -1, .max = 1, .fallback = "0",
     .about = "How far each segment bends the turtle down, or up if negative."},
    {"leaf_size", RULE_NUMBER, .max = LEAF_SIZE_LIMIT, .fallback = "1.5",
     .about = "The radius of a clump of leaves, in blocks; 0 for a bare tree."},
    {"leaf_aspect", RULE_NUMBER, .above_min = true, .max = 4, .fallback = "0.8",
     .about = "A clump's height divided by its width."},
    {0},
};

static bool read_production(ConfigLoader *loader, const char *symbol, const cJSON *item,
                            Grammar *grammar)
{
    bool weighted = cJSON_IsObject(item);
    const char *text = weighted ? json_string(item, "to") : json_text(item);
    double weight = weighted ? json_number(item, "weight") : 1;

    return grammar_add_rule(grammar, symbol, text, weight, loader->error) ||
           loader_fail_at(loader, item);
}

static bool read_rules(ConfigLoader *loader, const cJSON *rules, Grammar *grammar)
{
    for (const cJSON *rule = rules->child; rule; rule = rule->next) {
        if (cJSON_IsString(rule) && !read_production(loader, rule->string, rule, grammar)) {
            return false;
        }
        for (const cJSON *item = rule->child; item; item = item->next) {
            if (!read_production(loader, rule->string, item, grammar)) {
                return false;
            }
        }
    }
    return true;
}

bool grammar_read(ConfigLoader *loader, const cJSON *item, Species *species)
{
    TurtleStyle *style = &species->style;
    Grammar *grammar = &species->grammar;

    style->dialect = rule_choice(DIALECTS, json_string(item, "dialect"));
    style->angle = json_number(item, "angle");
    style->angle_jitter = json_number(item, "angle_jitter");
    style->length = json_number(item, "length");
    style->length_jitter = json_number(item, "length_jitter");
    style->length_decay = json_number(item, "length_decay");
    style->trunk_radius = json_number(item, "trunk_radius");
    style->radius_decay = json_number(item, "radius_decay");
    style->droop = json_number(item, "droop");
    style->leaf_size = json_number(item, "leaf_size");
    style->leaf_aspect = json_number(item, "leaf_aspect");
    species->fit = cJSON_IsTrue(json_get(item, "fit"));
    grammar->iterations = json_int(item, "iterations");
    if (!grammar_set_start(grammar, json_string(item, "start"), loader->error)) {
        return loader_fail_at(loader, json_get(item, "start"));
    }
    return read_rules(loader, json_get(item, "rules"), grammar) &&
           (grammar_check_growth(grammar, loader->error) || loader_fail_at(loader, item));
}
