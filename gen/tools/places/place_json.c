#include "gen/tools/places/place_json.h"

#include "common/voxel/area_json.h"
#include "gen/tools/places/place_name.h"

bool places_add_json(cJSON *array, const Config *config, const PlaceList *places)
{
    bool ok = array != NULL;

    for (size_t i = 0; ok && i < places_count(places); i++) {
        const PlacedStructure *place = places_at(places, i);
        cJSON *json = cJSON_CreateObject();

        ok =
            cJSON_AddItemToArray(array, json) &&
            cJSON_AddStringToObject(json, "structure", config->structures[place->structure].name) &&
            cJSON_AddStringToObject(json, "name", place_name(config, place).text) &&
            cJSON_AddNumberToObject(json, "x", place->site.x) &&
            cJSON_AddNumberToObject(json, "y", place->site.y) &&
            cJSON_AddNumberToObject(json, "z", place->site.z) &&
            json_add_area(json, "area",
                          (Area){place->corner.x, place->corner.z, place->width, place->depth}) &&
            cJSON_AddNumberToObject(json, "min_y", place->corner.y) &&
            cJSON_AddNumberToObject(json, "max_y", place->corner.y + place->height - 1);
    }
    return ok;
}
