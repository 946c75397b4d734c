#include "gen/engine/structures/probe.h"

#include <stdlib.h>
#include <string.h>

struct TerrainProbe {
    TerrainProbe *next_idle;
    const FieldPrograms *fields;
    Columns *columns;
    DrainageReader drainage;
};

void probe_pool_init(ProbePool *pool, const FieldPrograms *fields, const DrainageModel *drainage)
{
    *pool = (ProbePool){.fields = fields, .drainage = drainage};
    mutex_init(&pool->lock);
}

void probe_pool_free(ProbePool *pool)
{
    while (pool->idle) {
        TerrainProbe *probe = pool->idle;

        pool->idle = probe->next_idle;
        columns_destroy(probe->columns);
        drainage_reader_free(&probe->drainage);
        free(probe);
    }
    mutex_destroy(&pool->lock);
}

TerrainProbe *probe_borrow(ProbePool *pool)
{
    mutex_lock(&pool->lock);

    TerrainProbe *probe = pool->idle;

    pool->idle = probe ? probe->next_idle : NULL;
    mutex_unlock(&pool->lock);
    if (probe) {
        return probe;
    }
    probe = calloc(1, sizeof *probe);
    if (probe) {
        probe->fields = pool->fields;
        probe->drainage.drainage = pool->drainage;
        probe->columns = columns_create(pool->fields, &probe->drainage);
    }
    if (probe && !probe->columns) {
        free(probe);
        return NULL;
    }
    return probe;
}

bool probe_return(ProbePool *pool, TerrainProbe *probe)
{
    const bool failed = probe->drainage.failed;

    probe->drainage.failed = false;
    mutex_lock(&pool->lock);
    probe->next_idle = pool->idle;
    pool->idle = probe;
    mutex_unlock(&pool->lock);
    return !failed;
}

static ProbeColumn column_at(const Columns *columns, int at)
{
    const bool dry = columns->water[at] == NO_WATER;

    return (ProbeColumn){.ground = (int16_t)columns_value(columns, FIELD_HEIGHT, at),
                         .water = (int16_t)columns->water[at],
                         .water_kind = (uint8_t)(dry ? WATER_NONE : columns->heightfield.kind[at]),
                         .biome = columns->biome[at],
                         .wet = columns_value(columns, FIELD_WETNESS, at) > 0};
}

void probe_grid(TerrainProbe *probe, Grid grid, ProbeColumn *out)
{
    for (int top = 0; top < grid.depth; top += TILE_SIDE) {
        for (int left = 0; left < grid.width; left += TILE_SIDE) {
            const Grid part = {grid.x + left * grid.step, grid.z + top * grid.step, grid.step,
                               min_int(TILE_SIDE, grid.width - left),
                               min_int(TILE_SIDE, grid.depth - top)};

            columns_sample_grid(probe->columns, probe->fields, part, COLUMNS_BIOME);
            for (int j = 0; j < part.depth; j++) {
                for (int i = 0; i < part.width; i++) {
                    out[(size_t)(top + j) * (size_t)grid.width + (size_t)(left + i)] =
                        column_at(probe->columns, columns_at(probe->columns, i, j));
                }
            }
        }
    }
}

void probe_shape_layer(TerrainProbe *probe, Points points, const Program *program, float *values)
{
    Heightfield *heightfield = &probe->columns->heightfield;

    heightfield->count = points.count;
    memcpy(heightfield->x, points.x, (size_t)points.count * sizeof *points.x);
    memcpy(heightfield->z, points.z, (size_t)points.count * sizeof *points.z);
    heightfield_sample_shape(heightfield, probe->fields);
    heightfield_run(heightfield, program, 0, points.count);
    memcpy(values, heightfield_field(heightfield, FIELD_LAYER),
           (size_t)points.count * sizeof *values);
}

void probe_points(TerrainProbe *probe, Points points, ProbeColumn *out, const Program *program,
                  float *values)
{
    Heightfield *heightfield = &probe->columns->heightfield;

    for (int first = 0; first < points.count; first += TILE_COLUMNS) {
        const int count = min_int(points.count - first, TILE_COLUMNS);

        heightfield->count = count;
        memcpy(heightfield->x, points.x + first, (size_t)count * sizeof *points.x);
        memcpy(heightfield->z, points.z + first, (size_t)count * sizeof *points.z);
        columns_sample_points(probe->columns, probe->fields,
                              program ? COLUMNS_SLOPE : COLUMNS_BIOME);
        for (int i = 0; i < count; i++) {
            out[first + i] = column_at(probe->columns, i);
        }
        if (program) {
            heightfield_run(heightfield, program, 0, count);
            memcpy(values + first, heightfield_field(heightfield, FIELD_LAYER),
                   (size_t)count * sizeof *values);
        }
    }
}

void probe_rough(TerrainProbe *probe, Points points, RoughColumn *out)
{
    Heightfield *heightfield = &probe->columns->heightfield;

    for (int first = 0; first < points.count; first += TILE_COLUMNS) {
        heightfield->count = min_int(points.count - first, TILE_COLUMNS);
        memcpy(heightfield->x, points.x + first, (size_t)heightfield->count * sizeof *points.x);
        memcpy(heightfield->z, points.z + first, (size_t)heightfield->count * sizeof *points.z);
        heightfield_sample(heightfield, probe->fields);
        for (int i = 0; i < heightfield->count; i++) {
            const bool dry = heightfield->level[i] <= (int)heightfield->height[i];

            out[first + i] = (RoughColumn){heightfield->height[i],
                                           (int16_t)(dry ? NO_WATER : heightfield->level[i]),
                                           (uint8_t)(dry ? WATER_NONE : heightfield->kind[i]),
                                           heightfield_field(heightfield, FIELD_WETNESS)[i] > 0};
        }
    }
}

float probe_value(TerrainProbe *probe, NodeId node, int32_t x, int32_t z)
{
    Program program = {0};
    ProbeColumn column;
    Error ignored;
    float value = 0;

    if (fields_compile_layer(probe->fields, node, false, &program, &ignored)) {
        probe_points(probe, (Points){1, &x, &z}, &column, &program, &value);
    } else {
        probe->drainage.failed = true; /* so that probe_return() reports it */
    }
    program_free(&program);
    return value;
}
