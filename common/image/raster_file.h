/* Reading a raster from any of the supported formats. */
#ifndef OROGEN_COMMON_IMAGE_RASTER_FILE_H
#define OROGEN_COMMON_IMAGE_RASTER_FILE_H

#include "common/base/buffer.h"
#include "common/image/raster.h"
#include "common/voxel/block.h"

/* For all of a config's layers together. */
enum {
    RASTER_PIXELS_MAX = 8193 * 8193, /* terrain tools favour a power of two plus one */
    RASTER_BYTES_MAX = 256 << 20,
};

typedef enum {
    RASTER_PNG,
    RASTER_TIFF,
    RASTER_HGT,
    RASTER_RAW,
    RASTER_JPEG,
} RasterFormat;

/* What a picture's colours stand for. */
typedef enum {
    COLORS_BRIGHTNESS,
    COLORS_TERRAIN_RGB,
    COLORS_TERRARIUM,
} ColorEncoding;

extern const char *const COLOR_ENCODINGS[]; /* their names, and NULL */

typedef struct {
    size_t pixels_max;
    ColorEncoding encoding;
    /* With a palette, a picture gives the index of the nearest of these colours. */
    int palette_size;
    const Color *palette;
    int width, height; /* of a raw file; 0 for a square */
    bool big_endian;   /* of a raw file */
} RasterOptions;

/* Tells the format by the contents, or by the ending of `name` for those that have no header. */
bool raster_identify(const char *name, const Buffer *file, RasterFormat *out, Error *error);

/* On failure `out` is zeroed, and the caller adds the file's name to the error. A JPEG must have
 * been through jpeg_to_png(). */
bool raster_decode(RasterFormat format, const Buffer *file, const RasterOptions *options,
                   Raster *out, Error *error);

/* The encoding that the colours of a valid PNG appear to have. */
bool raster_guess_encoding(const Buffer *file, ColorEncoding *out, Error *error);

#endif
