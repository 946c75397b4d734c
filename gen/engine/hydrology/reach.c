#include "gen/engine/hydrology/reach.h"

#include <stdlib.h>

PointBounds reach_bounds(const Reach *reach, float extent)
{
    return (PointBounds){
        reach->origin_x + (int32_t)floorf(reach->x + min_float(reach->dx, 0) - extent),
        reach->origin_z + (int32_t)floorf(reach->z + min_float(reach->dz, 0) - extent),
        reach->origin_x + (int32_t)ceilf(reach->x + max_float(reach->dx, 0) + extent),
        reach->origin_z + (int32_t)ceilf(reach->z + max_float(reach->dz, 0) + extent)};
}

void reach_set_flow(Reach *reach)
{
    float length = plane_length((PlanePoint){reach->dx, reach->dz}) + 0.01F;
    float speed = min_float(0.5F + 3 * sqrtf(reach->fall / length), 4);

    reach->flow_x = reach->dx / length * speed;
    reach->flow_z = reach->dz / length * speed;
}

PlanePoint reach_to_point(const Reach *reach, PlanePoint point)
{
    const float squared = reach->dx * reach->dx + reach->dz * reach->dz + 1e-6F;
    const float along = clamp_float((point.x * reach->dx + point.z * reach->dz) / squared, 0, 1);

    return (PlanePoint){point.x - along * reach->dx, point.z - along * reach->dz};
}

bool reach_list_append(ReachList *list, const Reach *reach)
{
    if (list->count == list->capacity) {
        int capacity = list->capacity ? 2 * list->capacity : 32;
        Reach *items = realloc(list->items, (size_t)capacity * sizeof *items);

        if (!items) {
            return false;
        }
        list->items = items;
        list->capacity = capacity;
    }
    list->items[list->count++] = *reach;
    return true;
}
