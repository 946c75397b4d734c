/* Writing a PNG file a few rows at a time, compressed on several threads. */
#ifndef OROGEN_COMMON_IMAGE_PNG_WRITER_H
#define OROGEN_COMMON_IMAGE_PNG_WRITER_H

#include <stddef.h>

#include "common/base/error.h"
#include "common/voxel/block.h"

typedef enum {
    PIXELS_PALETTE, /* one byte, an index */
    PIXELS_GREY8,
    PIXELS_GREY16, /* two bytes, the high one first */
    PIXELS_RGB,
    PIXELS_RGBA,
} PixelFormat;

enum {
    PALETTE_SIZE = 256,
    PNG_SIDE_MAX = 1000000, /* pixels; libpng, and so most programs, open nothing larger */
};

typedef struct {
    int width, height; /* 1 to PNG_SIDE_MAX */
    PixelFormat format;
    const Color *palette; /* PALETTE_SIZE entries; read only for PIXELS_PALETTE */
    int threads;          /* to compress on; the bytes do not depend on it */
} PngLayout;

typedef struct PngWriter PngWriter;

size_t pixel_size(PixelFormat format);

static inline void put_grey16(uint8_t *pixel, unsigned value)
{
    pixel[0] = (uint8_t)(value >> 8);
    pixel[1] = (uint8_t)value;
}

/* `path` stays as it was until the commit. */
PngWriter *png_writer_open(const char *path, const PngLayout *layout, Error *error);

/* Adds the next `count` rows, which lie in `rows` without padding. */
bool png_writer_add(PngWriter *writer, const uint8_t *rows, int count, Error *error);

/* Fails unless every row was added. Frees the writer, after a failure too. */
bool png_writer_commit(PngWriter *writer, Error *error);

/* Frees the writer and leaves its path as it was. Accepts NULL. */
void png_writer_abort(PngWriter *writer);

/* All of the above, for an image that is in memory. */
bool png_save(const char *path, const PngLayout *layout, const uint8_t *pixels, Error *error);

#endif
