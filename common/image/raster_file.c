#include "common/image/raster_file.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/number.h"
#include "common/base/text.h"
#include "common/image/geotiff.h"
#include "common/image/png.h"

const char *const COLOR_ENCODINGS[] = {[COLORS_BRIGHTNESS] = "brightness",
                                       [COLORS_TERRAIN_RGB] = "terrain-rgb",
                                       [COLORS_TERRARIUM] = "terrarium",
                                       NULL};

static bool starts_with(const Buffer *file, const char *signature, size_t size)
{
    return file->size >= size && memcmp(file->data, signature, size) == 0;
}

static bool ends_in(const char *name, const char *ending)
{
    const char *dot = strrchr(name, '.');

    return dot && text_equal_any_case(dot, ending);
}

bool raster_identify(const char *name, const Buffer *file, RasterFormat *out, Error *error)
{
    /* Raw samples could spell one of the short signatures, so their endings are tried first. */
    if (starts_with(file, "\x89PNG\r\n\x1a\n", 8)) {
        *out = RASTER_PNG;
    } else if (ends_in(name, ".hgt")) {
        *out = RASTER_HGT;
    } else if (ends_in(name, ".r16") || ends_in(name, ".raw")) {
        *out = RASTER_RAW;
    } else if (starts_with(file, "II*\0", 4) || starts_with(file, "MM\0*", 4) ||
               starts_with(file, "II+\0", 4) || starts_with(file, "MM\0+", 4)) {
        *out = RASTER_TIFF;
    } else if (starts_with(file, "\xff\xd8\xff", 3)) {
        *out = RASTER_JPEG;
    } else if (starts_with(file, "PK\3\4", 4) || starts_with(file, "\x1f\x8b", 2)) {
        return error_set(error, "this is a zip or gzip archive; unpack it first");
    } else {
        return error_set(error, "not a PNG file, nor JPEG, TIFF, .hgt, .r16 or .raw; save the "
                                "image as PNG, or the elevation as GeoTIFF");
    }
    return true;
}

static bool decode_headerless(const Buffer *file, bool is_hgt, const RasterOptions *options,
                              Raster *out, Error *error)
{
    const uint64_t side = (uint64_t)sqrt((double)file->size / 2);
    const uint64_t width = options->width ? (uint64_t)options->width : side;
    const uint64_t height = options->width ? (uint64_t)options->height : side;
    const size_t high = is_hgt || options->big_endian ? 0 : 1;

    if (2 * width * height != file->size) {
        if (options->width) {
            return error_set(error,
                             "%d x %d 16-bit samples take %.0f bytes, but the file has %zu; "
                             "correct the size",
                             options->width, options->height, 2.0 * (double)(width * height),
                             file->size);
        }
        return error_set(error, "%zu bytes are not a square of 16-bit samples; %s", file->size,
                         is_hgt ? "the tile may be cut short, so download it again"
                                : "give its size, or copy it again if it is cut short");
    }
    if (!raster_allocate(out, width, height, options->pixels_max, error)) {
        return false;
    }
    for (size_t i = 0; i < raster_count(out); i++) {
        const int sample = file->data[2 * i + high] << 8 | file->data[2 * i + 1 - high];
        const int value = is_hgt && sample > INT16_MAX ? sample - (UINT16_MAX + 1) : sample;

        out->values[i] = value == INT16_MIN ? NAN : (float)value;
    }
    out->white = is_hgt ? 0 : UINT16_MAX;
    return true;
}

static bool decode_brightness(const Buffer *file, size_t pixels_max, Raster *out, Error *error)
{
    GreyImage image;
    const bool ok =
        png_decode_grey(file->data, file->size, pixels_max, &image, error) &&
        raster_allocate(out, (uint64_t)image.width, (uint64_t)image.height, pixels_max, error);

    for (size_t i = 0; ok && i < raster_count(out); i++) {
        out->values[i] = image.pixels[i];
    }
    free(image.pixels);
    out->white = UINT16_MAX;
    out->is_brightness = true;
    return ok;
}

