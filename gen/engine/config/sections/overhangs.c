/* "terrain": {"overhangs"}: hollows worn into the ground. */
#include "gen/engine/config/sections/sections.h"

const Rule OVERHANG_KEYS[] = {
    {"amount", RULE_EXPRESSION, .required = true,
     .about = "An expression for how many blocks below the ground hollows reach; 0 for none."},
    {"max_y", RULE_EXPRESSION,
     .about = "An expression for the y at which hollows close, leaving a cap of rock."},
    {"frequency", RULE_NUMBER, .min = 0.001, .max = 0.1, .fallback = "0.025",
     .about = "Cycles per block; a higher value gives more and smaller hollows."},
    {"size", RULE_NUMBER, .max = 1, .fallback = "0.5",
     .about = "From 0, a few small hollows, to 1, half of the rock."},
    {"squash", RULE_NUMBER, .min = 0.1, .max = 4, .fallback = "1",
     .about = "How many times wider than tall the hollows are."},
    {0},
};

bool overhangs_build(ConfigLoader *loader, const cJSON *section)
{
    Overhangs *overhangs = &loader->config->overhangs;

    if (section) {
        overhangs->frequency = json_number(section, "frequency");
        overhangs->size = json_number(section, "size");
        overhangs->squash = json_number(section, "squash");
    }
    return expression_read(loader, json_get(section, "amount"), &overhangs->amount) &&
           expression_read(loader, json_get(section, "max_y"), &overhangs->max_y);
}
