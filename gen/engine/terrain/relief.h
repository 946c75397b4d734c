/* The height of ground and water at points, each taken by itself. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_RELIEF_H
#define OROGEN_GEN_ENGINE_TERRAIN_RELIEF_H

#include "gen/engine/hydrology/drainage.h"
#include "gen/engine/terrain/fields.h"

typedef struct {
    int count;
    SIMD_ALIGNED int32_t x[FIELD_CAPACITY], z[FIELD_CAPACITY];
    float height[FIELD_CAPACITY];
    int32_t level[FIELD_CAPACITY]; /* water stands up to this y, if the ground is lower */
    int32_t kind[FIELD_CAPACITY];  /* the WaterKind of that water */
    float flow_x[FIELD_CAPACITY], flow_z[FIELD_CAPACITY]; /* of a river, in blocks a second */
    DrainageReader *drainage;
    float *fields; /* see relief_field() */
    Register *registers;
} Relief;

static inline float *relief_field(const Relief *relief, int field)
{
    return relief->fields + (ptrdiff_t)field * FIELD_CAPACITY;
}

bool relief_init(Relief *relief, const Fields *fields, DrainageReader *drainage);
void relief_free(Relief *relief);

/* Runs a program over `count` points, from the one at index `first`. */
void relief_run(Relief *relief, const Program *program, int first, int count);

/* Given count, x and z, fills in the rest, with FIELD_WETNESS and the fields of STAGE_SHAPE. */
void relief_shape(Relief *relief, const Fields *fields);

#endif
