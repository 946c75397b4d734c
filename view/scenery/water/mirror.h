/* Chooses the one water level that gets a planar reflection. */
#ifndef OROGEN_VIEW_SCENERY_WATER_MIRROR_H
#define OROGEN_VIEW_SCENERY_WATER_MIRROR_H

#include "view/scenery/water/flow_map.h"

typedef struct {
    /* False where nothing is known, or nothing is drawn. */
    bool (*column)(void *context, int32_t x, int32_t z, FlowMapColumn *out);
    void *context;
} ColumnSource;

/* A zeroed one mirrors nothing. */
typedef struct {
    int level;   /* y of the top water block */
    float share; /* 0..1: a mirror fades out before its level changes, and then in */
} Mirror;

/* The level whose reflections fill most of the view, or NO_WATER if no water is in view. The level
 * `favoured` wins unless another clearly beats it. */
int mirror_choose_level(const ColumnSource *source, const Camera *camera, int favoured);

/* Moves the mirror towards a result of mirror_choose_level(). With infinite `seconds` it arrives.
 */
void mirror_follow(Mirror *mirror, int level, double seconds);

#endif
