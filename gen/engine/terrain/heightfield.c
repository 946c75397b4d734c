#include "gen/engine/terrain/heightfield.h"

#include <stdlib.h>

#include "gen/engine/terrain/column_kernels.h"

bool heightfield_init(Heightfield *heightfield, const FieldPrograms *fields,
                      DrainageReader *drainage)
{
    heightfield->drainage = drainage;
    heightfield->fields =
        aligned_zeros((size_t)fields->field_count * FIELD_CAPACITY * sizeof(float));
    /* Enough for any program of this config. Those never used are never paged in. */
    heightfield->registers = aligned_memory(
        ((size_t)fields->config->graph.count + PROGRAM_SPARE_REGISTERS) * sizeof(Register));
    return heightfield->fields && heightfield->registers;
}

void heightfield_free(Heightfield *heightfield)
{
    free(heightfield->fields);
    free(heightfield->registers);
}

void heightfield_run(Heightfield *heightfield, const Program *program, int first, int count)
{
    int start = first & -PROGRAM_STRIP; /* a few points more, to keep the last strip in the field */
    Points points = {first + count - start, heightfield->x + start, heightfield->z + start};

    program_run(program, points, heightfield->fields + start, heightfield->registers);
}

void heightfield_measure_sea_distance(Heightfield *heightfield, const FieldPrograms *fields)
{
    const Points points = {heightfield->count, heightfield->x, heightfield->z};

    if (fields->reads_sea_distance &&
        !sea_distance_sample(&heightfield->drainage->drainage->sea, 0, points,
                             heightfield_field(heightfield, FIELD_SEA_DISTANCE))) {
        heightfield->drainage->failed = true;
    }
}

void heightfield_sample(Heightfield *heightfield, const FieldPrograms *fields)
{
    const ColumnKernels *kernels = SIMD_PICK(column_kernels, fields->path);

    heightfield_measure_sea_distance(heightfield, fields);
    heightfield_run(heightfield, &fields->programs[STAGE_SHAPE], 0, heightfield->count);
    kernels->start_heightfield(heightfield, fields);
    if (heightfield->drainage->drainage->enabled) {
        drainage_apply(
            heightfield->drainage,
            &(WaterColumns){.points = {heightfield->count, heightfield->x, heightfield->z},
                            .height = heightfield->height,
                            .wetness = heightfield_field(heightfield, FIELD_WETNESS),
                            .flow_x = heightfield->flow_x,
                            .flow_z = heightfield->flow_z,
                            .level = heightfield->level,
                            .kind = heightfield->kind});
        kernels->keep_in_world(heightfield, fields);
    }
    if (fields->config->rivers.kind == RIVERS_CONTOUR) {
        kernels->cut_contour_rivers(heightfield, fields);
    }
}
