#include "gen/engine/hydrology/drainage.h"

bool drainage_init(Drainage *drainage, const Config *config, SimdPath path, Error *error)
{
    if (!config->erosion.enabled && config->rivers.kind != RIVERS_DRAINAGE) {
        return true;
    }
    if (!survey_init(&drainage->survey, config, path, error)) {
        return false;
    }
    drainage->cache = drainage_cache_create(&drainage->survey);
    return drainage->cache || error_no_memory(error);
}

void drainage_free(Drainage *drainage)
{
    drainage_cache_destroy(drainage->cache);
    survey_free(&drainage->survey);
}

void drainage_reader_free(DrainageReader *reader)
{
    for (int j = 0; j < READER_DEPTH; j++) {
        for (int i = 0; i < READER_WIDTH; i++) {
            parcel_free(&reader->parcels[j][i]);
        }
    }
}

static const Parcel *parcel_at(DrainageReader *reader, int32_t post_x, int32_t post_z)
{
    Parcel *parcel =
        &reader->parcels[(uint32_t)post_z % READER_DEPTH][(uint32_t)post_x % READER_WIDTH];

    if (parcel->valid && parcel->post_x == post_x && parcel->post_z == post_z) {
        return parcel;
    }
    return parcel_load(parcel, reader->drainage->cache, post_x, post_z) ? parcel : NULL;
}

void drainage_apply(DrainageReader *reader, const Waters *waters)
{
    const DrainageKernels *kernels = SIMD_PICK(drainage_kernels, reader->drainage->survey.path);
    const Points points = waters->points;

    for (int first = 0; first < points.count && !reader->failed;) {
        const Parcel *parcel =
            parcel_at(reader, points.x[first] >> POST_SHIFT, points.z[first] >> POST_SHIFT);
        bool row = false;
        int count = kernels->measure_run(points, first, &row);

        if (parcel) {
            kernels->shape_run(parcel, waters, first, count, row);
        }
        reader->failed = !parcel;
        first += count;
    }
}
