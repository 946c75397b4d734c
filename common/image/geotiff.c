#include "common/image/geotiff.h"

#include <cJSON.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tiffio.h>

enum {
    TAG_PIXEL_SCALE = 33550,
    TAG_TIE_POINT = 33922,
    TAG_TRANSFORM = 34264,
    TAG_GEO_KEYS = 34735,
    TAG_NODATA = 42113,
    KEY_MODEL_TYPE = 1024,
    KEY_LINEAR_UNIT = 3076,
    KEY_VERTICAL_UNIT = 4099,
    MODEL_DEGREES = 2,
    UNIT_FOOT = 9002,
    UNIT_SURVEY_FOOT = 9003,
    TILE_PIXELS_FREE = 2048 * 2048, /* a tile may be this large however small its image is */
    LIBRARY_ALLOCATION_MAX = 300 << 20,
};

typedef struct {
    const uint8_t *data;
    uint64_t size, position;
    char failure[160]; /* libtiff's first complaint */
    TIFF *tiff;
    uint16_t bits, format;
    uint32_t block_width, block_height; /* of a tile or strip */
    double nodata;                      /* NaN if there is none */
    double metres_per_unit;
} TiffReader;

static tmsize_t on_read(thandle_t handle, void *to, tmsize_t size)
{
    TiffReader *reader = handle;

    if (size <= 0 || reader->position >= reader->size) {
        return 0;
    }
    const uint64_t left = reader->size - reader->position;
    const size_t count = (uint64_t)size < left ? (size_t)size : (size_t)left;

    memcpy(to, reader->data + reader->position, count);
    reader->position += count;
    return (tmsize_t)count;
}

static toff_t on_seek(thandle_t handle, toff_t offset, int whence)
{
    TiffReader *reader = handle;

    if (whence != SEEK_SET) {
        offset += whence == SEEK_CUR ? reader->position : reader->size;
    }
    reader->position = offset;
    return offset;
}

static toff_t on_size(thandle_t handle)
{
    return ((const TiffReader *)handle)->size;
}

static int on_close(thandle_t handle)
{
    (void)handle;
    return 0;
}

/* Warnings come with no reader. Returning 1 keeps libtiff from printing. */
__attribute__((format(printf, 4, 0))) static int
on_message(TIFF *tiff, void *context, const char *module, const char *format, va_list arguments)
{
    TiffReader *reader = context;

    (void)tiff;
    (void)module;
    if (reader && !reader->failure[0]) {
        (void)vsnprintf(reader->failure, sizeof reader->failure, format, arguments);
    }
    return 1;
}

static bool fail_corrupt(const TiffReader *reader, Error *error)
{
    return error_set(error, "the TIFF is cut short or corrupt (%s); download or save it again",
                     reader->failure[0] ? reader->failure : "pixels are missing");
}

/* The values of a tag, and their count, or 0. How libtiff returns a GeoTIFF tag depends on its
 * version, and on what else in the process has registered the tag. */
static uint32_t read_tag(TIFF *tiff, uint32_t tag, TIFFDataType type, const void **values)
{
    const TIFFField *field = TIFFFindField(tiff, tag, TIFF_ANY);
    uint32_t count = 0;
    uint16_t short_count = 0;

    *values = NULL;
    if (!field || TIFFFieldDataType(field) != type) {
        return 0;
    }
    if (!TIFFFieldPassCount(field)) {
        const bool found = type == TIFF_ASCII && TIFFGetField(tiff, tag, values) && *values;

        return found ? (uint32_t)strlen(*values) : 0;
    }
    if (TIFFFieldSetGetCountSize(field) == sizeof short_count) {
        return TIFFGetField(tiff, tag, &short_count, values) && *values ? short_count : 0;
    }
    return TIFFGetField(tiff, tag, &count, values) && *values ? count : 0;
}

/* 0 if the file lacks the key. */
static int geo_key(TIFF *tiff, int id)
{
    const void *values = NULL;
    const uint32_t count = read_tag(tiff, TAG_GEO_KEYS, TIFF_SHORT, &values);
    const uint16_t *keys = values;

    for (uint32_t at = 4; at + 4 <= count; at += 4) {
        if (keys[at] == id && keys[at + 1] == 0) {
            return keys[at + 3];
        }
    }
    return 0;
}

static double unit_metres(TIFF *tiff, int key)
{
    const int unit = geo_key(tiff, key);

    if (unit == UNIT_SURVEY_FOOT) {
        return 1200.0 / 3937;
    }
    return unit == UNIT_FOOT ? 0.3048 : 1;
}

