/* The height of ground and water at points, each taken by itself. */
#ifndef OROGEN_RELIEF_H
#define OROGEN_RELIEF_H

#include "gen/drainage/drainage.h"
#include "gen/generator.h"
#include "gen/terrain/fields.h"

enum {
    /* A tile with a border of one column, and room for the last vector. */
    RELIEF_CAPACITY = (TILE_SIDE + 2) * (TILE_SIDE + 2) + 2 * SIMD_LANES_MAX - 4,
};

typedef struct {
    int count;
    SIMD_ALIGNED int32_t x[RELIEF_CAPACITY], z[RELIEF_CAPACITY];
    float height[RELIEF_CAPACITY];
    int32_t level[RELIEF_CAPACITY]; /* water stands up to this y, if the ground is lower */
    int32_t kind[RELIEF_CAPACITY];  /* the WaterKind of that water */
    float flow_x[RELIEF_CAPACITY], flow_z[RELIEF_CAPACITY]; /* of a river, in blocks a second */
    DrainageReader *drainage;
    float *fields; /* see relief_field() */
    Register *registers;
} Relief;

static inline float *relief_field(const Relief *relief, int field)
{
    return relief->fields + (ptrdiff_t)field * RELIEF_CAPACITY;
}

bool relief_init(Relief *relief, const Fields *fields, DrainageReader *drainage);
void relief_free(Relief *relief);

/* Runs a program over `count` points, from the one at index `first`. */
void relief_run(Relief *relief, const Program *program, int first, int count);

/* Given count, x and z, fills in the rest, with FIELD_WETNESS and the fields of STAGE_SHAPE. */
void relief_shape(Relief *relief, const Fields *fields);

#endif
