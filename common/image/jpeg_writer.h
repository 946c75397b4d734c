/* Writing a JPEG file, for pictures that people share. It is lossy, so never for data. */
#ifndef OROGEN_COMMON_IMAGE_JPEG_WRITER_H
#define OROGEN_COMMON_IMAGE_JPEG_WRITER_H

#include "common/image/png_writer.h"
#include "common/os/jobs.h"

enum {
    JPEG_SIDE_MAX = 65500,     /* pixels; libjpeg, and so most programs, open nothing larger */
    JPEG_PIXELS_MAX = 1 << 26, /* the encoder needs the whole picture in memory: 201 MB of RGB */
};

/* Whether the name ends in .jpg or .jpeg, in any case. */
bool jpeg_is_named(const char *path);

/* Fails if the picture is over either limit. */
bool jpeg_check_size(const char *path, int width, int height, Error *error);

/* As png_save(), for PIXELS_GREY8, PIXELS_RGB or PIXELS_RGBA, whose alpha is ignored. `monitor` can
 * cancel it, and may be NULL. */
bool jpeg_save(const char *path, const PngLayout *layout, const uint8_t *pixels,
               const Monitor *monitor, Error *error);

/* Writes a JPEG if the name asks for one, and otherwise a PNG. */
bool image_save(const char *path, const PngLayout *layout, const uint8_t *pixels, Error *error);

#endif
