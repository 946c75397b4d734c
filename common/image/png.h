/* Reading PNG files of any colour type, depth and interlacing. png_writer.h writes them. */
#ifndef OROGEN_COMMON_IMAGE_PNG_H
#define OROGEN_COMMON_IMAGE_PNG_H

#include <stddef.h>
#include <stdint.h>

#include "common/base/error.h"

typedef struct {
    int width, height;
    uint16_t *pixels; /* [y * width + x], 0 for black to 65535 for white; the caller frees it */
} GreyImage;

typedef struct {
    int width, height;
    uint8_t *pixels; /* [(y * width + x) * 4], alpha not premultiplied; the caller frees it */
} RgbaImage;

/* Both decoders take samples as they are stored, with no gamma correction, and refuse an image of
 * more than `pixels_max` pixels before allocating for it. On failure `out` is zeroed, and the
 * caller adds the file's name to the error. */

/* An 8-bit v becomes v * 257. Colour becomes its Rec. 709 luma, and alpha is ignored. */
bool png_decode_grey(const void *data, size_t size, size_t pixels_max, GreyImage *out,
                     Error *error);

bool png_decode_rgba(const void *data, size_t size, size_t pixels_max, RgbaImage *out,
                     Error *error);

#endif
