/* JPEG decoders may differ in the last bit, so a world keeps a JPEG's pixels and not the file. */
#ifndef OROGEN_COMMON_IMAGE_JPEG_TO_PNG_H
#define OROGEN_COMMON_IMAGE_JPEG_TO_PNG_H

#include "common/base/buffer.h"

/* Replaces the JPEG in `file` with a PNG of its pixels. That is not compressed, so its bytes, which
 * are part of a world's fingerprint, depend on no library. */
bool jpeg_to_png(Buffer *file, size_t pixels_max, Error *error);

#endif
