#include "gen/engine/terrain/relief.h"

#include <stdlib.h>

#include "gen/engine/terrain/column_kernels.h"

bool relief_init(Relief *relief, const Fields *fields, DrainageReader *drainage)
{
    relief->drainage = drainage;
    relief->fields = aligned_zeros((size_t)fields->field_count * FIELD_CAPACITY * sizeof(float));
    /* Enough for any program of this config. Those never used are never paged in. */
    relief->registers = aligned_memory(
        ((size_t)fields->config->graph.count + PROGRAM_SPARE_REGISTERS) * sizeof(Register));
    return relief->fields && relief->registers;
}

void relief_free(Relief *relief)
{
    free(relief->fields);
    free(relief->registers);
}

void relief_run(Relief *relief, const Program *program, int first, int count)
{
    int start = first & -PROGRAM_STRIP; /* a few points more, to keep the last strip in the field */
    Points points = {first + count - start, relief->x + start, relief->z + start};

    program_run(program, points, relief->fields + start, relief->registers);
}

void relief_shape(Relief *relief, const Fields *fields)
{
    const ColumnKernels *kernels = SIMD_PICK(column_kernels, fields->path);

    relief_run(relief, &fields->programs[STAGE_SHAPE], 0, relief->count);
    kernels->start_relief(relief, fields);
    if (relief->drainage->drainage->cache) {
        drainage_apply(relief->drainage, &(Waters){.points = {relief->count, relief->x, relief->z},
                                                   .height = relief->height,
                                                   .wetness = relief_field(relief, FIELD_WETNESS),
                                                   .flow_x = relief->flow_x,
                                                   .flow_z = relief->flow_z,
                                                   .level = relief->level,
                                                   .kind = relief->kind});
        kernels->keep_in_world(relief, fields);
    }
    if (fields->config->rivers.kind == RIVERS_CONTOUR) {
        kernels->cut_contour_rivers(relief, fields);
    }
}
