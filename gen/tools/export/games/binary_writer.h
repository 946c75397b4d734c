/* Big-endian bytes and zlib streams. The first failure is kept, so callers check once. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_GAMES_BINARY_WRITER_H
#define OROGEN_GEN_TOOLS_EXPORT_GAMES_BINARY_WRITER_H

#include <libdeflate.h>

#include "common/base/buffer.h"

/* Empty when zeroed. The owner frees `bytes`. */
typedef struct {
    Buffer bytes;
    bool failed; /* out of memory */
} BinaryWriter;

void binary_put(BinaryWriter *writer, const void *data, size_t size);

/* The low `size` bytes of `value`; 1 to 8. */
void binary_put_int(BinaryWriter *writer, size_t size, uint64_t value);

/* A two-byte length, then the text. */
void binary_put_text(BinaryWriter *writer, const char *text);

typedef enum {
    BINARY_ZLIB,
    BINARY_GZIP,
} BinaryWrapper;

void binary_compress(BinaryWriter *writer, struct libdeflate_compressor *compressor,
                     BinaryWrapper format, const void *data, size_t size);

static inline bool binary_check(const BinaryWriter *writer, Error *error)
{
    return !writer->failed || error_no_memory(error);
}

#endif
