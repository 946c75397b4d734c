#include "gen/engine/generator_reaches.h"

#include "gen/engine/generator_state.h"

bool generator_visit_reaches(const Generator *gen, Area area, ReachVisitor visit, void *context,
                             Error *error)
{
    const int32_t last_x = (area.x + area.width - 1) >> POST_SHIFT;
    const int32_t last_z = (area.z + area.depth - 1) >> POST_SHIFT;
    Parcel parcel = {0};
    bool ok = true;

    for (int32_t z = area.z >> POST_SHIFT; ok && z <= last_z; z++) {
        for (int32_t x = area.x >> POST_SHIFT; ok && x <= last_x; x++) {
            ok = parcel_load(&parcel, gen->drainage.cache, x, z);
            for (int i = 0; ok && i < parcel.reaches.count; i++) {
                visit(&parcel.reaches.items[i], context);
            }
        }
    }
    parcel_free(&parcel);
    return ok || error_no_memory(error);
}
