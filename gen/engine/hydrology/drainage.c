#include "gen/engine/hydrology/drainage.h"

bool drainage_init(Drainage *drainage, const Config *config, SimdPath path, Error *error)
{
    if (!config->erosion.enabled && config->rivers.kind != RIVERS_DRAINAGE) {
        return true;
    }
    if (!drainage_inputs_init(&drainage->inputs, config, path, error)) {
        return false;
    }
    drainage->cache = drainage_cache_create(&drainage->inputs);
    return drainage->cache || error_no_memory(error);
}

void drainage_free(Drainage *drainage)
{
    drainage_cache_destroy(drainage->cache);
    drainage_inputs_free(&drainage->inputs);
}

void drainage_reader_free(DrainageReader *reader)
{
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
    return drainage_tile_load(tile, reader->drainage->cache, coarse_x, coarse_z) ? tile : NULL;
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
