/* The input is a byte of options, then a picture or elevation file. One that is read has no voids
 * once they are filled. */
#include <math.h>

#include "common/image/jpeg_to_png.h"
#include "common/image/raster_file.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"a", "a.hgt", "a.r16", "a.tif"};
    RasterFormat format = RASTER_PNG;
    Buffer file = {0};
    Raster raster = {0};
    Error error = {0};
    size_t voids = 0;

    if (size < 2) {
        return 0;
    }
    const RasterOptions options = {.pixels_max = 1 << 15, .encoding = data[0] / 4 % 3};

    if (buffer_append(&file, data + 1, size - 1, &error) &&
        raster_identify(names[data[0] % 4], &file, &format, &error) &&
        (format != RASTER_JPEG || jpeg_to_png(&file, options.pixels_max, &error)) &&
        raster_decode(format, &file, &options, &raster, &error) &&
        raster_fill_voids(&raster, &voids, &error)) {
        for (size_t i = 0; i < raster_count(&raster); i++) {
            require(isfinite(raster.values[i]), "every value is finite");
        }
    } else {
        require_message(&error);
    }
    free(raster.values);
    buffer_free(&file);
    return 0;
}
