/* "caves": tunnels and caverns. */
#include "gen/engine/config/sections/sections.h"

#define FREQUENCY_MIN 0.001
#define FREQUENCY_MAX 0.1

enum {
    TUNNEL_WIDTH_MAX = 32,
    CAVERN_DEPTH = 8, /* blocks under sea level where caverns end by default */
};

static const Rule TUNNEL_KEYS[] = {
    {"frequency", RULE_NUMBER, .min = FREQUENCY_MIN, .max = FREQUENCY_MAX, .fallback = "0.012",
     .about = "Cycles per block; a higher value gives more tunnels, with tighter bends."},
    {"width", RULE_NUMBER, .max = TUNNEL_WIDTH_MAX, .fallback = "5",
     .about = "The approximate width in blocks; 0 for no tunnels."},
    {0},
};

static const Rule CAVERN_KEYS[] = {
    {"frequency", RULE_NUMBER, .min = FREQUENCY_MIN, .max = FREQUENCY_MAX, .fallback = "0.014",
     .about = "Cycles per block; a higher value gives more and smaller caverns."},
    {"size", RULE_NUMBER, .max = 1, .fallback = "0.4", .about = "From 0, no caverns, to 1."},
    {"max_y", RULE_INTEGER, .max = WORLD_HEIGHT_MAX,
     .about = "The highest y of a cavern; by default 8 under sea level."},
    {0},
};

const Rule CAVE_KEYS[] = {
    {"tunnels", RULE_OBJECT, .rules = TUNNEL_KEYS, .fallback = "{}", .about = "Winding passages."},
    {"caverns", RULE_OBJECT, .rules = CAVERN_KEYS, .fallback = "{}", .about = "Large chambers."},
    {"min_y", RULE_INTEGER, .min = 1, .max = WORLD_HEIGHT_MAX, .fallback = "4",
     .about = "The lowest y of any cave."},
    {"entrances", RULE_NUMBER, .max = 1, .fallback = "0.15",
     .about = "The fraction of the land where tunnels may open to the surface."},
    {"lava_level", RULE_INTEGER, .max = WORLD_HEIGHT_MAX, .fallback = "0",
     .about = "Caves hold lava up to this y; 0 for none."},
    {0},
};

bool caves_build(ConfigLoader *loader, cJSON *section)
{
    Config *config = loader->config;
    const cJSON *tunnels = json_get(section, "tunnels");
    const cJSON *caverns = json_get(section, "caverns");
    int cavern_top = config->sea_level > CAVERN_DEPTH ? config->sea_level - CAVERN_DEPTH : 0;

    if (section) {
        config->caves = (Caves){
            .enabled = true,
            .tunnel_frequency = json_number(tunnels, "frequency"),
            .tunnel_width = json_number(tunnels, "width"),
            .cavern_frequency = json_number(caverns, "frequency"),
            .cavern_size = json_number(caverns, "size"),
            .cavern_max_y = json_int_or(caverns, "max_y", cavern_top),
            .min_y = json_int(section, "min_y"),
            .entrances = json_number(section, "entrances"),
            .lava_level = json_int(section, "lava_level"),
        };
    }
    return true;
}
