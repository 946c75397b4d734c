#include "gen/tools/map/map.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "common/base/suggest.h"
#include "gen/tools/map/colors.h"

static const char *const BUILT_IN_NAMES[MAP_FIELD] = {"biome", "height", "relief", "top", "rivers"};
static const char *const WATER_NAMES[] = {
    [WATER_NONE] = "land", [WATER_SEA] = "sea", [WATER_RIVER] = "river", [WATER_LAKE] = "lake"};
static const char FIELD_PREFIX[] = "layer:";

Grid map_grid(Area area, int scale)
{
    return (Grid){area.x, area.z, scale, (area.width - 1) / scale + 1,
                  (area.depth - 1) / scale + 1};
}

bool map_choose_layer(Map *map, const char *name, Error *error)
{
    bool prefixed = strncmp(name, FIELD_PREFIX, strlen(FIELD_PREFIX)) == 0;
    Suggestion suggestion = {.wanted = prefixed ? name + strlen(FIELD_PREFIX) : name};

    for (int layer = 0; !prefixed && layer < MAP_FIELD; layer++) {
        if (strcmp(name, BUILT_IN_NAMES[layer]) == 0) {
            map->layer = (MapLayer)layer;
            return true;
        }
        suggest_offer(&suggestion, BUILT_IN_NAMES[layer]);
    }
    for (int field = 0; field < map->config->layer_count; field++) {
        if (strcmp(suggestion.wanted, map->config->layers[field].name) == 0) {
            map->layer = MAP_FIELD;
            map->field = field;
            return true;
        }
        suggest_offer(&suggestion, map->config->layers[field].name);
    }
    const char *nearest = suggest_result(&suggestion);

    if (nearest) {
        return error_set(error, "unknown layer '%s'; did you mean '%s'?", name, nearest);
    }
    return error_set(error,
                     "unknown layer '%s'; use biome, height, relief, top, rivers or a name from "
                     "the config's \"layers\"",
                     name);
}

const char *map_layer_name(const Map *map)
{
    return map_is_field(map) ? map->config->layers[map->field].name : BUILT_IN_NAMES[map->layer];
}

MapTally map_tally_empty(void)
{
    return (MapTally){.seen = {FLT_MAX, -FLT_MAX}};
}

void map_tally_add(MapTally *sum, const MapTally *part)
{
    for (int i = 0; i < MAP_CLASSES; i++) {
        sum->counts[i] += part->counts[i];
    }
    sum->missing += part->missing;
    /* Adding zero turns -0 into 0, so that it does not matter which of them came first. */
    sum->seen.low = fminf(sum->seen.low, part->seen.low) + 0.0F;
    sum->seen.high = fmaxf(sum->seen.high, part->seen.high) + 0.0F;
}

/* The name is NULL if the class is not to be listed. */
static MapShare describe_class(const Map *map, int id, int64_t count)
{
    const Config *config = map->config;

    if (map->layer == MAP_BIOME && id < config->biome_count) {
        return (MapShare){config->biomes[id].name, config->biomes[id].color, 0};
    }
    if (map->layer == MAP_TOP && count > 0) {
        return (MapShare){config->blocks.info[id].name, config->blocks.info[id].color, 0};
    }
    if (map->layer == MAP_RIVERS && id <= WATER_LAKE) {
        return (MapShare){WATER_NAMES[id], WATER_KIND_COLORS[id], 0};
    }
    return (MapShare){0};
}

int map_shares(const Map *map, const MapTally *tally, MapShare out[MAP_CLASSES])
{
    int64_t shown = (int64_t)map->grid.width * map->grid.depth - tally->missing;
    int count = 0;

    for (int id = 0; id < MAP_CLASSES; id++) {
        MapShare entry = describe_class(map, id, tally->counts[id]);
        int place = count;

        if (!entry.name) {
            continue;
        }
        entry.share = shown > 0 ? (double)tally->counts[id] / (double)shown : 0;
        for (; place > 0 && out[place - 1].share < entry.share; place--) {
            out[place] = out[place - 1];
        }
        out[place] = entry;
        count++;
    }
    return count;
}