/* Returns whether the file is georeferenced. */
static bool read_pixel_size(TIFF *tiff, Raster *out)
{
    const void *values = NULL;
    double east = 0;
    double south = 0;
    double north_edge = NAN;

    if (read_tag(tiff, TAG_PIXEL_SCALE, TIFF_DOUBLE, &values) >= 2) {
        east = fabs(((const double *)values)[0]);
        south = fabs(((const double *)values)[1]);
        if (read_tag(tiff, TAG_TIE_POINT, TIFF_DOUBLE, &values) >= 6) {
            north_edge = ((const double *)values)[4] + ((const double *)values)[1] * south;
        }
    } else if (read_tag(tiff, TAG_TRANSFORM, TIFF_DOUBLE, &values) >= 16) {
        const double *matrix = values;

        east = hypot(matrix[0], matrix[4]);
        south = hypot(matrix[1], matrix[5]);
        north_edge = matrix[7];
    }
    if (!isnormal(east) || !isnormal(south)) {
        return false;
    }
    if (geo_key(tiff, KEY_MODEL_TYPE) == MODEL_DEGREES) {
        raster_set_degrees(out, east, south, north_edge - south * out->height / 2);
    } else {
        out->pixel_metres[0] = east * unit_metres(tiff, KEY_LINEAR_UNIT);
        out->pixel_metres[1] = south * unit_metres(tiff, KEY_LINEAR_UNIT);
    }
    return true;
}

static double read_nodata(const TiffReader *reader)
{
    const void *values = NULL;
    const uint32_t count = read_tag(reader->tiff, TAG_NODATA, TIFF_ASCII, &values);
    char text[64] = "";

    if (count == 0 || count >= sizeof text) {
        return NAN;
    }
    memcpy(text, values, count);
    cJSON *number = cJSON_Parse(text); /* unlike strtod(), in any locale */
    const double nodata = cJSON_GetNumberValue(number);

    cJSON_Delete(number);
    if (reader->format == SAMPLEFORMAT_IEEEFP && reader->bits == 32 && fabs(nodata) <= FLT_MAX) {
        return (float)nodata;
    }
    return nodata;
}

static bool read_sample_type(TiffReader *reader, Error *error)
{
    uint16_t bands = 1;
    uint16_t photometric = PHOTOMETRIC_MINISBLACK;
    uint16_t compression = COMPRESSION_NONE;

    TIFFGetFieldDefaulted(reader->tiff, TIFFTAG_SAMPLESPERPIXEL, &bands);
    TIFFGetFieldDefaulted(reader->tiff, TIFFTAG_BITSPERSAMPLE, &reader->bits);
    TIFFGetFieldDefaulted(reader->tiff, TIFFTAG_SAMPLEFORMAT, &reader->format);
    TIFFGetField(reader->tiff, TIFFTAG_PHOTOMETRIC, &photometric);
    TIFFGetField(reader->tiff, TIFFTAG_COMPRESSION, &compression);
    if (bands != 1 || photometric == PHOTOMETRIC_PALETTE) {
        return error_set(error, "the TIFF holds colours or several bands, not one band of "
                                "elevation; use a DEM, pick one band with gdal_translate -b 1, or "
                                "save a picture as PNG");
    }
    /* Decoders of the lossy ones disagree, and a world must be the same on every machine. */
    if (compression == COMPRESSION_JPEG || compression == COMPRESSION_OJPEG ||
        !TIFFIsCODECConfigured(compression)) {
        return error_set(error,
                         "TIFF compression %d is not supported; convert the file with "
                         "gdal_translate -co COMPRESS=DEFLATE",
                         compression);
    }
    const bool wide = reader->bits == 32 || reader->bits == 64;
    const bool integer = reader->format == SAMPLEFORMAT_UINT || reader->format == SAMPLEFORMAT_INT;

    return (integer && (wide || reader->bits == 8 || reader->bits == 16)) ||
           (reader->format == SAMPLEFORMAT_IEEEFP && wide) ||
           error_set(error,
                     "%d-bit TIFF samples of format %d are not supported; convert the file with "
                     "gdal_translate -ot Float32",
                     reader->bits, reader->format);
}

/* libtiff has put the samples in this machine's byte order. */
static double sample_at(const TiffReader *reader, const void *block, size_t i)
{
    const bool is_signed = reader->format == SAMPLEFORMAT_INT;

    if (reader->format == SAMPLEFORMAT_IEEEFP) {
        return reader->bits == 32 ? ((const float *)block)[i] : ((const double *)block)[i];
    }
    switch (reader->bits) {
    case 8:
        return is_signed ? ((const int8_t *)block)[i] : ((const uint8_t *)block)[i];
    case 16:
        return is_signed ? ((const int16_t *)block)[i] : ((const uint16_t *)block)[i];
    case 32:
        return is_signed ? (double)((const int32_t *)block)[i] : ((const uint32_t *)block)[i];
    default:
        return is_signed ? (double)((const int64_t *)block)[i]
                         : (double)((const uint64_t *)block)[i];
    }
}

