/* Big-endian bytes and zlib streams. The first failure is kept, so callers check once. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_GAMES_PACKER_H
#define OROGEN_GEN_TOOLS_EXPORT_GAMES_PACKER_H

#include <libdeflate.h>

#include "common/base/buffer.h"

/* Zeroed, it is empty. Free `bytes`. */
typedef struct {
    Buffer bytes;
    bool failed; /* for want of memory */
} Packer;

void pack_bytes(Packer *packer, const void *data, size_t size);

/* The low `size` bytes of `value`; 1 to 8. */
void pack_number(Packer *packer, size_t size, uint64_t value);

/* A two-byte length, then the text. */
void pack_text(Packer *packer, const char *text);

void pack_zlib(Packer *packer, struct libdeflate_compressor *compressor, const void *data,
               size_t size);
void pack_gzip(Packer *packer, struct libdeflate_compressor *compressor, const void *data,
               size_t size);

static inline bool packer_check(const Packer *packer, Error *error)
{
    return !packer->failed || error_no_memory(error);
}

#endif
