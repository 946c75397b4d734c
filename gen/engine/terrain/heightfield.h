/* The height of ground and water at independent points, before banks are raised. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_HEIGHTFIELD_H
#define OROGEN_GEN_ENGINE_TERRAIN_HEIGHTFIELD_H

#include "gen/engine/hydrology/drainage.h"
#include "gen/engine/terrain/fields.h"

typedef struct {
    int count;
    Grid grid; /* that the points were last laid out on; fast fields take no other points */
    SIMD_ALIGNED int32_t x[FIELD_CAPACITY], z[FIELD_CAPACITY];
    float height[FIELD_CAPACITY];
    int32_t level[FIELD_CAPACITY]; /* water stands up to this y, if the ground is lower */
    int32_t kind[FIELD_CAPACITY];  /* the WaterKind of that water */
    float flow_x[FIELD_CAPACITY], flow_z[FIELD_CAPACITY]; /* of a river, in blocks per second */
    DrainageReader *drainage;
    float *fields; /* see heightfield_field() */
    Register *registers;
} Heightfield;

static inline float *heightfield_field(const Heightfield *heightfield, int field)
{
    return heightfield->fields + (ptrdiff_t)field * FIELD_CAPACITY;
}

bool heightfield_init(Heightfield *heightfield, const FieldPrograms *fields,
                      DrainageReader *drainage);
void heightfield_free(Heightfield *heightfield);

/* Runs a program over `count` points, from the one at index `first`. */
void heightfield_run(Heightfield *heightfield, const Program *program, int first, int count);

/* Given count, x and z, fills in the land before drainage, with the fields of STAGE_SHAPE, and
 * FIELD_SEA_DISTANCE if the config uses it. */
void heightfield_sample_shape(Heightfield *heightfield, const FieldPrograms *fields);

/* The same, and then all the rest, with FIELD_WETNESS and the fields of STAGE_WATER. */
void heightfield_sample(Heightfield *heightfield, const FieldPrograms *fields);

#endif