static bool read_block(TiffReader *reader, uint32_t x, uint32_t y, void *block, Raster *out)
{
    /* No elevation is this large, but files use the largest floats as nodata without saying so. */
    const double value_max = 1e30;
    TIFF *tiff = reader->tiff;
    const bool tiled = TIFFIsTiled(tiff);
    const uint32_t index = tiled ? TIFFComputeTile(tiff, x, y, 0, 0) : TIFFComputeStrip(tiff, y, 0);
    const size_t columns = (size_t)fmin(reader->block_width, (uint32_t)out->width - x);
    const size_t rows = (size_t)fmin(reader->block_height, (uint32_t)out->height - y);
    const tmsize_t size = (tmsize_t)(rows * reader->block_width * (reader->bits / 8));
    const bool sparse =
        TIFFGetStrileByteCount(tiff, index) == 0 && TIFFGetStrileOffset(tiff, index) == 0;

    if (!sparse &&
        (tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(tiff, index, block, size) != size) {
        return false;
    }
    for (size_t row = 0; row < rows; row++) {
        float *to = out->values + (y + row) * (size_t)out->width + x;

        for (size_t i = 0; i < columns; i++) {
            const double value =
                sparse ? NAN : sample_at(reader, block, row * reader->block_width + i);

            to[i] = fabs(value) < value_max && value != reader->nodata
                        ? (float)(value * reader->metres_per_unit)
                        : NAN;
        }
    }
    return true;
}

static bool read_blocks(TiffReader *reader, Raster *out, Error *error)
{
    const uint32_t width = (uint32_t)out->width;
    const uint32_t height = (uint32_t)out->height;

    if (TIFFIsTiled(reader->tiff)) {
        TIFFGetField(reader->tiff, TIFFTAG_TILEWIDTH, &reader->block_width);
        TIFFGetField(reader->tiff, TIFFTAG_TILELENGTH, &reader->block_height);
    } else {
        TIFFGetFieldDefaulted(reader->tiff, TIFFTAG_ROWSPERSTRIP, &reader->block_height);
        reader->block_width = width;
        reader->block_height = (uint32_t)fmin(reader->block_height, height);
    }
    const uint64_t pixels = (uint64_t)reader->block_width * reader->block_height;

    if (pixels == 0 || pixels > raster_count(out) + TILE_PIXELS_FREE) {
        return error_set(error, "the TIFF's tiles do not fit its size; convert the file with "
                                "gdal_translate -co TILED=YES");
    }
    void *block = calloc(pixels, reader->bits / 8);
    bool ok = block || error_no_memory(error);

    for (uint32_t y = 0; ok && y < height; y += reader->block_height) {
        for (uint32_t x = 0; ok && x < width; x += reader->block_width) {
            ok = read_block(reader, x, y, block, out) || fail_corrupt(reader, error);
        }
    }
    free(block);
    return ok;
}

static bool read_image(TiffReader *reader, size_t pixels_max, Raster *out, Error *error)
{
    uint32_t width = 0;
    uint32_t height = 0;

    TIFFGetField(reader->tiff, TIFFTAG_IMAGEWIDTH, &width);
    TIFFGetField(reader->tiff, TIFFTAG_IMAGELENGTH, &height);
    if (!read_sample_type(reader, error) ||
        !raster_allocate(out, width, height, pixels_max, error)) {
        return false;
    }
    reader->nodata = read_nodata(reader);
    reader->metres_per_unit = unit_metres(reader->tiff, KEY_VERTICAL_UNIT);
    if (!read_pixel_size(reader->tiff, out) && reader->format == SAMPLEFORMAT_UINT &&
        reader->bits <= 16) {
        out->white = (float)((1 << reader->bits) - 1);
    }
    reader->failure[0] = '\0';
    return read_blocks(reader, out, error);
}

bool geotiff_decode(const void *data, size_t size, size_t pixels_max, Raster *out, Error *error)
{
    TiffReader reader = {.data = data, .size = size};
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();

    if (!options) {
        return error_no_memory(error);
    }
    TIFFOpenOptionsSetMaxSingleMemAlloc(options, LIBRARY_ALLOCATION_MAX);
    TIFFOpenOptionsSetErrorHandlerExtR(options, on_message, &reader);
    TIFFOpenOptionsSetWarningHandlerExtR(options, on_message, NULL);
    /* Nothing is written in this mode, but libtiff wants a function for it. */
    reader.tiff = TIFFClientOpenExt("image", "rm", &reader, on_read, on_read, on_seek, on_close,
                                    on_size, NULL, NULL, options);
    TIFFOpenOptionsFree(options);
    if (!reader.tiff) {
        return fail_corrupt(&reader, error);
    }
    const bool ok = read_image(&reader, pixels_max, out, error);

    TIFFClose(reader.tiff);
    return ok;
}
