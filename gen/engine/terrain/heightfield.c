#include "gen/engine/terrain/heightfield.h"

#include <stdlib.h>

#include "gen/engine/hydrology/trunk_grid.h"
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
    aligned_free(heightfield->fields);
    aligned_free(heightfield->registers);
}

void heightfield_run(Heightfield *heightfield, const Program *program, int first, int count)
{
    int start = first & -PROGRAM_STRIP; /* a few points more, to keep the last strip in the field */
    Points points = {first + count - start, heightfield->x + start, heightfield->z + start};

    program_run(program, points, heightfield->fields + start, heightfield->registers);
}

static bool measure_sea_distance(Heightfield *heightfield, const FieldPrograms *fields)
{
    const SeaDistance *sea = &heightfield->drainage->drainage->sea;
    const Points points = {heightfield->count, heightfield->x, heightfield->z};
    float *out = heightfield_field(heightfield, FIELD_SEA_DISTANCE);

    return fields->fast ? sea_distance_estimate(sea, heightfield->grid.step, points,
                                                heightfield->height, out)
                        : sea_distance_sample(sea, 0, points, out);
}

void heightfield_sample_shape(Heightfield *heightfield, const FieldPrograms *fields)
{
    heightfield_run(heightfield, &fields->programs[STAGE_SHAPE], 0, heightfield->count);
    SIMD_PICK(column_kernels, fields->path)->start_heightfield(heightfield, fields);
    if (fields->reads_sea_distance && !measure_sea_distance(heightfield, fields)) {
        heightfield->drainage->failed = true;
    }
}

static void estimate_erosion(Heightfield *heightfield, const FieldPrograms *fields)
{
    LocalRelief relief;

    local_relief_sample(&heightfield->drainage->drainage->inputs, heightfield->grid,
                        heightfield->height, heightfield->registers, &relief);
    SIMD_PICK(column_kernels, fields->path)->estimate_erosion(heightfield, fields, &relief);
}

static void drain(Heightfield *heightfield, const FieldPrograms *fields)
{
    const ColumnKernels *kernels = SIMD_PICK(column_kernels, fields->path);
    const WaterColumns columns = {.points = {heightfield->count, heightfield->x, heightfield->z},
                                  .height = heightfield->height,
                                  .wetness = heightfield_field(heightfield, FIELD_WETNESS),
                                  .flow_x = heightfield->flow_x,
                                  .flow_z = heightfield->flow_z,
                                  .level = heightfield->level,
                                  .kind = heightfield->kind};

    if (fields->fast) {
        if (fields->config->erosion.enabled) {
            estimate_erosion(heightfield, fields);
        }
        trunk_grid_apply(heightfield->drainage, &columns, heightfield->grid.width,
                         heightfield->grid.step);
    } else {
        drainage_apply(heightfield->drainage, &columns);
    }
    kernels->keep_in_world(heightfield, fields);
}

void heightfield_sample(Heightfield *heightfield, const FieldPrograms *fields)
{
    const ColumnKernels *kernels = SIMD_PICK(column_kernels, fields->path);

    heightfield_sample_shape(heightfield, fields);
    heightfield_run(heightfield, &fields->programs[STAGE_WATER], 0, heightfield->count);
    if (heightfield->drainage->drainage->enabled) {
        drain(heightfield, fields);
    }
    if (fields->config->rivers.kind == RIVERS_CONTOUR) {
        kernels->cut_contour_rivers(heightfield, fields);
    }
}
