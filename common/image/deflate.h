/* A fast Deflate encoder (RFC 1951) that uses only Huffman codes and runs of one byte.
 *
 * Against libdeflate 1.14 at its fastest level, on one AMD EPYC core, for 1024 x 1024 blocks of the
 * default preset with seed 42:
 *
 *                  processor time, ms      output, kB
 *                  this   libdeflate     this   libdeflate
 *   top map         3.0     17.4         1519     1205
 *   height map      2.2      6.5          236      195
 *   biome map       0.5      3.4           27       26
 *   4,096 chunks   15.4     42.5         2739     2271
 *
 * PNG needs it: strips compressed on separate threads must join into one stream, and libdeflate
 * always ends the stream. For chunks it trades size for speed: libdeflate would save 17% of the
 * bytes and add about 6% to the processor time of generating a world. What decides is that shards
 * must write the same bytes on every machine, and libdeflate's may change with its version. */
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
