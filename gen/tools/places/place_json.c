#include "gen/tools/places/place_json.h"

#include "gen/tools/places/place_name.h"

static bool add_position(cJSON *json, BlockPos pos)
{
    return cJSON_AddNumberToObject(json, "x", pos.x) && cJSON_AddNumberToObject(json, "y", pos.y) &&
           cJSON_AddNumberToObject(json, "z", pos.z);
}

bool places_add_json(cJSON *array, const Config *config, const PlaceList *places)
{
    bool ok = array != NULL;

    for (size_t i = 0; ok && i < places_count(places); i++) {
        const PlacedStructure *place = places_at(places, i);
        cJSON *json = cJSON_CreateObject();

        ok = cJSON_AddItemToArray(array, json) &&
             cJSON_AddStringToObject(json, "name", config->structures[place->structure].name) &&
             cJSON_AddStringToObject(json, "title", place_name(config, place).text) &&
             add_position(json, place->corner) &&
             cJSON_AddNumberToObject(json, "width", place->width) &&
             cJSON_AddNumberToObject(json, "height", place->height) &&
             cJSON_AddNumberToObject(json, "depth", place->depth) &&
             add_position(cJSON_AddObjectToObject(json, "site"), place->site);
    }
    return ok;
}