/* By distance in RGB. The first wins a tie. */
static int nearest_color(const uint8_t *pixel, const RasterOptions *options)
{
    int nearest = 0;
    int least = INT_MAX;

    for (int i = 0; i < options->palette_size && least > 0; i++) {
        const int red = pixel[0] - options->palette[i].r;
        const int green = pixel[1] - options->palette[i].g;
        const int blue = pixel[2] - options->palette[i].b;
        const int distance = red * red + green * green + blue * blue;

        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

static float color_value(const uint8_t *pixel, const RasterOptions *options)
{
    const int packed = pixel[0] << 16 | pixel[1] << 8 | pixel[2];

    if (pixel[3] == 0) {
        return NAN;
    }
    if (options->palette_size > 0) {
        return (float)nearest_color(pixel, options);
    }
    return (float)(options->encoding == COLORS_TERRARIUM ? packed / 256.0 - 32768
                                                         : (packed - 100000) / 10.0);
}

static bool decode_colors(const Buffer *file, const RasterOptions *options, Raster *out,
                          Error *error)
{
    RgbaImage image;
    const bool ok = png_decode_rgba(file->data, file->size, options->pixels_max, &image, error) &&
                    raster_allocate(out, (uint64_t)image.width, (uint64_t)image.height,
                                    options->pixels_max, error);

    for (size_t i = 0; ok && i < raster_count(out); i++) {
        const float value = color_value(image.pixels + 4 * i, options);

        /* Indices cannot be averaged, so what is left unpainted is the first colour. */
        out->values[i] = options->palette_size > 0 && isnan(value) ? 0 : value;
    }
    free(image.pixels);
    return ok;
}

bool raster_decode(RasterFormat format, const Buffer *file, const RasterOptions *options,
                   Raster *out, Error *error)
{
    bool ok = false;

    *out = (Raster){0};
    if (format == RASTER_TIFF) {
        ok = geotiff_decode(file->data, file->size, options->pixels_max, out, error);
    } else if (format == RASTER_HGT || format == RASTER_RAW) {
        ok = decode_headerless(file, format == RASTER_HGT, options, out, error);
    } else if (options->encoding != COLORS_BRIGHTNESS || options->palette_size > 0) {
        ok = decode_colors(file, options, out, error);
    } else {
        ok = decode_brightness(file, options->pixels_max, out, error);
    }
    if (!ok) {
        free(out->values);
        *out = (Raster){0};
    }
    return ok;
}

/* Encoded elevation has a red that fits the Earth's heights and changes little, while green or blue
 * takes many values. */
static ColorEncoding guess_encoding(const RgbaImage *image)
{
    enum {
        TERRAIN_RGB_RED_MAX = 2, /* 9,660 m */
        TERRARIUM_RED_MIN = 85,  /* -11,008 m */
        TERRARIUM_RED_MAX = 162, /* 8,960 m */
        LEVELS_MIN = 8,
        GREY_TOLERANCE = 24,
    };
    bool seen[2][256] = {0};
    int levels[2] = {0};
    int red_min = UINT8_MAX;
    int red_max = 0;
    bool grey = true;
    double red_change = 0;
    double other_change = 0;
    const uint8_t *last = NULL;

    for (size_t i = 0; i < (size_t)image->width * (size_t)image->height; i++) {
        const uint8_t *pixel = image->pixels + 4 * i;

        if (pixel[3] == 0) {
            continue;
        }
        last = last ? last : pixel;
        red_min = min_int(red_min, pixel[0]);
        red_max = max_int(red_max, pixel[0]);
        red_change += abs(pixel[0] - last[0]);
        for (int c = 0; c < 2; c++) {
            levels[c] += !seen[c][pixel[1 + c]];
            seen[c][pixel[1 + c]] = true;
            grey = grey && abs(pixel[1 + c] - pixel[0]) < GREY_TOLERANCE;
            other_change += abs(pixel[1 + c] - last[1 + c]);
        }
        last = pixel;
    }
    if (grey || max_int(levels[0], levels[1]) < LEVELS_MIN || 16 * red_change > other_change) {
        return COLORS_BRIGHTNESS;
    }
    if (red_max > 0 && red_max <= TERRAIN_RGB_RED_MAX) {
        return COLORS_TERRAIN_RGB;
    }
    return red_min >= TERRARIUM_RED_MIN && red_max <= TERRARIUM_RED_MAX ? COLORS_TERRARIUM
                                                                        : COLORS_BRIGHTNESS;
}

bool raster_guess_encoding(const Buffer *file, ColorEncoding *out, Error *error)
{
    enum {
        COLOR_TYPE_OFFSET = 25,
        HAS_COLOR = 2,
    };
    RgbaImage image;

    *out = COLORS_BRIGHTNESS;
    if (file->size <= COLOR_TYPE_OFFSET || !(file->data[COLOR_TYPE_OFFSET] & HAS_COLOR)) {
        return true;
    }
    if (!png_decode_rgba(file->data, file->size, RASTER_PIXELS_MAX, &image, error)) {
        return false;
    }
    *out = guess_encoding(&image);
    free(image.pixels);
    return true;
}
