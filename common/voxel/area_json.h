/* An area as every report and sidecar writes it. */
#ifndef OROGEN_COMMON_VOXEL_AREA_JSON_H
#define OROGEN_COMMON_VOXEL_AREA_JSON_H

#include <cJSON.h>

#include "common/voxel/coords.h"

/* Adds {"x", "z", "width", "depth"} to an object. Fails when out of memory. */
static inline bool json_add_area(cJSON *object, const char *key, Area area)
{
    cJSON *item = cJSON_AddObjectToObject(object, key);

    return cJSON_AddNumberToObject(item, "x", area.x) &&
           cJSON_AddNumberToObject(item, "z", area.z) &&
           cJSON_AddNumberToObject(item, "width", area.width) &&
           cJSON_AddNumberToObject(item, "depth", area.depth);
}

#endif
