/* A Deflate encoder (RFC 1951) for filtered image rows and chunks, whose pieces can be joined.
 * libdeflate cannot leave a stream open, and zlib takes longer than drawing a map does. Such data
 * is long runs and small differences, so this looks for nothing else. */
#ifndef OROGEN_COMMON_IMAGE_DEFLATE_H
#define OROGEN_COMMON_IMAGE_DEFLATE_H

#include <stddef.h>
#include <stdint.h>

/* The room that deflate_piece() needs for `size` bytes. */
size_t deflate_piece_bound(size_t size);

/* Compresses 1 to 2^31 bytes into blocks that end on a byte, none of them marked as the last.
 * Returns their size. */
size_t deflate_piece(const uint8_t *data, size_t size, uint8_t *out);

#endif
