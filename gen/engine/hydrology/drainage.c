#include "gen/engine/hydrology/drainage.h"

bool drainage_init(DrainageModel *drainage, const Config *config, SimdPath path, LevelCache *cache,
                   Error *error)
{
    const bool ok = drainage_inputs_init(&drainage->inputs, config, path, error);

    drainage->enabled = config->erosion.enabled || config->rivers.kind == RIVERS_DRAINAGE;
    sea_distance_init(&drainage->sea, &drainage->inputs, cache);
    catchments_init(&drainage->catchments, &drainage->inputs, &drainage->sea, cache);
    return ok;
}

void drainage_free(DrainageModel *drainage)
{
    catchments_free(&drainage->catchments);
    drainage_inputs_free(&drainage->inputs);
}

void drainage_reader_free(DrainageReader *reader)
{
    trunk_features_free(&reader->trunk);
    free(reader->trunk_rivers.items);
    for (int j = 0; j < READER_DEPTH; j++) {
        for (int i = 0; i < READER_WIDTH; i++) {
            drainage_tile_free(&reader->tiles[j][i]);
        }
    }
}

static const DrainageTile *drainage_tile_at(DrainageReader *reader, int32_t coarse_x,
                                            int32_t coarse_z)
{
    DrainageTile *tile =
        &reader->tiles[(uint32_t)coarse_z % READER_DEPTH][(uint32_t)coarse_x % READER_WIDTH];

    if (tile->valid && tile->coarse_x == coarse_x && tile->coarse_z == coarse_z) {
        return tile;
    }
    return drainage_tile_load(tile, &reader->drainage->catchments, coarse_x, coarse_z) ? tile
                                                                                       : NULL;
}

void drainage_apply(DrainageReader *reader, const WaterColumns *columns)
{
    const CarveKernels *kernels = SIMD_PICK(carve_kernels, reader->drainage->inputs.path);
    const Points points = columns->points;

    for (int first = 0; first < points.count && !reader->failed;) {
        const DrainageTile *tile = drainage_tile_at(reader, points.x[first] >> COARSE_SHIFT,
                                                    points.z[first] >> COARSE_SHIFT);
        bool row = false;
        int count = kernels->measure_run(points, first, &row);

        if (tile) {
            kernels->carve_run(tile, columns, first, count, row);
        }
        reader->failed = !tile;
        first += count;
    }
}
